import type { Axiom } from "../../../src/owl/axioms.js";
import { type ClassExpression, classExpression, NOTHING, THING } from "../../../src/owl/expressions.js";
import { simplerLists, varying } from "../../../src/testing/random/simpler.js";

export function* simplerExpressions(whole: ClassExpression): Iterable<ClassExpression> {
  if (whole === THING || whole === NOTHING) return;
  if ("operands" in whole) yield* whole.operands;
  if ("operand" in whole) yield whole.operand;
  if ("filler" in whole) yield whole.filler;
  yield* [THING, NOTHING];
  for (const { id: _, ...fields } of withSimplerParts(whole)) yield classExpression(fields);
}

function* withSimplerParts(whole: ClassExpression): Iterable<ClassExpression> {
  if ("cardinality" in whole && whole.cardinality > 0) yield { ...whole, cardinality: whole.cardinality - 1 };
  if ("operands" in whole) yield* varying(whole, "operands", (all) => simplerLists(all, 2, simplerExpressions));
  if ("operand" in whole) yield* varying(whole, "operand", simplerExpressions);
  if ("filler" in whole) yield* varying(whole, "filler", simplerExpressions);
  if ("individuals" in whole) yield* varying(whole, "individuals", (all) => simplerLists(all, 1));
}

export function* simplerAxioms(axiom: Axiom): Iterable<Axiom> {
  if ("expression" in axiom) yield* varying(axiom, "expression", simplerExpressions);
  if ("individuals" in axiom) yield* varying(axiom, "individuals", (all) => simplerLists(all, 2));
  if ("chain" in axiom) yield* varying(axiom, "chain", (all) => simplerLists(all, 1));
  if (axiom.kind === "SubClassOf")
    for (const key of ["sub", "sup"] as const) yield* varying(axiom, key, simplerExpressions);
  if (axiom.kind === "EquivalentClasses") {
    for (const [sub, sup] of [axiom.classes, axiom.classes.toReversed()]) yield { kind: "SubClassOf", sub, sup };
  }
}

export const simplerOntologies = (axioms: readonly Axiom[]): Iterable<Axiom[]> =>
  simplerLists(axioms, 0, simplerAxioms);
