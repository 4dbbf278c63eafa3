// The mapping from RDF to OWL.
import type { Annotation, Axiom, AxiomOf, Ontology } from "../../owl/axioms.js";
import { atomsOf } from "../../owl/rules.js";
import type { Origin } from "../../support/problems.js";
import { localNameOf } from "../common/name-index.js";
import { excerpt } from "../common/problem-list.js";
import { nearest } from "../common/spelling.js";
import { DEGREE_PROPERTY } from "../fuzzy-owl/degree-annotation.js";
import type { Document, Reading } from "../owl/document.js";
import type { EntityTypes } from "../owl/entity-types.js";
import { checkRuleSize } from "../owl/term-limits.js";
import { isVacuous } from "../owl/terms.js";
import { AnnotationReader } from "./annotations.js";
import { AxiomReader } from "./axioms.js";
import { statesDegree } from "./degrees.js";
import { ExpressionReader } from "./expressions.js";
import { type Graph, NONE, type Node, type Triple } from "./graph.js";
import { reportLeftovers, TRIPLES_SHOWN, tripleText, withExamples } from "./leftovers.js";
import { NodeReader, Unmapped } from "./nodes.js";
import { Outline } from "./outline.js";
import { PartedDegrees } from "./parted-degrees.js";
import { ruleVocabularyIn } from "./rule-vocabulary.js";
import { RuleReader, structureOf } from "./rules.js";
import { declareEntities } from "./typing.js";

export function rdfDocument(graph: Graph, reading: Reading): Document {
  const outline = new Outline(graph);
  const objectIri = (triple: Triple) => (triple === NONE ? undefined : graph.iri(graph.object(triple)));
  const headerOf = (node: Node) => ({
    iri: graph.iri(node),
    versionIri: objectIri(graph.having(node, "owl:versionIRI")),
  });
  const headers = [...outline.headers].map(headerOf);
  const imports = outline.imports.flatMap((triple) => {
    const iri = objectIri(triple);
    return iri === undefined ? [] : [{ iri, origin: graph.origin(triple) }];
  });
  return {
    names: headers.flatMap(({ iri, versionIri }) => [iri, versionIri]).filter((name) => name !== undefined),
    imports,
    needsTypes: true,
    declare: (types) => declareEntities(graph, outline, types),
    ontology: async (types) => ({
      ...(outline.main !== undefined && headerOf(outline.main)),
      imports,
      prefixes: Object.fromEntries(graph.prefixes),
      ...(await new Mapping(graph, outline, types, reading).run()),
    }),
  };
}

class Mapping {
  readonly #graph: Graph;
  readonly #outline: Outline;
  readonly #reading: Reading;
  readonly #nodes: NodeReader;
  readonly #axiomReader: AxiomReader;
  readonly #ruleReader: RuleReader;
  readonly #annotationReader: AnnotationReader;
  readonly #axioms: Axiom[] = [];
  readonly #annotations: Annotation[] = [];
  readonly #reasons = new Map<Triple, string>();
  /** Axioms with blank nodes but no reification, and axioms that are only reified. */
  readonly #complex: Axiom[] = [];
  readonly #unstated: { readonly triple: Triple; readonly axiom: Axiom }[] = [];
  /** Rules at a blank node that a reification refers to. */
  readonly #reifiedRules: Axiom[] = [];
  /** The annotation properties that have had a value like a degree. */
  readonly #likeDegrees = new Set<string>();

