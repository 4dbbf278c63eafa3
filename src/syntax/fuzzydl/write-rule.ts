import type { FuzzyAtom } from "../../fuzzy/rules.js";
import type { Iri } from "../../owl/expressions.js";
import { individualTermsOf, type Rule, type RuleTerm, variablesIn } from "../../owl/rules.js";
import { SWRLB } from "../../owl/vocabulary.js";
import { entry } from "../../support/collections.js";
import { variableName } from "../../swrl/safety.js";
import { COMPARISON_BUILT_INS } from "./rule-forms.js";
import { list, type TermWriter } from "./write-terms.js";

/** The body and the head. */
export function ruleTexts({ body, head }: Rule<FuzzyAtom>, write: TermWriter): string[] {
  const names = new Map<Iri, string>();
  const variableText = (iri: Iri): string =>
    entry(names, iri, () => {
      let name = variableName(iri).replace(/(?!^)[^\p{L}\p{N}_.-]/gu, "_");
      while ([...names.values()].includes(name)) name += "_";
      return name;
    });
  const termText = (term: RuleTerm): string =>
    term.kind === "variable"
      ? variableText(term.iri)
      : term.kind === "literal"
        ? write.value(term.value)
        : write.name(term.individual);
  const textsOf = (atoms: readonly FuzzyAtom[]) => atoms.map((atom) => atomText(atom, atom.terms.map(termText), write));

  // SWRL lets a variable occur in equalities alone, and this syntax does not.
  const bound = variablesIn(body.filter(({ predicate }) => predicate !== undefined).flatMap(individualTermsOf));
  const loose = new Set(variablesIn(body.flatMap(individualTermsOf)).filter((iri) => !bound.includes(iri)));
  const bodyTexts = textsOf(body).concat([...loose].map((iri) => list("instance", variableText(iri), "*top*")));
  return [bodyTexts, textsOf(head)].map((texts) => (texts.length === 1 ? texts[0] : list("and", texts)));
}

function atomText(atom: FuzzyAtom, terms: readonly string[], write: TermWriter): string {
  switch (atom.kind) {
    case "ClassAtom":
      return list("instance", terms, write.concept(atom.predicate));
    case "ObjectPropertyAtom":
      return list("related", terms, write.role(atom.predicate));
    case "DataPropertyAtom":
      return list("value", terms[0], write.name(atom.predicate), terms[1]);
    case "DataRangeAtom":
      return list("in-range", terms, write.range(atom.predicate));
    case "SameIndividualAtom":
      return list("same", terms);
    case "DifferentIndividualsAtom":
      return list("different", terms);
    case "BuiltInAtom": {
      const name = atom.predicate.startsWith(SWRLB) ? atom.predicate.slice(SWRLB.length) : write.name(atom.predicate);
      const [sign] = [...COMPARISON_BUILT_INS].find(([, compared]) => compared === name) ?? [];
      return sign ? list(sign, terms) : list("built-in", name, terms);
    }
  }
}
