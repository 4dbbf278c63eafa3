// Shapes and modifiers as CASE expressions.
import type Fraction from "fraction.js";
import type { BrokenLine } from "../../fuzzy/concepts.js";
import { valueAt } from "../../fuzzy/lines.js";
import { approximate, sortedNumbers } from "../../truth/numbers.js";
import { derived, Noise, slackOf, type Term } from "./terms.js";
import { numeral } from "./text.js";

/** One piece of a line: from the end of the piece before it up to `end`, its height is y + (input − x) × slope. */
interface Piece {
  readonly end: number;
  readonly holdsEnd: boolean;
  readonly x: number;
  readonly y: number;
  readonly slope: number;
}

/** At a vertical edge, an input that is within `slack` of it counts as on it. */
function piecesOf(line: BrokenLine, slack: number): Piece[] {
  const { points } = line;
  const pieces: Piece[] = [];
  const level = (end: number, holdsEnd: boolean, y: Fraction) =>
    pieces.push({ end, holdsEnd, x: 0, y: approximate(y), slope: 0 });
  for (const x of sortedNumbers(points.map(([at]) => at))) {
    const first = points.findIndex(([at]) => at.equals(x));
    const [[, from], [, to]] = [points[first], points[points.findLastIndex(([at]) => at.equals(x))]];
    const height = valueAt(line, x);
    const isContinuous = from.equals(height) && to.equals(height);
    const margin = isContinuous ? 0 : slack;
    const [x0, y0] = points[Math.max(0, first - 1)];
    const end = approximate(x) - margin;
    const endsLevel = y0.equals(from) && from.equals(height);
    if (y0.equals(from)) level(endsLevel ? end + 2 * margin : end, endsLevel, from);
    else {
      // Measured from its lower end, a slope is exactly 0 where it should be.
      const [lowX, lowY] = y0.lt(from) ? [x0, y0] : [x, from];
      const slope = approximate(from.sub(y0).div(x.sub(x0)));
      pieces.push({ end, holdsEnd: false, x: approximate(lowX), y: approximate(lowY), slope });
    }
    if (!endsLevel && !isContinuous) level(end + 2 * margin, true, height);
  }
  level(Number.POSITIVE_INFINITY, true, points[points.length - 1][1]);
  return pieces;
}

function caseOf(pieces: readonly Piece[], input: string): string {
  const height = ({ x, y, slope }: Piece): string => {
    if (slope === 0) return numeral(y);
    const run = x === 0 && slope > 0 ? input : slope > 0 ? `(${input} - ${numeral(x)})` : `(${numeral(x)} - ${input})`;
    return `${y === 0 ? "" : `${y} + `}${run} * ${numeral(Math.abs(slope))}`;
  };
  const cases = pieces.map((piece, at) =>
    at === pieces.length - 1
      ? `ELSE ${height(piece)}`
      : `WHEN ${input} ${piece.holdsEnd ? "<=" : "<"} ${numeral(piece.end)} THEN ${height(piece)}`,
  );
  return `CASE ${cases.join(" ")} END`;
}

const noiseIn = (pieces: readonly Piece[]) => (pieces.some(({ slope }) => slope !== 0) ? Noise.absolute : Noise.none);

/** The height of a line at a stored number. */
export function heightAt(line: BrokenLine, number: string): Term {
  const pieces = piecesOf(line, 0);
  return { sql: caseOf(pieces, number), noise: noiseIn(pieces), atMost: () => 1 };
}

export const neverFalls = ({ points }: BrokenLine): boolean =>
  points.every(([, y], at) => at === 0 || y.gte(points[at - 1][1]));

/** The result's ceilings hold only if the modifier never falls. */
export function modified(modifier: BrokenLine, operand: Term): Term {
  const pieces = piecesOf(modifier, slackOf(operand));
  return derived([operand], noiseIn(pieces), caseOf(pieces, operand.sql), ([input]) => {
    const { x, y, slope } = pieces.find(({ end, holdsEnd }) => input < end || (holdsEnd && input === end)) as Piece;
    return y + (input - x) * slope;
  });
}

/** The least and the greatest number at which the line is that high, with the ends crossed if there is none. */
export function spanAbove({ points }: BrokenLine, height: number): [from: number, to: number] {
  const corners = points.map(([x, y]) => [approximate(x), approximate(y)]);
  const firstIn = (ordered: readonly number[][], beyond: number): number => {
    const at = ordered.findIndex(([, y]) => y >= height);
    if (at <= 0) return at === 0 ? beyond : -beyond;
    const [[x0, y0], [x1, y1]] = [ordered[at - 1], ordered[at]];
    return x0 + ((x1 - x0) * (height - y0)) / (y1 - y0);
  };
  return [firstIn(corners, Number.NEGATIVE_INFINITY), firstIn(corners.toReversed(), Number.POSITIVE_INFINITY)];
}
