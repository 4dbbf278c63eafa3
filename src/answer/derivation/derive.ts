// The tree behind an answer. The prover finds it, and the reasoner has the last word on each degree in it.
import { admissionOf } from "../../compile/index.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import type { Goal } from "../../fuzzy/goals.js";
import { subjectsOf } from "../../fuzzy/individuals.js";
import type { Query } from "../../fuzzy/queries.js";
import type { Individual, Literal } from "../../owl/expressions.js";
import { ZERO } from "../../propagation/scale.js";
import { CrispifyError } from "../../support/problems.js";
import { approximate } from "../../truth/numbers.js";
import type { Level } from "../../truth/truth.js";
import { NeedsChain } from "../back-end.js";
import type { Derivation, Spell } from "../derivation.js";
import type { Graded } from "../results.js";
import type { Session } from "../session.js";
import { Degrees } from "./degrees.js";
import { presented } from "./present.js";
import { BY_CASES, type Ground, goalFor, keyOfGoal, Prover } from "./prover.js";
import { type Obstacle, queryStep } from "./query.js";
import { Sources } from "./sources.js";
import { type Calculation, type Step, stepsIn, type Topic } from "./step.js";

/** The reasoner is asked about at most so many memberships of one tree, with at most so many facts. */
const MOST_GOALS = 200;
const MOST_FACTS = 400;
/** For what is no answer, the nearest of so many matches is shown. */
const MOST_MISSES = 1000;

const grounds = new WeakMap<Session, Ground>();

export function groundOf(session: Session): Ground {
  const { ontology, survey } = session;
  const ground = grounds.get(session) ?? {
    session,
    sources: new Sources(ontology.axioms),
    degrees: new Degrees(session),
    numbers: admissionOf(ontology, survey, session.reals ? undefined : session.semantics).numbers,
  };
  grounds.set(session, ground);
  return ground;
}

export interface Question {
  /** It has no answer variables. */
  readonly closed: Query;
  readonly obstacles?: readonly Obstacle[];
  readonly values: readonly (Individual | Literal)[];
  /** The reasoner's. Undefined for what is no answer. */
  readonly degree: Graded | undefined;
  readonly spell: Spell;
}

type SessionOn = (axioms: readonly Axiom[], askedAbout: readonly Individual[]) => Session;

export class Deriver {
  readonly #ground: Ground;
  readonly #granted = new Map<string, Level>();
  #prover: Prover;
  #root: Step;

