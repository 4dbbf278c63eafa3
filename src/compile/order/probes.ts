// Elimination finds the cycles that the terminology makes within a tree. Any other passes a term that is one number in
// the whole model: a term of an individual, or a global one. Such a term is followed like a constant, by two more cuts
// of the others, and must never come to exceed itself.
import { complementOf } from "../../owl/build.js";
import type { ClassExpression, Individual } from "../../owl/expressions.js";
import { checkAxiomCount, type Output } from "./output.js";
import type { System } from "./system.js";
import { comparisonsOf, type Tangles } from "./tangles.js";
import { moved, opposite, type Unknown } from "./terms.js";

/** The class where a term is at least, or strictly above, the probed one. */
type Probe = (term: Unknown, strict: boolean) => ClassExpression;

/** `general` holds the tangles of the terminology alone, and `all` those that it makes with the facts. */
export function forbidCyclesOutsideTrees(
  output: Output,
  system: System,
  junctions: ReadonlySet<Individual>,
  general: Tangles,
  all: Tangles,
): void {
  const globals = system.globals.flatMap((term) => [term, opposite(term)]);
  const probes = new Map<string, Probe>();
  const follow = (key: string, start: Unknown, tangles: Tangles): Probe => {
    let probe = probes.get(key);
    if (!probe) {
      probe = probeNamed(output, `probe-${probes.size + 1}`);
      probes.set(key, probe);
      propagate(output, probe, tangles, start);
      for (const term of globals.filter((global) => tangles.together(start, global))) {
        for (const strict of [false, true]) output.spread(probe(term, strict));
      }
    }
    return probe;
  };
  const followFrom = (individual: Individual, start: Unknown, tangles: Tangles): void => {
    const key = `${individual} ${start.name}`;
    if (probes.has(key)) return;
    const probe = follow(key, start, tangles);
    output.assert(individual, probe(start, false));
    output.assert(individual, complementOf(probe(start, true)));
  };

  for (const inequality of system.inequalities) {
    for (const { low, high } of comparisonsOf(inequality).flatMap((comparison) => all.within(comparison))) {
      const start = moved(low.place === "element" || low.place === "source" ? low : high, "element");
      for (const individual of inequality.statedOf ?? []) followFrom(individual, start, all);
    }
  }
  const revisited = new Set([...system.nominals, ...junctions]);
  const arcs = [...general.arcs.element, ...general.arcs.edge];
  const followed = [...general.shared].reduce(
    (sum, start) => sum + arcs.filter(({ low }) => general.together(start, low)).length,
    0,
  );
  checkAxiomCount(2 * followed * revisited.size);
  for (const individual of revisited) {
    for (const start of general.shared) followFrom(individual, start, general);
  }
  for (const start of globals.filter((term) => general.has(term))) {
    const probe = follow(start.name, start, general);
    output.rule("element", [], [probe(start, false)]);
    output.rule("element", [probe(start, true)], []);
  }
}

const probeNamed =
  (output: Output, name: string): Probe =>
  (term, strict) => {
    const own = term.place === "edge" ? term : moved(term, "element");
    const relation = `${name}_${strict ? "lt" : "le"}_`;
    return output.seenAt(term, output.named(relation + own.name), relation + term.name);
  };

function propagate(output: Output, probe: Probe, tangles: Tangles, start: Unknown): void {
  for (const on of ["element", "edge"] as const) {
    for (const arc of tangles.arcs[on]) {
      const { low, high } = arc;
      if (!tangles.together(start, low)) continue;
      if (arc.weak) output.rule(on, [probe(low, false), output.anyWay(arc)], [probe(high, false)]);
      if (arc.strict) output.rule(on, [probe(low, false), output.order(low, high, true)], [probe(high, true)]);
      output.rule(on, [probe(low, true), output.anyWay(arc)], [probe(high, true)]);
    }
  }
}
