import {
  allValuesFrom,
  complementOf,
  hasSelf,
  intersectionOf,
  maxCardinality,
  minCardinality,
  oneOf,
  unionOf,
} from "../../owl/build.js";
import { type Individual, inverseOf } from "../../owl/expressions.js";
import type { Truth } from "../../truth/truth.js";
import { waysOf } from "./graph.js";
import type { Output } from "./output.js";
import type { Shape } from "./shape.js";
import type { System } from "./system.js";
import type { Tangles } from "./tangles.js";
import { type Inequality, mirrored, termsOf } from "./terms.js";

/** States which elements and edges there are. */
export function stateStructure(output: Output, system: System, shape: Shape): void {
  const { out, onward, edge, element } = output;
  const { irreducibles } = system.semantics.truth;
  output.add({ kind: "ObjectPropertyRange", property: out, expression: edge });
  if (shape.unique) output.add({ kind: "FunctionalObjectProperty", property: onward });
  const loop = output.holds(system.loop);
  for (const { where, count, flag, isLoop } of system.demands) {
    const witness = output.holds(flag);
    output.rule(
      "element",
      [output.cut(where, 1)],
      [minCardinality(count, out, isLoop ? intersectionOf([witness, loop]) : witness)],
    );
    if (!isLoop) output.include(witness, output.leadingTo(element));
  }
  for (const { count, flag } of system.limits) output.include(element, maxCardinality(count, out, output.holds(flag)));
  if (shape.loops && shape.unique) output.include(element, maxCardinality(1, out, loop));
  // Otherwise the edge back to an element's parent could pass for its loop.
  if (shape.loops && shape.twins) output.include(loop, hasSelf(onward));
  for (const term of system.globals) for (const level of irreducibles) output.spread(output.cut(term, level));
  stateIndividuals(output, system, shape);
}

/** An edge and its twin are one pair of elements, and must agree on its roles and comparisons. */
export function stateTwins(output: Output, truth: Truth, inequalities: readonly Inequality[], tangles: Tangles): void {
  const { out, onward } = output;
  output.add({ kind: "SymmetricObjectProperty", property: onward });
  output.add({ kind: "InverseFunctionalObjectProperty", property: out });
  const roles = inequalities
    .flatMap(termsOf)
    .flatMap(({ variable }) => (variable.mirror ? [variable, variable.mirror] : []));
  for (const role of new Set(roles.map((variable) => variable.at("edge")))) {
    for (const level of truth.irreducibles)
      output.include(output.cut(role, level), allValuesFrom(onward, output.cut(mirrored(role), level)));
  }
  for (const arc of tangles.arcs.edge) {
    for (const way of waysOf(arc)) {
      output.include(
        output.order(arc.low, arc.high, way),
        allValuesFrom(onward, output.order(mirrored(arc.low), mirrored(arc.high), way)),
      );
    }
  }
}

function stateIndividuals(output: Output, system: System, shape: Shape): void {
  const { out, onward } = output;
  if (shape.twins) for (const { source, target } of [...system.links.values()]) system.link(target, source);
  const links = [...system.links.values()];
  const nameOf = new Map(links.map((link, index) => [link, `${output.namespace}link-${index + 1}`]));
  for (const [{ source, target, flags }, link] of nameOf) {
    const object = (shape.twins && nameOf.get(system.link(target, source))) || target;
    output.add({ kind: "ObjectPropertyAssertion", subject: source, property: out, object: link });
    output.add({ kind: "ObjectPropertyAssertion", subject: link, property: onward, object });

    for (const flag of flags) output.assert(link, output.holds(flag));
    if (shape.loops && shape.unique && !shape.twins && source !== target) {
      // A link is a loop only if its ends are one element.
      const isNoLoop = complementOf(output.holds(system.loop));
      output.assert(
        link,
        shape.merges ? unionOf([isNoLoop, allValuesFrom(inverseOf(out), oneOf([target]))]) : isNoLoop,
      );
    }
  }

  // Any other element can be copied until no two edges lead to it.
  const revisited = links.filter(({ source, target }) => shape.merges || source === target).map(({ target }) => target);
  for (const individual of new Set<Individual>([...system.nominals, ...revisited])) {
    if (system.nominals.has(individual)) output.include(output.holds(system.identity(individual)), oneOf([individual]));
    if (!shape.unique && !shape.loops) continue;
    const identity = system.identity(individual);
    const arrives = output.named(`to-${identity.name}`);
    output.include(output.leadingTo(output.holds(identity)), arrives);
    if (shape.unique) output.include(output.element, maxCardinality(1, out, arrives));
    if (shape.loops)
      output.assert(individual, allValuesFrom(out, unionOf([complementOf(arrives), output.holds(system.loop)])));
  }

  if (system.individuals.size === 0) system.individual(`${output.namespace}some-element`);
  for (const [individual, flags] of system.individuals) {
    output.assert(individual, output.element);
    for (const flag of flags) output.assert(individual, output.holds(flag));
  }
}
