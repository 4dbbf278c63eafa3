// All that one part of a query needs to know of an individual, as one row. It takes one scan for each source, and no
// join: the scans are stacked and grouped by name. One scan whose names are a key needs no grouping either.
import { entry } from "../../support/collections.js";
import { isSpeltApart, type ValueCell, valueColumn } from "./cells.js";
import {
  areIntegers,
  type Extent,
  isAmong,
  isNamed,
  keyIn,
  type NameCell,
  nameColumn,
  type Rows,
  type Source,
} from "./extents.js";
import type { Keys } from "./keys.js";
import { type Algebra, column, noiseOf, provided, type Term, ZERO } from "./terms.js";
import { allOf, anyOf, FALSE, TRUE, unionOf, where } from "./text.js";

/** A lower bound on a degree of the individual that a row is about. */
export interface Reading {
  readonly rows: Rows;
  readonly degree: Term;
  /** A cheap test that a row must pass to give this much, which is above 0. */
  readonly mayReach?: (least: number) => string;
}

interface Output {
  readonly name: string;
  readonly aggregate: "min" | "max";
  readonly rows: readonly Rows[];
  /** What a scan gives, of the rows that it serves. */
  readonly sqlIn: (serves: (rows: Rows) => boolean) => string;
}

const scanKey = ({ source, subject }: Rows): string => `${subject.sql} ${source.from}`;

export interface ScanOptions {
  /** The least that these degrees must be. Rows that fall short may be left out. */
  readonly floors?: ReadonlyMap<Term, number>;
  /** Rows that meet this are all kept, and marked in the column `suspect`. */
  readonly suspect?: string;
  /** Only so many rows of the source are read. */
  readonly limit?: number;
}

export class Profile {
  readonly alias: string;
  /** The quoted names of the only individuals that matter. */
  names?: readonly string[];
  readonly #algebra: Algebra;
  readonly #outputs = new Map<string, Output>();
  readonly #degrees = new Map<Term, readonly Reading[]>();
  readonly #terms = new Map<Output, Term>();

