// Data values, numbered, and their degrees in fuzzy ranges.
import type Fraction from "fraction.js";
import { ValueSet } from "../../datatypes/value-set.js";
import { type DataValue, dataValueOf, literalOf, pointValue } from "../../datatypes/values.js";
import type { FuzzyRange } from "../../fuzzy/concepts.js";
import { membership, valueAt } from "../../fuzzy/lines.js";
import { ANY_LITERAL, type DataRange, type Iri, type Literal } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { isNumber, promote } from "../../swrl/promotion.js";
import { approximate, fraction } from "../../truth/numbers.js";
import type { Level } from "../../truth/truth.js";
import type { Reading } from "./reading.js";

export type ValueId = number & { readonly brand: "ValueId" };

export interface Range {
  readonly isCrisp: boolean;
  readonly holdsEverything: boolean;
  /** Whether it has an unknown datatype in it. A value then gets the highest degree that it may have. */
  readonly isVague: boolean;
  /** Its one member, if it is a crisp range with no other. */
  readonly only?: ValueId;
  degree(value: ValueId): Level;
  /** The values whose degree reaches a level above 0. Over dense degrees only a crisp range has it. */
  cut(level: Level): ValueSet;
  /** Some values that are likely to have a high degree. */
  examples(wanted: number): ValueId[];
}

/** The positions from one to another, both included. They are two numbers or two texts. */
export type Span = readonly [low: number | string, high: number | string];

/** Where an index keeps a value: a text by itself, and a number, time or truth value by a double near it. */
export function positionOf(value: DataValue): number | string | undefined {
  if ("text" in value) return value.text;
  if (!("point" in value)) return undefined;
  const position = isNumber(value) && value.space !== "real" ? promote(value.space, value) : approximate(value.point);
  return Number.isNaN(position) ? undefined : position;
}

export class Values {
  readonly definitions = new Map<Iri, DataRange>();
  /** By id, each as it was first written. */
  readonly literals: Literal[] = [];
  readonly #values: DataValue[] = [];
  readonly #byKey = new Map<string, ValueId>();
  readonly #bySpelling = new Map<string, Map<string, ValueId>>();
  readonly #reading: Reading;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  idOf(literal: Literal): ValueId {
    const spellings = entry(this.#bySpelling, literal.language || literal.datatype, () => new Map<string, ValueId>());
    return (
      spellings.get(literal.lexical) ??
      entry(spellings, literal.lexical, () => this.#add(dataValueOf(literal), literal))
    );
  }

  dataValue(id: ValueId): DataValue {
    return this.#values[id];
  }

  range(range: FuzzyRange): Range {
    const { scale, cut: cutOf = noCuts } = this.#reading;
    const base = baseOf(range);
    const set = base.kind === "crisp" ? ValueSet.of(base.range, this.definitions) : undefined;
    const heightIn = (part: FuzzyRange, value: DataValue): Fraction => {
      if (part.kind === "modified") return valueAt(part.modifier, heightIn(part.base, value));
      if (part.kind === "crisp") return fraction(set?.has(value) ? 1 : 0);
      return value.space === "real" ? membership(part, value.point) : fraction(0);
    };
    const degrees = new Map<ValueId, Level>();
    const cuts = new Map<Level, ValueSet>();
    const crisp = range.kind === "crisp" ? range.range : undefined;
    const listed = crisp?.kind === "DataOneOf" ? crisp.literals.map((literal) => this.idOf(literal)) : [];
    return {
      isCrisp: crisp !== undefined,
      holdsEverything: crisp === ANY_LITERAL,
      isVague: set?.isVague ?? false,
      only: listed.length === 1 ? listed[0] : undefined,
      degree: (value) =>
        degrees.get(value) ?? entry(degrees, value, () => scale.floor(heightIn(range, this.#values[value]))),
      cut: (level) => (crisp && set) || entry(cuts, level, () => ValueSet.of(cutOf(range, level), this.definitions)),
      examples: (wanted) =>
        (base.kind === "crisp"
          ? (set?.examples(wanted) ?? [])
          : base.line.points.map(([x]) => pointValue("real", x))
        ).map((value) => this.#add(value, literalOf(value))),
    };
  }

  /** Undefined if no member has a literal. */
  memberOf(set: ValueSet): ValueId | undefined {
    return set.examples(1).map((value) => this.#add(value, literalOf(value)))[0];
  }

  #add(value: DataValue, literal: Literal): ValueId {
    return entry(this.#byKey, value.key, () => {
      this.literals.push(literal);
      return (this.#values.push(value) - 1) as ValueId;
    });
  }
}

function noCuts(): never {
  throw new Error("these degrees have no cuts");
}

const baseOf = (range: FuzzyRange): Exclude<FuzzyRange, { kind: "modified" }> =>
  range.kind === "modified" ? baseOf(range.base) : range;
