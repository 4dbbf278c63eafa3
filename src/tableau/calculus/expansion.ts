// The rules that wait until propagation has nothing left to do, applied to one node at a time.
import { type ClassLiteral, type Count, GENERATING, type Rule } from "../rules/program.js";
import { type Fact, WAS_TRUE } from "../search/trail.js";
import type { Blocking } from "./blocking.js";
import { addWitnesses, hasWitnesses, limitingStep } from "./counting.js";
import { CHILD, COMPLETE, CONSTANT, DIRTY, NOBODY, type Node, POSTPONED, VALUE, VISITING } from "./graph.js";
import { catchUpOnLemmas } from "./propagation.js";
import type { State } from "./state.js";
import { rangeOf, type UnknownValues } from "./values.js";

/** A true at-least atom, or else a rule whose body is true and which has such atoms among its heads. */
interface Want {
  readonly fact: Fact;
  readonly rule: Rule | undefined;
  readonly strength: number;
}

/** Visits a node in this order: plain choices, at-most restrictions, at-least restrictions, data values. */
export class Expansion {
  readonly #state: State;
  readonly #blocking: Blocking;
  readonly #values: UnknownValues;
  readonly #decide: (fact: Fact) => void;
  #node: Node = NOBODY;
  /** Whether the node has been given a child in this visit. */
  #generating = false;
  /** Like the wants, the strongest last. */
  readonly #choices: Rule[] = [];
  readonly #limits: Fact[] = [];
  /** The strongest last. */
  readonly #wants: Want[] = [];

  constructor(state: State, blocking: Blocking, values: UnknownValues, decide: (fact: Fact) => void) {
    this.#state = state;
    this.#blocking = blocking;
    this.#values = values;
    this.#decide = decide;
  }

