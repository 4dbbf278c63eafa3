// The shapes and filters of a rule, as tests on the slots of a match, and as the places where a match can start.
import { MAX_OFFSET } from "../../datatypes/time.js";
import { timeTypeOf } from "../../datatypes/values.js";
import { boundOf, isVariable, listedBy, variablesOfFilter } from "../../fuzzy/filters.js";
import type { Filter, QueryValue, ShapeAtom } from "../../fuzzy/queries.js";
import type { Slot, Test } from "../../propagation/program/atoms.js";
import type { Program } from "../../propagation/program/program.js";
import { positionOf, type Span, type ValueId } from "../../propagation/program/values.js";
import { ZERO } from "../../propagation/scale.js";
import { entry } from "../../support/collections.js";
import type { Level } from "../../truth/truth.js";
import { truthOf } from "../values/filter.js";
import { readValue } from "../values/order.js";
import { heightOf } from "../values/shapes.js";

type SlotOf = (variable: string) => Slot;

/** Many individuals share a value, so a test of one slot is done once for each. */
function remembered(slots: readonly Slot[], level: Test["level"]): Test["level"] {
  if (slots.length > 1) return level;
  const known = new Map<number, Level>();
  return (filled) => entry(known, filled[slots[0]], () => level(filled));
}

export function filterTest(filter: Filter, slotOf: SlotOf, { values, scale }: Program): Test {
  const slots = variablesOfFilter(filter).map(slotOf);
  const level: Test["level"] = (filled) =>
    truthOf(filter, (name) => values.literals[filled[slotOf(name)] as ValueId]) ? scale.top : ZERO;
  return { slots, level: remembered(slots, level), isFactor: false };
}

export function shapeTest(
  { subject, range }: ShapeAtom,
  slotOf: SlotOf,
  { values, scale }: Program,
): Omit<Test, "isFactor"> {
  const slots = subject.kind === "variable" ? [slotOf(subject.name)] : [];
  const level: Test["level"] = (filled) =>
    scale.floor(heightOf(range, subject.kind === "literal" ? subject.value : values.literals[filled[slots[0]]]));
  return { slots, level: remembered(slots, level) };
}

function spanAt(value: QueryValue): Span | undefined {
  if (typeof value === "string") return undefined;
  const data = readValue(value);
  const position = positionOf(data);
  if (typeof position !== "number") return position === undefined ? undefined : [position, position];
  // Positions are rounded, a float may be far from its numeral, and a time may lack its zone.
  const margin = timeTypeOf(data)
    ? 60 * MAX_OFFSET + 1
    : Number.isFinite(position)
      ? Math.abs(position) * 1e-6 + 1e-30
      : 0;
  return [position - margin, position + margin];
}

function spansOf(filter: Filter, name: string): Span[] | undefined {
  if (filter.kind === "and") return spansFor(filter.operands, name);
  const alternatives =
    filter.kind === "or"
      ? filter.operands.map((operand) => spansOf(operand, name))
      : listedBy(filter, name)?.map((value) => {
          const span = spanAt(value);
          return span && [span];
        });
  if (alternatives) return alternatives.every((own) => own !== undefined) ? alternatives.flat() : undefined;
  if (
    filter.kind === "text" &&
    filter.test === "strstarts" &&
    isVariable(filter.left, name) &&
    filter.right.kind === "literal"
  ) {
    const [start] = spanAt(filter.right.value) ?? [];
    return typeof start === "string" ? [[start, `${start}\uffff`]] : undefined;
  }
  const bound = boundOf(filter);
  const [low, high] = (bound?.name === name && bound.comparison !== "!=" && spanAt(bound.value)) || [];
  if (typeof low !== "number" || typeof high !== "number") return undefined;
  return [bound?.comparison.startsWith("<") ? [Number.NEGATIVE_INFINITY, high] : [low, Number.POSITIVE_INFINITY]];
}

const isInterval = (spans: readonly Span[]): boolean => spans.length === 1 && typeof spans[0][0] === "number";

/** Spans that hold every value of a variable that passes all the filters. Undefined if they may be anywhere. */
export function spansFor(filters: readonly Filter[], name: string): Span[] | undefined {
  const each = filters.map((filter) => spansOf(filter, name)).filter((spans) => spans !== undefined);
  if (each.length === 0 || !each.every(isInterval)) return each.find((spans) => !isInterval(spans));
  const ends = (at: 0 | 1) => each.map(([span]) => Number(span[at]));
  return [[Math.max(...ends(0)), Math.min(...ends(1))]];
}
