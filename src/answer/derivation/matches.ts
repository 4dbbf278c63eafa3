// The matches of a rule's body or of a query. An atom that fails does not end a match: it is what there is to show.
import { type DataValue, dataValueOf, literalOf } from "../../datatypes/values.js";
import type { AxiomOf } from "../../fuzzy/axioms.js";
import type { FuzzyAtom } from "../../fuzzy/rules.js";
import { inverseOf, type Literal } from "../../owl/expressions.js";
import type { RuleTerm } from "../../owl/rules.js";
import { ZERO } from "../../propagation/scale.js";
import { LimitError } from "../../support/problems.js";
import { builtInOf } from "../../swrl/built-ins.js";
import { localNameOf } from "../../syntax/common/name-index.js";
import type { Prover } from "./prover.js";
import { type Calculation, type Element, leaf, type Step, step, valueOfLink } from "./step.js";
import { included } from "./told.js";
import { dataValueFor, inRange, keyOfValue, type Measured, verdict } from "./values.js";

export type Value = Element | Literal;

/** A variable is null if the atom that should have found it has failed. */
export type Binding = ReadonlyMap<string, Value | null>;

/** A test of its terms' values. */
export interface Test {
  readonly kind: "Test";
  readonly terms: readonly RuleTerm[];
  readonly apply: (values: readonly Value[], measured: (term: RuleTerm) => Omit<Measured, "value">) => Step;
}

export type Atom = FuzzyAtom | Test;

export interface Match {
  readonly binding: Binding;
  /** One for each atom. It is undefined if an earlier atom has failed to find one of its variables. */
  readonly steps: readonly (Step | undefined)[];
}

type LinkAtom<Kind = "ObjectPropertyAtom" | "DataPropertyAtom"> = Extract<FuzzyAtom, { kind: Kind }>;
type BuiltInAtom = Extract<FuzzyAtom, { kind: "BuiltInAtom" }>;
type Outcome = readonly [values: readonly (Value | null | undefined)[], step?: Step];

const SIGNS: Readonly<Record<string, string>> = {
  equal: "=",
  notEqual: "≠",
  lessThan: "<",
  lessThanOrEqual: "≤",
  greaterThan: ">",
  greaterThanOrEqual: "≥",
};

export const valueIn = (term: RuleTerm, binding: Binding): Value | null | undefined =>
  term.kind === "variable" ? binding.get(term.iri) : term.kind === "individual" ? term.individual : term.value;

const isLiteral = (value: Value | null | undefined): value is Literal => typeof value === "object" && value !== null;

