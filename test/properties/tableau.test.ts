import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Axiom } from "../../src/owl/axioms.js";
import { allValuesFrom, complementOf, hasValue, intersectionOf, maxCardinality, oneOf } from "../../src/owl/build.js";
import { type ClassExpression, inverseOf, namedClass, objectProperty, THING } from "../../src/owl/expressions.js";
import { checkGlobalRestrictions } from "../../src/owl/restrictions.js";
import { pairsOf } from "../../src/support/collections.js";
import { entails } from "../../src/tableau/entailment.js";
import type { Assertion } from "../../src/tableau/tableau.js";
import { OPTIMISATIONS, type Optimisation, Tableau } from "../../src/tableau/tableau.js";
import {
  axiomsText,
  type Case,
  cases,
  description,
  endlessCases,
  keyCases,
  modelledCases,
  pigeonholeCases,
  sumCases,
  twiceDefinedCases,
} from "./classical/cases.js";
import { mixedCounts } from "./classical/mixed-counts.js";
import { CLASSES, INDIVIDUALS, NAMESPACE, ROLES } from "./classical/random.js";
import { isCheckable, Semantics, violations } from "./classical/structure.js";
import { check, Patience } from "./runs.js";

const reasonerFor = (axioms: readonly Axiom[], disable?: readonly Optimisation[]): Tableau =>
  new Tableau(axioms, { monitor: new Patience(), disable });

/** On a reasoner of its own and without assumptions, so that it shares no state and little code with what it checks. */
const admits = (axioms: readonly Axiom[], individual: string, ...classes: ClassExpression[]): Promise<boolean> =>
  reasonerFor([
    ...axioms,
    ...classes.map((expression): Axiom => ({ kind: "ClassAssertion", individual, expression })),
  ]).isConsistent();

async function indicesWhere<Item>(items: readonly Item[], test: (item: Item) => Promise<boolean>): Promise<number[]> {
  const indices: number[] = [];
  for (const [i, item] of items.entries()) if (await test(item)) indices.push(i);
  return indices;
}

const ascending = (indices: readonly number[] | undefined) => indices?.toSorted((x, y) => x - y);
const isAssertion = (axiom: Axiom): axiom is Assertion =>
  /^(Class|ObjectProperty|DataProperty)Assertion$/.test(axiom.kind);

const depthMark = (depth: number): ClassExpression => namedClass(`${NAMESPACE}depth${depth}`);

/** They entail nothing about other names, but make the labels at each distance from a marked element differ. */
const depthMarks = (depths: number): Axiom[] =>
  Array.from({ length: depths }, (_, depth) =>
    ROLES.flatMap((iri) => [objectProperty(iri), objectProperty(iri, true)]).map(
      (role): Axiom => ({ kind: "SubClassOf", sub: depthMark(depth), sup: allValuesFrom(role, depthMark(depth + 1)) }),
    ),
  ).flat();

