// One pattern with one placement of its variables, as one SELECT. Each atom of the original rule keeps a degree of its
// own there, so two atoms that rest on one fact both count it.
import { heightOf } from "../../answer/values/shapes.js";
import { hasAnyValue } from "../../fuzzy/concepts.js";
import { type Filter, type QueryAtom, type Score, type ShapeAtom, termsOf } from "../../fuzzy/queries.js";
import { type Iri, inverseOf } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { isFloatType } from "../../syntax/common/value-types.js";
import { approximate } from "../../truth/numbers.js";
import { numberOfDegree } from "./basics.js";
import type { ValueCell } from "./cells.js";
import { type Element, Named, Unnamed } from "./elements.js";
import { checkReadable, type Feature, membership } from "./features.js";
import { type Compared, conditionOf } from "./filters.js";
import { type Context, Join } from "./join.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";
import { keyOf, namedIn, type Pattern } from "./patterns.js";
import { isNamedPlace, type Place, type Root } from "./placements.js";
import { constant, ONE, product, sum, type Term, ZERO } from "./terms.js";
import { FALSE } from "./text.js";

/** An individual or a value, as a column of the answers. */
export interface Output extends Compared {
  readonly spelling: string;
  /** Unset for an individual. */
  readonly feature?: Feature;
}

export interface Branch {
  readonly join: Join;
  readonly head: readonly Output[];
  readonly degree: Term;
}

/** Whether their values can stand in one column. In OWL no floating-point number is a decimal. */
export function areAlike(first: Output, second: Output): boolean {
  const types = [first, second].map(({ feature }) => feature?.type);
  return first.sort === second.sort && (types[0] === types[1] || !(first.sort === "other" || types.some(isFloatType)));
}

type Value = ValueCell &
  Output & {
    readonly feature: Feature;
    /** Set if it is the one value that this individual has. */
    readonly owner?: { readonly element: Named; readonly property: Iri };
  };

export class Brancher {
  readonly #context: Context;
  readonly #pattern: Pattern;
  readonly #placeOf: (term: string) => Place;
  readonly #sameAs: (term: string) => string;
  readonly #join: Join;
  readonly #roots = new Map<Root | string, Element>();
  readonly #values = new Map<string, Value>();

