// Finds bounds on degrees from the goal backwards, by steps that each hold in every model. It tries no cases.
import type { Admission } from "../../compile/index.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import type { Concept, Role } from "../../fuzzy/concepts.js";
import type { Goal, Side } from "../../fuzzy/goals.js";
import { type Iri, isAnonymous } from "../../owl/expressions.js";
import { ZERO } from "../../propagation/scale.js";
import { entry } from "../../support/collections.js";
import { LIMITS } from "../../support/limits.js";
import type { Level } from "../../truth/truth.js";
import type { Spell } from "../derivation.js";
import type { Session } from "../session.js";
import { composed } from "./composed.js";
import { Connectives } from "./connectives.js";
import type { Degrees } from "./degrees.js";
import { edgeWays, pathWays } from "./edges.js";
import type { Sources } from "./sources.js";
import { type Calculation, type Element, leaf, passedOn, type Step, step, type Topic } from "./step.js";
import { Table } from "./table.js";
import { ceilings, floors } from "./told.js";
import { keyOfValue, valueWays } from "./values.js";
import { Wording } from "./wording.js";

/** What the explanations of one session share. */
export interface Ground {
  readonly session: Session;
  readonly sources: Sources;
  readonly degrees: Degrees;
  readonly numbers: Admission["numbers"];
}

/** An element that attains an existential restriction of its parent. */
export interface Witness {
  readonly parent: Element;
  readonly restriction: Concept & { readonly role: Role; readonly filler: Concept };
  readonly depth: number;
}

/** One way to a bound. If it fails, that is worth showing only if someone meant it to `define` the concept. */
export type Way = Calculation & { readonly defines?: boolean };

/** What a goal must do without: the axiom that led to it, and the degrees of its own operands. */
interface Without {
  readonly axiom?: Axiom;
  readonly operands?: boolean;
}

const STEPS_PER_AXIOM = 10;
const MOST_FAILURES_SHOWN = 3;

export const AS_ABOVE = "as above";
export const TOO_FAR = "too far to follow";
export const BY_CASES = "by cases or other reasoning: see the axioms";

export const keyOfGoal = ({ concept, bound, individual }: Goal): string => `${concept.id} ${bound} ${individual}`;

export const goalFor = (side: Side, concept: Concept, individual: Element): Goal => ({
  concept,
  individual,
  bound: side === "below" ? "min" : "max",
});

export class Prover {
  readonly sources: Sources;
  readonly degrees: Degrees;
  readonly connectives: Connectives;
  readonly words: Wording;
  readonly table: Table;
  readonly witnesses = new Map<Element, Witness>();
  /** The memberships that were looked at, each after those that it depends on. */
  readonly goals = new Map<string, Goal>();

  #isCutShort = false;

  /** `granted` has the degrees that the reasoner has found, by the keys of their goals. */
  constructor(
    readonly ground: Ground,
    spell: Spell,
    private readonly granted: ReadonlyMap<string, Level>,
  ) {
    const { ontology, monitor } = ground.session;
    this.sources = ground.sources;
    this.degrees = ground.degrees;
    this.connectives = new Connectives(this.degrees);
    this.words = new Wording(spell, ontology.definitions, (element) => this.witnesses.has(element));
    const budget = LIMITS.derivationSteps + STEPS_PER_AXIOM * ontology.axioms.length;
    this.table = new Table(budget, monitor, ({ level, side }) => level !== this.degrees.idle(side));
  }

  /** Whether some edge, value or match may have been passed over. */
  get isCutShort(): boolean {
    return this.#isCutShort || this.table.isSpent;
  }