  constructor(graph: Graph, outline: Outline, types: EntityTypes, reading: Reading) {
    this.#graph = graph;
    this.#outline = outline;
    this.#reading = reading;
    this.#nodes = new NodeReader(graph, types, reading);
    const expressions = new ExpressionReader(this.#nodes);
    this.#axiomReader = new AxiomReader(this.#nodes, expressions);
    this.#ruleReader = new RuleReader(this.#nodes, expressions);
    this.#annotationReader = new AnnotationReader(this.#nodes, outline);
  }

  async run(): Promise<Pick<Ontology, "annotations" | "axioms">> {
    const { monitor } = this.#reading;
    for (const { reifier } of this.#graph.reifications) {
      const iri = this.#graph.iri(reifier);
      if (iri !== undefined) PartedDegrees.of(this.#reading).addReifier(iri, this.#graph.file);
    }
    const vocabulary = ruleVocabularyIn(this.#graph);
    for (let triple = 0; triple < this.#graph.size; triple++) {
      try {
        if (vocabulary.size > 0 && vocabulary.has(triple)) this.#nodes.use(triple);
        else this.#map(triple);
      } catch (failure) {
        if (!(failure instanceof Unmapped)) throw failure;
        this.#nodes.release(triple);
        if (this.#reasons.size < TRIPLES_SHOWN) this.#reasons.set(triple, failure.reason);
      }
      if (monitor.step()) await monitor.pause();
    }
    const originals = this.#matchCopies();
    reportLeftovers(this.#nodes, this.#reasons, this.#reading);
    const axioms = originals.size === 0 ? this.#axioms : this.#axioms.filter((axiom) => !originals.has(axiom));
    return { annotations: this.#annotations, axioms };
  }

  #map(triple: Triple): void {
    const graph = this.#graph;
    const subject = graph.subject(triple);
    const isCarried = this.#outline.isCarrier(subject);
    if (isCarried && this.#outline.rules.has(subject)) {
      if (triple === graph.first(subject)) this.#mapRule(subject);
      return;
    }
    if (this.#outline.annotates(triple) && this.#nodes.isAssertion(triple)) return;
    if (this.#outline.headers.has(subject) && this.#mapHeader(triple)) return;
    const axiom = this.#axiomReader.axiomOf(triple, graph.origin(triple));
    if (!axiom) return;
    if (isVacuous(axiom)) throw new Unmapped("fewer than two members say nothing");
    if (axiom.kind === "Declaration") this.#warnOfPunning(axiom);
    if (axiom.kind === "DataPropertyAssertion") this.#warnOfStrayDegree(axiom);
    this.#nodes.use(triple);
    const carried = isCarried ? this.#annotationReader.ofNode(subject) : undefined;
    const reifiers = this.#outline.reifiers(triple);
    if (!reifiers) {
      this.#axioms.push(carried?.length ? { ...axiom, annotations: carried } : axiom);
      if (graph.isBlank(subject) || graph.isBlank(graph.object(triple))) this.#complex.push(axiom);
      return;
    }
    if (triple >= this.#outline.firstUnstated) this.#unstated.push({ triple, axiom });
    const remarks = this.#outline.remarks(triple)?.flatMap((node) => this.#annotationReader.ofReifier(node));
    for (const node of reifiers) {
      const stated = this.#annotationReader.ofReifier(node);
      const reified = remarks ? stated.concat(remarks) : stated;
      const annotations = carried?.concat(reified) ?? reified;
      // The reification is where the degree is written.
      const origin = graph.origin(graph.first(node) === NONE ? triple : graph.first(node));
      this.#warnOfMissedDegree(annotations, origin);
      const own = reifiers.length === 1 ? axiom : { ...axiom };
      this.#axioms.push(annotations.length > 0 ? Object.assign(own, { origin, annotations }) : own);
    }
  }

  /** A rule has the annotations of its node, and those of the reifications of its type, its body and its head. */
  #mapRule(node: Node): void {
    const graph = this.#graph;
    const origin = graph.origin(graph.first(node));
    const plain = { kind: "DLSafeRule", ...this.#ruleReader.ruleAt(node), origin } as const;
    checkRuleSize(plain);
    const parts = graph.about(node).filter((triple) => this.#nodes.isUsed(triple) && !this.#nodes.isAssertion(triple));
    const reifiers = parts.flatMap((triple) => this.#outline.reifiers(triple) ?? []);
    const reader = this.#annotationReader;
    const annotations = reader.ofNode(node).concat(reifiers.flatMap((reifier) => reader.ofReifier(reifier)));
    if (atomsOf(plain).some(this.#ruleReader.takesList)) {
      this.#reading.leaveOut("a rule that gives a list to a built-in", { origin });
      return;
    }
    const rule = annotations.length > 0 ? { ...plain, annotations } : plain;
    this.#axioms.push(rule);
    if (graph.isBlank(node)) {
      if (reifiers.length > 0) this.#reifiedRules.push(rule);
      else if (!annotations.some(({ property }) => statesDegree(property))) this.#complex.push(rule);
    }
  }

  /** Whether the triple, which is about the ontology itself, belongs to its header. */
  #mapHeader(triple: Triple): boolean {
    const nodes = this.#nodes;
    const verb = this.#graph.verb(triple);
    if (verb === "owl:imports" || verb === "owl:versionIRI") {
      nodes.iri(nodes.use(triple));
      return true;
    }
    if (!nodes.isAssertion(triple) || !this.#axiomReader.isAnnotation(triple, true)) return false;
    const header = this.#graph.subject(triple);
    // What is said of another ontology in the same document is not said of the main one.
    const subject = header === this.#outline.main ? undefined : this.#graph.iri(header);
    for (const annotation of this.#annotationReader.ofTriple(triple)) {
      if (subject === undefined) this.#annotations.push(annotation);
      else
        this.#axioms.push({ kind: "AnnotationAssertion", subject, ...annotation, origin: this.#graph.origin(triple) });
    }
    return true;
  }

  #warnOfStrayDegree({ property, subject, origin }: AxiomOf<"DataPropertyAssertion">): void {
    if (property !== DEGREE_PROPERTY) return;
    PartedDegrees.of(this.#reading).addDegree(subject, origin);
    const hint = "put it after the triple that it grades, as in :a :near :b {| crispify:degree 0.8 |}";
    this.#reading.warn({ message: "this degree is said of an individual, and grades no fact", origin, hint });
  }

  /** A slip in the name or in its namespace would let the fact hold fully, and nothing else would show it. */
  #warnOfMissedDegree(annotations: readonly Annotation[], origin: Origin): void {
    if (annotations.some(({ property }) => statesDegree(property))) return;
    for (const { property, value } of annotations) {
      if (typeof value === "string" || !/^[01]?\.\d/.test(value.lexical) || this.#likeDegrees.has(property)) continue;
      this.#likeDegrees.add(property);
      if (nearest(localNameOf(property), ["degree"]) === undefined) continue;
      const message = `<${excerpt(property)}> gives no degree, so what it annotates holds fully`;
      this.#reading.warn({ message, origin, hint: `did you mean crispify:degree, which is <${DEGREE_PROPERTY}>?` });
    }
  }

  #warnOfPunning({ entity, iri, origin }: AxiomOf<"Declaration">): void {
    if (entity !== "DataProperty" || !this.#nodes.types.has(iri, "ObjectProperty")) return;
    const message = `<${iri}> is both a data and an object property; an axiom that fits both is about the object property`;
    this.#reading.warn({ message, origin });
  }

  /**
   * Many tools reify a copy of an axiom's blank nodes. Gives the originals of such copies, which must not be kept as
   * axioms of their own: without its annotation, a graded axiom would hold fully.
   */
  #matchCopies(): Set<Axiom> {
    if (this.#unstated.length + this.#reifiedRules.length === 0) return new Set();
    const copies = this.#unstated.map(({ axiom }) => contentOf(axiom));
    const copied = new Set(copies.concat(this.#reifiedRules.map(contentOf)));
    const originals = this.#complex.filter((axiom) => copied.has(contentOf(axiom)));
    const stated = new Set(originals.map(contentOf));
    const missing = this.#unstated.filter((_, i) => !stated.has(copies[i]));
    if (missing.length > 0) {
      const related = missing
        .slice(0, TRIPLES_SHOWN)
        .map(({ triple, axiom }) => ({ message: tripleText(this.#nodes, triple), origin: axiom.origin }));
      const subject = missing.length === 1 ? "1 triple is" : `${missing.length} triples are`;
      const message = `${subject} described by an owl:Axiom but not stated in this file, and read as if stated`;
      this.#reading.warn(withExamples(message, related));
    }
    return new Set(originals);
  }
}

const contentOf = (axiom: Axiom): string => structureOf({ ...axiom, origin: undefined, annotations: undefined });
