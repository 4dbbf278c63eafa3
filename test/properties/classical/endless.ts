// Cyclic terminologies that count along inverse roles. They put blocking and nominal introduction to work.
import type { Axiom } from "../../../src/owl/axioms.js";
import {
  allValuesFrom,
  complementOf,
  hasSelf,
  hasValue,
  intersectionOf,
  maxCardinality,
  minCardinality,
  oneOf,
  unionOf,
} from "../../../src/owl/build.js";
import { type ClassExpression, objectProperty, THING } from "../../../src/owl/expressions.js";
import type { Dice } from "../../../src/testing/random/dice.js";
import { CLASSES, INDIVIDUALS, ROLES } from "./random.js";

export function rollEndless(dice: Dice): Axiom[] {
  const [r, s, t] = ROLES;
  const simpleRoles = dice.pick([[r], [r, r, s]]);
  const [nominals, choices, loops] = [dice.pick([0, 0, 1, 2]), dice.pick([0, 1, 3]), dice.pick([0, 0, 0, 1])];
  const directed = (iri: string) => objectProperty(iri, dice.chance(0.5));
  const role = () => directed(dice.pick(simpleRoles));
  const name = () => dice.pick(CLASSES);
  const signed = () => (dice.chance(0.3) ? complementOf(name()) : name());
  const individual = () => dice.pick(INDIVIDUALS.slice(0, 2));
  const demand = () =>
    minCardinality(dice.pick([1, 1, 1, 1, 2]), role(), dice.chance(0.2) ? intersectionOf([name(), signed()]) : name());
  const limit = (): ClassExpression =>
    dice.choose(
      [6, () => maxCardinality(dice.pick([1, 1, 1, 2]), role(), dice.chance(0.6) ? THING : name())],
      [3, () => allValuesFrom(dice.chance(0.3) ? directed(t) : role(), signed())],
      [4, () => complementOf(name())],
      [2, demand],
      [choices, () => unionOf([limit(), dice.chance(0.5) ? demand() : name()])],
      [nominals, () => (dice.chance(0.5) ? oneOf([individual()]) : hasValue(role(), individual()))],
      [loops, () => (dice.chance(0.5) ? hasSelf(role()) : complementOf(hasSelf(role())))],
    );
  const roleAxioms = dice.some<Axiom>(
    [
      { kind: "SubObjectPropertyOf", chain: [directed(r)], sup: objectProperty(s) },
      { kind: "SubObjectPropertyOf", chain: [role()], sup: objectProperty(t) },
      { kind: "SubObjectPropertyOf", chain: [role(), role()], sup: objectProperty(t) },
      { kind: "TransitiveObjectProperty", property: objectProperty(t) },
    ],
    0,
    3,
  );
  return [
    ...roleAxioms,
    ...dice.some(CLASSES, 3, 4).map((sub): Axiom => ({ kind: "SubClassOf", sub, sup: demand() })),
    ...dice.times(3, 9, (): Axiom => {
      const sup = limit();
      return { kind: "SubClassOf", sub: sup.kind === "ObjectMaxCardinality" && dice.chance(0.5) ? THING : name(), sup };
    }),
  ];
}
