// The matches of a conjunction of atoms in a graph.
import type { Level } from "../../truth/truth.js";
import { NO_PAIR } from "../pairs.js";
import { type Atom, type Conjunction, FREE, type Slot, type Start, slotsOf } from "../program/atoms.js";
import type { NodeId } from "../program/individuals.js";
import { inverse } from "../program/roles.js";
import type { ValueId } from "../program/values.js";
import { ZERO } from "../scale.js";
import type { Graph } from "./graph.js";
import { Indexes } from "./indexes.js";
import { Paths } from "./paths.js";

/** `levels` are those of the atoms, and `degree` is the t-norm of the factors. The arrays are reused. */
export type Found = (slots: readonly number[], levels: readonly Level[], degree: Level) => void;

/** An atom or a test, by its position among the levels, or the nodes that a slot is tried with. */
type Step = number | { readonly slot: Slot; readonly nodes: readonly NodeId[] };

export class Matcher {
  readonly #graph: Graph;
  readonly #paths: Paths;
  readonly #nodes: number;

  /**
   * A shared witness joins elements that are not joined. So matches among `individuals` are true ones, and matches
   * `anywhere` include all that the unravelled graph has.
   */
  constructor(graph: Graph, among: "individuals" | "anywhere") {
    this.#graph = graph;
    this.#nodes = among === "individuals" ? graph.individuals : graph.size;
    this.#paths = new Paths(graph, this.#nodes);
  }

