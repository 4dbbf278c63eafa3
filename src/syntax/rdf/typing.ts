// RDF does not say whether a triple is about classes or datatypes, or which kind of property it uses.
import type { EntityType } from "../../owl/axioms.js";
import type { Iri } from "../../owl/expressions.js";
import { LIMITS } from "../../support/limits.js";
import type { EntityTypes } from "../owl/entity-types.js";
import { isBuiltInDatatype } from "../owl/terms.js";
import { type Graph, NONE, type Node, type Triple } from "./graph.js";
import type { Outline } from "./outline.js";
import { characteristicOf, declaredType, isConstructor } from "./vocabulary.js";

/** Whether a node is a class or a datatype, as far as its form shows; or else the name on whose type that depends. */
export type Category = "Class" | "Datatype" | { readonly like: Iri };

export function categoryOf(graph: Graph, start: Node): Category {
  let category: Category | Node = start;
  for (let depth = 0; typeof category === "number"; depth++) {
    const iri = graph.iri(category);
    if (iri !== undefined) return isBuiltInDatatype(iri) ? "Datatype" : { like: iri };
    category = depth > LIMITS.nesting ? "Class" : categoryOfBlank(graph, category);
  }
  return category;
}

/** A category, or the operand that decides it. */
function categoryOfBlank(graph: Graph, node: Node): Category | Node {
  if (graph.isA(node, "rdfs:Datatype") || graph.isA(node, "owl:DataRange")) return "Datatype";
  const definition = graph.about(node).find((triple) => isConstructor(graph.verb(triple)));
  return definition === undefined ? "Class" : categoryOfConstructor(graph, definition);
}

function categoryOfConstructor(graph: Graph, triple: Triple): Category | Node {
  const verb = graph.verb(triple);
  if (verb === "owl:onDatatype" || verb === "owl:datatypeComplementOf") return "Datatype";
  if (verb !== "owl:oneOf" && verb !== "owl:unionOf" && verb !== "owl:intersectionOf") return "Class";
  const first = graph.having(graph.object(triple), "rdf:first");
  if (first === NONE) return "Class";
  if (verb !== "owl:oneOf") return graph.object(first);
  return graph.literal(graph.object(first)) ? "Datatype" : "Class";
}

/** Tells `types` what a graph declares, and what its triples show about the entities that it does not. */
export function declareEntities(graph: Graph, outline: Outline, types: EntityTypes): void {
  const evidence = new Evidence(graph, types);
  for (let triple = 0; triple < graph.size; triple++) evidence.ofAxiom(triple);
  const [asserted, annotating] = [new Set<Node>(), new Set<Node>()];
  for (let triple = 0; triple < graph.size; triple++) {
    const predicate = graph.predicate(triple);
    if (graph.keyword(predicate) || asserted.has(predicate)) continue;
    const subject = graph.subject(triple);
    const iri = graph.iri(predicate);
    if (iri === undefined || graph.isReserved(predicate)) continue;
    if (!(evidence.isVocabulary(subject) || outline.annotates(triple) || outline.headers.has(subject))) {
      asserted.add(predicate);
      types.hint(iri, graph.literal(graph.object(triple)) ? "DataProperty" : "ObjectProperty", "assertion");
    } else if (!annotating.has(predicate)) {
      annotating.add(predicate);
      types.hint(iri, "AnnotationProperty", "default");
    }
  }
}

class Evidence {
  readonly #graph: Graph;
  readonly #types: EntityTypes;
  readonly #vocabulary = new Set<Node>();
  readonly #classes = new Set<Node>();

  constructor(graph: Graph, types: EntityTypes) {
    this.#graph = graph;
    this.#types = types;
  }

  /** Whether the graph shows that a node is a class, a datatype or a property. */
  isVocabulary(node: Node): boolean {
    return this.#vocabulary.has(node);
  }