describe("on random SROIQ(D), the tableau", () => {
  it("is given only OWL 2 DL", () =>
    check(100, cases, async ({ axioms, claims }) => {
      expect(checkGlobalRestrictions([...axioms, ...claims])).toEqual([]);
    }));

  it("returns whole models that satisfy the ontology", () =>
    check(
      750,
      cases,
      async ({ axioms, claims }) => {
        const all = [...axioms, ...claims];
        const model = await reasonerFor(all).model();
        fc.pre(model !== undefined && isCheckable(model));
        expect(axiomsText(violations(model, all))).toBe("");
      },
      { asserted: 0.25 },
    ));

  it("finds true statements consistent, and entails nothing false from them", () =>
    check(200, modelledCases, async ({ axioms, claims, model }, cover) => {
      const reasoner = reasonerFor(axioms);
      expect(await reasoner.isConsistent()).toBe(true);
      const falseClaims = violations(model, claims);
      for (const claim of falseClaims) expect(await entails(reasoner, [claim])).toBe(false);
      cover(0.7, "with a false claim", falseClaims.length > 0);
    }));

  it("entails exactly what is true, where there is only one model", () =>
    check(100, modelledCases, async ({ axioms, claims, model }, cover) => {
      const reasoner = reasonerFor(description(model));
      const semantics = new Semantics(model);
      for (const claim of [...claims, ...axioms.slice(0, 4)]) {
        expect(await entails(reasoner, [claim]), axiomsText([claim])).toBe(semantics.holds(claim));
        cover(0.7, "with a true claim", semantics.holds(claim));
        cover(0.7, "with a false claim", !semantics.holds(claim));
      }
    }));

  it("entails each axiom of an ontology", () =>
    check(75, cases, async ({ axioms }, cover) => {
      const reasoner = reasonerFor(axioms);
      expect(await entails(reasoner, axioms)).toBe(true);
      cover(0.4, "consistent", await reasoner.isConsistent());
    }));

  it("reads off the types that single tests confirm", () =>
    check(
      150,
      cases,
      async ({ axioms, classes }, cover) => {
        const reasoner = reasonerFor(axioms);
        fc.pre(await reasoner.isConsistent());
        const types = await reasoner.types(INDIVIDUALS, classes);
        for (const [i, individual] of INDIVIDUALS.entries()) {
          const expected = await indicesWhere(
            classes,
            async (own) => !(await admits(axioms, individual, complementOf(own))),
          );
          expect(ascending(types[i]), individual).toEqual(expected);
          cover(0.2, "with a type", expected.length > 0);
        }
      },
      { asserted: 0.5 },
    ));

  it("reads off the subsumers that single tests confirm", () =>
    check(75, cases, async ({ axioms, classes }, cover) => {
      const subjects = [THING, ...classes];
      const subsumers = await reasonerFor(axioms).subsumers(subjects, classes);
      for (const [i, subject] of subjects.entries()) {
        const expected = (await admits(axioms, "_:x", subject))
          ? await indicesWhere(classes, async (own) => !(await admits(axioms, "_:x", subject, complementOf(own))))
          : undefined;
        expect(ascending(subsumers[i]), `subject ${i}`).toEqual(expected);
        cover(0.2, "with a subsumer other than the subject", expected?.some((j) => classes[j] !== subject) ?? false);
      }
    }));

  it("keeps nothing of earlier assumptions", () =>
    check(100, cases, async ({ axioms, classes }, cover) => {
      const reasoner = reasonerFor(axioms);
      const verdicts = new Set<boolean>();
      for (const [i, expression] of [...classes, ...classes.map(complementOf)].entries()) {
        const individual = [...INDIVIDUALS.slice(0, 2), "_:x"][i % 3];
        const verdict = await admits(axioms, individual, expression);
        expect(await reasoner.isSatisfiable([{ individual, expression }]), `test ${i}`).toBe(verdict);
        verdicts.add(verdict);
      }
      cover(0.2, "with both verdicts", verdicts.size === 2);
    }));

  it("takes axioms one by one as it takes them at once", () =>
    check(100, cases, async ({ axioms, claims }, cover) => {
      const reasoner = reasonerFor(axioms);
      for (const [i, claim] of claims.entries()) {
        const before = await reasoner.isConsistent();
        reasoner.add([claim]);
        const after = await reasonerFor([...axioms, ...claims.slice(0, i + 1)]).isConsistent();
        expect(await reasoner.isConsistent()).toBe(after);
        cover(0.4, "with an axiom that keeps it consistent", after);
        cover(0.08, "with an axiom that makes it inconsistent", before && !after);
      }
    }));

  it("gives cores that clash", () =>
    check(200, cases, async ({ axioms, claims }, cover) => {
      const all = [...axioms, ...claims];
      const terminology = all.filter((axiom) => !isAssertion(axiom));
      const core = await reasonerFor(terminology).core(all.filter(isAssertion));
      expect(await reasonerFor(core ? [...terminology, ...core] : all).isConsistent()).toBe(core === undefined);
      cover(0.15, "with assertions in a core", core !== undefined && core.length > 0);
      cover(0.25, "without a core", core === undefined);
    }));

  it("answers alike when it must look deeper before it can block", () =>
    check(200, endlessCases, async ({ axioms, classes }, cover) => {
      const expected = await reasonerFor(axioms).subsumers(classes, classes);
      const marked = classes.map((own) => intersectionOf([own, depthMark(0)]));
      const found = await reasonerFor([...axioms, ...depthMarks(4)]).subsumers(marked, classes);
      expect(found.map(ascending)).toEqual(expected.map(ascending));
      cover(
        0.5,
        "with a satisfiable class",
        expected.some((own) => own !== undefined),
      );
      cover(0.2, "with an unsatisfiable class", expected.includes(undefined));
    }));

  it("bounds a class by counting at a nominal as it does by listing its members", () =>
    check(
      100,
      fc.tuple(endlessCases, fc.constantFrom(THING, ...CLASSES.slice(0, 2)), fc.integer({ min: 1, max: 3 })),
      async ([{ axioms, classes }, sub, size], cover) => {
        const [spy, sees] = [`${NAMESPACE}spy`, objectProperty(`${NAMESPACE}sees`)];
        const counted: Axiom[] = [
          { kind: "SubClassOf", sub, sup: hasValue(inverseOf(sees), spy) },
          { kind: "ClassAssertion", individual: spy, expression: maxCardinality(size, sees, THING) },
        ];
        const listed: Axiom[] = [
          { kind: "SubClassOf", sub, sup: oneOf(Array.from({ length: size }, (_, i) => `${spy}${i}`)) },
        ];
        const answers = async (bound: Axiom[]) =>
          (await reasonerFor([...axioms, ...bound]).subsumers(classes, classes)).map(ascending);
        const expected = await answers(listed);
        expect(await answers(counted)).toEqual(expected);
        cover(0.08, "where the bound changes an answer", !isDeepStrictEqual(expected, await answers([])));
      },
    ));

  it.each(OPTIMISATIONS)("answers alike without %s", (optimisation) =>
    check(75, cases, async ({ axioms, classes }, cover) => {
      const answers = async (reasoner: Tableau) =>
        (await reasoner.isConsistent()) &&
        [...(await reasoner.types(INDIVIDUALS, classes)), ...(await reasoner.subsumers(classes, classes))].map(
          ascending,
        );
      const expected = await answers(reasonerFor(axioms));
      expect(await answers(reasonerFor(axioms, [optimisation]))).toEqual(expected);
      cover(0.4, "consistent", expected !== false);
      cover(0.15, "inconsistent", expected === false);
    }),
  );
});