  /** Puts the node in hand back on the agenda. */
  interrupt(): void {
    if (this.#node !== NOBODY) this.#state.graph.schedule(this.#node);
    this.#node = NOBODY;
  }

  /** Precondition: all is propagated. Applies a rule or finishes a node; false if the agenda is empty. */
  step(): boolean {
    const { graph } = this.#state;
    if (this.#node === NOBODY || !graph.isActive(this.#node)) {
      this.#node = graph.nextDirty();
      if (this.#node === NOBODY) return false;
      this.#generating = false;
      this.#forgetWork();
    }
    const node = this.#node;
    if (graph.kinds[node] === VALUE && this.#values.isExhausted(node)) return true;
    for (;;) {
      if (this.#makeChoice(node)) return true;
      const mayPostpone = graph.kinds[node] === CHILD && !this.#generating;
      if (graph.progress[node] === DIRTY && (this.#wants.length === 0 || mayPostpone)) this.#scan(node);
      else if (this.#limit(node) || this.#generate(node, mayPostpone)) return true;
      else if (graph.progress[node] !== DIRTY) break;
    }
    if (!this.#separateValues(node)) this.#finish(node, COMPLETE);
    return true;
  }

  #forgetWork(): void {
    this.#choices.length = 0;
    this.#limits.length = 0;
    this.#wants.length = 0;
  }

  #scan(node: Node): void {
    const { trail, graph, program, labels } = this.#state;
    this.#forgetWork();
    for (let variable = labels.first(node); variable !== 0; variable = trail.nextInLabel[variable]) {
      if (trail.values[2 * variable] <= 0) continue;
      const fact = 2 * variable;
      const { choices, demand } = program.atoms[trail.atoms[variable]];
      for (const rule of choices) {
        if (!this.#isOpen(node, rule)) continue;
        if (program.clauses[rule + 1] & GENERATING) this.#wants.push({ fact, rule, strength: this.#strengthOf(rule) });
        else this.#choices.push(rule);
      }
      if (demand?.kind === "atMost") this.#limits.push(fact);
      else if (demand?.kind === "atLeast" && !hasWitnesses(this.#state, node, demand)) {
        this.#wants.push({ fact, rule: undefined, strength: program.strengthOf(2 * trail.atoms[variable]) });
      }
    }
    // Plain choices may bring stronger wants, so they are followed by another scan.
    if (this.#choices.length > 0) this.#wants.length = 0;
    else graph.progress[node] = VISITING;
    this.#wants.sort((a, b) => a.strength - b.strength);
    this.#choices.sort((a, b) => this.#strengthOf(a) - this.#strengthOf(b));
  }

  /** That of the head which is chosen by default: the first, unless all call for witnesses. */
  #strengthOf(rule: Rule): number {
    const { program } = this.#state;
    let strength = 0;
    for (let at = rule + 2; at < rule + 2 + program.clauses[rule]; at++) {
      const literal = program.clauses[at];
      if (literal & 1) continue;
      if (program.atoms[literal >> 1].demand?.kind !== "atLeast") return program.strengthOf(literal);
      strength = Math.max(strength, program.strengthOf(literal));
    }
    return strength;
  }

  /** Whether the body is true and no head is. An at-least head that has its witnesses needs no choice either. */
  #isOpen(node: Node, rule: Rule): boolean {
    const { labels, graph, program } = this.#state;
    const { clauses } = program;
    const end = rule + 2 + clauses[rule];
    for (let at = rule + 2; at < end; at++) {
      if ((labels.trueFact(node, clauses[at] & ~1) !== 0) !== ((clauses[at] & 1) === 1)) return false;
    }
    if ((clauses[rule + 1] & GENERATING) === 0) return true;
    for (let at = end - 1; (clauses[at] & 1) === 0; at--) {
      const { demand } = program.atoms[clauses[at] >> 1];
      // Not the parent: blocking knows only of the true atoms that rely on it.
      if (demand?.kind === "atLeast" && hasWitnesses(this.#state, node, demand, graph.parents[node])) return false;
    }
    return true;
  }

  #makeChoice(node: Node): boolean {
    for (let rule = this.#choices.pop(); rule !== undefined; rule = this.#choices.pop()) {
      if (!this.#isOpen(node, rule)) continue;
      this.#choose(node, rule);
      return true;
    }
    return false;
  }

  /** Decides the head that was true last time, or else the first of those that have failed least. */
  #choose(node: Node, rule: Rule): Fact {
    const { labels, trail, program, graph } = this.#state;
    const { clauses } = program;
    const room = graph.kinds[node] === VALUE ? this.#values.roomOf(node) : undefined;
    let best: ClassLiteral = 0;
    let bestMerit = -1;
    for (let at = rule + 2; at < rule + 2 + clauses[rule]; at++) {
      const variable = labels.find(node, clauses[at] >> 1);
      if (clauses[at] & 1 || (variable !== 0 && trail.values[2 * variable] < 0)) continue;
      const fits = room && rangeOf(this.#state, clauses[at])?.intersect(room).isEmpty() === false;
      const promise = 1 / (2 + program.atoms[clauses[at] >> 1].failures);
      const merit = (fits ? 2 : 0) + (trail.marks[variable] & WAS_TRUE) + promise;
      if (merit > bestMerit) [best, bestMerit] = [clauses[at], merit];
    }
    const fact = labels.fact(node, best);
    this.#decide(fact);
    return fact;
  }

  #restrictionOf(fact: Fact): (Count & { readonly kind: string }) | undefined {
    const { demand } = this.#state.program.atoms[this.#state.trail.atoms[fact >> 1]];
    return demand && "count" in demand ? demand : undefined;
  }

  #limit(node: Node): boolean {
    for (const limits = this.#limits; limits.length > 0; limits.pop()) {
      const fact = limits[limits.length - 1];
      const restriction = this.#restrictionOf(fact);
      const step = restriction && limitingStep(this.#state, node, fact, restriction);
      if (!step) continue;
      this.#decideIfAny(step());
      return true;
    }
    return false;
  }

  #generate(node: Node, mayPostpone: boolean): boolean {
    const state = this.#state;
    if (mayPostpone && this.#wants.length > 0) {
      if (catchUpOnLemmas(state, node)) return true;
      if (this.#blocking.shouldPostpone(node)) return this.#finish(node, POSTPONED);
    }
    for (let want = this.#wants.pop(); want; want = this.#wants.pop()) {
      if (want.rule !== undefined) {
        if (!this.#isOpen(node, want.rule)) continue;
        this.#wants.push({ fact: this.#choose(node, want.rule), rule: undefined, strength: want.strength });
        return true;
      }
      const restriction = this.#restrictionOf(want.fact);
      if (restriction?.kind !== "atLeast" || hasWitnesses(state, node, restriction)) continue;
      addWitnesses(state, node, want.fact, restriction);
      this.#generating = true;
      return true;
    }
    return false;
  }

  #separateValues(node: Node): boolean {
    const { graph, program } = this.#state;
    if (graph.kinds[node] === VALUE) graph.schedule(graph.parents[node]);
    const crowded = program.hasUnknownValues && graph.kinds[node] < CONSTANT && this.#values.crowdedAt(node);
    if (crowded) this.#decideIfAny(this.#values.relieve(crowded));
    return Boolean(crowded);
  }

  #decideIfAny(fact: Fact | undefined): void {
    if (fact !== undefined) this.#decide(fact);
  }

  #finish(node: Node, progress: number): true {
    if (this.#generating) this.#blocking.noteExpanded(node);
    this.#state.graph.finish(node, progress);
    this.#node = NOBODY;
    return true;
  }
}
