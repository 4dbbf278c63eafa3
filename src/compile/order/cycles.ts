// A strict cycle in a tree has a topmost element or edge. So it is enough to pass upwards what each subtree forces
// between the terms that it shares with its parent, and to eliminate the other terms one by one: that completes the
// graph of comparisons chordally, and needs transitivity once on each of its triangles.
import { allValuesFrom, someValuesFrom } from "../../owl/build.js";
import type { Monitor } from "../../owl/monitor.js";
import { type Arc, ComparisonGraph } from "./comparisons.js";
import type { Graphs } from "./levels.js";
import { checkAxiomCount, type Output } from "./output.js";
import { mirrored, moved, type Place, type Unknown } from "./terms.js";

/** Two arcs that meet at a term that is eliminated. */
type Triangle = readonly [Arc, Arc];

export interface Closure {
  /** The comparisons of an element, with those that its edges pass up to it. */
  readonly element: ComparisonGraph;
  readonly edge: ComparisonGraph;
  readonly comparisons: number;
  readonly triangles: number;
}

const movedArc = (arc: Arc, place: Place): Arc => ({
  ...arc,
  low: moved(arc.low, place),
  high: moved(arc.high, place),
});

/** The ways in which an arc can hold, as values of `strict`. */
const waysOf = ({ weak, strict }: Arc): boolean[] => [...(weak ? [false] : []), ...(strict ? [true] : [])];

/** Makes a strict cycle within a tree inconsistent. */
export function forbidCycles(output: Output, stated: Graphs, twins: boolean, monitor?: Monitor): Closure {
  const edge = twins ? withMirrors(output, stated.edge) : stated.edge;
  const element = new ComparisonGraph(stated.element.arcs());
  const shared = new Set(edge.terms().flatMap((term) => (term.place === "target" ? [moved(term, "element")] : [])));
  for (;;) {
    const atElement = new Elimination(element.arcs(), monitor);
    const fromTarget = atElement.keep((term) => shared.has(term));
    const atEdge = new Elimination([...edge.arcs(), ...fromTarget.map((arc) => movedArc(arc, "target"))], monitor);
    const toSource = atEdge.keep(({ place }) => place === "source");
    if (toSource.filter((arc) => element.add(movedArc(arc, "element"))).length > 0) continue;

    atElement.keep(() => false);
    for (const triangle of atElement.triangles) stateTransitivity(output, "element", triangle);
    for (const triangle of atEdge.triangles) stateTransitivity(output, "edge", triangle);
    for (const arc of [...stated.element.arcs(), ...edge.arcs()]) {
      if (arc.low === arc.high && arc.strict) output.rule("element", [output.order(arc.low, arc.high, true)], []);
    }
    const classOf = ({ low, high }: Arc, strict: boolean) => output.order(low, high, strict);
    for (const arc of fromTarget) {
      for (const way of waysOf(arc))
        output.include(output.leadingTo(classOf(arc, way)), classOf(movedArc(arc, "target"), way));
    }
    for (const arc of toSource) {
      for (const way of waysOf(arc))
        output.include(someValuesFrom(output.out, classOf(arc, way)), classOf(movedArc(arc, "element"), way));
    }
    const triangles = atElement.triangles.length + atEdge.triangles.length;
    return { element, edge, comparisons: atElement.comparisons + atEdge.comparisons + toSource.length, triangles };
  }
}

/** An edge and its twin are one pair of elements, and must know the same comparisons. */
function withMirrors(output: Output, edge: ComparisonGraph): ComparisonGraph {
  const both = new ComparisonGraph(edge.arcs());
  for (const arc of edge.arcs()) {
    const [low, high] = [mirrored(arc.low), mirrored(arc.high)];
    both.add({ ...arc, low, high });
    for (const way of waysOf(arc)) {
      output.include(output.order(arc.low, arc.high, way), allValuesFrom(output.onward, output.order(low, high, way)));
    }
  }
  return both;
}

/** The class that holds in whichever way the arc does. */
export function anyWay(output: Output, { low, high, weak, strict }: Arc) {
  if (weak && strict) output.include(output.order(low, high, true), output.order(low, high, false));
  return output.order(low, high, !weak);
}

function stateTransitivity(output: Output, on: "element" | "edge", [first, second]: Triangle): void {
  const isCycle = first.low === second.high;
  const follows = (strict: boolean) => (isCycle ? [] : [output.order(first.low, second.high, strict)]);
  const strictly = ({ low, high }: Arc) => output.order(low, high, true);
  if (first.weak && second.weak && !isCycle)
    output.rule(on, [anyWay(output, first), anyWay(output, second)], follows(false));
  if (first.strict) output.rule(on, [strictly(first), anyWay(output, second)], follows(true));
  if (second.strict && first.weak) output.rule(on, [anyWay(output, first), strictly(second)], follows(true));
}

class Elimination {
  readonly triangles: Triangle[] = [];
  comparisons = 0;
  readonly #graph: ComparisonGraph;
  readonly #monitor: Monitor | undefined;

  constructor(arcs: readonly Arc[], monitor?: Monitor) {
    this.#graph = new ComparisonGraph(arcs.filter(({ low, high }) => low !== high));
    this.#monitor = monitor;
  }

  /** Eliminates all other terms, the cheapest first, and returns the comparisons that remain. */
  keep(isKept: (term: Unknown) => boolean): Arc[] {
    const graph = this.#graph;
    const waiting = new Set(graph.terms().filter((term) => !isKept(term)));
    while (waiting.size > 0) {
      this.#monitor?.check();
      const least = [...waiting].reduce(
        (fewest, term) => Math.min(fewest, graph.paths(term)),
        Number.POSITIVE_INFINITY,
      );
      for (const term of waiting) if (graph.paths(term) <= least && waiting.delete(term)) this.#eliminate(term);
    }
    return graph.arcs();
  }

  #eliminate(term: Unknown): void {
    const [entering, leaving] = [this.#graph.entering(term), this.#graph.leaving(term)];
    checkAxiomCount(this.triangles.length + entering.length * leaving.length);
    this.#graph.remove(term);
    this.comparisons += entering.length + leaving.length;
    for (const first of entering) {
      for (const second of leaving) {
        const arc = {
          low: first.low,
          high: second.high,
          weak: first.weak && second.weak,
          strict: first.strict || second.strict,
        };
        if (arc.low !== arc.high) this.#graph.add(arc);
        if (arc.low !== arc.high || arc.strict) this.triangles.push([first, second]);
      }
    }
  }
}
