import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { classify } from "../../src/answer/classify.js";
import { checkConsistency } from "../../src/answer/consistency.js";
import { entails } from "../../src/answer/entails.js";
import { runQuestions } from "../../src/answer/questions.js";
import { realize } from "../../src/answer/realize.js";
import type { SessionOptions } from "../../src/answer/session.js";
import type { Axiom, AxiomOf } from "../../src/fuzzy/axioms.js";
import { type Concept, conceptName, type Degree } from "../../src/fuzzy/concepts.js";
import type { FuzzyOntology, Settings } from "../../src/fuzzy/ontology.js";
import type { Question } from "../../src/fuzzy/questions.js";
import { OPTIMISATIONS } from "../../src/tableau/tableau.js";
import { algebraOf } from "../../src/testing/algebra.js";
import { arbitrary, Evaluator, show } from "../../src/testing/index.js";
import { CLASSES, INDIVIDUALS } from "../../src/testing/random/vocabulary.js";
import { isCheckable } from "./classical/structure.js";
import {
  description,
  extended,
  fullyNamed,
  isPartial,
  naming,
  patient,
  sessionFor,
  spelt,
  under,
} from "./fuzzy/cases.js";
import { askedOntologies, withFacts } from "./fuzzy/informative.js";
import { fuzzyModel } from "./fuzzy/models.js";
import { crowdedOntologies, hasModelOfSize, isSearchable } from "./fuzzy/small-models.js";
import { check } from "./runs.js";

/** For each individual the least and the greatest degree in the concept, or nothing if there is no model. */
async function bounds(ontology: FuzzyOntology, concept: Concept, options?: SessionOptions): Promise<Degree[][]> {
  const questions = INDIVIDUALS.flatMap((individual) =>
    (["min", "max"] as const).map((bound): Question => ({ kind: "instance", text: "", bound, individual, concept })),
  );
  const { results } = await runQuestions(sessionFor({ ...ontology, questions }, options));
  if (results[0].answer === "inconsistent") return [];
  const degrees = results.map(({ answer }) => spelt(ontology.settings, answer as number | string));
  return INDIVIDUALS.map((_, i) => degrees.slice(2 * i, 2 * i + 2));
}

const isConsistent = async (ontology: FuzzyOntology): Promise<boolean> =>
  (await checkConsistency(sessionFor(ontology))).consistent;

/** Whether the bounds say anything: that some degree is above the lowest, or below the highest. */
function narrow(settings: Settings, found: readonly Degree[][]): boolean {
  const { bottom, top } = algebraOf(settings).scale;
  return found.some(([least, greatest]) => least !== bottom || greatest !== top);
}

const severalAxioms = (settings: Settings) => fc.array(arbitrary.axioms(settings), { minLength: 1, maxLength: 4 });

describe("an ontology of statements that are true in an interpretation", () => {
  it("is consistent, and bounds each degree there from both sides", () =>
    check(
      75,
      under((settings) => [withFacts(settings, { axioms: 12 }, 0), arbitrary.concepts(settings)]),
      async ([settings, { ontology, model }, concept], cover) => {
        const evaluator = new Evaluator(ontology, model);
        const found = await bounds(ontology, concept);
        expect(found, "inconsistent").not.toEqual([]);
        cover(0.4, "with a bound", narrow(settings, found));
        for (const [i, [least, greatest]] of found.entries()) {
          const degree = evaluator.degree({ kind: "instance", individual: INDIVIDUALS[i], concept });
          expect(
            evaluator.leq(least, degree) && evaluator.leq(degree, greatest),
            `${least} ≤ ${degree} ≤ ${greatest}`,
          ).toBe(true);
        }
      },
    ));

  it("has no membership or subsumption that is false there", () =>
    check(
      75,
      under((settings) => [withFacts(settings, { axioms: 12 }, 0)]),
      async ([settings, { ontology, model }], cover) => {
        const session = sessionFor(ontology);
        const { memberships } = await realize(session);
        const { subsumptions, unsatisfiable } = await classify(session);
        const claims = [
          ...memberships.map(
            (row): Axiom => ({
              kind: "instance",
              individual: row.individual,
              concept: conceptName(row.class),
              degree: spelt(settings, row.degree),
            }),
          ),
          ...subsumptions.map(
            (row): Axiom => ({
              kind: "inclusion",
              implication: "logic",
              sub: conceptName(row.sub),
              sup: conceptName(row.super),
              degree: spelt(settings, row.degree),
            }),
          ),
          ...unsatisfiable.map((iri): Axiom => ({ kind: "disjoint", concepts: [conceptName(iri), conceptName(iri)] })),
        ];
        expect(new Evaluator(extended(ontology, claims), model).violations().map(show)).toEqual([]);
        cover(0.3, "with a membership", memberships.length > 0);
        cover(0.1, "with a subsumption", subsumptions.length > 0);
      },
    ));
});

