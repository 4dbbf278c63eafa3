import type Fraction from "fraction.js";
import { exactText, firstIndex, fraction, sortedNumbers } from "./numbers.js";
import { type Binary, levelsBelow, truthOf } from "./structure.js";
import { type Level, StructureError, type Truth } from "./truth.js";

export type TNorm =
  | "minimum"
  | "lukasiewicz"
  /** Łukasiewicz blocks between the listed levels, and the minimum across blocks. */
  | { readonly ordinalSum: readonly Level[] }
  | { readonly table: readonly (readonly Level[])[] };

const minimum: Binary = (x, y) => Math.min(x, y) as Level;
const maximum: Binary = (x, y) => Math.max(x, y) as Level;

/** The degrees 0, 1/(size − 1), ..., 1, or as many evenly spaced ones as there are names. */
export function uniformChain(degrees: number | readonly string[], tNorm: TNorm): Truth {
  const [size, names] = typeof degrees === "number" ? [degrees] : [degrees.length, degrees];
  if (!Number.isInteger(size) || size < 2) {
    throw new StructureError(`a chain has a whole number of degrees, at least 2, and not ${size}`);
  }
  const repeated = names?.find((name, i) => names.indexOf(name) !== i);
  if (repeated !== undefined) throw new StructureError(`the degree ${repeated} is listed twice`);
  const values = levelsBelow(size).map((level) => fraction(level, size - 1));
  const text = (level: Level) => names?.[level] ?? exactText(values[level]);
  return chain(values, tNormOf(tNorm, size, text), names);
}

/** 0, 1, the given numbers between them and their complements, with the minimum as the t-norm. */
export const chainThrough = (values: readonly Fraction[]): Truth => chain(withComplements(values), minimum);

export const withComplements = (values: readonly Fraction[]): Fraction[] =>
  sortedNumbers([fraction(0), ...values].flatMap((value) => [value, fraction(1).sub(value)]));

function chain(values: readonly Fraction[], and: Binary, names?: readonly string[]): Truth {
  const size = values.length;
  const irreducibles = levelsBelow(size).slice(1);
  const opposite = (x: Level) => (size - 1 - x) as Level;
  return truthOf({ size, irreducibles, meet: minimum, join: maximum, and, opposite, values, names });
}

function tNormOf(tNorm: TNorm, size: number, text: (level: Level) => string): Binary {
  if (tNorm === "minimum") return minimum;
  if (tNorm === "lukasiewicz") return ordinalSum([], size);
  return "ordinalSum" in tNorm ? ordinalSum(tNorm.ordinalSum, size) : validTable(tNorm.table, size, text);
}

function ordinalSum(borders: readonly Level[], size: number): Binary {
  const levels = levelsBelow(size);
  const starts = levels.map((x) =>
    borders.reduce((start, border) => (border <= x ? Math.max(start, border) : start), 0),
  );
  const ends = levels.map((x) => borders.reduce((end, border) => (border > x ? Math.min(end, border) : end), size - 1));
  return (x, y) => {
    const low = minimum(x, y);
    return maximum(x, y) >= ends[low] ? low : (Math.max(starts[low], x + y - ends[low]) as Level);
  };
}

function validTable(table: readonly (readonly Level[])[], size: number, text: (level: Level) => string): Binary {
  if (table.length !== size || table.some((row) => row.length !== size)) {
    throw new StructureError(`the table of a t-norm on ${size} degrees needs ${size} rows of ${size} entries`);
  }
  const and: Binary = (x, y) => table[x][y];
  const entry = (x: Level, y: Level) => `${text(x)} ⊗ ${text(y)} = ${text(and(x, y))}`;
  const refusal = (law: string, evidence: string) =>
    new StructureError(`the table is no t-norm: ${law}, as ${evidence}`);
  const levels = levelsBelow(size);
  const top = levels[size - 1];
  for (const x of levels) {
    if (and(x, top) !== x) throw refusal(`${text(top)} is not neutral`, entry(x, top));
    for (const y of levels) {
      if (and(x, y) !== and(y, x)) throw refusal("it is not commutative", `${entry(x, y)} but ${entry(y, x)}`);
      const next = levels[Math.min(y + 1, top)];
      if (and(x, y) > and(x, next)) throw refusal("it is not monotone", `${entry(x, y)} but ${entry(x, next)}`);
    }
  }
  for (const x of levels) {
    for (const y of levels) {
      const z = levels.find((z) => and(and(x, y), z) !== and(x, and(y, z)));
      if (z === undefined) continue;
      const [a, b, c, left, right] = [x, y, z, and(and(x, y), z), and(x, and(y, z))].map(text);
      throw refusal("it is not associative", `(${a} ⊗ ${b}) ⊗ ${c} = ${left} but ${a} ⊗ (${b} ⊗ ${c}) = ${right}`);
    }
  }
  return and;
}

/** The number that a level stands for, where the structure is known to be a chain. */
export function valueOn(chain: Truth, level: Level): Fraction {
  const value = chain.value(level);
  if (!value) throw new Error("the degrees of a lattice are not numbers");
  return value;
}

/** The lowest level of a chain that is at least `value`, if there is one. */
export function levelAbove(chain: Truth, value: Fraction): Level | undefined {
  return chain.levels[firstIndex(chain.size, (level) => valueOn(chain, level as Level).gte(value))];
}

/** The highest level of a chain that is at most `value`, if there is one. */
export function levelBelow(chain: Truth, value: Fraction): Level | undefined {
  return chain.levels[firstIndex(chain.size, (level) => valueOn(chain, level as Level).gt(value)) - 1];
}
