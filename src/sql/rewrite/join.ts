// The FROM and WHERE of one SELECT, in which variables stand for named individuals.
import { hasAnyValue, type Role } from "../../fuzzy/concepts.js";
import type { Iri } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { someEdge } from "./basics.js";
import { type ValueCell, valueColumn } from "./cells.js";
import {
  areIntegers,
  type Extent,
  type Extents,
  isAmong,
  isNamed,
  keyIn,
  type NameCell,
  nameColumn,
} from "./extents.js";
import type { Keys } from "./keys.js";
import { Obstacle } from "./obstacle.js";
import { Profile } from "./profile.js";
import type { Terminology } from "./terminology.js";
import { Algebra, atLeast, column, constant, noiseOf, ONE, positive, type Term, ZERO } from "./terms.js";
import { allOf, asDouble, asText, FALSE, TRUE, unionOf, Views, where } from "./text.js";

/** What the parts of one statement share. */
export interface Context {
  readonly terminology: Terminology;
  readonly extents: Extents;
  readonly keys: Keys;
  readonly algebra: Algebra;
  readonly views: Views;
}

export const contextOf = (terminology: Terminology, extents: Extents, keys: Keys): Context => ({
  terminology,
  extents,
  keys,
  algebra: new Algebra(extents.dialect, terminology.tNorm),
  views: new Views(extents.dialect),
});

/** A degree that a match must reach or, if `least` is 0, exceed. */
export interface Demand {
  readonly term: Term;
  readonly least: number;
}

/** SQLite joins no more. */
const MOST_TABLES = 64;

/** One item of the FROM list, with the outer joins that hang on it. */
type Item = string[];

const areSame = (...names: [NameCell, NameCell]): string =>
  names.map((name) => keyIn(name, areIntegers(names))).join(" = ");

