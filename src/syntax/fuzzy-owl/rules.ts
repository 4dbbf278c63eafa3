import { concept } from "../../fuzzy/concepts.js";
import type { FuzzyAtom } from "../../fuzzy/rules.js";
import type { AxiomOf } from "../../owl/axioms.js";
import { mapPredicate, type RuleAtom } from "../../owl/rules.js";
import { InputError } from "../../support/problems.js";
import { flawOf } from "../../swrl/safety.js";
import type { Reading } from "../common/reading.js";
import { isDisabled } from "../owl/swrl.js";
import type { ExpressionLifter } from "./expressions.js";

/** Whether a rule is to apply. If it is not, this reports why. */
export function admitRule(rule: AxiomOf<"DLSafeRule">, reading: Reading): boolean {
  const { origin } = rule;
  if (reading.context) throw new InputError({ message: "cannot decide a conclusion with a rule", origin });
  if (isDisabled(rule)) {
    const hint = "it is left out of what is compiled or exported";
    reading.warn({ message: "this rule does not apply, for its swrla:isRuleEnabled is false", origin, hint });
    return false;
  }
  const flaw = flawOf(rule);
  if (flaw?.kind === "malformed")
    throw new InputError({ message: `this rule cannot be evaluated: ${flaw.message}`, origin });
  if (flaw) reading.ignore({ message: `ignored a rule: ${flaw.message}`, origin });
  return !flaw;
}

export function liftAtom(atom: RuleAtom, lift: ExpressionLifter): FuzzyAtom {
  const [subject, object] = atom.terms;
  if (atom.kind === "DataPropertyAtom" && object.kind === "literal") {
    // As in an assertion, a literal of a fuzzy datatype stands for some value in it.
    const range = lift.shape(object.value.datatype);
    const some = range && concept({ kind: "dataSome", property: atom.predicate, range });
    if (some) return { kind: "ClassAtom", predicate: some, terms: [subject] };
  }
  return mapPredicate(atom, {
    class: lift.concept,
    role: (role) => role,
    data: (property) => property,
    range: (range) => lift.range(range),
  });
}
