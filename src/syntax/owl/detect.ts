import { RDF } from "../../owl/vocabulary.js";

/** "turtle" covers N-Triples, TriG and N-Quads. */
export type OwlSyntax = "turtle" | "rdfxml" | "functional" | "owlxml" | "manchester";

const HEAD_LENGTH = 4096;

/** The syntax of a document, judged by how it begins. */
export function detectOwlSyntax(text: string): OwlSyntax | undefined {
  const start = skip(text, 0, /\s+|#[^\n\r]*/y);
  const head = text.slice(start, start + HEAD_LENGTH);
  if (/^<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?(?:RDF|Ontology)\/?>|[\w.:-]+\s)/i.test(head))
    return xmlSyntax(text, start);
  if (/^(?:Prefix|Ontology)\s*\(/.test(head)) return "functional";
  if (/^(?:Prefix|Ontology|Class|Individual|Datatype|(?:Object|Data|Annotation)Property):(?:[\s<:]|$)/.test(head)) {
    return "manchester";
  }
  if (/^(?:@(?:prefix|base|version)\b|PREFIX\s+\S*:|(?:BASE|GRAPH)\s*<|VERSION\s*["']|\[\s*[\]<\w:])/i.test(head)) {
    return /^\[\s*(?:Term|Typedef)\]/.test(head) ? undefined : "turtle";
  }
  // A subject and a predicate. Facts as CSV would have a comma or a semicolon between them.
  const triple = /^(?:\{\s*)?(?:<[^\s<>]*>\s*|[\w.-]*:[^\s,;]*\s+)(?:[<{]|a\s|[\w.-]*:)/;
  return triple.test(head) ? "turtle" : undefined;
}

function skip(text: string, from: number, ignored: RegExp): number {
  let position = from;
  for (ignored.lastIndex = from; ignored.test(text); ) position = ignored.lastIndex;
  return position;
}

function xmlSyntax(text: string, from: number): OwlSyntax | undefined {
  // Everything up to the root element; the declarations inside a DTD are skipped one by one.
  const prolog = /[^<"']+|<!--.*?-->|<\?.*?\?>|<!|"[^"]*"|'[^']*'/sy;
  const start = skip(text, from, prolog);
  const root = /^<(?:[\w.-]+:)?([\w.-]+)([^>]*)/.exec(text.slice(start, start + 16 * HEAD_LENGTH));
  // A document that breaks off in its prolog gets its error from the XML parser.
  if (!root) return "rdfxml";
  const [, name, attributes] = root;
  if (name === "Ontology" && !/\brdf:(?:about|ID)\s*=/.test(attributes)) return "owlxml";
  return name === "RDF" || (attributes.includes(RDF) && name.toLowerCase() !== "html") ? "rdfxml" : undefined;
}
