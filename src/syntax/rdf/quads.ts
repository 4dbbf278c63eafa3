import type { DataFactory, Quad } from "@rdfjs/types";
import type { Ontology } from "../../owl/axioms.js";
import { isAnonymous } from "../../owl/expressions.js";
import type { Monitor } from "../../support/monitor.js";
import { InputError } from "../../support/problems.js";
import { isVacuous } from "../owl/terms.js";
import { axiomDescriber, describeHeader } from "./describe.js";
import { REIFIES, tripleTermError } from "./factory.js";
import { Graph, type Node, type Reification } from "./graph.js";
import { type Description, flatten } from "./statements.js";
import { IRI_OF } from "./vocabulary.js";

/** An RDF/JS term, or one of rdflib's, whose lists are terms with `elements`. */
interface TermLike extends Partial<QuadLike> {
  readonly termType: string;
  readonly value: string;
  readonly language?: string;
  readonly datatype?: { readonly value: string };
  readonly elements?: readonly TermLike[];
}

interface QuadLike {
  readonly subject: TermLike;
  readonly predicate: TermLike;
  readonly object: TermLike;
}

/** Quads, or a store of n3 or rdflib. */
export type QuadSource = Iterable<QuadLike> | { readonly statements: Iterable<QuadLike> };

/** In origins, the file is "quads" and the line is the position of the quad. */
export async function graphOfQuads(source: QuadSource, monitor: Monitor): Promise<Graph> {
  const graph = new Graph("quads");
  const [first, rest, nil] = [IRI_OF["rdf:first"], IRI_OF["rdf:rest"], IRI_OF["rdf:nil"]].map((iri) =>
    graph.namedNode(iri),
  );
  const lists = new Map<TermLike, Node>();
  let line = 0;
  const list = (term: TermLike): Node => {
    const known = lists.get(term);
    if (known !== undefined) return known;
    const elements = term.elements ?? [];
    const cells = [...elements.map(() => graph.blankNode()), nil];
    lists.set(term, cells[0]);
    for (const [i, element] of elements.entries()) {
      graph.add(cells[i], first, node(element), line);
      graph.add(cells[i], rest, cells[i + 1], line);
    }
    return cells[0];
  };
  const node = (term: TermLike): Node => {
    switch (term.termType) {
      case "NamedNode":
        return graph.namedNode(term.value);
      case "BlankNode":
        return graph.blankNode(term.value);
      case "Literal":
        return graph.literalNode(term.value, term.datatype?.value, term.language);
      case "Collection":
        return list(term);
      case "Quad":
        throw tripleTermError({ file: graph.file, line });
      default:
        throw new InputError({
          message: `a ${term.termType} has no meaning in OWL 2`,
          origin: { file: graph.file, line },
        });
    }
  };
  const partsOf = (term: TermLike): Reification["parts"] => {
    const { subject, predicate, object } = term as QuadLike;
    return [node(subject), node(predicate), node(object)];
  };
  const reifiers = new Map<string, Node>();
  /** Before RDF 1.2, a triple was itself the subject of its annotations. */
  const reifierOf = (parts: Reification["parts"]): Node => {
    const known = reifiers.get(parts.join());
    if (known !== undefined) return known;
    const reifier = graph.blankNode();
    reifiers.set(parts.join(), reifier);
    graph.reifications.push({ reifier, parts, line });
    return reifier;
  };
  for (const { subject, predicate, object } of "statements" in source ? source.statements : source) {
    line++;
    const about = subject.termType === "Quad" ? reifierOf(partsOf(subject)) : node(subject);
    if (object.termType === "Quad" && predicate.value === REIFIES)
      graph.reifications.push({ reifier: about, parts: partsOf(object), line });
    else graph.add(about, node(predicate), node(object), line);
    if (monitor.step()) await monitor.pause();
  }
  return graph;
}

export type QuadFactory = Pick<DataFactory, "namedNode" | "blankNode" | "literal" | "quad">;

export function quadsOf(ontology: Ontology, factory: QuadFactory): Quad[] {
  const quads: Quad[] = [];
  const node = (name: string) => (isAnonymous(name) ? factory.blankNode(name.slice(2)) : factory.namedNode(name));
  const add = (description: Description): void =>
    flatten(description, (subject, predicate, object) => {
      const target =
        typeof object === "string"
          ? node(object)
          : factory.literal(object.lexical, object.language ?? factory.namedNode(object.datatype));
      quads.push(factory.quad(node(subject), factory.namedNode(predicate), target));
    });
  const describeAxiom = axiomDescriber(ontology);
  add(describeHeader(ontology));
  for (const axiom of ontology.axioms) if (!isVacuous(axiom)) add(describeAxiom(axiom));
  return quads;
}
