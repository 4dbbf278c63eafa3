// What keeps a tuple from being an answer, where that is no degree: a list, an annotation, or a filter on those.
import {
  isVariable,
  variable,
  variablesOfAnnotations,
  variablesOfAtoms,
  variablesOfFilter,
  variablesOfOptional,
} from "../../fuzzy/filters.js";
import type { Filter, Query, QueryRule, QueryTerm, QueryValue } from "../../fuzzy/queries.js";
import { filterText, INCOMPARABLE } from "../derivation/filters.js";
import type { Obstacle } from "../derivation/query.js";
import type { Spell } from "../derivation.js";
import { answerQuery } from "../query.js";
import { isUnbound } from "../results.js";
import { statementsOf } from "../select/annotations.js";
import { closedQuery } from "../select/closed.js";
import { type Bindings, extended, joinOf, passes, tableJoin } from "../select/look-ups.js";
import { planOf } from "../select/plan.js";
import type { Session } from "../session.js";
import { operandValue, truthOf } from "../values/filter.js";

export const isOptionalIn = ({ atoms, optionals = [] }: QueryRule, name: string): boolean =>
  optionals.flatMap(variablesOfOptional).includes(name) && !variablesOfAtoms(atoms).includes(name);

const bindingsOf = (names: readonly string[], values: readonly QueryValue[]): Bindings =>
  new Map(names.flatMap((name, at) => (isUnbound(values[at]) ? [] : [[name, values[at]] as const])));

/** The rule for just these values of its columns. An optional value is not joined on: it has to be one that turns up. */
export function withValues(rule: QueryRule, tuple: readonly QueryValue[]): QueryRule {
  const fixed = [...tuple.keys()].filter((at) => !isUnbound(tuple[at]) && !isOptionalIn(rule, rule.head[at]));
  const table = { variables: fixed.map((at) => rule.head[at]), rows: [fixed.map((at) => tuple[at])] };
  return fixed.length > 0 ? { ...rule, tables: [...(rule.tables ?? []), table] } : rule;
}

/** For a tuple that is no answer: the obstacle of each rule that has one, and the other rules without answer variables. */
export async function missOf(session: Session, query: Query, tuple: readonly QueryValue[], spell: Spell) {
  const obstacles: Obstacle[] = [];
  const rules: QueryRule[] = [];
  for (const rule of query.rules) {
    const found = await new Miss(session, rule, spell).of(query, tuple);
    if ("how" in found) obstacles.push(found);
    else rules.push(found);
  }
  return { closed: closedQuery({ ...query, rules }, tuple, session.ontology), obstacles };
}

class Miss {
  constructor(
    private readonly session: Session,
    private readonly rule: QueryRule,
    private readonly spell: Spell,
  ) {}