  ofAxiom(triple: Triple): void {
    const graph = this.#graph;
    const verb = graph.verb(triple);
    if (!verb) return;
    const subject = graph.subject(triple);
    const object = graph.object(triple);
    switch (verb) {
      case "rdf:type":
        this.#ofType(subject, object);
        break;
      case "rdfs:subClassOf":
      case "owl:disjointWith":
        this.#hint(subject, "Class");
        this.#hint(object, "Class");
        break;
      case "owl:equivalentClass":
        this.#alike(subject, categoryOf(graph, object));
        this.#alike(object, categoryOf(graph, subject));
        break;
      case "rdfs:subPropertyOf":
      case "owl:equivalentProperty":
      case "owl:propertyDisjointWith":
        this.#sameKind([subject, object]);
        break;
      case "owl:members":
        if (graph.isA(subject, "owl:AllDisjointProperties")) {
          this.#sameKind(this.#items(object));
        }
        break;
      case "owl:inverseOf":
      case "owl:propertyChainAxiom":
        for (const node of [subject, object, ...this.#items(object)]) this.#hint(node, "ObjectProperty");
        break;
      case "rdfs:domain":
        this.#name(subject);
        this.#hint(object, "Class");
        break;
      case "rdfs:range":
        this.#leadsTo(subject, categoryOf(graph, object));
        break;
      case "owl:onProperty":
      case "owl:assertionProperty":
        for (const part of graph.about(subject)) this.#ofFiller(object, part);
        this.#hint(object, "ObjectProperty", "default");
        break;
      case "swrl:classPredicate":
        this.#hint(object, "Class");
        break;
      case "swrl:dataRange":
        this.#hint(object, "Datatype");
        break;
      case "swrl:propertyPredicate":
        this.#hint(object, graph.isA(subject, "swrl:DatavaluedPropertyAtom") ? "DataProperty" : "ObjectProperty");
        break;
      default:
        if (isConstructor(verb) && !graph.isBlank(subject)) {
          const category = categoryOfConstructor(graph, triple);
          this.#alike(subject, typeof category === "number" ? categoryOf(graph, category) : category);
        }
    }
  }

  #ofType(subject: Node, type: Node): void {
    const keyword = this.#graph.keyword(type);
    const declared = declaredType(keyword);
    if (declared && declared !== "NamedIndividual") {
      const iri = this.#name(subject);
      if (iri !== undefined) this.#types.declare(iri, declared);
    } else if (characteristicOf(keyword)) {
      this.#hint(subject, "ObjectProperty", keyword === "owl:FunctionalProperty" ? "default" : "axiom");
    } else if (keyword === "swrl:Variable") {
      const iri = this.#graph.iri(subject);
      if (iri !== undefined) this.#types.variables.add(iri);
    } else if (keyword === "rdf:Property") {
      this.#name(subject);
    } else if (!keyword && !this.#classes.has(type)) {
      this.#classes.add(type);
      this.#hint(type, "Class");
    }
  }

  #ofFiller(property: Node, part: Triple): void {
    const graph = this.#graph;
    switch (graph.verb(part)) {
      case "owl:someValuesFrom":
      case "owl:allValuesFrom":
        this.#leadsTo(property, categoryOf(graph, graph.object(part)));
        break;
      case "owl:hasValue":
      case "owl:targetIndividual":
      case "owl:targetValue":
        this.#leadsTo(property, graph.literal(graph.object(part)) ? "Datatype" : "Class");
        break;
      case "owl:onClass":
      case "owl:hasSelf":
        this.#leadsTo(property, "Class");
        break;
      case "owl:onDataRange":
        this.#leadsTo(property, "Datatype");
        break;
    }
  }

  #leadsTo(property: Node, range: Category): void {
    const iri = this.#name(property);
    if (iri === undefined) return;
    if (typeof range === "object") this.#types.linkRange(iri, range.like);
    else this.#types.hint(iri, range === "Class" ? "ObjectProperty" : "DataProperty");
  }

  #alike(node: Node, category: Category): void {
    const iri = this.#name(node);
    if (iri === undefined) return;
    if (typeof category === "string") this.#types.hint(iri, category);
    else {
      this.#types.link(iri, category.like);
      this.#types.hint(iri, "Class", "default");
    }
  }

  #sameKind(properties: readonly Node[]): void {
    const iris = properties.map((node) => this.#name(node)).filter((iri) => iri !== undefined);
    for (const iri of iris) this.#types.link(iris[0], iri);
    // A blank node is an inverse.
    if (iris.length > 0 && iris.length < properties.length) this.#types.hint(iris[0], "ObjectProperty");
  }

  #hint(node: Node, type: EntityType, evidence?: "axiom" | "default"): void {
    const iri = this.#name(node);
    if (iri !== undefined && !this.#graph.isReserved(node)) this.#types.hint(iri, type, evidence);
  }

  /** The IRI of a node that has turned out to be vocabulary. */
  #name(node: Node): Iri | undefined {
    const iri = this.#graph.iri(node);
    if (iri !== undefined) this.#vocabulary.add(node);
    return iri;
  }

  #items(list: Node): Node[] {
    return this.#graph.cells(list)?.map(({ first }) => this.#graph.object(first)) ?? [];
  }
}
