// The cells of a data property's column.
import type { Axiom } from "../../../fuzzy/axioms.js";
import { type Individual, type Iri, type Literal, literal } from "../../../owl/expressions.js";
import { XSD } from "../../../owl/vocabulary.js";
import { InputError, type Origin, type Problem } from "../../../support/problems.js";
import { exactText } from "../../../truth/numbers.js";
import { parseNumber } from "../../common/numbers.js";
import { excerpt } from "../../common/problem-list.js";
import type { PropertyType } from "../../common/property-types.js";
import { isNumericType, REAL } from "../../common/value-types.js";
import { isTurtleLiteral } from "../turtle-literals.js";
import { type CellReader, type Context, failIn, inColumn } from "./cell-reader.js";
import { Convention, type Doubt } from "./convention.js";
import type { Column } from "./plan.js";
import { type Amount, amountOf, dateOf, type Readings } from "./readings.js";
import { isPlaceholder, isUnit, tickOf, unitKey, withLineBreaks, yesOrNo } from "./spelling.js";
import { isMultiplier, Units } from "./units.js";

/** A streamed table keeps this many doubtful cells of a column, in the hope of a clear one. */
const MOST_WAITING = 1 << 16;

const MOST_SHARED = 1 << 13;

const [BOOLEAN, DATE, DATE_TIME, STRING] = ["boolean", "date", "dateTime", "string"].map((name) => XSD + name);

type Sort = "numbers" | "dates" | "yes or no" | "text";

function sortOf(type: Iri | undefined): Sort {
  if (type === undefined) return "text";
  if (isNumericType(type)) return "numbers";
  return type === BOOLEAN ? "yes or no" : type.startsWith(DATE) ? "dates" : "text";
}

/** Postal codes and telephone numbers, which a number would rob of their zeros, signs and spaces. */
const isCode = (cell: string): boolean => /^0\d+$|^\+(\d+ \d[\d ]*|\d{10,})$/.test(cell);

const hasTime = (date = ""): boolean => /T(?!00:00:00$)/.test(date);

/** 5G and 12A are names. */
const measureIn = (cell: string): Amount | undefined => (/^\d+[A-UX-Z]$/.test(cell) ? undefined : amountOf(cell));

/** The datatype of at least half of a column's first cells. With none, a plain number is a number and the rest is text. */
function typeOfCells(cells: readonly string[]): Iri | undefined {
  const isMost = (some: readonly unknown[]) => some.length > 0 && 2 * some.length >= cells.length;
  if (cells.some(isCode)) return STRING;
  const amounts = cells.flatMap((cell) => measureIn(cell) ?? []);
  const units = amounts.flatMap(({ unit }) => unit ?? []);
  const haveOneUnit = new Set(units.map(unitKey)).size <= 1 && !units.some(isMultiplier);
  if (isMost(amounts) && haveOneUnit) return REAL;
  const dates = cells.flatMap((cell) => dateOf(cell)?.find(Boolean) ?? []);
  if (isMost(dates)) return dates.some(hasTime) ? DATE_TIME : DATE;
  const answers = cells.filter((cell) => yesOrNo(cell) !== undefined);
  // Y and N may be two of many letters, and NO one of many countries.
  const isClear = answers.length === cells.length || answers.some((cell) => cell.length > 2);
  return isMost(answers) && isClear ? BOOLEAN : undefined;
}

/** A column without a datatype whose first cells say nothing is judged by the first that does. */
export function valuesOf(column: Column, context: Context): CellReader {
  if (column.sample.length > 0 || context.lexicon.propertyTypeOf(column.iri)) return new Values(column, context);
  let values: Values | undefined;
  return {
    read(subject, cell, origin, facts) {
      if (!isPlaceholder(cell)) values ??= new Values({ ...column, sample: [cell] }, context);
      values?.read(subject, cell, origin, facts);
    },
    finish: (facts) => values?.finish(facts),
  };
}

