import { InputError, type Problem } from "../../support/problems.js";
import { nearest } from "../common/spelling.js";
import { DEGREE_PROPERTY } from "../fuzzy-owl/degree-annotation.js";
import type { Reading } from "../owl/document.js";
import { statesDegree } from "./degrees.js";
import { NONE, type Node, type Triple } from "./graph.js";
import type { NodeReader } from "./nodes.js";
import { KEYWORDS } from "./vocabulary.js";

export const TRIPLES_SHOWN = 5;

export function tripleText(nodes: NodeReader, triple: Triple): string {
  const { graph } = nodes;
  return [graph.subject(triple), graph.predicate(triple), graph.object(triple)]
    .map((node) => nodes.text(node))
    .join(" ");
}

/** Reports the triples that became no part of the ontology. It shows first those with a known reason. */
export function reportLeftovers(nodes: NodeReader, reasons: ReadonlyMap<Triple, string>, reading: Reading): void {
  const { graph } = nodes;
  const foreign: Triple[] = [];
  const others: Triple[] = [];
  let count = 0;
  let mayClaim = reasons.size > 0;
  for (let triple = 0; triple < graph.size; triple++) {
    if (nodes.isUsed(triple)) continue;
    count++;
    refuseLostDegree(nodes, triple, reasons);
    const list = foreignWord(nodes, triple) === undefined ? others : foreign;
    mayClaim ||= list === foreign || !isOfSpareExpression(nodes, triple);
    if (list.length < TRIPLES_SHOWN && !reasons.has(triple)) list.push(triple);
  }
  const shown = [...reasons.keys(), ...foreign, ...others].slice(0, TRIPLES_SHOWN);
  if (shown.length === 0) return;
  const related = shown.map((triple) => ({
    message: `${tripleText(nodes, triple)}: ${reasons.get(triple) ?? reasonFor(nodes, triple)}`,
    origin: graph.origin(triple),
  }));
  const what = `${count > 1 ? `${count} triples that map` : "1 triple that maps"} to no OWL 2 axiom`;
  const warning = withExamples(`ignored ${what}`, related);
  if (mayClaim) reading.leaveOut(what, warning);
  else reading.ignore(warning);
}

/** An expression that no axiom uses says nothing. A second filler of one in use does, and so does half an axiom. */
function isOfSpareExpression(nodes: NodeReader, triple: Triple): boolean {
  const { graph } = nodes;
  const subject = graph.subject(triple);
  const word = graph.verb(triple) === "rdf:type" ? graph.keyword(graph.object(triple)) : graph.verb(triple);
  if (!graph.isBlank(subject) || /^owl:(?:All|Negative|target|assertion|annotated)/.test(word ?? "")) return false;
  for (let other = graph.first(subject); other !== NONE; other = graph.next(other))
    if (nodes.isUsed(other)) return false;
  return true;
}

function isLabel({ graph }: NodeReader, triple: Triple): boolean {
  const isEmpty = graph.literal(graph.object(triple))?.lexical.trim() === "";
  return !isEmpty && statesDegree(graph.iri(graph.predicate(triple)));
}

/** The label of a rule is left out with the rule. */
const isRule = ({ graph }: NodeReader, node: Node): boolean => graph.isA(node, "swrl:Imp");

/** If a fuzzy label were left over, or a part of the reification that it is on, the fact that it grades would hold fully. */
function refuseLostDegree(nodes: NodeReader, triple: Triple, reasons: ReadonlyMap<Triple, string>): void {
  const { graph } = nodes;
  const node = graph.subject(triple);
  const isLost = graph.verb(triple)?.startsWith("owl:annotated")
    ? graph.about(node).some((other) => isLabel(nodes, other))
    : isLabel(nodes, triple) && !isRule(nodes, node);
  if (!isLost) return;
  const parts = graph.reifications.find(({ reifier }) => reifier === node)?.parts;
  if (parts) {
    const message = `this degree belongs to no axiom, for ${faultOfTriple(nodes, graph.find(...parts), reasons)}`;
    throw new InputError({ message, origin: graph.origin(triple) });
  }
  const isPlain = graph.about(node).some((own) => graph.iri(graph.predicate(own)) === DEGREE_PROPERTY);
  throw new InputError({
    message: `${isPlain ? "this degree" : "fuzzyLabel: this label"} belongs to no axiom, for ${faultOfReification(nodes, node, reasons)}`,
    origin: graph.origin(triple),
    hint: "a degree stands on an owl:Axiom node with one owl:annotatedSource, owl:annotatedProperty and owl:annotatedTarget",
  });
}

function faultOfReification(nodes: NodeReader, node: Node, reasons: ReadonlyMap<Triple, string>): string {
  const { graph } = nodes;
  const parts: Node[] = [];
  for (const verb of ["owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget"] as const) {
    const found = graph.about(node).filter((triple) => graph.verb(triple) === verb);
    if (found.length !== 1) return `its node has ${found.length === 0 ? "no" : "more than one"} ${verb}`;
    parts.push(graph.object(found[0]));
  }
  return faultOfTriple(nodes, graph.find(parts[0], parts[1], parts[2]), reasons);
}

function faultOfTriple(nodes: NodeReader, reified: Triple, reasons: ReadonlyMap<Triple, string>): string {
  const reason = reasons.get(reified);
  return `${tripleText(nodes, reified)} is none that can have it${reason ? `: ${reason}` : ""}`;
}

/** A warning at its first example, whose place is not repeated. */
export const withExamples = (message: string, [first, ...rest]: NonNullable<Problem["related"]>): Problem => ({
  message,
  origin: first.origin,
  related: [{ message: first.message }, ...rest],
});

/** A predicate or a type from the reserved namespaces that the mapping does not have. */
function foreignWord({ graph }: NodeReader, triple: Triple): number | undefined {
  const word = graph.verb(triple) === "rdf:type" ? graph.object(triple) : graph.predicate(triple);
  return graph.isReserved(word) && !graph.keyword(word) ? word : undefined;
}

function reasonFor(nodes: NodeReader, triple: Triple): string {
  const word = foreignWord(nodes, triple);
  if (word === undefined) return "it is part of no complete axiom";
  const text = nodes.text(word);
  const meant = nearest(
    text.replace(/\w+:/, ""),
    KEYWORDS.map((keyword) => keyword.replace(/\w+:/, "")),
  );
  const suggestion = KEYWORDS.find((keyword) => keyword.endsWith(`:${meant}`));
  return `${text} has no meaning here${suggestion ? `; did you mean ${suggestion}?` : ""}`;
}
