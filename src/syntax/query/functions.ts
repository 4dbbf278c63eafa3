// The functions that rules and SPARQL share.
import type { Filter, Operand, TextTest } from "../../fuzzy/queries.js";
import { XSD } from "../../owl/vocabulary.js";
import { InputError, type Origin } from "../../support/problems.js";
import { matches } from "../../swrl/regex/functions.js";
import { located } from "../common/problem-list.js";

type Call = Extract<Operand, { operand: Operand }>["kind"];

const CALLS: readonly string[] = ["str", "lang", "lcase", "ucase", "strlen"] satisfies Call[];
const TEXT_TESTS: readonly string[] = ["contains", "strstarts", "strends", "langmatches", "regex"] satisfies TextTest[];

export const isCall = (name: string): name is Call => CALLS.includes(name);

export const isTextTest = (name: string): name is TextTest => TEXT_TESTS.includes(name);

const textIn = (operand: Operand | undefined): string | undefined =>
  operand?.kind === "literal" && operand.value.datatype === `${XSD}string` ? operand.value.lexical : undefined;

export function textFilter(test: TextTest, operands: readonly Operand[], origin: Origin): Filter {
  const [left, right, options] = operands;
  if (!right || operands.length > (test === "regex" ? 3 : 2))
    throw new InputError({ message: `${test} takes two arguments`, origin });
  if (test !== "regex") return { kind: "text", test, left, right, origin };
  const [pattern, flags] = [textIn(right), options ? textIn(options) : ""];
  if (pattern === undefined || flags === undefined)
    throw new InputError({ message: "the pattern and the flags of regex must be strings in quotes", origin });
  located(
    () => origin,
    () => matches("", pattern, flags),
  );
  return { kind: "text", test, left, right, ...(flags ? { flags } : {}), origin };
}