describe("an ontology with only one model", () => {
  it("gives each concept its degree there", () =>
    check(
      60,
      under((settings) => [
        arbitrary.interpretations(settings, { elements: 3 }),
        arbitrary.concepts(settings, { depth: 3 }),
      ]),
      async ([settings, interpretation, concept], cover) => {
        const model = fullyNamed(interpretation);
        const ontology = description(settings, model);
        const degrees = new Evaluator(ontology, model).degrees(concept);
        const expected = INDIVIDUALS.map((individual) => degrees[model.individuals[individual]]);
        expect(await bounds(ontology, concept)).toEqual(expected.map((degree) => [degree, degree]));
        cover(
          0.15,
          "with a degree between the extremes",
          expected.some((degree) => isPartial(settings, degree)),
        );
      },
    ));

  it("is consistent with, and entails, exactly the axioms that are true there", () =>
    check(
      60,
      under((settings) => [
        arbitrary.modelledOntologies(settings, { elements: 3, axioms: 2 }),
        severalAxioms(settings),
      ]),
      async ([settings, modelled, others], cover) => {
        const model = fullyNamed(modelled.model);
        const ontology = description(settings, model);
        const evaluator = new Evaluator(ontology, model);
        for (const axiom of [...modelled.ontology.axioms, ...others]) {
          const { entailed } = await entails(ontology, { axioms: [axiom] }, patient());
          const holds = evaluator.satisfies(axiom);
          expect([await isConsistent(extended(ontology, [axiom])), entailed], show(axiom)).toEqual([holds, holds]);
          cover(0.5, "with a true axiom", holds);
          cover(0.5, "with a false axiom", !holds);
        }
      },
    ));

  it("allows a role chain exactly the degrees that it has along a path", () =>
    check(
      60,
      under((settings) => [
        arbitrary
          .axioms(settings)
          .filter(
            (axiom): axiom is AxiomOf<"roleInclusion"> => axiom.kind === "roleInclusion" && axiom.chain.length > 1,
          ),
        fc.array(fc.noBias(fc.constantFrom(...(algebraOf(settings).scale.degrees ?? []).slice(1))), {
          minLength: 3,
          maxLength: 3,
        }),
      ]),
      async ([settings, inclusion, degrees], cover) => {
        const roles: Record<string, [number, number, Degree][]> = {};
        for (const [x, { iri, inverse }] of inclusion.chain.entries()) {
          roles[iri] = [...(roles[iri] ?? []), inverse ? [x + 1, x, degrees[x]] : [x, x + 1, degrees[x]]];
        }
        const model = fullyNamed({ size: inclusion.chain.length + 1, individuals: {}, roles });
        const ontology = description(settings, model);
        for (const degree of algebraOf(settings).scale.degrees ?? []) {
          const axiom = { ...inclusion, degree };
          const holds = new Evaluator(ontology, model).satisfies(axiom);
          expect(await isConsistent(extended(ontology, [axiom])), degree).toBe(holds);
          cover(0.4, "with a degree that is too high", !holds);
        }
      },
    ));
});

