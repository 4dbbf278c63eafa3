import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { classify } from "../../../src/answer/classify.js";
import { entails } from "../../../src/answer/entails.js";
import { runQuestions } from "../../../src/answer/questions.js";
import { Session } from "../../../src/answer/session.js";
import type { Settings } from "../../../src/fuzzy/ontology.js";
import type { Question } from "../../../src/fuzzy/questions.js";
import { type ArbitraryOptions, arbitrary, Evaluator } from "../../../src/testing/index.js";
import { INDIVIDUALS } from "../../../src/testing/random/vocabulary.js";
import { ontologyOf } from "../../answer/helpers.js";
import { patient, spelt } from "../../properties/fuzzy/cases.js";
import { type Asked, askedOntologies, withFacts } from "../../properties/fuzzy/informative.js";
import { check } from "../../properties/runs.js";
import { type Feature, FRAGMENTS, LOGICS, statements } from "./comparison-heavy.js";

const forced = () => ({ ...patient(), forceOrderConcepts: true });

/** Real degrees in SRIQ, SROQ or SROI, and whatever is drawn for them. */
const overReals = <Parts extends unknown[]>(
  draw: (settings: Settings, options: ArbitraryOptions) => [...{ [Key in keyof Parts]: fc.Arbitrary<Parts[Key]> }],
): fc.Arbitrary<Parts> =>
  fc
    .tuple(
      arbitrary.settings(["real"]),
      fc.constantFrom("nominals", "inverses", "counting"),
      fc.integer({ min: 0, max: 3 }),
    )
    .chain(([settings, absent, data]) =>
      fc.tuple<Parts>(...draw(settings, { without: data > 0 ? [absent, "data"] : [absent] })),
    );

/** Keys and some uses of data are refused. */
const refusals = /order concepts/;

async function bounds({ ontology, individual, concept }: Asked, options: object) {
  const questions = (["min", "max"] as const).map(
    (bound): Question => ({ kind: "instance", text: "", bound, individual, concept }),
  );
  const { results } = await runQuestions(new Session({ ...ontology, questions }, options));
  return results.map(({ answer }) => answer as number | string);
}

describe("order concepts, forced on", () => {
  it("admit a rational interpretation of which all statements are true, and bound its degrees", () =>
    check(
      50,
      overReals((settings, options) => [withFacts(settings, options, 0), arbitrary.concepts(settings, options)]),
      async ([{ ontology, model }, concept], cover) => {
        const [individual] = INDIVIDUALS;
        const found = await bounds({ ontology, individual, concept }, forced());
        expect(found).not.toContain("inconsistent");
        const [least, greatest] = found.map((degree) => spelt({ ...ontology.settings, degrees: 31 }, degree));
        const evaluator = new Evaluator(ontology, model);
        const degree = evaluator.degree({ kind: "instance", individual, concept });
        expect(
          evaluator.leq(least, degree) && evaluator.leq(degree, greatest),
          `${least} ≤ ${degree} ≤ ${greatest}`,
        ).toBe(true);
        cover(0.2, "with a bound", least !== "0" || greatest !== "1");
      },
      { asserted: 0.65, refusals },
    ));

  it("give the degrees that cuts give, wherever those are exact", () =>
    check(
      60,
      overReals((settings, options) => [askedOntologies(settings, { ...options, axioms: 6 })]),
      async ([asked], cover) => {
        fc.pre(new Session(asked.ontology).method === "cuts");
        const expected = await bounds(asked, patient());
        expect(await bounds(asked, forced())).toEqual(expected);
        cover(
          0.1,
          "consistent, with a bound",
          !expected.includes("inconsistent") && (expected[0] !== 0 || expected[1] !== 1),
        );
      },
      { asserted: 0.55, refusals },
    ));

  it("give the hierarchy and the entailments that cuts give, wherever those are exact", () =>
    check(
      80,
      overReals((settings, options) => [
        arbitrary.modelledOntologies(settings, { ...options, axioms: 5, depth: 1 }),
        arbitrary.axioms(settings, { ...options, depth: 1 }),
      ]),
      async ([{ ontology }, axiom], cover) => {
        fc.pre(new Session(ontology).method === "cuts");
        const answers = async (options: object) => [
          (await classify(new Session(ontology, options))).subsumptions,
          (await entails(ontology, { axioms: [axiom] }, options)).entailed,
          (await entails(ontology, { axioms: ontology.axioms.slice(0, 2) }, options)).entailed,
        ];
        const byOrder = await answers(forced());
        expect(byOrder).toEqual(await answers(patient()));
        expect(byOrder[2]).toBe(true);
        cover(0.4, "with an axiom that does not follow", byOrder[1] === false);
      },
      { asserted: 0.55, refusals },
    ));
});

describe("comparisons of unknown degrees", () => {
  const ontologies = (more: readonly Feature[]) =>
    fc.tuple(
      fc.constantFrom(...LOGICS),
      fc
        .constantFrom(...FRAGMENTS)
        .chain((features) => fc.array(statements([...features, ...more]), { minLength: 2, maxLength: 5 })),
    );

  async function isConsistent(logic: string, degrees: number | "real", axioms: readonly string[]): Promise<boolean> {
    const ontology = await ontologyOf(`${logic} (define-degrees ${degrees})\n${axioms.join("\n")}`);
    return new Session(ontology, forced()).isConsistent();
  }

  // Counting on 21 degrees, and many comparisons at once, are hard more often than other cases are.
  const givenUp = 0.05;

  it("are consistent over the reals if they are on a chain", () =>
    check(
      50,
      ontologies(["inclusions", "chains", "universal"]),
      async ([logic, axioms]) => {
        fc.pre(await isConsistent(logic, 7, axioms));
        expect(await isConsistent(logic, "real", axioms)).toBe(true);
      },
      { asserted: 0.65, givenUp },
    ));

  it("without inclusions, have the verdict of a fine enough chain", () =>
    check(
      50,
      ontologies([]),
      async ([logic, axioms], cover) => {
        const onChain = (await isConsistent(logic, 9, axioms)) || (await isConsistent(logic, 21, axioms));
        expect(await isConsistent(logic, "real", axioms)).toBe(onChain);
        cover(0.4, "consistent", onChain);
        cover(0.1, "inconsistent", !onChain);
      },
      { givenUp },
    ));
});
