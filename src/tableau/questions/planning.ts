import { CONSTANT, NEXT, NOBODY, type Node, ROLE } from "../calculus/graph.js";
import type { Paths } from "../calculus/paths.js";
import type { State } from "../calculus/state.js";
import type { Role } from "../rules/roles.js";
import { type Conjunction, isAnchor, type Link } from "./patterns.js";

/** One level of a nested-loop join: try every node for a slot, or use a link to test slots or to fill one. */
export type Move =
  | { readonly kind: "scan"; readonly slot: number }
  | { readonly kind: "test" | "forward" | "backward"; readonly link: number };

export interface Plan {
  readonly moves: readonly Move[];
  /** After this many moves every answer variable is filled. */
  readonly answerDepth: number;
}

/** At how many nodes a link can start in one direction, and how many steps it then has on average. */
interface Spread {
  readonly starts: number;
  readonly fanOut: number;
}

/** For each role, how many edges carry just that one, and at how many nodes they start. */
function tallyEdges({ graph, program }: State, nodes: readonly Node[]): Map<Role, { starts: number; steps: number }> {
  const counts = Array.from({ length: program.roles.count }, () => ({ starts: 0, steps: 0, last: NOBODY }));
  for (const node of nodes) {
    for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
      const count = counts[graph.edges[edge + ROLE]];
      count.steps++;
      if (count.last !== node) count.starts++;
      count.last = node;
    }
  }
  return new Map([...counts.entries()].filter(([, { steps }]) => steps > 0));
}

/** Orders joins by selectivity, as counted in the present tableau. */
export class Planner {
  readonly #conjunction: Conjunction;
  readonly #spreads: readonly { readonly forward: Spread; readonly backward: Spread }[];
  readonly #population: number;

  constructor(state: State, paths: Paths, conjunction: Conjunction) {
    const { graph, labels } = state;
    const nodes = graph.awake.filter((node) => graph.isActive(node));
    const tally = tallyEdges(state, nodes);
    const along = (ladder: readonly Role[]): Spread => {
      const counts = [...tally].filter(([role]) => paths.ranksIn(ladder)[role] >= 0).map(([, count]) => count);
      const starts = Math.min(
        nodes.length,
        counts.reduce((sum, count) => sum + count.starts, 0),
      );
      return { starts, fanOut: counts.reduce((sum, count) => sum + count.steps, 0) / Math.max(starts, 1) };
    };
    const members = (link: Link): Spread => ({
      starts: nodes.filter((node) => labels.trueFact(node, link.ladder[0])).length,
      fanOut: 1,
    });
    this.#conjunction = conjunction;
    this.#population = nodes.filter((node) => graph.kinds[node] < CONSTANT).length;
    this.#spreads = conjunction.links.map((link) => {
      const forward = link.isClass ? members(link) : along(link.ladder);
      return { forward, backward: link.isClass ? forward : along(link.inverseLadder) };
    });
  }

  /** Unnamed elements are reached from anchors wherever there are any, which is what the horizon provides for. */
  plan(answersGiven: boolean): Plan {
    const { slots, links } = this.#conjunction;
    const filled = slots.map((slot) => slot.constant !== undefined || (answersGiven && slot.isAnswer));
    const unused = new Set(links.keys());
    const moves: Move[] = [];
    let answerDepth = 0;
    while (unused.size > 0 || filled.includes(false)) {
      const options: [Move, cost: number][] = [];
      for (const link of unused) {
        const { subject, object, isClass } = links[link];
        const { forward, backward } = this.#spreads[link];
        if (filled[subject] && filled[object]) options.push([{ kind: "test", link }, isClass ? -2 : -1]);
        else if (filled[subject]) options.push([{ kind: "forward", link }, forward.fanOut * this.#share(object)]);
        else if (filled[object]) options.push([{ kind: "backward", link }, backward.fanOut * this.#share(subject)]);
      }
      if (options.length === 0) {
        const empty = [...slots.keys()].filter((slot) => !filled[slot] && !slots[slot].isValue);
        const anchors = empty.filter((slot) => isAnchor(slots[slot]));
        for (const slot of anchors.length > 0 ? anchors : empty)
          options.push([{ kind: "scan", slot }, this.#candidates(slot, true)]);
      }
      const [move] = options.reduce((best, option) => (option[1] < best[1] ? option : best));
      moves.push(move);
      if (slots.some(({ isAnswer }, slot) => isAnswer && !filled[slot])) answerDepth = moves.length;
      if (move.kind === "scan") filled[move.slot] = true;
      else {
        unused.delete(move.link);
        filled[links[move.link].subject] = filled[links[move.link].object] = true;
      }
    }
    return { moves, answerDepth };
  }

  #share(slot: number): number {
    return this.#candidates(slot, false) / this.#population;
  }

  #candidates(slot: number, withRoles: boolean): number {
    let fewest = this.#population;
    for (const [index, { subject, object, isClass }] of this.#conjunction.links.entries()) {
      if (!isClass && !withRoles) continue;
      if (subject === slot) fewest = Math.min(fewest, this.#spreads[index].forward.starts);
      if (object === slot) fewest = Math.min(fewest, this.#spreads[index].backward.starts);
    }
    return fewest;
  }
}
