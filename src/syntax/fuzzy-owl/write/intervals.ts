import type { BrokenLine } from "../../../fuzzy/concepts.js";
import { valueAt } from "../../../fuzzy/lines.js";
import { numberLiteral } from "../../../fuzzy/literals.js";
import { type DataRange, dataRange, datatype, literal } from "../../../owl/expressions.js";
import { XSD } from "../../../owl/vocabulary.js";
import { decimalText, exactText } from "../../../truth/numbers.js";
import { ONE, ZERO } from "../../common/numbers.js";
import { beyondDoubles, type Domain, shapeLine } from "../../common/shapes.js";
import { REAL } from "../../common/value-types.js";
import { dataJunction } from "../../owl/terms.js";

/** Standard shapes, some cut to an interval, whose maximum is the line. None is level between 0 and 1. */
export function piecesOf(line: BrokenLine): [BrokenLine, within?: Domain][] | undefined {
  const { points } = line;
  const pieces: [BrokenLine, Domain?][] = [];
  const [first, last] = [points[0], points[points.length - 1]];
  const levels = [first[1], last[1]];
  if (first[1].equals(ONE)) pieces.push([shapeLine("left-shoulder", [first[0], first[0]])]);
  if (last[1].equals(ONE)) pieces.push([shapeLine("right-shoulder", [last[0], last[0]])]);
  for (const [index, [x0, y0]] of points.entries()) {
    const there = points.filter(([x]) => x.equals(x0));
    const top = valueAt(line, x0);
    if (there[0] === points[index] && top.gt(y0) && top.gt(there[there.length - 1][1])) {
      levels.push(top);
      pieces.push([shapeLine("triangular", [x0, x0, x0])]);
    }
    const [x1, y1] = points[index + 1] ?? last;
    if (x0.equals(x1)) continue;
    if (y0.equals(y1)) {
      levels.push(y0);
      if (y0.equals(ONE)) pieces.push([shapeLine("crisp", [x0, x1])]);
      continue;
    }
    const [atZero, atOne] = [ZERO, ONE].map((y) => x0.add(y.sub(y0).mul(x1.sub(x0)).div(y1.sub(y0))));
    const slope = y1.gt(y0)
      ? shapeLine("right-shoulder", [atZero, atOne])
      : shapeLine("left-shoulder", [atOne, atZero]);
    pieces.push([slope, [x0, x1]]);
  }
  return levels.every((y) => y.equals(ZERO) || y.equals(ONE)) ? pieces : undefined;
}

/** Two restrictions with a bound each, the only form that the original translator takes for a domain. */
export function interval(domain: Domain | undefined, integer = false): DataRange {
  const ends = (domain ?? []).flatMap((x, side) =>
    x.equals(beyondDoubles().mul(side === 0 ? -1 : 1)) ? [] : [{ x, side }],
  );
  const type = integer ? `${XSD}integer` : ends.every(({ x }) => decimalText(x)) ? `${XSD}double` : REAL;
  const restrictions = ends.map(({ x, side }) => {
    const value = type === `${XSD}double` ? literal(exactText(x), type) : numberLiteral(x);
    const facets = [{ facet: `${XSD}${side === 0 ? "min" : "max"}Inclusive`, value }];
    return dataRange({ kind: "DatatypeRestriction", datatype: type, facets });
  });
  return restrictions.length === 0 ? datatype(type) : dataJunction("DataIntersectionOf", restrictions);
}