  /** `isWanted` may cut off a partial match by its degree so far. It is asked once the head is filled. */
  match(conjunction: Conjunction, found: Found, isWanted: (slots: readonly number[], degree: Level) => boolean): void {
    const graph = this.#graph;
    const { scale, program } = graph;
    const { atoms, head, tests = [] } = conjunction;
    const slots = conjunction.constants.slice();
    const levels = [...atoms, ...tests].map(() => ZERO);
    const order = this.#orderOf(conjunction);
    const limitOf = (slot: Slot) => (head.includes(slot) ? graph.individuals : this.#nodes);

    const extend = (done: number, degree: Level): void => {
      program.reading.monitor.step();
      if (done === order.length) {
        found(slots, levels, degree);
        return;
      }
      if (head.every((slot) => slots[slot] !== FREE) && !isWanted(slots, degree)) return;
      const step = order[done];
      if (typeof step !== "number") {
        const limit = limitOf(step.slot);
        for (const node of step.nodes) {
          if (node >= limit) break;
          slots[step.slot] = node;
          extend(done + 1, degree);
        }
        slots[step.slot] = FREE;
        return;
      }
      const atom = step < atoms.length ? atoms[step] : tests[step - atoms.length];
      const reach = (level: Level): void => {
        if (atom.least === undefined ? level === ZERO : !scale.leq(atom.least, level)) return;
        const next = atom.isFactor ? scale.and(degree, level) : degree;
        levels[step] = level;
        if (next !== ZERO) extend(done + 1, next);
      };
      if ("slots" in atom) {
        reach(atom.level(slots));
        return;
      }
      const fill = (slot: Slot, thing: number, level: Level): void => {
        slots[slot] = thing;
        reach(level);
        slots[slot] = FREE;
      };
      const subject = slots[atom.subject] as NodeId;
      const object = atom.kind === "concept" ? FREE : slots[atom.object];
      if (subject === FREE && atom.kind === "role" && object !== FREE) {
        const limit = limitOf(atom.subject);
        this.#paths.forEach(object as NodeId, inverse(atom.role), (node, level) => {
          if (node < limit) fill(atom.subject, node, level);
        });
      } else if (subject === FREE) {
        const limit = limitOf(atom.subject);
        for (const node of this.#subjectsFor(atom, object)) {
          if (node >= limit) break;
          slots[atom.subject] = node;
          extend(done, degree);
        }
        slots[atom.subject] = FREE;
      } else if (atom.kind === "concept") reach(graph.level(subject, atom.term));
      else if (atom.kind === "data") {
        if (object !== FREE) reach(program.roles.links[graph.values.get(subject, object)].level(atom.role));
        else graph.forEachValue(subject, (value, link) => fill(atom.object, value, link.level(atom.role)));
      } else if (object !== FREE) reach(this.#paths.level(subject, atom.role, object as NodeId));
      else {
        const limit = limitOf(atom.object);
        this.#paths.forEach(subject, atom.role, (node, level) => {
          if (node < limit) fill(atom.object, node, level);
        });
      }
    };
    extend(0, scale.top);
  }

  #known: Indexes | undefined;

  get #indexes(): Indexes {
    this.#known ??= Indexes.of(this.#graph);
    return this.#known;
  }

  /** Ascending. They include all nodes at which the atom may start. */
  #subjectsFor(atom: Atom, object: number): readonly NodeId[] {
    if (atom.kind === "data" && object !== FREE) return this.#indexes.holders(object as ValueId);
    return this.#indexes.members(atom.kind === "concept" && atom.least !== ZERO ? atom.term : undefined);
  }

  #sized(start: Start): { slot: Slot; count: number; nodes(): readonly NodeId[] } {
    const { slot } = start;
    if ("nodes" in start) return { slot, count: start.nodes.length, nodes: () => start.nodes };
    return { slot, ...this.#indexes.within(start.role, start.spans) };
  }

  /** How many nodes an atom with one constant leads to, counted no further than `most`. For any other it is -1. */
  #fanOut(atom: Atom, constants: readonly number[], most: number): number {
    const [subject, object = FREE] = slotsOf(atom).map((slot) => constants[slot]);
    if (atom.kind === "data" && object !== FREE && subject === FREE) return this.#subjectsFor(atom, object).length;
    if (atom.kind !== "role" || (subject === FREE) === (object === FREE)) return -1;
    const { edges } = this.#graph;
    let count = 0;
    for (let edge = edges.head(Math.max(subject, object)); edge !== NO_PAIR && count < most; edge = edges.next[edge])
      count++;
    return count;
  }

  /** Tests first, then steps along an edge, and only then a new start, at the atom with the fewest subjects. */
  #orderOf({ atoms, tests = [], starts = [], constants }: Conjunction): Step[] {
    const filled = new Set([...constants.keys()].filter((slot) => constants[slot] !== FREE));
    const slotsAt = (index: number) =>
      index < atoms.length ? slotsOf(atoms[index]) : tests[index - atoms.length].slots;
    const isTested = (slot: Slot) => tests.some(({ slots }) => slots.includes(slot));
    const costOf = (index: number): number => {
      const atom: Atom | undefined = atoms[index];
      const free = slotsAt(index).filter((slot) => !filled.has(slot));
      if (free.length === 0) return 0;
      if (!atom) return Number.POSITIVE_INFINITY;
      if (free.length < slotsOf(atom).length) return !filled.has(atom.subject) ? 2 : isTested(free[0]) ? 0.5 : 1;
      return 3 + this.#subjectsFor(atom, FREE).length + (atom.kind === "concept" ? 0 : 1);
    };
    const sized = starts.map((start) => this.#sized(start)).sort((x, y) => x.count - y.count);
    const left = new Set([...atoms, ...tests].keys());
    const order: Step[] = [];
    while (left.size > 0) {
      const next = [...left].reduce((best, index) => (costOf(index) < costOf(best) ? index : best));
      const start = sized.find(({ slot }) => !filled.has(slot));
      // A constant is no better a start than a filter if it leads to more nodes.
      const cost = costOf(next);
      const isFirst = order.every(
        (step) => typeof step === "number" && slotsAt(step).every((slot) => constants[slot] !== FREE),
      );
      const isBetter = (count: number) =>
        cost >= 3 ? count <= cost - 3 : cost > 0 && isFirst && count <= this.#fanOut(atoms[next], constants, count);
      if (start && isBetter(start.count)) {
        order.push({ slot: start.slot, nodes: start.nodes() });
        filled.add(start.slot);
        continue;
      }
      left.delete(next);
      order.push(next);
      for (const slot of slotsAt(next)) filled.add(slot);
    }
    return order;
  }
}