/** A match goes on past a test that fails, so it may meet a huge value that the test was there to keep out. */
function solutionsOf({ predicate, terms }: BuiltInAtom, known: readonly (DataValue | undefined)[]) {
  const firsts = terms.map((term, at) =>
    term.kind === "variable" ? terms.findIndex((own) => own.kind === "variable" && own.iri === term.iri) : at,
  );
  try {
    const solutions = builtInOf(predicate)?.solve(known, () => {}) ?? [];
    return solutions.filter((values) => values.every(({ key }, at) => key === values[firsts[at]].key));
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** What a rule gives its head where that `term` stands for the element. */
export function* firings(
  prover: Prover,
  rule: AxiomOf<"rule">,
  term: RuleTerm,
  at: Element,
  known: Binding = new Map(),
): Iterable<{ readonly way: Calculation; readonly binding: Binding }> {
  if (term.kind === "variable" ? !prover.isNamed(at) : valueIn(term, new Map()) !== at) return;
  const start: Binding = term.kind === "variable" ? new Map(known).set(term.iri, at) : known;
  const topic = prover.words.about(at, () => "all of", ":");
  for (const { binding, steps } of new Matcher(prover, rule.body, "named").matches(start)) {
    const parts = steps.filter((own) => own !== undefined);
    const body = parts.length === 1 ? parts[0] : step(topic, prover.connectives.and(parts));
    yield { way: included(prover, rule, body), binding };
  }
}

export class Matcher {
  constructor(
    private readonly prover: Prover,
    private readonly atoms: readonly Atom[],
    private readonly among: "named" | "all",
  ) {}

  *matches(binding: Binding, waiting = [...this.atoms.keys()], steps: Match["steps"] = []): Iterable<Match> {
    if (waiting.length === 0) {
      yield { binding, steps: this.atoms.map((_, at) => steps[at]) };
      return;
    }
    const costs = waiting.map((at) => this.#cost(this.atoms[at], binding));
    const next = waiting[costs.indexOf(Math.min(...costs))];
    const { terms } = this.atoms[next];
    const rest = waiting.filter((at) => at !== next);
    for (const [values, found] of this.#outcomes(this.atoms[next], binding)) {
      if (!this.prover.table.spend()) return;
      const extended = new Map(binding);
      for (const [at, term] of terms.entries())
        if (term.kind === "variable" && !extended.has(term.iri)) extended.set(term.iri, values[at] ?? null);
      yield* this.matches(extended, rest, Object.assign([...steps], { [next]: found }));
    }
  }

  /** Atoms that only look something up come first, and those that must try every individual last. */
  #cost(atom: Atom, binding: Binding): number {
    const known = atom.terms.map((term) => valueIn(term, binding) !== undefined);
    if (known.every(Boolean)) return 0;
    if (atom.kind === "BuiltInAtom") return builtInOf(atom.predicate)?.canSolve(known) ? 1 : 5;
    if (atom.kind === "Test" || atom.kind === "DataRangeAtom") return 5;
    if (atom.kind === "DataPropertyAtom") return known[0] ? 1 : 4;
    return known.includes(true) && atom.kind !== "DifferentIndividualsAtom" ? 2 : 3;
  }

  *#outcomes(atom: Atom, binding: Binding): Iterable<Outcome> {
    const values = atom.terms.map((term) => valueIn(term, binding));
    if (values.includes(null)) return yield [values];
    const isOnValues = atom.kind === "Test" || atom.kind === "DataRangeAtom" || atom.kind === "BuiltInAtom";
    const startsAnywhere = atom.kind === "ObjectPropertyAtom" || atom.kind === "SameIndividualAtom";
    const open =
      atom.kind === "DifferentIndividualsAtom" ? values.indexOf(undefined) : values[0] === undefined ? 0 : -1;
    const [term] = atom.terms.slice(open);
    if (isOnValues || open < 0 || (startsAnywhere && values[1] !== undefined) || term.kind !== "variable")
      return yield* this.#found(atom, values, binding);
    for (const individual of this.prover.ground.session.individuals)
      yield* this.#outcomes(atom, new Map(binding).set(term.iri, individual));
  }

  #found(atom: Atom, values: Outcome[0], binding: Binding): Iterable<Outcome> {
    const { prover } = this;
    const { words } = prover;
    const [x, y] = values;
    const measured = (term: RuleTerm) => this.#measured(term, binding);
    const said = (sign: string, holds: boolean, pair = values): Outcome[] => {
      const text = () => pair.map((own) => (own ? words.term(own) : "?")).join(` ${sign} `);
      return [[pair, step({ words: text }, verdict(prover, holds))]];
    };
    switch (atom.kind) {
      case "ClassAtom":
        return typeof x === "string" ? [[values, prover.bound("below", atom.predicate, x)]] : [];
      case "ObjectPropertyAtom": {
        const isForward = x !== undefined;
        const [from, to] = isForward ? [x, y] : [y, x];
        if (typeof from !== "string" || isLiteral(to)) return [];
        const role = isForward ? atom.predicate : inverseOf(atom.predicate);
        const fits = ({ to: end }: Step) =>
          to === undefined ? this.among === "all" || prover.isNamed(end as Element) : end === to;
        const edges = prover.edges(role, from).filter(fits);
        if (edges.length > 0) return edges.map((edge) => [isForward ? [from, edge.to] : [edge.to, from], edge]);
        const why = this.#missedRule(atom, values) ?? leaf("missing", ZERO, "nothing says so");
        return [[values, step(words.edge(from, role, to ?? undefined), why)]];
      }
      case "DataPropertyAtom":
        return typeof x === "string" && typeof y !== "string" ? this.#values(atom, x, y ?? undefined) : [];
      case "DataRangeAtom":
        return isLiteral(x)
          ? [[values, inRange(prover, atom.predicate, { ...measured(atom.terms[0]), value: x })]]
          : [];
      case "SameIndividualAtom": {
        const pair = [x ?? y, y ?? x];
        const [first, second] = pair.map((own) => (isLiteral(own) ? dataValueOf(own).key : own));
        return said("=", first === second, pair);
      }
      case "DifferentIndividualsAtom":
        return typeof x === "string" && typeof y === "string" ? said("≠", prover.differ(x, y)) : [];
      case "BuiltInAtom":
        return this.#computed(atom, values, atom.terms.map(measured));
      case "Test":
        return values.every((own) => own !== undefined && own !== null) ? [[values, atom.apply(values, measured)]] : [];
    }
  }

  #values(atom: LinkAtom<"DataPropertyAtom">, subject: Element, wanted: Literal | undefined): Outcome[] {
    const { prover } = this;
    const property = atom.predicate;
    const all = prover.values(property, subject);
    const key = wanted && keyOfValue(prover, property, wanted);
    const fitting = all.filter((own) => key === undefined || keyOfValue(prover, property, valueOfLink(own)) === key);
    if (fitting.length > 0) return fitting.map((own) => [[subject, own.to], own]);
    const why = leaf(
      "missing",
      ZERO,
      all.length > 0 ? "not among its values" : `no ${prover.words.spell(property)} is stated`,
    );
    const missed = all.length === 0 ? this.#missedRule(atom, [subject, wanted]) : undefined;
    const failed = step(prover.words.value(subject, property, wanted), missed ?? { ...why, parts: all.slice(0, 1) });
    return [[[subject, wanted], failed]];
  }

  /** For an atom of a query that fails, the rule that came nearest to making it true. */
  #missedRule(atom: LinkAtom, [from, to]: Outcome[0]): Calculation | undefined {
    if (this.among === "named" || typeof from !== "string") return undefined;
    let nearest: Step | undefined;
    for (const rule of this.prover.sources.ofProperty(
      atom.kind === "DataPropertyAtom" ? atom.predicate : atom.predicate.iri,
    )) {
      if (rule.kind !== "rule") continue;
      for (const { terms } of rule.head.filter(({ predicate }) => predicate === atom.predicate)) {
        const start: Binding = new Map(
          terms[1].kind === "variable" && typeof to === "string" ? [[terms[1].iri, to]] : [],
        );
        for (const { way } of firings(this.prover, rule, terms[0], from, start)) {
          const miss = step({ words: () => "" }, way);
          if (miss.level === ZERO && miss.evidence >= (nearest?.evidence ?? 0)) nearest = miss;
        }
      }
    }
    return nearest;
  }

  #computed(atom: BuiltInAtom, given: Outcome[0], sources: readonly Omit<Measured, "value">[]): Outcome[] {
    const { prover } = this;
    const known = given.map((own, at) =>
      isLiteral(own) ? dataValueFor(prover, sources[at].property, own) : undefined,
    );
    const name = localNameOf(atom.predicate);
    const outcome = (values: Outcome[0], holds: boolean): Outcome => {
      const words = () => {
        const [first, ...rest] = values.map((own) => (own ? prover.words.term(own) : "?"));
        if (SIGNS[name]) return `${first} ${SIGNS[name]} ${rest[0]}`;
        return given[0] ? `${name}(${[first, ...rest].join(", ")})` : `${first} = ${name}(${rest.join(", ")})`;
      };
      return [values, step({ words }, verdict(prover, holds))];
    };
    const solutions = solutionsOf(atom, known);
    if (solutions.length === 0) return [outcome(given, false)];
    return solutions.map((solution) =>
      outcome(
        solution.map((own, at) => given[at] ?? literalOf(own)),
        true,
      ),
    );
  }

  /** Whose value a term stands for, by the first atom that has it as a value. */
  #measured(term: RuleTerm, binding: Binding): Omit<Measured, "value"> {
    const value = valueIn(term, binding);
    for (const atom of this.atoms) {
      if (atom.kind !== "DataPropertyAtom" || !value || valueIn(atom.terms[1], binding) !== value) continue;
      const subject = valueIn(atom.terms[0], binding);
      return { property: atom.predicate, subject: typeof subject === "string" ? subject : undefined };
    }
    return {};
  }
}
