import { RDF } from "../../owl/vocabulary.js";

/** "turtle" covers N-Triples, TriG and N-Quads. */
export type OwlSyntax = "turtle" | "rdfxml" | "functional" | "owlxml" | "manchester" | "jsonld";

const HEAD_LENGTH = 4096;

/** The syntax of a document, judged by how it begins. */
export function detectOwlSyntax(text: string): OwlSyntax | undefined {
  const start = skip(text, 0, /\s+|#[^\n\r]*/y);
  const head = withoutComments(text, start);
  if (/^<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?(?:RDF|Ontology)\/?>|[\w.:-]+\s)/i.test(head))
    return xmlSyntax(text, start);
  if (/^(?:\[\s*)?\{\s*"/.test(head)) return "jsonld";
  if (/^(?:Prefix|Ontology)\s*\(/.test(head)) return "functional";
  if (
    /^(?:Prefix|Ontology|Class|Individual|Datatype|Rule|(?:Object|Data|Annotation)Property):(?:[\s<:]|$)/.test(head)
  ) {
    return "manchester";
  }
  if (/^(?:@(?:prefix|base|version)\b|PREFIX\s+\S*:|(?:BASE|GRAPH)\s*<|VERSION\s*["']|\[\s*[\]<\w:])/i.test(head)) {
    return /^\[\s*(?:Term|Typedef)\]/.test(head) ? undefined : "turtle";
  }
  // A subject and a predicate. Facts as CSV would have a comma or a semicolon between them.
  const triple = /^(?:\{\s*)?(?:<<\s*|<[^\s<>]*>\s*|[\w.-]*:[^\s,;]*\s+)(?:[<{]|a\s|[\w.-]*:)/;
  return triple.test(head) ? "turtle" : undefined;
}

/** The first few tokens, which comments may part. */
function withoutComments(text: string, from: number): string {
  const piece = /(#[^\n\r]*)|<[^\s<>]{0,4096}>|\\.|[^#<\\]{1,4096}|[<\\]/y;
  let head = "";
  piece.lastIndex = from;
  for (let found = piece.exec(text); found && head.length < HEAD_LENGTH; found = piece.exec(text))
    if (found[1] === undefined) head += found[0];
  return head;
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
  const declaresRdf = attributes.includes(RDF) || /\bxmlns:rdf\s*=/.test(attributes);
  return name === "RDF" || (declaresRdf && name.toLowerCase() !== "html") ? "rdfxml" : undefined;
}
