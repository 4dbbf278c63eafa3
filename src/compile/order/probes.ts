// Outside the trees, a cycle passes a term that is one number in the whole model: a term of an individual, or a global
// one. Such a term is followed like a constant, by two more cuts of the others, and must never come to exceed itself.
import { complementOf, intersectionOf, someValuesFrom } from "../../owl/build.js";
import { type ClassExpression, type Individual, THING, TOP_OBJECT_PROPERTY } from "../../owl/expressions.js";
import type { Tangles } from "./comparisons.js";
import { anyWay, type Closure } from "./cycles.js";
import type { Output } from "./output.js";
import type { System } from "./system.js";
import { moved, opposite, type Unknown } from "./terms.js";

/** The class where a term is at least, or strictly above, the probed one. */
type Probe = (term: Unknown, strict: boolean) => ClassExpression;

export function forbidGlobalCycles(
  output: Output,
  system: System,
  closure: Closure,
  tangles: Tangles,
  junctions: ReadonlySet<Individual>,
): void {
  let probes = 0;
  const follow = (start: Unknown, along: ClassExpression): Probe => {
    const name = `probe-${++probes}`;
    const probe: Probe = (term, strict) => {
      const own = term.place === "edge" ? term : moved(term, "element");
      const relation = `${name}_${strict ? "lt" : "le"}_`;
      return output.seenAt(term, output.named(relation + own.name), relation + term.name);
    };
    propagate(output, closure, probe, along, (term) => tangles.together(start, term));
    return probe;
  };

  const entries = closure.edge.terms().flatMap((term) => (term.place === "target" ? [moved(term, "element")] : []));
  for (const individual of new Set([...system.nominals, ...junctions])) {
    for (const start of entries) {
      // What happens in the trees between two links has been passed up already.
      const probe = follow(start, system.nominals.has(individual) ? THING : output.link);
      output.assert(individual, probe(start, false));
      output.assert(individual, complementOf(probe(start, true)));
    }
  }

  const globals = system.globals.flatMap((term) => [term, opposite(term)]).filter((term) => tangles.has(term));
  for (const start of globals) {
    const probe = follow(start, THING);
    output.rule("element", [], [probe(start, false)]);
    output.rule("element", [probe(start, true)], []);
    for (const reached of globals.flatMap((term) => [probe(term, false), probe(term, true)])) spread(output, reached);
  }
}

/** What holds at one element holds at all. */
export function spread(output: Output, expression: ClassExpression): void {
  output.include(intersectionOf([output.element, someValuesFrom(TOP_OBJECT_PROPERTY, expression)]), expression);
}

function propagate(
  output: Output,
  closure: Closure,
  probe: Probe,
  along: ClassExpression,
  matters: (term: Unknown) => boolean,
): void {
  for (const on of ["element", "edge"] as const) {
    const where = on === "edge" ? along : THING;
    for (const arc of closure[on].arcs()) {
      const { low, high } = arc;
      if (!matters(low)) continue;
      if (arc.weak) output.rule(on, [probe(low, false), anyWay(output, arc), where], [probe(high, false)]);
      if (arc.strict) output.rule(on, [probe(low, false), output.order(low, high, true), where], [probe(high, true)]);
      output.rule(on, [probe(low, true), anyWay(output, arc), where], [probe(high, true)]);
    }
  }
}