  bound(side: Side, concept: Concept, at: Element, without: Without = {}): Step {
    const goal = goalFor(side, concept, at);
    const key = keyOfGoal(goal);
    const topic = this.words.membership(at, concept);
    const excluded = without.axiom ? this.sources.ofConcept(concept).indexOf(without.axiom) : -1;
    const found = this.table.get(`${key} ${excluded} ${without.operands ?? false}`, () => {
      const best = this.best(topic, side, this.#ways(side, concept, at, without));
      if (!without.operands && !this.witnesses.has(at)) {
        this.goals.delete(key);
        this.goals.set(key, goal);
      }
      // On the way from a whole down to its parts, a granted degree would come to explain itself.
      const isDownwards = without.operands || (without.axiom && concept.kind === "name");
      const granted = isDownwards ? undefined : this.granted.get(key);
      // A way that only equals what was granted may well have come from it.
      if (granted === undefined || !this.degrees.covers(side, { level: granted }, best))
        return [concept.kind === "name" ? this.#sharpened(best, this.sources.crispness(concept)) : best];
      return [step(topic, leaf("cases", granted, BY_CASES), side)];
    });
    if (typeof found !== "string") return found[0];
    const idle = this.degrees.idle(side);
    const why = found === "cycle" ? leaf("repeat", idle, AS_ABOVE) : leaf("cases", idle, TOO_FAR);
    return step(topic, why, side);
  }

  /** The lower bound that a concept has as a whole. */
  told(concept: Concept, at: Element): Step {
    return this.bound("below", concept, at, { operands: true });
  }

  /** The edges above 0, each with its other end as `to`. */
  edges(role: Role, from: Element): readonly Step[] {
    const axiom = this.sources.ofProperty(role.iri).find((own) => own.kind === "trait" && own.trait === "transitive");
    if (!axiom) return this.directEdges(role, from);
    return this.#links(`${role.id} paths ${from}`, role.iri, pathWays(this, role, from, axiom));
  }

  /** The same without transitivity. */
  directEdges(role: Role, from: Element): readonly Step[] {
    return this.#links(`${role.id} edges ${from}`, role.iri, edgeWays(this, role, from));
  }

  /** The values above 0, each as `to`. */
  values(property: Iri, of: Element): readonly Step[] {
    return this.#links(`values ${property} ${of}`, property, valueWays(this, property, of));
  }

  /** Whether a variable of a rule may stand for it. */
  isNamed(element: Element): boolean {
    return !isAnonymous(element) && !this.witnesses.has(element);
  }

  differ(x: Element, y: Element): boolean {
    if (x === y) return false;
    if (this.ground.session.ontology.settings.uniqueNames && this.isNamed(x) && this.isNamed(y)) return true;
    return this.sources.factsOf(x).some((fact) => fact.kind === "different" && fact.individuals.includes(y));
  }

  /** The best of some ways, and of those that tie the shortest. On a lattice it may take several. */
  best(topic: Topic, side: Side, ways: Iterable<Way>, failuresShown = MOST_FAILURES_SHOWN): Step {
    const { degrees } = this;
    const idle = { level: degrees.idle(side) };
    const failures: Step[] = [];
    let found: Step[] = [];
    for (const way of ways) {
      const next = step(topic, way, side);
      if (degrees.covers(side, idle, next)) {
        if (way.defines) failures.push(next);
        continue;
      }
      const beats = (own: Step) =>
        degrees.covers(side, own, next) && (own.size <= next.size || !degrees.covers(side, next, own));
      if (!found.some(beats)) found = found.filter((own) => !degrees.covers(side, next, own)).concat(next);
    }
    if (found.length === 0) return this.#failure(topic, side, failures, failuresShown);
    if (found.length === 1) return found[0];
    const joined = this.connectives[side === "below" ? "or" : "and"](found, "goedel");
    return step(topic, { ...joined, kind: "best", limiting: undefined }, side);
  }

  #failure(topic: Topic, side: Side, failures: Step[], most: number): Step {
    const height = ({ parts }: Step) => parts.reduce((sum, part) => sum + this.degrees.scale.height(part.level), 0);
    const parts = failures.sort((x, y) => y.evidence - x.evidence || height(y) - height(x)).slice(0, most);
    if (parts.length === 1) return parts[0];
    const idle = this.degrees.idle(side);
    if (failures.length === 0)
      return step(topic, leaf("missing", idle, side === "below" ? "nothing says so" : "nothing rules it out"), side);
    const shown = parts.length < failures.length ? `; the nearest ${parts.length} are shown` : "";
    return step(topic, { ...leaf("best", idle, `none of ${failures.length} ways helps${shown}`), parts }, side);
  }

  *#ways(side: Side, concept: Concept, at: Element, without: Without): Iterable<Way> {
    if (concept.kind !== "name" && !without.operands) yield { ...composed(this, side, concept, at), defines: true };
    yield* (side === "below" ? floors : ceilings)(this, concept, at, without.axiom);
  }

  #links(key: string, property: Iri, ways: Iterable<Step>): readonly Step[] {
    const found = this.table.get(key, () => {
      const byEnd = new Map<string, Step[]>();
      for (const way of ways) {
        if (!this.table.spend()) break;
        if (way.level === ZERO || way.to === undefined) continue;
        const end = typeof way.to === "string" ? way.to : keyOfValue(this, property, way.to);
        entry(byEnd, end, () => []).push(way);
      }
      const crispness = this.sources.ofProperty(property).find(({ kind }) => kind === "crisp");
      return [...byEnd.values()].map((own) => {
        const [{ topic, to }] = own;
        return { ...this.#sharpened(own.length === 1 ? own[0] : this.best(topic, "below", own), crispness), to };
      });
    });
    this.#isCutShort ||= found === "limit";
    return typeof found === "string" ? [] : found;
  }

  /** A crisp name has no degree between 0 and 1. */
  #sharpened(found: Step, crispness: Axiom | undefined): Step {
    const { top } = this.degrees.scale;
    if (!crispness || found.level === ZERO || found.level === top) return found;
    const sharp = passedOn("consequence", found, "it is crisp, so 0 or 1", crispness);
    return step(found.topic, { ...sharp, level: found.side === "below" ? top : ZERO }, found.side);
  }
}