/** The answers to all kinds of question, from one reasoner, and the steps that they took. */
async function effortOf({ axioms, classes }: Case, disable: readonly Optimisation[] = []) {
  const monitor = new Patience();
  const reasoner = new Tableau(axioms, { monitor, disable });
  const subjects = [...classes, ...pairsOf(classes).map(intersectionOf)];
  const possible: boolean[] = [];
  // What is learnt under one assumption must hold under the next.
  for (const expression of subjects.toReversed())
    possible.push(await reasoner.isSatisfiable([{ individual: INDIVIDUALS[0], expression }]));
  const types = await reasoner.types(INDIVIDUALS, [...classes, ...classes.map(complementOf)]);
  const subsumers = await reasoner.subsumers(subjects, classes);
  return { answers: { possible, entailed: [...types, ...subsumers].map(ascending) }, steps: monitor.steps };
}

describe("on ontologies that are made for it, the tableau", () => {
  it.each([
    ["census", sumCases, 150],
    ["matching", pigeonholeCases, 100],
    ["matching", keyCases, 60],
    ["imitation", twiceDefinedCases, 50],
    ["thrift", twiceDefinedCases, 40],
    ["childrenFirst", twiceDefinedCases, 40],
    ["lemmas", twiceDefinedCases, 40],
  ] as const)("answers alike with and without %s (%#)", (optimisation, aimed, runs) =>
    check(
      runs,
      aimed,
      async (own, cover) => {
        const [without, found] = [await effortOf(own, [optimisation, "patience"]), await effortOf(own, ["patience"])];
        expect(found.answers).toEqual(without.answers);
        cover(0.25, "where it changes the search", found.steps !== without.steps);
        cover(0.08, "with both verdicts", new Set(found.answers.possible).size === 2);
      },
      { asserted: 0.8, givenUp: 0.15 },
    ),
  );

  it("returns whole models that satisfy them", () =>
    check(
      100,
      fc.oneof(sumCases, pigeonholeCases, twiceDefinedCases),
      async ({ axioms }) => {
        const all: Axiom[] = [
          ...axioms,
          { kind: "ClassAssertion", individual: INDIVIDUALS[0], expression: CLASSES[0] },
        ];
        const model = await reasonerFor(all, ["patience"]).model();
        fc.pre(model !== undefined && isCheckable(model));
        expect(axiomsText(violations(model, all))).toBe("");
      },
      { asserted: 0.3 },
    ));

  it("counts over two kinds of successor as it does by their sum", () =>
    check(
      60,
      fc.tuple(endlessCases, mixedCounts),
      async ([{ axioms, classes }, counts], cover) => {
        const answers = async (more: readonly Axiom[]) =>
          (await effortOf({ axioms: [...axioms.slice(0, 3), ...more], classes, claims: [] })).answers;
        const expected = await answers(counts.asSums);
        expect(await answers(counts.mixed)).toEqual(expected);
        cover(0.15, "where the counts change an answer", !isDeepStrictEqual(expected, await answers([])));
      },
      { asserted: 0.8, givenUp: 0.15 },
    ));
});
