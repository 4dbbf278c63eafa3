// Degrees and values as databases give them. A number is the decimal that its cell shows.
import type { Degree } from "../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { ColumnType } from "../../fuzzy/sql-mappings.js";
import { type Iri, type Literal, literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { typedValue } from "../csv/cells.js";
import { Lexicon } from "./lexicon.js";
import { numericDegree, parseNumber } from "./numbers.js";
import { excerpt } from "./problem-list.js";
import type { PropertyType } from "./property-types.js";
import { datatypesOf } from "./value-check.js";
import { isIntegerType, isNumericType, numberOfType } from "./value-types.js";

export type FilledCell = string | number | bigint | boolean;

/** What SQL reads as a number, which 1/3 is not. */
const numeralIn = (cell: FilledCell): string =>
  typeof cell === "boolean"
    ? String(Number(cell))
    : String(cell)
        .trim()
        .replace(/^.*\/.*$/, "");

const found = (what: string, cell: FilledCell): InputError =>
  new InputError({ message: `expected ${what}, found "${excerpt(String(cell))}"` });

export function degreeOfCell(cell: FilledCell, names: readonly string[]): Degree {
  const degree = typeof cell === "string" && names.includes(cell) ? cell : numericDegree(numeralIn(cell));
  if (degree === undefined) throw found("a degree", cell);
  return degree;
}

function numberOfCell(cell: FilledCell, type?: Iri): Literal {
  const isWhole = type !== undefined && isIntegerType(type);
  const value = parseNumber(numeralIn(cell));
  if (!value || (isWhole && value.d !== 1n)) throw found(isWhole ? "a whole number" : "a number", cell);
  return numberOfType(value, type);
}

function cellOfType(cell: FilledCell, type: Iri): Literal {
  if (isNumericType(type)) return numberOfCell(cell, type);
  if (type === `${XSD}boolean` && /^[01]$/.test(String(cell))) return literal(String(Number(cell) === 1), type);
  const isTime = /#(dateTime|time)/.test(type);
  // PostgreSQL leaves out the minutes of a time zone.
  return typedValue(isTime ? String(cell).replace(/(:[\d.]+[+-]\d\d)$/, "$1:00") : String(cell), type, ",");
}

/** Where the ontology tells no datatype, the database does. */
function valueOfCell(cell: FilledCell, expected: PropertyType | undefined, column?: ColumnType): Literal {
  try {
    if (expected) return cellOfType(cell, expected.type);
  } catch (failure) {
    if (!(failure instanceof InputError && expected?.isGuess)) throw failure;
  }
  if (typeof cell === "boolean") return literal(String(cell), `${XSD}boolean`);
  return typeof cell === "string" && column !== "decimal" ? literal(cell) : numberOfCell(cell);
}

export interface CellValues {
  /** Unset if the ontology does not settle it. The cells of strings are to be selected as text. */
  readonly type: Iri | undefined;
  /** Throws if the cell holds no such value. */
  literal(cell: FilledCell, column?: ColumnType): Literal;
}

export const cellValuesOf =
  (ontology: FuzzyOntology) =>
  (property: Iri): CellValues => {
    const [datatypes, expected] = [datatypesOf(ontology), Lexicon.of(ontology).propertyTypeOf(property)];
    return {
      type: expected?.isGuess ? undefined : expected?.type,
      literal: (cell, column) => datatypes.literal(valueOfCell(cell, expected, column)),
    };
  };
