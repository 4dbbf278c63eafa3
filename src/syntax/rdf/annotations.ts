import type { Annotation } from "../../owl/axioms.js";
import { checkLimit } from "../owl/terms.js";
import { type Graph, NONE, type Node, type Triple } from "./graph.js";
import { type NodeReader, Unmapped } from "./nodes.js";
import type { Outline } from "./outline.js";
import type { Keyword } from "./vocabulary.js";

const NO_ANNOTATIONS: readonly Annotation[] = [];
const REIFIER_TYPES: readonly Keyword[] = ["owl:Axiom", "owl:Annotation"];

/** Reads the annotations of the ontology, of axioms and of other annotations. */
export class AnnotationReader {
  readonly #nodes: NodeReader;
  readonly #graph: Graph;
  readonly #outline: Outline;
  /** By value. A million graded facts have only a few different annotations, and share their lists. */
  readonly #shared = new Map<Node, readonly Annotation[]>();

  constructor(nodes: NodeReader, outline: Outline) {
    this.#nodes = nodes;
    this.#graph = nodes.graph;
    this.#outline = outline;
  }

  ofReifier(node: Node, depth = 0): readonly Annotation[] {
    const nodes = this.#nodes;
    nodes.useTypes(node, REIFIER_TYPES);
    if (this.#graph.having(node, "owl:annotatedSource") === NONE) return this.#ofRdfReifier(node, depth);
    nodes.required(node, "owl:annotatedSource");
    nodes.required(node, "owl:annotatedProperty");
    nodes.required(node, "owl:annotatedTarget");
    return this.ofNode(node, depth);
  }

  ofNode(node: Node, depth = 0): readonly Annotation[] {
    const graph = this.#graph;
    const lists: (readonly Annotation[])[] = [];
    for (let triple = graph.first(node); triple !== NONE; triple = graph.next(triple)) {
      if (this.#nodes.isAssertion(triple)) lists.push(this.ofTriple(triple, depth));
    }
    return lists.length === 1 ? lists[0] : lists.flat();
  }

  /** The annotation that a triple states, once for each reification that it has. */
  ofTriple(triple: Triple, depth = 0): readonly Annotation[] {
    checkLimit("nesting", depth, () => this.#graph.origin(triple));
    const plain = this.#plain(triple);
    const reifiers = this.#outline.reifiers(triple);
    if (!reifiers || plain.length === 0) return plain;
    return reifiers.map((node) => ({ ...plain[0], annotations: this.ofReifier(node, depth + 1) }));
  }

  #ofRdfReifier(node: Node, depth: number): readonly Annotation[] {
    if (this.#graph.isBlank(node)) return this.ofNode(node, depth);
    const degrees = this.#graph.about(node).filter((triple) => this.#outline.annotates(triple));
    return degrees.flatMap((triple) => this.ofTriple(triple, depth));
  }

  #plain(triple: Triple): readonly Annotation[] {
    const object = this.#graph.object(triple);
    try {
      const property = this.#nodes.iri(this.#graph.predicate(triple));
      let list = this.#shared.get(object);
      if (list?.[0].property !== property) {
        list = [{ property, value: this.#nodes.value(object) }];
        this.#shared.set(object, list);
      }
      this.#nodes.use(triple);
      return list;
    } catch (failure) {
      // The axiom stands without this annotation, whose triple is reported as left over.
      if (failure instanceof Unmapped) return NO_ANNOTATIONS;
      throw failure;
    }
  }
}
