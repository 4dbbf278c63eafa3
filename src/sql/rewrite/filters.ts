// The filters of a query as conditions. What SPARQL calls an error is NULL here, which `not` leaves as it is.
import type { Filter, Operand, ValueComparison } from "../../fuzzy/queries.js";
import { termOf } from "../../fuzzy/queries.js";
import { approximate } from "../../truth/numbers.js";
import type { Extents } from "./extents.js";
import { plainValueOf } from "./features.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";
import { allOf, anyOf, FALSE, inByteOrder, not, numeral, quotedText, TRUE } from "./text.js";

export interface Compared {
  readonly sort: "individual" | "number" | "string" | "boolean" | "other";
  readonly sql: string;
}

const NEITHER = "CAST(NULL AS BOOLEAN)";

export function conditionOf(filter: Filter, variable: (name: string) => Compared, extents: Extents): string {
  const { dialect } = extents;

  function operandOf(operand: Operand): Compared {
    if (operand.kind === "variable") {
      const value = variable(operand.name);
      if (value.sort === "other") throw new Obstacle("a filter on a value that is no number, string or truth value");
      return value;
    }
    if (operand.kind === "individual") return { sort: "individual", sql: extents.nameOf(operand.individual) };
    if (operand.kind !== "literal") throw new Obstacle(`the function ${operand.kind}`);
    const value = plainValueOf(operand.value);
    const sql = value.sort === "number" ? numeral(approximate(value.number)) : quotedText(value.text, dialect);
    return { sort: value.sort, sql };
  }

  function compare(left: Compared, comparison: ValueComparison, right: Compared): string {
    if (comparison === "!=") return not(compare(left, "=", right));
    if (comparison === "=") return left.sort === right.sort ? `${left.sql} = ${right.sql}` : FALSE;
    if ([left, right].some(({ sort }) => sort === "individual" || sort === "boolean"))
      throw new Obstacle("an order of names or truth values");
    if (left.sort !== right.sort) return NEITHER;
    return `${left.sort === "string" ? inByteOrder(`(${left.sql})`, dialect) : left.sql} ${comparison} ${right.sql}`;
  }

  function textTest({ test, left, right }: Extract<Filter, { kind: "text" }>): string {
    const [whole, part] = [operandOf(left), operandOf(right)];
    if (test === "regex" || test === "langmatches" || whole.sort !== "string" || part.sort !== "string")
      throw new Obstacle(`this use of ${test}`);
    if (test === "strends") return `substr(${whole.sql}, length(${whole.sql}) - length(${part.sql}) + 1) = ${part.sql}`;
    const position = `${dialect === "sqlite" ? "instr" : "strpos"}(${whole.sql}, ${part.sql})`;
    return `${position} ${test === "contains" ? "> 0" : "= 1"}`;
  }

  function of(part: Filter): string {
    switch (part.kind) {
      case "and":
        return allOf(part.operands.map(of));
      case "or":
        return anyOf(part.operands.map(of));
      case "not":
        return not(of(part.operand));
      case "compare":
        return compare(operandOf(part.left), part.comparison, operandOf(part.right));
      case "in": {
        const left = operandOf(part.left);
        const alike = part.values.map((value) => operandOf(termOf(value))).filter(({ sort }) => sort === left.sort);
        return alike.length === 0 ? FALSE : `${left.sql} IN (${alike.map(({ sql }) => sql).join(", ")})`;
      }
      case "text":
        return textTest(part);
      case "bound":
        operandOf(part.left);
        return TRUE;
    }
  }

  return obstaclesAt(filter.origin, () => of(filter));
}
