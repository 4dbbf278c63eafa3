// The filters of a query, as tests that say what they compared.
import { isVariable, termsOfFilter } from "../../fuzzy/filters.js";
import type { Filter, Operand, QueryTerm } from "../../fuzzy/queries.js";
import type { RuleTerm } from "../../owl/rules.js";
import { ZERO } from "../../propagation/scale.js";
import { truthOf } from "../values/filter.js";
import type { Test, Value } from "./matches.js";
import type { Prover } from "./prover.js";
import { leaf, step } from "./step.js";
import { verdict } from "./values.js";
import { SIGNS } from "./wording.js";

const MOST_LISTED = 4;

export const INCOMPARABLE = "they cannot be compared";

export const ruleTerm = (term: QueryTerm): RuleTerm =>
  term.kind === "variable" ? { kind: "variable", iri: term.name } : term;

export function testOf(prover: Prover, filter: Filter): Test {
  const { words } = prover;
  const terms = termsOfFilter(filter);
  return {
    kind: "Test",
    terms: terms.map(ruleTerm),
    apply(values, measured) {
      const lookUp = (name: string): Value | undefined => values[terms.findIndex((term) => isVariable(term, name))];
      const termText = (term: QueryTerm): string => {
        const value =
          term.kind === "variable" ? lookUp(term.name) : term.kind === "literal" ? term.value : term.individual;
        const { property } = measured(ruleTerm(term));
        return [property, value].flatMap((own) => (own === undefined ? [] : [words.term(own)])).join(" ");
      };
      const truth = truthOf(filter, lookUp);
      const { subject } = terms.map((term) => measured(ruleTerm(term))).find((own) => own.subject) ?? {};
      const text = () => filterText(filter, termText, (value) => words.term(value));
      return step(
        subject === undefined ? { words: text } : words.about(subject, text, ":"),
        truth === undefined ? leaf("test", ZERO, INCOMPARABLE) : verdict(prover, truth),
      );
    },
  };
}

export function filterText(
  filter: Filter,
  termText: (term: QueryTerm) => string,
  spell: (value: Value) => string,
): string {
  const operand = (own: Operand): string => ("operand" in own ? `${own.kind}(${operand(own.operand)})` : termText(own));
  const inner = (own: Filter): string => {
    const text = filterText(own, termText, spell);
    return own.kind === filter.kind ? text : `(${text})`;
  };
  switch (filter.kind) {
    case "and":
    case "or":
      return filter.operands.map(inner).join(` ${filter.kind} `);
    case "not":
      return `not ${inner(filter.operand)}`;
    case "compare":
      return `${operand(filter.left)} ${SIGNS[filter.comparison] ?? filter.comparison} ${operand(filter.right)}`;
    case "in": {
      const more = filter.values.length > MOST_LISTED ? ", …" : "";
      return `${operand(filter.left)} in (${filter.values.slice(0, MOST_LISTED).map(spell).join(", ")}${more})`;
    }
    case "text":
      return `${filter.test}(${operand(filter.left)}, ${operand(filter.right)})`;
    case "bound":
      return `bound(${operand(filter.left)})`;
  }
}
