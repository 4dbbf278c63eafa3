// The statements that find a query's answers, from its branches.
import type { Query } from "../../fuzzy/queries.js";
import type { Branch, Output } from "./branch.js";
import { branchesOf } from "./branches.js";
import { isSpeltApart } from "./cells.js";
import type { Source } from "./extents.js";
import type { Context } from "./join.js";
import type { Profile } from "./profile.js";
import { PLACES, safelyBelow, type Term, TOLERANCE } from "./terms.js";
import { asDouble, FALSE, inByteOrder, quotedName, TRUE, unionOf, where } from "./text.js";

/** The degree that marks a suspect row, and so sorts it first. */
export const SUSPECT = 1e200;

/** These characters sort alike in a cell and in the name that is made of it. */
const PLAIN = " .0-9A-Z_a-z-";

/** The nudge keeps equal degrees together where they lie halfway between two roundings. */
const ROUNDED = `round(degree * 1e${PLACES} + 0.0001) / 1e${PLACES}`;

export interface Selection {
  /** Lower degrees are left out. */
  readonly least: number;
  /** For a single scan: the rows that need a closer look, and how many rows are read at most. */
  readonly suspect?: string;
  readonly sample?: number;
}

/** The least that a column must be for the term to reach the bound, with all other columns at their best. */
function floorOf(column: Term, term: Term, bound: number): number {
  const reaches = (own: number) => term.atMost((part) => (part === column ? own : 1)) >= safelyBelow(bound);
  let [low, high] = [0, 1];
  while (high - low > TOLERANCE) {
    const middle = (low + high) / 2;
    if (reaches(middle)) high = middle;
    else low = middle;
  }
  return safelyBelow(low);
}

export class Statements {
  readonly outputs: readonly Output[];
  /** Set if the query is one scan of one source, in which each row gives another answer. */
  readonly scan: { readonly source: Source; readonly profile: Profile } | undefined;
  readonly #context: Context;
  readonly #branches: readonly Branch[];
  readonly #variables: readonly string[];

  constructor(context: Context, { rules, variables }: Query) {
    [this.#context, this.#variables] = [context, variables];
    this.#branches = branchesOf(context, rules);
    const [first, second] = this.#branches;
    this.outputs = first?.head ?? [];
    const profile = second ? undefined : first?.join.soleProfile;
    const source = profile?.keyedSource(context.keys);
    const isOnePerRow = this.outputs.some(({ sql }) => sql === profile?.name.sql);
    this.scan = profile && source && isOnePerRow ? { source, profile } : undefined;
  }

  get isEmpty(): boolean {
    return this.#branches.length === 0;
  }

  /** A row for each match, in no order. Precondition: there is a branch. */
  matches(): string {
    return this.#context.views.before(this.#union());
  }

  /** A row for each answer, with its cells and then its degree. */
  answers(selection: Selection): string {
    return this.#select([...this.#spellings(), ROUNDED], selection, "");
  }

  /**
   * The best answers, with one more cell that tells whether the first is a plain name. Among equal degrees these come
   * last, in the order of those names. The others come in no order, since only crispify can tell theirs.
   */
  page(selection: Selection, size: number, namesAreOrdered: boolean): string {
    const { dialect } = this.#context.algebra;
    const isPlain =
      dialect === "sqlite" ? `k0 NOT GLOB '*[^${PLAIN}]*'` : `${inByteOrder("k0", dialect)} !~ '[^${PLAIN}]'`;
    const isOrdered = namesAreOrdered && this.outputs[0]?.sort === "individual";
    const columns = [...this.#spellings(), ROUNDED, isOrdered ? `CASE WHEN ${isPlain} THEN 1 ELSE 0 END` : "0"];
    const order = [`${columns.length - 1} DESC`, ...(isOrdered ? [columns.length, inByteOrder("k0", dialect)] : [])];
    return this.#select(columns, selection, `\nORDER BY ${order.join(", ")}\nLIMIT ${size}`);
  }

  /** The query as others can run it. */
  standalone(selection: Selection, top?: number, offset?: number): string {
    const { dialect } = this.#context.algebra;
    const names = this.#variables.map(quotedName);
    if (this.isEmpty) return `SELECT ${[...names, "degree"].map((name) => `NULL AS ${name}`).join(", ")} WHERE FALSE`;
    const columns = [
      ...names.map((name, at) => `${this.outputs[at].sort === "other" ? "w" : "k"}${at} AS ${name}`),
      `${ROUNDED} AS degree`,
    ];
    const ties = this.outputs.map(({ sort }, at) =>
      sort === "number" ? `answers.k${at}` : inByteOrder(`answers.k${at}`, dialect),
    );
    const limit = top !== undefined ? `\nLIMIT ${top}` : offset && dialect === "sqlite" ? "\nLIMIT -1" : "";
    const end = `\nORDER BY ${[`${columns.length} DESC`, ...ties].join(", ")}${limit}${offset ? ` OFFSET ${offset}` : ""}`;
    return this.#select(columns, selection, end);
  }

  #spellings(): string[] {
    return this.outputs.map(({ sort }, at) => (isSpeltApart(sort) ? `w${at}` : `k${at}`));
  }

  #select(columns: readonly string[], selection: Selection, end: string): string {
    const answers = this.scan ? this.#scanned(this.scan.profile, selection) : this.#grouped();
    return this.#context.views.before(
      `SELECT ${columns.join(", ")} FROM (\n${answers}\n) AS answers\nWHERE degree >= ${selection.least}${end}`,
    );
  }

  #union(): string {
    return unionOf(this.#branches.map(({ join, head, degree }) => join.select(columnsOf(head, degree.sql))));
  }

  /** The bound comes after the grouping. Before it, PostgreSQL takes it for a reason to join unrelated tables first. */
  #grouped(): string {
    const keys = this.outputs.map((_, at) => `k${at}`);
    const best = [...this.#spellings().filter((name) => !keys.includes(name)), "degree"];
    return (
      `SELECT ${[...keys, ...best.map((name) => `max(${name}) AS ${name}`)].join(", ")} FROM (\n${this.#union()}\n) AS matches` +
      (keys.length > 0 ? `\nGROUP BY ${keys.join(", ")}` : "")
    );
  }

  /** A bound on the whole degree is one on each of its parts, and that rules out most rows by a comparison. */
  #scanned(profile: Profile, { least, suspect = FALSE, sample }: Selection): string {
    const [{ join, head, degree }] = this.#branches;
    const demands = [...join.demands, { term: degree, least }];
    const floors = profile.degrees
      .map((column) => [column, Math.max(...demands.map((own) => floorOf(column, own.term, own.least)))] as const)
      .filter(([, floor]) => floor > 0 && sample === undefined);
    const rows = profile.select(this.#context.keys, { floors: new Map(floors), suspect, limit: sample });
    const [own, condition] =
      suspect === FALSE
        ? [degree.sql, join.condition]
        : [
            `CASE WHEN ${profile.alias}.suspect THEN ${SUSPECT} WHEN ${join.condition} THEN ${degree.sql} ELSE 0 END`,
            TRUE,
          ];
    return `SELECT ${columnsOf(head, own).join(",\n  ")}\nFROM (\n${rows}\n) AS ${profile.alias}${where(condition)}`;
  }
}

const columnsOf = (head: readonly Output[], degree: string): string[] => [
  ...head.flatMap(({ sort, sql, spelling }, at) => [
    `${sql} AS k${at}`,
    ...(isSpeltApart(sort) ? [`${spelling} AS w${at}`] : []),
  ]),
  `${asDouble(degree)} AS degree`,
];