  constructor(
    session: Session,
    private readonly question: Question,
  ) {
    this.#ground = groundOf(session);
    [this.#prover, this.#root] = this.#prove();
  }

  /** The axioms that the tree rests on, if it reaches the degree. */
  get axioms(): Axiom[] | undefined {
    if (!this.#reaches()) return undefined;
    return [
      ...new Set([...stepsIn(this.#root)].flatMap(({ axiom, given = [] }) => (axiom ? [axiom, ...given] : given))),
    ];
  }

  /** `needed` are axioms from which the degree follows. */
  async tree(sessionOn: SessionOn, needed: readonly Axiom[]): Promise<Derivation> {
    await this.#consult(sessionOn, needed);
    const { degrees, session } = this.#ground;
    const degree = this.question.degree ?? degrees.graded({ level: ZERO });
    const tree = presented(this.#root, this.#prover);
    if (tree.kind === "missing" && session.individuals.size === 0)
      return { ...tree, how: "the input names no individuals: is a table missing?" };
    if (this.#reaches()) return { ...tree, ...degree };
    return {
      kind: "cases",
      what: tree.what,
      ...degree,
      how: this.question.degree ? BY_CASES : "by reasoning that a tree cannot show",
      parts: [],
    };
  }

  #prove(): [Prover, Step] {
    const { closed, obstacles, values, degree, spell } = this.question;
    const prover = new Prover(this.#ground, spell, this.#granted);
    const topic: Topic = {
      subject: values.find((value) => typeof value === "string"),
      words: () => values.map((value) => spell(value)).join(", ") || "the query",
    };
    const isEnough = (match: Calculation, tried: number) => (degree ? this.#reaches(match) : tried >= MOST_MISSES);
    return [prover, prover.table.solve(() => queryStep(prover, closed, topic, obstacles, isEnough))];
  }

  #reaches(found: Calculation = this.#root): boolean {
    const { degrees } = this.#ground;
    const wanted = this.question.degree;
    if (!wanted) return degrees.covers("below", { level: ZERO }, found);
    if (typeof wanted.degree === "string") return degrees.graded(found).degree === wanted.degree;
    const number = degrees.number(found);
    return wanted.fraction === undefined
      ? approximate(number) === wanted.degree
      : number.toFraction() === wanted.fraction;
  }

  /**
   * Where the reasoner knows a better degree than the tree has, the deepest such step takes it, and the tree is found
   * again. It reasons on a part of the ontology, so what it finds holds of the whole.
   */
  async #consult(sessionOn: SessionOn, needed: readonly Axiom[]): Promise<void> {
    const { degrees } = this.#ground;
    const known = new Map<string, Level>();
    while (known.size < MOST_GOALS) {
      const doubts = this.#doubts();
      const fresh = doubts.filter((goal) => !known.has(keyOfGoal(goal))).slice(0, MOST_GOALS - known.size);
      const levels = fresh.length > 0 ? await this.#ask(sessionOn, needed, fresh) : [];
      for (const [at, level] of levels.entries()) known.set(keyOfGoal(fresh[at]), level);
      const gap = doubts.find((goal) => {
        const [key, side] = [keyOfGoal(goal), goal.bound === "min" ? "below" : "above"] as const;
        const level = known.get(key);
        if (level === undefined || this.#granted.has(key)) return false;
        return !degrees.covers(side, this.#prover.bound(side, goal.concept, goal.individual ?? ""), { level });
      });
      if (!gap) return;
      this.#granted.set(keyOfGoal(gap), known.get(keyOfGoal(gap)) ?? ZERO);
      [this.#prover, this.#root] = this.#prove();
    }
  }

  /** The memberships that might be better than they are shown and, if the tree falls short, all others that were tried. */
  #doubts(): Goal[] {
    const { degrees } = this.#ground;
    const [shown, perfect] = [new Set<string>(), new Set<string>()];
    for (const { topic, side, level } of stepsIn(this.#root)) {
      if (!topic.concept || topic.subject === undefined) continue;
      const isPerfect = level === degrees.idle(side === "below" ? "above" : "below");
      (isPerfect ? perfect : shown).add(keyOfGoal(goalFor(side, topic.concept, topic.subject)));
    }
    const tried = [...this.#prover.goals];
    const asksAll = !this.#reaches() && tried.length <= MOST_GOALS / 2;
    return tried.filter(([key]) => shown.has(key) || (asksAll && !perfect.has(key))).map(([, goal]) => goal);
  }

  /** Empty if the reasoner cannot tell. The tree's own degrees are entailed all the same. */
  async #ask(sessionOn: SessionOn, needed: readonly Axiom[], goals: readonly Goal[]): Promise<Level[]> {
    const { session, sources, degrees } = this.#ground;
    const individuals = new Set(goals.flatMap(({ individual }) => individual ?? []));
    const askedAbout = [...individuals];
    const facts = new Set<Axiom>();
    for (const individual of individuals) {
      for (const fact of sources.factsOf(individual).slice(0, Math.max(0, MOST_FACTS - facts.size) >> 1)) {
        facts.add(fact);
        for (const other of subjectsOf(fact)) individuals.add(other);
      }
    }
    try {
      const part = sessionOn([...new Set([...sources.general, ...needed, ...facts])], askedAbout);
      const bounds = await part.backEnd({ goals }).bounds(goals);
      return bounds.map(({ lower, upper }, at) => degrees.ofRanked(goals[at].bound === "min" ? lower : upper));
    } catch (error) {
      // A time-out or an abort stops the whole.
      session.monitor.check();
      if (error instanceof CrispifyError || error instanceof NeedsChain) return [];
      throw error;
    }
  }
}
