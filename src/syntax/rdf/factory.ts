import type { DataFactory } from "@rdfjs/types";
import { RDF } from "../../owl/vocabulary.js";
import { InputError, type Origin } from "../../support/problems.js";
import { type Graph, NONE, type Node } from "./graph.js";

/** A term of a graph, with as much of the RDF/JS interface as the parsers use. */
class GraphTerm {
  readonly termType: string;
  readonly value: string;
  readonly node: Node;
  /** Where a blank node without a label was opened. */
  readonly line: number | undefined;

  constructor(termType: string, value: string, node: Node, line?: number) {
    this.termType = termType;
    this.value = value;
    this.node = node;
    this.line = line;
  }

  /** What n3 calls a term in its errors. */
  get id(): string {
    return this.value;
  }

  equals(other: GraphTerm): boolean {
    return this.node === other.node;
  }
}

export interface GraphQuad {
  readonly subject: GraphTerm | GraphQuad;
  readonly predicate: GraphTerm;
  readonly object: GraphTerm | GraphQuad;
}

/** Makes a parser put its terms straight into a graph. */
export function graphFactory(graph: Graph, currentLine: () => number): DataFactory {
  const factory = {
    defaultGraph: () => new GraphTerm("DefaultGraph", "", NONE),
    namedNode: (iri: string) => new GraphTerm("NamedNode", iri, graph.namedNode(iri)),
    blankNode: (label?: string) =>
      new GraphTerm(
        "BlankNode",
        label ?? "[]",
        graph.blankNode(label),
        label === undefined ? currentLine() : undefined,
      ),
    literal(text: string, kind?: string | GraphTerm | { language: string }) {
      const node =
        kind instanceof GraphTerm
          ? graph.literalNode(text, graph.iri(kind.node))
          : graph.literalNode(text, undefined, typeof kind === "object" ? kind.language : kind);
      return new GraphTerm("Literal", text, node);
    },
    quad: (subject: GraphTerm, predicate: GraphTerm, object: GraphTerm): GraphQuad => ({ subject, predicate, object }),
  };
  return factory as unknown as DataFactory;
}

export function addQuad(graph: Graph, { subject, predicate, object }: GraphQuad, line: number): void {
  const nodeOf = (term: GraphTerm | GraphQuad): Node => {
    if (term instanceof GraphTerm) return term.node;
    throw tripleTermError({ file: graph.file, line });
  };
  if (object instanceof GraphTerm || predicate.value !== REIFIES) {
    graph.add(nodeOf(subject), predicate.node, nodeOf(object), line);
    return;
  }
  const parts = [nodeOf(object.subject), object.predicate.node, nodeOf(object.object)] as const;
  graph.reifications.push({ reifier: nodeOf(subject), parts, line });
}

export const REIFIES = `${RDF}reifies`;

export const tripleTermError = (origin?: Origin): InputError =>
  new InputError({
    message: "the triple terms of RDF 1.2 have no meaning in OWL 2, except in an annotation of a triple",
    origin,
    hint: "write :a :near :b {| crispify:degree 0.8 |} in Turtle, or describe the axiom with an owl:Axiom node",
  });
