import { graph, literal, namedNode, Serializer, st } from "rdflib";
import type { Ontology } from "../../owl/axioms.js";
import { type Iri, isAnonymous } from "../../owl/expressions.js";
import { escapeAttribute } from "../../support/canonical-xml.js";
import { InputError } from "../../support/problems.js";
import { LETTER, Prefixes } from "../owl/prefixes.js";
import { legalIri, XSD_STRING } from "../owl/terms.js";
import type { Writer } from "../owl/writer.js";
import { requireXmlCharacters } from "../owl/xml.js";
import { axiomDescriber, describeHeader } from "./describe.js";
import { type Description, flatten } from "./statements.js";

// rdflib nests blank nodes in a way that is not RDF/XML, and cannot make element names of many legal IRIs. So it is
// given stand-ins for both, which are put right in its output. Text cannot be mistaken for them: `<` and `"` are escaped.
const PREDICATE = "urn:predicate#";
const NODE = "node:";

export function rdfXmlWriter(ontology: Ontology): Writer {
  const prefixes = new Prefixes(ontology.prefixes);
  const namespaces = prefixes
    .declarations()
    .map(({ name, namespace }) => `\n  xmlns${name && `:${name}`}="${escapeAttribute(namespace)}"`);
  const describeAxiom = axiomDescriber(ontology);
  const root = `<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF${namespaces.join("")}>\n`;
  return {
    head: () => root + elements([describeHeader(ontology)], prefixes),
    batch: (axioms) => elements(axioms.map(describeAxiom), prefixes),
    tail: () => "</rdf:RDF>\n",
  };
}

function elements(descriptions: readonly Description[], prefixes: Prefixes): string {
  const predicates = new Numbering();
  const nodes = new Numbering();
  const node = (name: string) => namedNode(`${NODE}${nodes.numberOf(name)}`);
  const statements: ReturnType<typeof st>[] = [];
  for (const description of descriptions) {
    flatten(description, (subject, predicate, object) => {
      const target =
        typeof object === "string" ? node(object) : literal(object.lexical, object.language ?? node(object.datatype));
      statements.push(st(node(subject), namedNode(`${PREDICATE}p${predicates.numberOf(predicate)}`), target));
    });
  }
  if (statements.length === 0) return "";
  const serializer = Serializer(graph());
  serializer.setPrefix("p", PREDICATE);
  const document: string = serializer.statementsToXML(statements);
  const names = predicates.values.map((iri) => elementName(iri, prefixes));
  const body = document
    .slice(document.indexOf("<rdf:Description"), document.lastIndexOf("</rdf:RDF>"))
    .replace(/<(\/?)p:p(\d+)/g, (_, slash: string, i: string) => {
      const { name, declaration } = names[Number(i)];
      return slash ? `</${name}` : `<${name}${declaration}`;
    })
    .replace(/ rdf:(\w+)="node:(\d+)"/g, (_, attribute: string, i: string) => {
      const name = nodes.values[Number(i)];
      if (attribute === "datatype" && name === XSD_STRING) return "";
      return isAnonymous(name)
        ? ` rdf:nodeID="${name.slice(2)}"`
        : ` rdf:${attribute}="${escapeAttribute(legalIri(name))}"`;
    })
    .replaceAll("]]>", "]]&gt;")
    .replaceAll("\r", "&#xD;");
  return `    ${requireXmlCharacters(body).trimEnd()}\n`;
}

class Numbering {
  readonly values: string[] = [];
  readonly #numbers = new Map<string, number>();

  numberOf(value: string): number {
    const number = this.#numbers.get(value) ?? this.values.push(value) - 1;
    this.#numbers.set(value, number);
    return number;
  }
}

const TRAILING_NAME = new RegExp(`[${LETTER}_][${LETTER}\\w.-]*$`);

export function splitProperty(predicate: Iri): [namespace: Iri, local: string] {
  const iri = legalIri(predicate);
  const local = TRAILING_NAME.exec(iri);
  if (!local?.index) {
    const message = `RDF/XML cannot write the property <${iri}>, because it does not end in an XML name`;
    throw new InputError({ message, hint: "write Turtle instead" });
  }
  return [iri.slice(0, local.index), local[0]];
}

function elementName(predicate: Iri, prefixes: Prefixes): { name: string; declaration: string } {
  const [namespace, local] = splitProperty(predicate);
  const prefix = prefixes.nameOf(namespace);
  if (prefix === undefined) return { name: local, declaration: ` xmlns="${escapeAttribute(namespace)}"` };
  return { name: prefix ? `${prefix}:${local}` : local, declaration: "" };
}
