import type * as sparql from "@traqula/rules-sparql-1-1";
import { innerTerm } from "../../fuzzy/filters.js";
import type { Filter, Operand, QueryValue, ValueComparison } from "../../fuzzy/queries.js";
import { literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { isCall, isTextTest, textFilter } from "./functions.js";
import type { Terms } from "./sparql-terms.js";

const COMPARISONS: readonly string[] = ["<", "<=", "=", "!=", ">=", ">"] satisfies ValueComparison[];
const TRUE = literal("true", `${XSD}boolean`);
const HINT =
  "a filter is built from comparisons, &&, ||, !, IN, BOUND, CONTAINS, STRSTARTS, STRENDS, REGEX, LANGMATCHES, LANG, STR, STRLEN, LCASE and UCASE";

const isComparison = (operator: string): operator is ValueComparison => COMPARISONS.includes(operator);

function nameOf(expression: sparql.Expression): string {
  if (expression.type === "term") return "this term as a condition";
  if (expression.subType === "aggregate") return "an aggregate";
  if (expression.subType === "functionCall") return `the function <${expression.function.value}>`;
  const { operator } = expression;
  if (/^([-+*/]|uminus|uplus)$/.test(operator)) return "arithmetic";
  return operator === "notexists"
    ? "NOT EXISTS"
    : /^\w/.test(operator)
      ? operator.toUpperCase()
      : `${operator} as a value`;
}

function refusal(expression: sparql.Expression, terms: Terms): InputError {
  const hint = expression.subType === "functionCall" ? "a shape is applied by a triple, as in ?p a :cheap" : HINT;
  return new InputError({ message: `${nameOf(expression)} is not supported`, origin: terms.origin(expression), hint });
}

export function operandOf(expression: sparql.Expression, terms: Terms): Operand {
  if (expression.type === "term") return terms.resource(expression);
  if (expression.subType !== "operation" || !isCall(expression.operator)) throw refusal(expression, terms);
  return { kind: expression.operator, operand: operandOf(expression.args[0], terms) };
}

/** The operands of `a || b || c`, which the parser nests to the left however long it is. */
function chained(expression: sparql.ExpressionOperation): sparql.Expression[] {
  const operands: sparql.Expression[] = [];
  let rest: sparql.Expression = expression;
  while (rest.type === "expression" && rest.subType === "operation" && rest.operator === expression.operator) {
    operands.push(rest.args[1]);
    rest = rest.args[0];
  }
  return [rest, ...operands.reverse()];
}

/** `isBoolean` tells the variables that may stand alone as a condition. */
export function filterOf(
  expression: sparql.Expression,
  terms: Terms,
  isBoolean: (variable: string) => boolean,
): Filter {
  const origin = terms.origin(expression);
  if (expression.type === "term") {
    const left = terms.resource(expression);
    const isTruth =
      left.kind === "variable"
        ? isBoolean(left.name)
        : left.kind === "literal" && left.value.datatype === TRUE.datatype;
    if (isTruth) return { kind: "compare", comparison: ">=", left, right: { kind: "literal", value: TRUE }, origin };
  }
  if (expression.type === "term" || expression.subType !== "operation") throw refusal(expression, terms);
  const { operator } = expression;
  const args = operator === "&&" || operator === "||" ? chained(expression) : expression.args;
  const filters = () => args.map((argument) => filterOf(argument, terms, isBoolean));
  const operands = () => args.map((argument) => operandOf(argument, terms));
  if (operator === "&&" || operator === "||")
    return { kind: operator === "&&" ? "and" : "or", operands: filters(), origin };
  if (operator === "!") return { kind: "not", operand: filters()[0], origin };
  if (operator === "bound") return { kind: "bound", left: innerTerm(operands()[0]), origin };
  if (isTextTest(operator)) return textFilter(operator, operands(), origin);
  if (!isComparison(operator) && operator !== "in" && operator !== "notin") throw refusal(expression, terms);
  const [left, ...others] = operands();
  if (/[<>]/.test(operator) && [left, ...others].some(({ kind }) => kind === "individual")) {
    const hint = "compare the value of a property, as in ?x :price ?p FILTER(?p < 900)";
    throw new InputError({ message: `${operator} is for data values, and not for names`, origin, hint });
  }
  if (isComparison(operator)) return { kind: "compare", comparison: operator, left, right: others[0], origin };
  const values = others.flatMap((own): QueryValue[] =>
    own.kind === "literal" ? [own.value] : own.kind === "individual" ? [own.individual] : [],
  );
  const listed: Filter =
    values.length === others.length
      ? { kind: "in", left, values, origin }
      : { kind: "or", operands: others.map((right) => ({ kind: "compare", comparison: "=", left, right })), origin };
  return operator === "in" ? listed : { kind: "not", operand: listed, origin };
}
