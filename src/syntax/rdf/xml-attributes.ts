// The attributes of RDF/XML, made into what the parsing library reads rightly.
import { RDF } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";

interface XmlName {
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

export interface Attribute extends XmlName {
  readonly value: string;
}

export interface Tag extends XmlName {
  readonly attributes: Record<string, Attribute>;
}

/** Elements stand for nodes and for properties by turns. */
export type Stripe = "node" | "property";

/** The attributes that are syntax, and where they may stand. Early RDF/XML writes them without a namespace. */
const SYNTAX: ReadonlyMap<string, readonly Stripe[]> = new Map([
  ["ID", ["node", "property"]],
  ["nodeID", ["node", "property"]],
  ["about", ["node"]],
  ["resource", ["property"]],
  ["datatype", ["property"]],
  ["parseType", ["property"]],
  ["type", ["node", "property"]],
]);

export const notRdfXml = (cause: string, hint?: string): InputError =>
  new InputError({ message: `not RDF/XML: ${cause}`, hint });

/** The library puts their annotations on the wrong triples. */
const tripleTermsInXml = (): InputError =>
  new InputError({
    message: "the triple terms and annotations of RDF 1.2 are not read in RDF/XML",
    hint: "use Turtle, or describe the axiom with an owl:Axiom node",
  });

/** The grammar takes any unknown parse type for Literal. One that is nearly another was not meant so. */
function parseTypeOf({ name, value }: Attribute): string {
  if (value === "Resource" || value === "Collection") return value;
  if (value === "Triple") throw tripleTermsInXml();
  if (!/^\s*(?:\w+:)?(?:resource|collection|triple)\s*$/i.test(value)) return "Literal";
  throw notRdfXml(`${name} cannot be "${value}"`, 'write "Resource", "Collection" or "Literal"');
}

function syntaxAttribute(attribute: Attribute, element: string, stripe: Stripe): Attribute {
  const { name, local } = attribute;
  if (!SYNTAX.get(local)?.includes(stripe)) {
    const meant = { about: "resource", resource: "about" }[local];
    throw notRdfXml(`${name} cannot stand on ${element}, which is a ${stripe} here`, meant && `write rdf:${meant}`);
  }
  return { ...attribute, uri: RDF, value: local === "parseType" ? parseTypeOf(attribute) : attribute.value };
}

/**
 * The attributes that say something, with those of the syntax under the keys `rdf:about` and so on. The library takes
 * them in turn, so the language comes first and the properties last.
 */
export function checkedAttributes({ name: element, attributes }: Tag, stripe: Stripe): Record<string, Attribute> {
  const checked: Record<string, Attribute> = {};
  const properties: Attribute[] = [];
  if (attributes["xml:lang"]) checked["xml:lang"] = attributes["xml:lang"];
  for (const attribute of Object.values(attributes)) {
    const { name, prefix, local, uri } = attribute;
    if (prefix === "xml" || prefix === "xmlns" || (uri === "" && /^xml/i.test(name)) || name === "xmlns") continue;
    if (uri === RDF && /^annotation(?:NodeID)?$/.test(local)) throw tripleTermsInXml();
    if ((uri === RDF || uri === "") && SYNTAX.has(local)) {
      if (checked[`rdf:${local}`]) throw notRdfXml(`${element} has the attribute rdf:${local} twice`);
      checked[`rdf:${local}`] = syntaxAttribute(attribute, element, stripe);
    } else if (uri === "") {
      const hint = /^(?:lang|base)$/.test(name) ? `write xml:${name}` : "give it a prefix: xmlns alone does not apply";
      throw notRdfXml(`the attribute ${name} has no namespace`, hint);
    } else properties.push(attribute);
  }
  const { "rdf:type": type, ...syntax } = checked;
  if (!type && properties.length === 0) return checked;
  const stated = Object.fromEntries(properties.map((attribute) => [` ${attribute.name}`, attribute]));
  return { ...syntax, ...stated, ...(type && { "rdf:type": type }) };
}