  /** If nothing is in the way, the rule without the filters that only a match could decide. */
  async of(query: Query, tuple: readonly QueryValue[]): Promise<Obstacle | QueryRule> {
    const { rule, session } = this;
    const given = bindingsOf(rule.head, tuple);
    const rows = this.#lookedUp(given);
    if (!Array.isArray(rows)) return rows;
    const { filters, core } = planOf(rule, query);
    const isDecided = (filter: Filter) =>
      variablesOfFilter(filter).every((name) => !isOptionalIn(rule, name) && rows.every((row) => row.has(name)));
    const decided = filters.filter(isDecided);
    if (!rows.some((row) => passes(decided, row))) return this.#failedByAll(decided, rows, given) ?? rule;
    const eased = { ...rule, filters: [...(core.filters ?? []), ...decided] };
    const optional = [...given.keys()].filter((name) => isOptionalIn(rule, name));
    if (decided.length === filters.length && optional.length === 0) return eased;

    const bound = [...variablesOfAtoms(rule.atoms), ...variablesOfAnnotations(rule.annotations ?? []), ...rule.head];
    const tested = filters
      .flatMap(variablesOfFilter)
      .filter((name) => bound.includes(name) || isOptionalIn(rule, name));
    const head = [...new Set([...given.keys(), ...tested])];
    const wider = { variables: head, rules: [{ ...withValues(eased, tuple), head }] };
    const { answers } = await answerQuery(session, wider, { top: optional.length > 0 ? undefined : 1 });
    const matches = answers.map(({ values }) => bindingsOf(head, values));
    const fits = (match: Bindings, name: string) => match.has(name) && extended(match, [name], [given.get(name)]);
    const fitting = matches.find((match) => optional.every((name) => fits(match, name)));
    if (fitting) return this.#failed(filters, new Map([...rows[0], ...fitting])) ?? eased;
    const stray = matches.length > 0 ? optional.find((name) => !fits(matches[0], name)) : undefined;
    return stray === undefined ? eased : { what: this.#text(variable(stray), given), how: "not among its values" };
  }

  /** The rows that the lists and annotations give, or else the first of these that leaves none. */
  #lookedUp(given: Bindings): Bindings[] | Obstacle {
    const { rule, spell } = this;
    const { ontology } = this.session;
    let rows = [given];
    for (const table of rule.tables ?? []) {
      const [first] = rows;
      rows = rows.flatMap(tableJoin(table));
      if (rows.length > 0) continue;
      const what = table.variables.map((name) => this.#text(variable(name), first)).join(", ");
      return { what, how: "not among the VALUES of the query" };
    }
    const annotations = rule.annotations ?? [];
    const joined = (count: number) => rows.flatMap(joinOf({ annotations: annotations.slice(0, count) }, ontology));
    const all = joined(annotations.length);
    if (all.length > 0) return all;
    const failing = annotations.findIndex((_, at) => joined(at + 1).length === 0);
    const [{ property, subject, object }, [row]] = [annotations[failing], joined(failing)];
    const [owner, wanted] = [subject, object].map((term) => operandValue(term, (name) => row.get(name)));
    const [stated] = typeof owner === "string" ? statementsOf(ontology, property).about(owner) : [];
    const what = `${owner ? `${spell(owner)}: ` : ""}${spell(property)}${wanted ? ` ${spell(wanted)}` : ""}`;
    return { what, how: stated ? `no, it has ${spell(stated.value)}` : "nothing says so" };
  }

  /** One of many rows would be a poor witness, so a filter that they all fail keeps its variables. */
  #failedByAll(filters: readonly Filter[], rows: readonly Bindings[], given: Bindings): Obstacle | undefined {
    const filter = rows.length > 1 ? filters.find((own) => !rows.some((row) => passes([own], row))) : undefined;
    const failed = filter && this.#failed([filter], given);
    return failed ? { ...failed, how: `no, in each of ${rows.length} matches` } : this.#failed(filters, rows[0]);
  }

  #failed(filters: readonly Filter[], row: Bindings): Obstacle | undefined {
    const filter = filters.find((own) => !passes([own], row));
    if (!filter) return undefined;
    const what = filterText(filter, (term) => this.#text(term, row), this.spell);
    if (truthOf(filter, (name) => row.get(name)) === false) return { what, how: "no" };
    return {
      what,
      how: variablesOfFilter(filter).every((name) => row.has(name)) ? INCOMPARABLE : "a value is missing",
    };
  }

  /** A variable's value comes after the property that it is a value of. */
  #text(term: QueryTerm, row: Bindings): string {
    const { rule, spell } = this;
    if (term.kind !== "variable") return spell(term.kind === "literal" ? term.value : term.individual);
    const value = row.get(term.name);
    if (value === undefined) return `?${term.name}`;
    const { atoms, annotations = [], optionals = [] } = rule;
    const source = [
      ...atoms.filter((atom) => atom.kind === "data"),
      ...annotations,
      ...optionals.flatMap((own) => [...own.atoms, ...own.annotations]),
    ].find(({ object }) => isVariable(object, term.name));
    return source ? `${spell(source.property)} ${spell(value)}` : spell(value);
  }
}
