// The pieces of SQL text that differ between engines, or that hold something a user wrote.
import { entry, reachable } from "../../support/collections.js";
import type { Dialect } from "../database.js";
import { Obstacle } from "./obstacle.js";

export const TRUE = "TRUE";
export const FALSE = "FALSE";

/** SQLite takes 127 arguments, 500 terms in a union and expressions 1,000 deep, so longer lists are nested. */
const GROUP_SIZE = 100;

export function nested(items: readonly string[], join: (group: readonly string[]) => string): string {
  if (items.length === 1) return items[0];
  if (items.length <= GROUP_SIZE) return join(items);
  const groups = Array.from({ length: Math.ceil(items.length / GROUP_SIZE) }, (_, at) =>
    nested(items.slice(at * GROUP_SIZE, (at + 1) * GROUP_SIZE), join),
  );
  return nested(groups, join);
}

const junction = (word: string, neutral: string, absorbing: string) => (conditions: readonly string[]) => {
  const kept = [...new Set(conditions)].filter((condition) => condition !== neutral);
  if (kept.includes(absorbing)) return absorbing;
  return kept.length === 0 ? neutral : nested(kept, (group) => `(${group.join(` ${word} `)})`);
};

export const allOf = junction("AND", TRUE, FALSE);
export const anyOf = junction("OR", FALSE, TRUE);

export const not = (condition: string): string =>
  condition === TRUE ? FALSE : condition === FALSE ? TRUE : `NOT (${condition})`;

export const where = (condition: string): string => (condition === TRUE ? "" : `\nWHERE ${condition}`);

export function unionOf(selects: readonly string[]): string {
  const join = (group: readonly string[]) => group.join("\nUNION ALL\n");
  return selects.length <= GROUP_SIZE
    ? join(selects)
    : nested(selects, (group) => `SELECT * FROM (\n${join(group)}\n) AS u`);
}

export const quotedName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function quotedText(text: string, dialect: Dialect): string {
  if (/[\0\p{Cs}]/u.test(text)) throw new Obstacle("a text with a null character or half a character");
  const quoted = `'${text.replaceAll("'", "''")}'`;
  // A server may be set to read a backslash as an escape. After E it always does.
  return dialect === "postgresql" && text.includes("\\") ? `E${quoted.replaceAll("\\", "\\\\")}` : quoted;
}

export function numeral(value: number): string {
  if (!Number.isFinite(value)) throw new Obstacle("a number that floating point cannot hold");
  return value < 0 ? `(${value})` : String(value);
}

export const asDouble = (sql: string): string => `CAST(${sql} AS DOUBLE PRECISION)`;

/** Two such texts are equal only if their bytes are, whatever the collation of the column. */
export const asText = (sql: string, dialect: Dialect): string =>
  `CAST(${sql} AS TEXT) COLLATE ${dialect === "sqlite" ? "BINARY" : '"default"'}`;

export const inByteOrder = (text: string, dialect: Dialect): string =>
  `${text} COLLATE ${dialect === "sqlite" ? "BINARY" : '"C"'}`;

/** The subqueries that the parts of one statement share. */
export class Views {
  readonly #dialect: Dialect;
  readonly #names = new Map<string, string>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  nameOf(select: string): string {
    return entry(this.#names, select, () => `crispify_${this.#names.size + 1}`);
  }

  before(select: string): string {
    // SQLite indexes a join on a cast only in a stored result. PostgreSQL plans best when it sees through the view.
    const keyword = this.#dialect === "sqlite" ? "MATERIALIZED" : "NOT MATERIALIZED";
    const textOf = new Map([...this.#names].map(([text, name]) => [name, text]));
    const namesIn = (text = "") => text.match(/\bcrispify_\d+/g) ?? [];
    const used = reachable(namesIn(select), (name) => namesIn(textOf.get(name)));
    const views = [...textOf].flatMap(([name, text]) => (used.has(name) ? `${name} AS ${keyword} (\n${text}\n)` : []));
    return views.length === 0 ? select : `WITH ${views.join(",\n")}\n${select}`;
  }
}
