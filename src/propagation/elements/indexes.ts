// Where the matches of an atom can start. The lists are kept until the graph changes, so later queries need no scan.
import { ascending, entry } from "../../support/collections.js";
import { firstIndex } from "../../truth/numbers.js";
import type { NodeId } from "../program/individuals.js";
import type { RoleId } from "../program/roles.js";
import type { Term } from "../program/term.js";
import { positionOf, type Span, type ValueId } from "../program/values.js";
import { ZERO } from "../scale.js";
import type { Graph } from "./graph.js";

/** The holders of a property's values, in the order of those values. */
interface Column<Position> {
  readonly positions: readonly Position[];
  readonly nodes: readonly NodeId[];
}

const indexes = new WeakMap<Graph, Indexes>();

/** All lists of nodes are ascending, and may hold witnesses. */
export class Indexes {
  readonly #graph: Graph;
  readonly #state: string;
  readonly #members = new Map<Term | undefined, NodeId[]>();
  readonly #columns = new Map<string, Column<number | string>>();
  #holders: Map<ValueId, NodeId[]> | undefined;

  static of(graph: Graph): Indexes {
    const known = indexes.get(graph);
    const current = known && known.#state === stateOf(graph) ? known : new Indexes(graph);
    indexes.set(graph, current);
    return current;
  }

  private constructor(graph: Graph) {
    this.#graph = graph;
    this.#state = stateOf(graph);
  }

  /** The nodes at which a term is above 0 or, without one, all. */
  members(term?: Term): readonly NodeId[] {
    return entry(this.#members, term, () => {
      const members: NodeId[] = [];
      for (let node = 0 as NodeId; node < this.#graph.size; node++) {
        if (!term || this.#graph.level(node, term) !== ZERO) members.push(node);
      }
      return members;
    });
  }

  /** The nodes that have a value, by any property. */
  holders(value: ValueId): readonly NodeId[] {
    if (!this.#holders) {
      const holders = new Map<ValueId, NodeId[]>();
      for (const node of this.members())
        this.#graph.forEachValue(node, (own) => entry(holders, own, () => []).push(node));
      this.#holders = holders;
    }
    return this.#holders.get(value) ?? [];
  }

  /** How many values of a property lie in these spans, and the nodes that have them. */
  within(role: RoleId, spans: readonly Span[]): { count: number; nodes(): NodeId[] } {
    const slices = spans.map(([low, high]) => {
      const { positions, nodes } = this.#column(role, typeof low);
      const [start, end] = [
        firstIndex(nodes.length, (at) => positions[at] >= low),
        firstIndex(nodes.length, (at) => positions[at] > high),
      ];
      return { nodes, start, end: Math.max(start, end) };
    });
    return {
      count: slices.reduce((sum, { start, end }) => sum + end - start, 0),
      nodes: () => [...new Set(slices.flatMap(({ nodes, start, end }) => nodes.slice(start, end)))].sort(ascending),
    };
  }

  #column(role: RoleId, type: string): Column<number | string> {
    return entry(this.#columns, `${role} ${type}`, () => {
      const { program, values } = this.#graph;
      const byPosition = new Map<number | string, NodeId[]>();
      const known: (number | string | undefined)[] = new Array(program.values.literals.length);
      for (let pair = 0; pair < values.size; pair++) {
        if (program.roles.links[values.values[pair]].level(role) === ZERO) continue;
        const value = values.seconds[pair] as ValueId;
        known[value] ??= positionOf(program.values.dataValue(value));
        const position = known[value];
        if (position !== undefined && typeof position === type)
          entry(byPosition, position, () => []).push(values.firsts[pair] as NodeId);
      }
      const [positions, nodes]: [(number | string)[], NodeId[]] = [[], []];
      for (const position of [...byPosition.keys()].sort((x, y) => (x < y ? -1 : 1))) {
        for (const node of byPosition.get(position) ?? []) {
          positions.push(position);
          nodes.push(node);
        }
      }
      return { positions, nodes };
    });
  }
}

const stateOf = ({ rises, size }: Graph): string => `${rises} ${size}`;