  constructor(context: Context, pattern: Pattern, placeOf: (term: string) => Place, sameAs: (term: string) => string) {
    [this.#context, this.#pattern, this.#placeOf, this.#sameAs] = [context, pattern, placeOf, sameAs];
    this.#join = new Join(context);
  }

  /** Undefined if nothing can match. */
  branch(): Branch | undefined {
    const { rule, matched, unmatched, values } = this.#pattern;
    const head = rule.head.map((name) => `?${name}`);
    const degrees = new Map<QueryAtom | ShapeAtom, Term>(unmatched.map((atom) => [atom, ZERO]));
    for (const filter of rule.filters ?? []) this.#narrow(filter, head);
    for (const atom of matched) obstaclesAt(atom.origin, () => degrees.set(atom, this.#atom(atom)));
    // A value is an answer, or is tested, only if some property has it.
    if (namedIn(rule).some((term) => values.has(term) && !this.#values.has(term))) return undefined;
    if (this.#join.condition === FALSE) return undefined;
    for (const shape of rule.shapes ?? []) obstaclesAt(shape.origin, () => degrees.set(shape, this.#shape(shape)));
    for (const term of head) if (!values.has(term)) this.#element(term);
    const degree = this.#degree(degrees);
    if (!this.#join.close(degree)) return undefined;
    for (const filter of rule.filters ?? [])
      this.#join.conditions.push(conditionOf(filter, (name) => this.#output(`?${name}`, head), this.#context.extents));
    return { join: this.#join, head: head.map((term) => this.#output(term, head)), degree };
  }

  #narrow(filter: Filter, head: readonly string[]): void {
    if (filter.kind !== "in" || filter.left.kind !== "variable") return;
    const term = keyOf(filter.left);
    if (!head.includes(term) || this.#pattern.values.has(term)) return;
    const names = filter.values.flatMap((own) => (typeof own === "string" ? this.#context.extents.nameOf(own) : []));
    this.#join.narrow(this.#variable(term), names);
  }

  #degree(degrees: ReadonlyMap<QueryAtom | ShapeAtom, Term>): Term {
    const [{ score }, { algebra }] = [this.#pattern.rule, this.#context];
    const [factors, aliases] = [[] as Term[], new Map<string, Term>()];
    for (const [{ threshold, alias }, degree] of degrees) {
      if (alias !== undefined) aliases.set(alias, degree);
      const least = threshold === undefined ? undefined : approximate(numberOfDegree(threshold));
      if (least === undefined && !score) factors.push(degree);
      else if (least === undefined ? alias === undefined : least > 0) this.#join.demand(degree, least);
    }
    const termOf = (part: Score): Term => {
      if (part.kind === "constant") return constant(part.value);
      if (part.kind === "alias") return aliases.get(part.name) ?? ZERO;
      const operands = part.operands.map(termOf);
      if (part.kind === "min" || part.kind === "max") return algebra[part.kind](operands);
      return part.kind === "sum" ? sum(operands) : product(operands);
    };
    return score ? termOf(score) : algebra.and(factors);
  }

  /** The variable of the join for the individual that a term is, or hangs from. */
  #variable(term: string): string {
    const { root } = this.#placeOf(term);
    return this.#sameAs("term" in root ? root.term : term);
  }

  #element(term: string): Element {
    const [context, { root, path }, variable] = [this.#context, this.#placeOf(term), this.#variable(term)];
    const top = entry(this.#roots, "term" in root ? variable : root, () => {
      if (!("term" in root)) return root.role ? Unnamed.best(context, root.role) : new Unnamed(context);
      if (variable.startsWith("=")) this.#join.fix(variable, context.extents.nameOf(variable.slice(1)));
      return new Named(context, this.#join.profileOf(variable));
    });
    return path.reduce((parent, role) => parent.child(role), top);
  }

  #atom(atom: QueryAtom): Term {
    const [subject, object] = termsOf(atom).map(keyOf);
    const element = this.#element(subject);
    switch (atom.kind) {
      case "concept":
        return element.degree(atom.concept);
      case "equal":
        return ONE;
      case "data":
        return this.#data(atom.property, subject, object);
      case "role": {
        const other = this.#element(object);
        const [from, to] = [subject, object].map(this.#placeOf);
        if (isNamedPlace(from) && isNamedPlace(to))
          return this.#join.edge(atom.role, this.#variable(subject), this.#variable(object));
        return from.path.length < to.path.length
          ? (other as Unnamed).edgeFromParent(atom.role)
          : (element as Unnamed).edgeFromParent(inverseOf(atom.role));
      }
    }
  }

  #data(property: Iri, subject: string, object: string): Term {
    const { extents, terminology } = this.#context;
    const [feature, element, stored] = [
      extents.featureOf(property),
      this.#element(subject),
      extents.of(hasAnyValue(property)),
    ];
    if (!(element instanceof Named) || stored.length === 0) {
      this.#join.conditions.push(FALSE);
      return ZERO;
    }
    // A date cannot be compared, but it can be shown.
    if (feature.type === undefined || stored.some(({ valueColumn }) => !valueColumn)) checkReadable(feature);
    const isFunctional = terminology.functionalData.has(property);
    const isAnswer = this.#pattern.rule.head.includes(object.slice(1));
    const { degree, value: cell } = isFunctional
      ? { degree: element.degree(hasAnyValue(property)), value: element.profile.value(stored, isAnswer) }
      : this.#join.value(property, this.#variable(subject));
    this.#join.demand(degree);
    const value = { ...cell, feature, owner: isFunctional ? { element, property } : undefined };
    const known = entry(this.#values, object, () => value);
    if (known === value) return degree;
    if (!areAlike(known, value) || value.sort === "other")
      throw new Obstacle("a join on values that SQL cannot compare");
    this.#join.conditions.push(`${known.sql} = ${value.sql}`);
    return degree;
  }

  #shape({ subject, range }: ShapeAtom): Term {
    if (subject.kind === "literal") return constant(heightOf(range, subject.value));
    const value = this.#values.get(keyOf(subject));
    if (!value) throw new Obstacle("a shape of an individual");
    const { owner, feature } = value;
    return owner
      ? owner.element.inRange({ property: owner.property, range }, false)
      : membership(range, feature, value, this.#context.algebra.dialect);
  }

  #output(term: string, head: readonly string[]): Output {
    const value = this.#values.get(term);
    if (value) return value;
    if (!head.includes(term)) throw new Obstacle("a filter on an element that may have no name");
    const { sql } = this.#join.nameOf(this.#variable(term));
    return { sort: "individual", sql, spelling: sql };
  }
}
