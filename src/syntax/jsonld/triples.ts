// From the expanded form of JSON-LD to triples. The library's own step would lose the lines, and round some numbers.
import { RDF, XSD } from "../../owl/vocabulary.js";
import type { Base } from "../owl/base.js";
import type { Graph, Node } from "../rdf/graph.js";

/** A node, a value or a list. Every key that is not a keyword is an IRI, with a list of these. */
export interface Expanded {
  readonly "@id"?: string;
  readonly "@type"?: string | readonly string[];
  readonly "@value"?: unknown;
  readonly "@language"?: string;
  readonly "@list"?: readonly Expanded[];
  readonly "@reverse"?: Expanded;
  readonly "@graph"?: readonly Expanded[];
  readonly "@included"?: readonly Expanded[];
}

const propertiesOf = (object: Expanded = {}) =>
  Object.entries(object).filter(([key]) => !key.startsWith("@")) as [string, readonly Expanded[]][];

function literalOf(graph: Graph, { "@value": value, "@type": given, "@language": language }: Expanded): Node {
  const type = given as string | undefined;
  if (type === "@json") return graph.literalNode(JSON.stringify(value), `${RDF}JSON`);
  if (typeof value === "string") return graph.literalNode(value, type, language);
  const usual = typeof value === "boolean" ? "boolean" : /^-?\d+$/.test(String(value)) ? "integer" : "double";
  return graph.literalNode(String(value), type ?? XSD + usual);
}

export function addTriples(graph: Graph, base: Base, root: Expanded, line: number): void {
  const named = (id: string): Node => (id.startsWith("_:") ? graph.blankNode(id) : graph.namedNode(base.resolve(id)));
  const add = (subject: Node, property: string, object: Node) => graph.add(subject, named(property), object, line);

  function listOf(items: readonly Expanded[]): Node {
    const cells = [...items.map(() => graph.blankNode()), graph.namedNode(`${RDF}nil`)];
    for (const [index, item] of items.entries()) {
      add(cells[index], `${RDF}first`, nodeOf(item));
      add(cells[index], `${RDF}rest`, cells[index + 1]);
    }
    return cells[0];
  }

  function nodeOf(object: Expanded): Node {
    if ("@value" in object) return literalOf(graph, object);
    if (object["@list"]) return listOf(object["@list"]);
    const node = typeof object["@id"] === "string" ? named(object["@id"]) : graph.blankNode();
    for (const type of [object["@type"] ?? []].flat()) add(node, `${RDF}type`, named(type));
    for (const [property, values] of propertiesOf(object))
      for (const value of values) add(node, property, nodeOf(value));
    for (const [property, subjects] of propertiesOf(object["@reverse"]))
      for (const subject of subjects) add(nodeOf(subject), property, node);
    for (const other of (object["@graph"] ?? []).concat(object["@included"] ?? [])) nodeOf(other);
    return node;
  }

  nodeOf(root);
}