class Values implements CellReader {
  readonly #column: Column;
  readonly #context: Context;
  readonly #type: PropertyType | undefined;
  /** Whether the ontology leaves the datatype open, so that a cell of another is no error. */
  readonly #isOpen: boolean;
  readonly #sort: Sort;
  readonly #convention: Convention;
  readonly #units: Units;
  /** Measurements repeat. Their facts take less time and memory if they share one literal. */
  readonly #clear = new Map<string, Literal>();

  constructor(column: Column, context: Context) {
    const declared = context.lexicon.propertyTypeOf(column.iri);
    const type = declared?.type ?? typeOfCells(column.sample);
    this.#column = column;
    this.#context = context;
    this.#isOpen = declared === undefined || declared.isGuess === true;
    this.#type = type === undefined ? undefined : { type, isGuess: this.#isOpen };
    this.#sort = sortOf(type);
    this.#convention = new Convention(context.retention === "kept" ? Infinity : MOST_WAITING);
    this.#units = new Units(column.heading);
  }

  read(subject: Individual, cell: string, origin: Origin, facts: Axiom[]): void {
    const known = this.#clear.get(cell);
    if (known) facts.push(this.#fact(subject, known, origin));
    else this.#readNew(subject, cell, origin, facts);
  }

  #readNew(subject: Individual, cell: string, origin: Origin, facts: Axiom[]): void {
    const readings = this.#readingsOf(cell, origin);
    const text = typeof readings === "object" ? this.#clearReading(cell, readings, origin, facts) : readings;
    if (text !== undefined) {
      const value = this.#typed(text);
      if (this.#clear.size < MOST_SHARED) this.#clear.set(cell, value);
      facts.push(this.#fact(subject, value, origin));
    } else if (typeof readings === "object")
      this.#convention.doubt(this.#doubt(subject, cell, readings, origin), facts);
    else if (this.#sort === "text" || !isPlaceholder(cell))
      facts.push(this.#fact(subject, this.#text(cell, origin), origin));
  }

  finish(facts: Axiom[]): void {
    this.#convention.settle(facts);
  }

  /** One reading or two, if the cell is a number, a date or a yes or no in a column of such. */
  #readingsOf(cell: string, origin: Origin): string | Readings | undefined {
    switch (this.#sort) {
      case "numbers":
        if (this.#isOpen && isCode(cell)) return undefined;
        // Most cells are whole, or have a point that cannot part thousands and tells nothing new.
        return /^-?\d+$/.test(cell) || (this.#convention.hasSeen(0) && /^-?\d+\.\d\d?$/.test(cell))
          ? cell
          : this.#amount(cell, origin);
      case "dates": {
        const readings = dateOf(cell);
        return this.#isOpen && this.#type?.type === DATE && readings?.some(hasTime) ? undefined : readings;
      }
      case "yes or no":
        return tickOf(cell)?.toString();
      case "text":
        return undefined;
    }
  }

  #amount(cell: string, origin: Origin): Readings | undefined {
    const { readings, unit } = amountOf(cell) ?? {};
    if (readings === undefined || unit === undefined) return readings;
    try {
      const warning = this.#units.check(cell, unit);
      if (warning) this.#warn({ ...warning, origin }, "unit");
    } catch (failure) {
      if (failure instanceof InputError && this.#isOpen) return undefined;
      throw failure;
    }
    const isShare = unitKey(unit) === "%" && !this.#units.countsPercent;
    return isShare ? [hundredth(readings[0]), hundredth(readings[1])] : readings;
  }

  /** Undefined if the two differ. A cell that has only one shows the column's convention. */
  #clearReading(cell: string, [first, second]: Readings, origin: Origin, facts: Axiom[]): string | undefined {
    if (first !== undefined && second !== undefined) return first === second ? first : undefined;
    const choice = first === undefined ? 1 : 0;
    if (!this.#convention.hasSeen(choice)) {
      const shown = SHOWN[this.#sort === "dates" ? "dates" : "numbers"][choice];
      this.#convention.see(choice, { message: `"${excerpt(cell)}" suggests ${shown}`, origin }, facts);
    }
    return first ?? second;
  }

  #doubt(subject: Individual, cell: string, readings: Readings, origin: Origin): Doubt {
    const fail = (failure: unknown) => failIn(this.#column, this.#context, failure, cell, origin);
    return {
      readings,
      usual: this.#usualReading(cell),
      accept: (reading, facts) => {
        try {
          facts.push(this.#fact(subject, this.#typed(reading), origin));
        } catch (failure) {
          fail(failure);
        }
      },
      refuse: (related, facts) => {
        const message = `"${excerpt(cell)}" is ambiguous: it may be ${readings.join(" or ")}`;
        const isDate = this.#sort === "dates";
        const hint = isDate ? "write dates with the year first" : related.length > 0 ? MIXED_MARKS : UNSETTLED_MARK;
        if (isDate && this.#isOpen && related.length === 0) {
          this.#warn({ message: `${message}, and is read as text`, origin, hint }, "ambiguous");
          facts.push(this.#fact(subject, literal(cell), origin));
        } else fail(new InputError({ message, related, hint }));
      },
    };
  }

  /** As in a table of triples, a point marks decimals, except where the table suggests a locale in which it does not. */
  #usualReading(cell: string): 0 | 1 | undefined {
    const { options, mayGroupByPoint } = this.#context;
    if (this.#sort === "dates") return undefined;
    if (options.decimalMark) return options.decimalMark === "point" ? 0 : 1;
    return cell.includes(".") && !mayGroupByPoint ? 0 : undefined;
  }

  /** For any other cell, which is an error if the ontology demands a datatype that does not allow it. */
  #text(cell: string, origin: Origin): Literal {
    const text = withLineBreaks(cell).normalize();
    if (!this.#type) return this.#untyped(text, origin);
    if (this.#sort === "text" || isTurtleLiteral(text)) return this.#typed(text);
    if (!this.#isOpen) {
      if (this.#sort !== "yes or no") return this.#typed(text);
      throw new InputError({ message: `expected yes or no, found "${excerpt(cell)}"` });
    }
    const message = `"${excerpt(cell)}" is read as text, although the column holds ${this.#sort}`;
    this.#warn({ message, origin, hint: "correct the cell, or empty it" }, "text");
    return literal(text);
  }

  #untyped(text: string, origin: Origin): Literal {
    // Among words, 1,234 is no more likely a number than a list.
    const value = /^-?\d+,\d+$/.test(text) ? literal(text) : this.#typed(text);
    const { readings, unit } = (value.datatype === STRING && measureIn(text)) || {};
    if (readings && (unit === undefined || isUnit(unit) || isMultiplier(unit))) {
      const message = `"${excerpt(text)}" is read as text, since the column does not hold numbers of one unit`;
      const hint = "to compare or rank by it, give all its numbers in one unit, and empty its other cells";
      this.#warn({ message, origin, hint }, "text");
    }
    return value;
  }

  #typed(text: string): Literal {
    return this.#context.facts.value(this.#type?.type === DATE ? text.replace(/T00:00:00$/, "") : text, this.#type);
  }

  #fact(subject: Individual, value: Literal, origin: Origin): Axiom {
    return { kind: "value", subject, property: this.#column.iri, value, degree: "1", origin };
  }

  #warn(warning: Problem, kind: string): void {
    this.#context.report.warn(inColumn(this.#column, warning), `${this.#column.index} ${kind}`);
  }
}

const SHOWN = { numbers: ["a decimal point", "a decimal comma"], dates: ["the day first", "the month first"] };
const UNSETTLED_MARK = "no cell of the column settles it: say --decimal-mark point or --decimal-mark comma";
const MIXED_MARKS = "use one decimal mark in the whole column";

function hundredth(text: string | undefined): string | undefined {
  const value = parseNumber(text ?? "");
  return value && exactText(value.div(100));
}