describe("any ontology", () => {
  it("is satisfied by a whole model from the tableau", () =>
    check(
      200,
      under((settings) => [arbitrary.ontologies(settings)]),
      async ([, ontology]) => {
        const session = sessionFor(ontology);
        const structure = await session.cuts.tableau().model();
        fc.pre(structure !== undefined && isCheckable(structure));
        const model = fuzzyModel(ontology, session.cuts.compilation, structure);
        expect(new Evaluator(ontology, model).violations().map(show), show(model)).toEqual([]);
      },
      { asserted: 0.6 },
    ));

  it("has no small model if it is found inconsistent", () =>
    check(
      80,
      crowdedOntologies,
      async (whole, cover) => {
        fc.pre(!(await isConsistent(whole)));
        // Dropping the axioms that have no part in the clash leaves few names, and a verdict that is a close call.
        let clash = whole;
        for (const axiom of whole.axioms) {
          const fewer = { ...clash, axioms: clash.axioms.filter((other) => other !== axiom) };
          if (!(await isConsistent(fewer))) clash = fewer;
        }
        const sizes = [1, 2, 3].filter((size) => isSearchable(clash, size));
        for (const size of sizes) expect(hasModelOfSize(clash, size), `size ${size} of\n${show(clash)}`).toBe(false);
        cover(0.5, "searched with two elements", sizes.includes(2));
        cover(0.1, "searched with three elements", sizes.includes(3));
        cover(0.1, "with a clash of three axioms or more", clash.axioms.length >= 3);
      },
      { asserted: 0.7 },
    ));

  it("entails its own axioms", () =>
    check(
      75,
      under((settings) => [arbitrary.ontologies(settings, { axioms: 4 })]),
      async ([, ontology]) => {
        fc.pre(await isConsistent(ontology));
        expect((await entails(ontology, ontology, patient())).entailed).toBe(true);
      },
      { asserted: 0.7 },
    ));

  const variants: [string, SessionOptions][] = [
    ["without normalisation", { normalise: false }],
    ...OPTIMISATIONS.map((name): [string, SessionOptions] => [`without ${name}`, { disable: [name] }]),
  ];

  it.each(variants)("has the same answers %s", (_, options) =>
    check(
      options.disable ? 40 : 150,
      under((settings) => [askedOntologies(settings)]),
      async ([settings, { ontology, concept }], cover) => {
        const expected = await bounds(ontology, concept);
        expect(await bounds(ontology, concept, options)).toEqual(expected);
        cover(0.25, "consistent, with a bound", narrow(settings, expected));
      },
    ),
  );

  it("has the same verdict if nearly crisp models are tried first", () =>
    check(
      60,
      under((settings) => [arbitrary.ontologies(settings, { axioms: 14 })]),
      async ([, ontology], cover) => {
        const verdict = async (nearlyCrispFirst: boolean) =>
          (await checkConsistency(sessionFor(ontology, { nearlyCrispFirst }))).consistent;
        const consistent = await verdict(false);
        expect(await verdict(true)).toBe(consistent);
        cover(0.5, "consistent", consistent);
        cover(0.08, "inconsistent", !consistent);
      },
    ));

  it("is realised as single consistency checks confirm", () =>
    check(
      60,
      under((settings) => [
        withFacts(settings, { axioms: 12 }, 0),
        fc.constantFrom(...INDIVIDUALS),
        fc.constantFrom(...CLASSES),
        fc.nat(),
      ]),
      async ([settings, modelled, anyIndividual, anyClass, place], cover) => {
        const ontology = naming(modelled.ontology);
        const algebra = algebraOf(settings);
        const { memberships } = await realize(sessionFor(ontology));
        // Few pairs are memberships, so every other case takes one that was reported.
        const reported = place % 2 === 0 ? memberships[(place / 2) % memberships.length] : undefined;
        const [individual, iri] = [reported?.individual ?? anyIndividual, reported?.class ?? anyClass];
        const concept = conceptName(iri);
        const possible: Degree[] = [];
        for (const degree of algebra.scale.degrees ?? []) {
          const fixed: Axiom = {
            kind: "compare",
            comparison: "=",
            left: { kind: "instance", individual, concept },
            right: { kind: "degree", degree },
          };
          if (await isConsistent(extended(ontology, [fixed]))) possible.push(degree);
        }
        const row = memberships.find((own) => own.individual === individual && own.class === iri);
        expect(spelt(settings, row?.degree ?? "0")).toBe(algebra.infimum(possible));
        cover(0.15, "a member", row !== undefined);
        cover(0.3, "no member", row === undefined);
      },
    ));
});
