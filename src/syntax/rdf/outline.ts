import { statesDegree } from "./degrees.js";
import { type Graph, NONE, type Node, type Reification, type Triple } from "./graph.js";

const degreesOf = (graph: Graph, reifier: Node): Triple[] =>
  graph.about(reifier).filter((triple) => statesDegree(graph.iri(graph.predicate(triple))));

/** The nodes of a graph that speak about the ontology and its axioms, not about its domain. */
export class Outline {
  /** The ontologies that the document is, as opposed to those it mentions. There are several in a concatenation. */
  readonly headers: ReadonlySet<Node>;
  /** The one of them that names the document. */
  readonly main: Node | undefined;
  readonly imports: Triple[] = [];
  readonly rules = new Set<Node>();
  /** Triples from here on are known only through their reification. */
  readonly firstUnstated: Triple;
  /** Marks the nodes that stand for an axiom or an annotation. */
  readonly #carriers: Uint8Array;
  readonly #reifiers = new Map<Triple, Node | Node[]>();
  /** A reifier with a name is an individual too, so that only its degrees are about the triple. */
  readonly #degreesOfNamed = new Set<Triple>();
  readonly #graph: Graph;
  /** The reifiers of RDF 1.2 that give no degree, of triples that have one. */
  readonly #remarks = new Map<Triple, Node[]>();

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#carriers = new Uint8Array(graph.nodeCount);
    this.#takeReifications(graph);
    this.firstUnstated = graph.size;
    const ontologies = new Set<Node>();
    const mentioned = new Set<Node>();
    for (let triple = 0; triple < this.firstUnstated; triple++) {
      const subject = graph.subject(triple);
      switch (graph.verb(triple)) {
        case "rdf:type":
          if (graph.keyword(graph.object(triple)) === "owl:Ontology") ontologies.add(subject);
          else if (graph.keyword(graph.object(triple)) === "swrl:Imp") this.rules.add(subject);
          break;
        case "swrl:body":
        case "swrl:head":
          this.rules.add(subject);
          break;
        case "owl:imports":
          this.imports.push(triple);
          ontologies.add(subject);
          mentioned.add(graph.object(triple));
          break;
        case "owl:priorVersion":
        case "owl:backwardCompatibleWith":
        case "owl:incompatibleWith":
          mentioned.add(graph.object(triple));
          break;
        case "owl:annotatedSource":
          if (!this.isCarrier(subject)) this.#reify(graph, triple);
          this.#carriers[subject] = 1;
          break;
        case "owl:members":
        case "owl:distinctMembers":
        case "owl:sourceIndividual":
          this.#carriers[subject] = 1;
          break;
      }
    }
    for (const rule of this.rules) this.#carriers[rule] = 1;
    const headers = [...ontologies].filter(
      (node) => !mentioned.has(node) || graph.having(node, "owl:imports") !== NONE,
    );
    this.headers = new Set(headers.length > 0 ? headers : [...ontologies].slice(0, 1));
    const unmentioned = [...this.headers].filter((node) => !mentioned.has(node));
    this.main = unmentioned.find((node) => !graph.isBlank(node)) ?? unmentioned[0] ?? [...this.headers][0];
  }

  isCarrier(node: Node): boolean {
    return this.#carriers[node] === 1;
  }

  /** Whether a triple, if its predicate is a property, is about an axiom or an annotation. */
  annotates(triple: Triple): boolean {
    return this.isCarrier(this.#graph.subject(triple)) || this.#degreesOfNamed.has(triple);
  }

  /** The owl:Axiom and owl:Annotation nodes of a triple, and its reifiers in RDF 1.2. */
  reifiers(triple: Triple): readonly Node[] | undefined {
    const reifiers = this.#reifiers.get(triple);
    return typeof reifiers === "number" ? [reifiers] : reifiers;
  }

  remarks(triple: Triple): readonly Node[] | undefined {
    return this.#remarks.get(triple);
  }

  /** A degree states its triple. Any other annotation states nothing, and must not make a graded triple hold fully. */
  #takeReifications(graph: Graph): void {
    const others: Reification[] = [];
    for (const reification of graph.reifications) {
      const { reifier, parts, line } = reification;
      const degrees = degreesOf(graph, reifier);
      if (graph.isBlank(reifier)) this.#carriers[reifier] = 1;
      else for (const degree of degrees) this.#degreesOfNamed.add(degree);
      if (degrees.length > 0) this.#addReifier(graph.add(...parts, line), reifier);
      else if (graph.isBlank(reifier)) others.push(reification);
    }
    const graded = new Set(others.length > 0 ? this.#reifiers.keys() : []);
    for (const reification of others) {
      const triple = graph.find(...reification.parts);
      if (triple === NONE) continue;
      if (graded.has(triple)) this.#remarks.set(triple, [...(this.remarks(triple) ?? []), reification.reifier]);
      else this.#addReifier(triple, reification.reifier);
    }
  }

  #reify(graph: Graph, source: Triple): void {
    const node = graph.subject(source);
    const property = graph.having(node, "owl:annotatedProperty");
    const target = graph.having(node, "owl:annotatedTarget");
    if (property === NONE || target === NONE) return;
    const triple = graph.add(
      graph.object(source),
      graph.object(property),
      graph.object(target),
      graph.origin(source).line,
    );
    this.#addReifier(triple, node);
  }

  #addReifier(triple: Triple, node: Node): void {
    const earlier = this.#reifiers.get(triple);
    if (Array.isArray(earlier)) earlier.push(node);
    else this.#reifiers.set(triple, earlier === undefined ? node : [earlier, node]);
  }
}