  constructor(alias: string, algebra: Algebra) {
    [this.alias, this.#algebra] = [alias, algebra];
  }

  get isEmpty(): boolean {
    return this.#outputs.size === 0;
  }

  /** Precondition: it has all its columns. */
  get name(): NameCell {
    const subjects = [...this.#outputs.values()].flatMap(({ rows }) => rows.map(({ subject }) => subject));
    return nameColumn(`${this.alias}.id`, areIntegers(subjects), this.#algebra.dialect);
  }

  /** The columns that hold degrees. Each is 0 for an individual without a row. */
  get degrees(): Term[] {
    return [...this.#degrees.keys()];
  }

  /** The highest of the readings. */
  degree(all: readonly Reading[]): Term {
    const readings = all.filter(({ degree }) => degree.value !== 0);
    if (readings.length === 0) return ZERO;
    const output = this.#output(
      "max",
      readings.map(({ rows, degree }) => [rows, degree.sql]),
      (served) => this.#algebra.max(served.map((at) => readings[at].degree)).sql,
    );
    return entry(this.#terms, output, () => {
      const term = column(`COALESCE(${this.alias}.${output.name}, 0)`, noiseOf(readings.map(({ degree }) => degree)));
      this.#degrees.set(term, readings);
      return term;
    });
  }

  /** The least or the greatest value of a feature, or of the objects of a role. It is null if there is none. */
  extreme(aggregate: "min" | "max", extents: readonly Extent[], part: "sql" | "spelling" = "sql"): string {
    const cells = extents.map(({ value, object, holds }) => {
      const cell = value?.[part] ?? object?.sql;
      return holds === TRUE ? `${cell}` : `CASE WHEN ${holds} THEN ${cell} END`;
    });
    const isNumber = extents[0].value?.sort === "number" && part === "sql";
    const { name } = this.#output(
      aggregate,
      extents.map((extent, at) => [extent, cells[at]]),
      (served) => {
        if (served.length === 0) return `CAST(NULL AS ${isNumber ? "DOUBLE PRECISION" : "TEXT"})`;
        if (served.length === 1) return cells[served[0]];
        const choices = unionOf(served.map((at) => `SELECT ${cells[at]} AS v`));
        return `(SELECT ${aggregate}(v) FROM (${choices}) AS choices)`;
      },
    );
    return `${this.alias}.${name}`;
  }

  /** Precondition: the extents give an individual one value at most. */
  value(extents: readonly Extent[], isSpelt: boolean): ValueCell {
    const { sort } = extents[0].value as ValueCell;
    const sql = this.extreme("max", extents);
    const spelling = isSpelt && isSpeltApart(sort) ? this.extreme("max", extents, "spelling") : sql;
    return valueColumn(sort, sql, spelling, this.#algebra.dialect);
  }

  /** The source, if there is only one and it has one row at most for each individual. */
  keyedSource(keys: Keys): Source | undefined {
    const [first, ...others] = this.#scans();
    return others.length === 0 && keys.has(first[0]) ? first[0].source : undefined;
  }

  /** The options are for a keyed source. */
  select(keys: Keys, options: ScanOptions = {}): string {
    const scans = this.#scans().map((served) => this.#scan(served, options));
    if (this.keyedSource(keys)) return scans[0];
    const columns = [...this.#outputs.values()].map(({ name, aggregate }) => `${aggregate}(${name}) AS ${name}`);
    return `SELECT id, ${columns.join(", ")} FROM (\n${unionOf(scans)}\n) AS scans GROUP BY id`;
  }

  #output(
    aggregate: Output["aggregate"],
    parts: readonly (readonly [Rows, string])[],
    combine: (served: number[]) => string,
  ): Output {
    const key = JSON.stringify([aggregate, parts.map(([rows, sql]) => [scanKey(rows), sql])]);
    return entry(this.#outputs, key, () => ({
      name: `c${this.#outputs.size + 1}`,
      aggregate,
      rows: parts.map(([rows]) => rows),
      sqlIn: (serves) => combine(parts.flatMap(([rows], at) => (serves(rows) ? [at] : []))),
    }));
  }

  #scans(): Rows[][] {
    const scans = new Map<string, Rows[]>();
    for (const output of this.#outputs.values())
      for (const rows of output.rows) entry(scans, scanKey(rows), () => []).push(rows);
    return [...scans.values()];
  }

  #scan(served: readonly Rows[], { floors = new Map(), suspect = FALSE, limit }: ScanOptions): string {
    const [first, own, { isInteger = false }] = [served[0], new Set(served), this.name];
    const columns = [
      `${keyIn(first.subject, isInteger)} AS id`,
      ...[...this.#outputs.values()].map(({ name, sqlIn }) => `${sqlIn((rows) => own.has(rows))} AS ${name}`),
      ...(suspect === FALSE ? [] : [`${suspect} AS suspect`]),
    ];
    const promising = [...floors].map(([term, least]) =>
      anyOf((this.#degrees.get(term) ?? []).map(({ mayReach }) => mayReach?.(least) ?? TRUE)),
    );
    const guard = limit === undefined ? anyOf(served.map((rows) => rows.guard)) : TRUE;
    const condition = anyOf([
      allOf([...promising, guard, isAmong(first.subject, this.names), isNamed(first)]),
      suspect,
    ]);
    const end = limit === undefined ? "" : `\nLIMIT ${limit}`;
    return `SELECT ${columns.join(",\n  ")}\nFROM ${first.source.from}${where(condition)}${end}`;
  }
}

/** The degree that each row of an extent gives, and 0 if it asserts nothing. */
export const readingOf = (extent: Extent, degree: Term, mayReach?: Reading["mayReach"]): Reading => ({
  rows: extent,
  degree: provided(extent.holds, degree),
  mayReach,
});