export class Join {
  readonly demands: Demand[] = [];
  readonly conditions: string[] = [];
  readonly #context: Context;
  readonly #items: Item[] = [];
  readonly #names = new Map<string, NameCell & { readonly item?: Item }>();
  readonly #profiles = new Map<string, Profile>();
  #aliases = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  get condition(): string {
    return allOf(this.conditions);
  }

  /** The profile that is all of this join, if there is one. Precondition: it is closed. */
  get soleProfile(): Profile | undefined {
    if (this.#items.flat().length !== 1) return undefined;
    return [...this.#profiles].find(([variable, { name }]) => this.nameOf(variable).cell === name.cell)?.[1];
  }

  profileOf(variable: string): Profile {
    return entry(this.#profiles, variable, () => new Profile(`t${++this.#aliases}`, this.#context.algebra));
  }

  /** Precondition: the variable has a profile, is in an edge, or is fixed, and the join is closed. */
  nameOf(variable: string): NameCell {
    return this.#names.get(variable) as NameCell;
  }

  /** A hint, before the variable is in an edge, that it can only be one of these quoted names. */
  narrow(variable: string, names: readonly string[]): void {
    this.profileOf(variable).names = names;
  }

  fix(variable: string, quoted: string): void {
    this.narrow(variable, [quoted]);
    this.#bind(variable, this.#name(asText(quoted, this.#context.algebra.dialect)));
  }

  demand(term: Term, least = 0): void {
    this.demands.push({ term, least });
    this.conditions.push(least > 0 ? atLeast(term, least) : positive(term));
  }

  /** The degree of a stored edge, or of one that follows from it. A match must have such an edge. */
  edge(role: Role, subject: string, object: string): Term {
    const { terminology, extents, algebra } = this.#context;
    const parts = [...terminology.roles.below(role)].flatMap(([sub, weight]) =>
      extents.of(someEdge(sub)).map((extent) => [extent, algebra.and([constant(weight), extent.degree])] as const),
    );
    const isInteger = areIntegers(parts.map(([extent]) => extent.object));
    const objectOf = (extent: Extent) => `${keyIn(extent.object as NameCell, isInteger)} AS o`;
    const { degree, alias, item } = this.#stack(parts, [subject, object], objectOf);
    this.#bind(object, this.#name(`${alias}.o`, isInteger), item);
    return degree;
  }

  /** One of the values that the subject must have, with its degree. */
  value(property: Iri, subject: string): { degree: Term; value: ValueCell } {
    const { extents, algebra } = this.#context;
    const parts = extents.of(hasAnyValue(property)).map((extent) => [extent, extent.degree] as const);
    const { degree, alias } = this.#stack(
      parts,
      [subject],
      ({ value }) => `${value?.sql} AS v, ${value?.spelling} AS w`,
    );
    return {
      degree,
      value: valueColumn(extents.featureOf(property).sort, `${alias}.v`, `${alias}.w`, algebra.dialect),
    };
  }

  /** Joins the profiles, once all their columns and all demands are known. False if nothing can match. */
  close(degree: Term): boolean {
    if (positive(degree) === FALSE || this.condition === FALSE) return false;
    const { views, keys } = this.#context;
    const demands = [...this.demands, { term: degree, least: 0 }];
    for (const [variable, profile] of this.#profiles) {
      const own = new Set(profile.degrees);
      const withoutRow = (term: Term) => term.atMost((part) => (own.has(part) ? 0 : 1));
      const needsRow = demands.some(({ term, least }) => withoutRow(term) === 0 || withoutRow(term) < least - 1e-6);
      const table = profile.isEmpty ? undefined : `${views.nameOf(profile.select(keys))} AS ${profile.alias}`;
      if (table && needsRow) this.#bind(variable, profile.name, this.#item(table));
      else {
        if (!this.#names.has(variable)) {
          const alias = `t${++this.#aliases}`;
          this.#bind(
            variable,
            this.#name(`${alias}.id`),
            this.#item(`${views.nameOf(this.#individuals())} AS ${alias}`),
          );
        }
        if (!table) continue;
        const item = this.#names.get(variable)?.item ?? this.#item(`(SELECT 1 AS one) AS t${++this.#aliases}`);
        item.push(`LEFT JOIN ${table} ON ${areSame(profile.name, this.nameOf(variable))}`);
      }
    }
    if (this.#items.flat().length > MOST_TABLES)
      throw new Obstacle(`a rule that joins more than ${MOST_TABLES} tables`);
    return true;
  }

  select(columns: readonly string[]): string {
    const from = this.#items.map((item) => item.join(" ")).join(", ");
    return `SELECT ${columns.join(",\n  ")}${from && `\nFROM ${from}`}${where(this.condition)}`;
  }

  #item(table: string): Item {
    const item = [table];
    this.#items.push(item);
    return item;
  }

  #name(cell: string, isInteger = false): NameCell {
    return nameColumn(cell, isInteger, this.#context.algebra.dialect);
  }

  #bind(variable: string, name: NameCell, item?: Item): void {
    const known = this.#names.get(variable);
    if (known) this.conditions.push(areSame(name, known));
    else this.#names.set(variable, { ...name, item });
  }

  #stack(
    all: readonly (readonly [Extent, Term])[],
    [subject, object]: string[],
    columnsOf: (extent: Extent) => string,
  ) {
    const parts = all.filter(([{ holds }, { value }]) => holds !== FALSE && value !== 0);
    const alias = `t${++this.#aliases}`;
    if (parts.length === 0) {
      this.conditions.push(FALSE);
      return { degree: ZERO, alias };
    }
    const [subjects, objects] = [subject, object].map((variable) => this.#profiles.get(variable)?.names);
    const conditionOf = (own: Extent) =>
      allOf([
        isAmong(own.subject, subjects),
        own.object ? isAmong(own.object, objects) : TRUE,
        isNamed(own),
        own.holds,
      ]);
    const isInteger = areIntegers(parts.map(([extent]) => extent.subject));
    const selects = parts.map(
      ([extent, degree]) =>
        `SELECT ${keyIn(extent.subject, isInteger)} AS s, ${columnsOf(extent)}, ${asDouble(degree.sql)} AS d` +
        `\nFROM ${extent.source.from}${where(conditionOf(extent))}`,
    );
    const item = this.#item(`${this.#context.views.nameOf(unionOf(selects))} AS ${alias}`);
    this.#bind(subject, this.#name(`${alias}.s`, isInteger), item);
    const degrees = parts.map(([, degree]) => degree);
    const degree = degrees.every(({ value }) => value === 1) ? ONE : column(`${alias}.d`, noiseOf(degrees));
    return { degree, alias, item };
  }

  #individuals(): string {
    const { extents, algebra } = this.#context;
    const stored = extents.all.flatMap((extent) =>
      [extent.subject, extent.object].flatMap((name) =>
        name
          ? `SELECT ${name.sql} AS id FROM ${extent.source.from}${where(allOf([isNamed(extent), extent.asserts]))}`
          : [],
      ),
    );
    const stated = ["NULL", ...extents.statedIndividuals].map((name) => `(${name})`).join(", ");
    const all = [...new Set(stored), `SELECT ${asText("column1", algebra.dialect)} AS id FROM (VALUES ${stated}) AS m`];
    return `SELECT DISTINCT id FROM (\n${unionOf(all)}\n) AS names WHERE id IS NOT NULL`;
  }
}
