import { InputError, type Problem } from "../../../support/problems.js";
import { excerpt } from "../../common/problem-list.js";
import { type Heading, isCurrency, isUnit, unitKey } from "./spelling.js";

/** 1.2k is not 1.2. */
export const isMultiplier = (unit: string): boolean =>
  /^(k|K|M|B|bn|mn|[mM]io\.?|thousand|[mb]illions?|[万億亿])$/.test(unit);

/** Nothing is converted, so the numbers of a column must have one unit, which is the heading's if that gives any. */
export class Units {
  /** Whether 12% is 12, as the column counts in per cent. */
  readonly countsPercent: boolean;
  readonly #heading: Heading;
  readonly #stated: readonly string[];
  #first: string | undefined;

  constructor(heading: Heading) {
    this.#heading = heading;
    const { unit = "" } = heading;
    // The brackets may hold a remark, as in "Price (net)", or a remark and a unit.
    this.#stated = [unit, ...unit.split(/[\s,]+|\/(?=\p{L}{4})/u)].filter(isUnit).map(unitKey);
    this.countsPercent = this.#stated.includes("%");
  }

  /** Gives a warning for the first cell whose unit is dropped although the heading does not give it. */
  check(cell: string, unit: string): Problem | undefined {
    if (unit === this.#first) return undefined;
    const key = unitKey(unit);
    const found = `"${excerpt(cell)}"`;
    const hint = "units are not converted: give all numbers of a column in one unit";
    if (unit === this.#heading.unit || (this.#stated.includes(key) && !isMultiplier(unit))) return undefined;
    if (isMultiplier(unit))
      throw new InputError({ message: `expected a number, found ${found}`, hint: "write it out" });
    const expected = this.#stated.length > 0 ? this.#heading.unit : this.#first;
    if (expected !== undefined) {
      if (unitKey(expected) === key) return undefined;
      throw new InputError({ message: `expected a number in ${expected}, found ${found}`, hint });
    }
    this.#first = unit;
    if (isCurrency(unit)) return undefined;
    const heading = `"${excerpt(this.#heading.name)} (${unit})"`;
    return key === "%"
      ? {
          message: `percentages such as ${found} are divided by 100`,
          hint: `to keep them as they are, head the column ${heading}`,
        }
      : {
          message: `${found} is read as a number, without its unit`,
          hint: `if that is right, head the column ${heading}`,
        };
  }
}
