import type { ClassExpression, Individual, Iri, Literal, ObjectPropertyExpression } from "../../owl/expressions.js";
import { type ClassLiteral, inverseRole, type RoleId, type TermId } from "../clauses/ids.js";
import type { KnowledgeBase } from "../clauses/knowledge-base.js";

export type PatternTerm =
  { readonly variable: string } | { readonly individual: Individual } | { readonly literal: Literal };

/** A ladder lists ever narrower classes or properties. An atom matches with the index of the narrowest that holds. */
export type PatternAtom = { readonly subject: PatternTerm } & (
  | { readonly kind: "class"; readonly ladder: readonly ClassExpression[] }
  | { readonly kind: "object"; readonly ladder: readonly ObjectPropertyExpression[]; readonly object: PatternTerm }
  | { readonly kind: "data"; readonly ladder: readonly Iri[]; readonly object: PatternTerm }
);

/** What a match asks of some of its data values. One that is no constant is undefined. */
export interface ValueTest<Term> {
  readonly terms: readonly Term[];
  passes(values: readonly (Literal | undefined)[]): boolean;
}

/** A conjunctive query that ranks its matches: a whole union of plain queries, one for each choice of rungs. */
export interface Pattern {
  readonly head: readonly PatternTerm[];
  readonly atoms: readonly PatternAtom[];
  /** Monotone in each atom's rank. A match of value 0 is none. */
  readonly value: (ranks: readonly number[]) => number;
  readonly test?: ValueTest<PatternTerm>;
}

/** An atom over slots. A class atom has its subject for an object. */
export type Conjunct = ClassConjunct | RoleConjunct;

export interface ClassConjunct {
  readonly subject: number;
  readonly object: number;
  readonly isClass: true;
  readonly ladder: readonly ClassLiteral[];
}

export interface RoleConjunct {
  readonly subject: number;
  readonly object: number;
  readonly isClass: false;
  readonly ladder: readonly RoleId[];
  readonly inverseLadder: readonly RoleId[];
}

export interface Slot {
  readonly constant: TermId | undefined;
  readonly isValue: boolean;
  readonly isAnswer: boolean;
}

/** A pattern in the tableau's own terms. */
export interface Conjunction {
  readonly slots: readonly Slot[];
  readonly head: readonly number[];
  readonly conjuncts: readonly Conjunct[];
  readonly value: Pattern["value"];
  readonly test?: ValueTest<number>;
}

export function conjunctionOf({ head, atoms, value, test }: Pattern, { clausifier, abox }: KnowledgeBase): Conjunction {
  const slots: { -readonly [Key in keyof Slot]: Slot[Key] }[] = [];
  const keys: (string | TermId)[] = [];
  const slotOf = (term: PatternTerm): number => {
    const key =
      "variable" in term
        ? term.variable
        : "literal" in term
          ? abox.constant(term.literal)
          : abox.individual(term.individual);
    if (!keys.includes(key)) {
      keys.push(key);
      slots.push({ constant: typeof key === "number" ? key : undefined, isValue: "literal" in term, isAnswer: false });
    }
    return keys.indexOf(key);
  };
  const conjuncts = atoms.map((atom): Conjunct => {
    const subject = slotOf(atom.subject);
    if (atom.kind === "class") {
      const ladder = atom.ladder.map((rung) => clausifier.detector(rung));
      return { subject, object: subject, isClass: true, ladder };
    }
    const object = slotOf(atom.object);
    slots[object].isValue = atom.kind === "data";
    const ladder = atom.ladder.map((rung) =>
      typeof rung === "string" ? clausifier.dataRole(rung) : clausifier.role(rung),
    );
    return { subject, object, isClass: false, ladder, inverseLadder: ladder.map(inverseRole) };
  });
  const answers = head.map(slotOf);
  for (const slot of answers) slots[slot].isAnswer = true;
  return { slots, head: answers, conjuncts, value, test: test && { ...test, terms: test.terms.map(slotOf) } };
}

export const isAnchor = (slot: Slot): boolean => slot.isAnswer || slot.constant !== undefined;

/** How many levels of unnamed nodes must be expanded for every match in the unravelled model to show in the graph. */
export function horizonOf({ slots, conjuncts }: Conjunction, hasNominals: boolean): number {
  const edges = conjuncts.filter((conjunct) => !conjunct.isClass);
  const distancesFrom = (starts: readonly number[]): Map<number, number> => {
    const distances = new Map(starts.map((slot) => [slot, 0]));
    for (const [slot, distance] of distances) {
      for (const { subject, object } of edges) {
        const other = subject === slot ? object : object === slot ? subject : slot;
        if (!distances.has(other)) distances.set(other, distance + 1);
      }
    }
    return distances;
  };
  const reach = (distances: ReadonlyMap<number, number>): number =>
    Math.max(
      0,
      ...edges.map(({ subject, object }) =>
        Math.min(distances.get(subject) ?? 0, distances.get(slots[object].isValue ? subject : object) ?? 0),
      ),
    );
  // A constant or a nominal may be the neighbour of a node at any depth, so being near one bounds nothing.
  const anchored = distancesFrom([...slots.keys()].filter((slot) => isAnchor(slots[slot]) && !slots[slot].isValue));
  const unnamed = new Set(
    edges.flatMap(({ subject, object }) => [subject, object]).filter((slot) => !isAnchor(slots[slot])),
  );
  // A part without an anchor may match anywhere, with any of its variables uppermost.
  const adrift = edges.flatMap(({ subject, object }) => (anchored.has(subject) ? [] : [subject, object]));
  return Math.max(
    hasNominals ? unnamed.size : 0,
    reach(anchored),
    ...adrift.map((slot) => reach(distancesFrom([slot])) + 1),
  );
}
