// Runs the statements of a query, and makes answers of their rows.
import type { QueryAnswer } from "../../answer/results.js";
import { keyOfTerms } from "../../datatypes/values.js";
import type { QueryValue } from "../../fuzzy/queries.js";
import { literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import type { CellNames } from "../../syntax/common/cell-names.js";
import type { FilledCell } from "../../syntax/common/cell-values.js";
import { parseNumber } from "../../syntax/common/numbers.js";
import { numberOfType } from "../../syntax/common/value-types.js";
import { BadRows, type Cell, type Database } from "../database.js";
import type { Output } from "./branch.js";
import { NeedsLoading } from "./obstacle.js";
import { allRows } from "./reading.js";
import { type Selection, type Statements, SUSPECT } from "./statements.js";
import { safelyBelow } from "./terms.js";

/** The best of so many rows tell what degree the best of all rows have at least. */
const SAMPLE_SIZE = 10_000;
/** Rows that are fetched beyond those asked for, so that ties rarely take a second statement. */
const SPARE_ROWS = 200;
/** The best answers so far are sorted out whenever so many more have come. */
const SORTING_INTERVAL = 10_000;

type Row = readonly Cell[];

function valueIn(cell: Cell, { sort, feature }: Output, names: CellNames): QueryValue {
  const text = String(cell);
  if (!feature) return names.individual(text);
  if (sort === "other") return feature.literal(cell as FilledCell);
  if (sort !== "number") return literal(text, `${XSD}${sort}`);
  const number = parseNumber(text.trim());
  if (!number) throw new BadRows();
  return numberOfType(number, feature.type);
}

export class Ranking {
  readonly #database: Database;
  readonly #statements: Statements;
  readonly #names: CellNames;

  constructor(database: Database, statements: Statements, names: CellNames) {
    [this.#database, this.#statements, this.#names] = [database, statements, names];
  }

  /** Best first, ties in the order of their keys. Undefined if a suspect row has turned up. */
  async answers(given: Selection, top?: number): Promise<QueryAnswer[] | undefined> {
    if (this.#statements.isEmpty) return [];
    if (top === undefined) return this.#best(this.#database.select({ sql: this.#statements.answers(given) }));
    const selection = await this.#raised(given, top);
    // Names in several namespaces do not sort as their texts do.
    const sql = this.#statements.page(selection, top + SPARE_ROWS, this.#names.namespaces.length <= 1);
    const rows = await allRows(this.#database, { sql });
    if (rows.length < top + SPARE_ROWS || this.#isSuspect(rows[0]) || this.#aheadOfLast(rows) >= top)
      return this.#best([{ rows }], top);
    const least = Math.max(selection.least, safelyBelow(this.#degreeIn(rows[top - 1])));
    return this.#best(this.#database.select({ sql: this.#statements.answers({ least }) }), top);
  }

  #degreeIn(row: Row): number {
    return Number(row[this.#statements.outputs.length]);
  }

  #isSuspect(row: Row): boolean {
    return !(this.#degreeIn(row) < SUSPECT / 2);
  }

  async #raised(selection: Selection, top: number): Promise<Selection> {
    if (this.#statements.scan?.source.table === undefined || top >= SAMPLE_SIZE) return selection;
    const sql = this.#statements.page({ least: selection.least, sample: SAMPLE_SIZE }, top, false);
    const last = (await allRows(this.#database, { sql })).at(top - 1);
    if (!last || this.#isSuspect(last)) return selection;
    return { ...selection, least: Math.max(selection.least, safelyBelow(this.#degreeIn(last))) };
  }

  /** How many rows of a page come before its last one, and so before all that it lacks, in the true order. */
  #aheadOfLast(rows: readonly Row[]): number {
    const last = rows[rows.length - 1];
    const isPlain = (row: Row) => Number(row.at(-1)) === 1;
    return rows.filter((row) => this.#degreeIn(row) > this.#degreeIn(last) || (isPlain(row) && row[0] !== last[0]))
      .length;
  }

  async #best(
    batches: AsyncIterable<{ rows: readonly Row[] }> | Iterable<{ rows: readonly Row[] }>,
    top = Number.POSITIVE_INFINITY,
  ): Promise<QueryAnswer[] | undefined> {
    const { outputs } = this.#statements;
    let kept: (QueryAnswer & { degree: number; key: string })[] = [];
    const sorted = () => kept.sort((x, y) => y.degree - x.degree || (x.key < y.key ? -1 : 1)).slice(0, top);
    let isSuspect = false;
    for await (const { rows } of batches) {
      for (const row of rows) {
        isSuspect ||= this.#isSuspect(row);
        if (isSuspect) break;
        const values = outputs.map((output, at) => valueIn(row[at], output, this.#names));
        kept.push({ values, degree: this.#degreeIn(row), key: keyOfTerms(values) });
      }
      if (kept.length > 2 * top + SORTING_INTERVAL) kept = sorted();
    }
    if (isSuspect) return undefined;
    kept = sorted();
    const maySpellTwice = outputs.some(({ sort }) => sort === "other");
    if (maySpellTwice && new Set(kept.map(({ key }) => key)).size < kept.length)
      throw new NeedsLoading({ message: "its rows spell one value in two ways" });
    return kept.map(({ values, degree }) => ({ values, degree }));
  }
}
