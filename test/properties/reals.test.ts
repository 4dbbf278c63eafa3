// The method of constraints against the evaluator, against the cuts where both apply, and with propagation against without.
import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { InconsistentOntology, Undecided } from "../../src/answer/back-end.js";
import { classify } from "../../src/answer/classify.js";
import { entails } from "../../src/answer/entails.js";
import { answerQuery } from "../../src/answer/query.js";
import { settleShifts } from "../../src/answer/real/chains.js";
import { Reals } from "../../src/answer/real/reals.js";
import { realize } from "../../src/answer/realize.js";
import { Session, type SessionOptions } from "../../src/answer/session.js";
import { type Concept, conceptName } from "../../src/fuzzy/concepts.js";
import type { Goal } from "../../src/fuzzy/goals.js";
import type { FuzzyOntology, Settings } from "../../src/fuzzy/ontology.js";
import { signatureOf } from "../../src/fuzzy/signature.js";
import type { Evaluation } from "../../src/real/models/evaluation.js";
import type { Span } from "../../src/real/search.js";
import { degreeTarget } from "../../src/real/targets.js";
import { arbitrary, Evaluator, type Interpretation, type Structure, show } from "../../src/testing/index.js";
import { INDIVIDUALS } from "../../src/testing/random/vocabulary.js";
import { ontologyOf as textOntology } from "../answer/helpers.js";
import { description, extended, fullyNamed, naming, patient, under } from "./fuzzy/cases.js";
import { withFacts } from "./fuzzy/informative.js";
import { catalogues, ruled, terminologies } from "./fuzzy/terminologies.js";
import { check } from "./runs.js";

const LINEAR: Structure[] = ["realLukasiewicz", "realArithmetic"];
const DEMANDS = {
  asserted: 0.55,
  givenUp: 0.12,
  refusals: /cannot be used with these real degrees|once roles are split/,
};
const LOCAL = { without: ["universalRole"] } as const;

const overReals = (options: SessionOptions = {}): SessionOptions => ({
  ...patient(),
  regime: "real",
  unravel: 2,
  ...options,
});

/** A case without a verdict says nothing. */
async function decided<Result>(work: Promise<Result>): Promise<Result | "inconsistent"> {
  try {
    return await work;
  } catch (error) {
    fc.pre(!(error instanceof Undecided));
    if (error instanceof InconsistentOntology) return "inconsistent";
    throw error;
  }
}

const goalsAbout = (concept: Concept): Goal[] =>
  [INDIVIDUALS[0], INDIVIDUALS[1], undefined].flatMap((individual) =>
    (["min", "max"] as const).map((bound) => ({ bound, individual, concept })),
  );

/** The lower and the upper bound of each goal. */
async function boundsOf(ontology: FuzzyOntology, goals: readonly Goal[], options: SessionOptions) {
  const session = new Session(ontology, { ...options, extra: { concepts: goals.map(({ concept }) => concept) } });
  const bounds = await decided(session.backEnd({ goals }).bounds(goals));
  if (bounds === "inconsistent") return bounds;
  return bounds.map(({ lower, upper }) =>
    [lower, upper].map(({ fraction, reported }) => new Fraction(fraction ?? reported)),
  );
}

const isExact = ([lower, upper]: readonly Fraction[]) => lower.equals(upper);
const isPartial = (degree: Fraction) => degree.gt(0) && degree.lt(1);

function interpretationOf(evaluation: Evaluation, ontology: FuzzyOntology): Interpretation {
  const { model } = evaluation;
  const { elements } = model;
  const { classes, roles, dataProperties } = signatureOf(ontology);
  const each = <Value>(iris: Iterable<string>, of: (iri: string) => Value) =>
    Object.fromEntries([...iris].map((iri) => [iri, of(iri)]));
  return {
    size: elements.length,
    individuals: Object.fromEntries(elements.flatMap(({ individuals }, x) => individuals.map((name) => [name, x]))),
    classes: each(classes, (iri) =>
      elements.map((element) => evaluation.degree(element, conceptName(iri)).toFraction()),
    ),
    roles: each(roles, (iri) =>
      elements.flatMap(({ edges }, x) =>
        [...edges].flatMap(([role, ends]) =>
          role.iri === iri && !role.inverse
            ? [...ends].map(([end, degree]) => [x, elements.indexOf(end), degree.toFraction()] as const)
            : [],
        ),
      ),
    ),
    values: each(dataProperties, (iri) =>
      elements.flatMap((element, x) =>
        element.valuesOf(iri).map(({ literal, degree }) => [x, literal, degree.toFraction()] as const),
      ),
    ),
    variables: each(["x", "y", "z"], (name) => model.variable(name).toFraction()),
  };
}

describe("over the reals, an ontology of statements that are true in an interpretation", () => {
  const cases = (settings: Settings) =>
    fc.boolean().chain((variables) => withFacts(settings, { ...LOCAL, axioms: 6, variables }, 0));

  it("is consistent, and bounds each degree there from both sides", () =>
    check(
      50,
      under((settings) => [cases(settings), arbitrary.concepts(settings)], LINEAR),
      async ([, { ontology, model }, concept], cover) => {
        const goals = goalsAbout(concept);
        const found = await boundsOf(naming(ontology), goals, overReals());
        if (found === "inconsistent") expect.fail("inconsistent");
        const degrees = new Evaluator(ontology, model).degrees(concept).map((degree) => new Fraction(degree));
        for (const [at, { bound, individual }] of goals.entries()) {
          const [lower, upper] = found[at];
          for (const degree of individual ? [degrees[model.individuals[individual]]] : degrees) {
            expect(bound === "min" ? lower.lte(degree) : upper.gte(degree), `${bound} ${individual}`).toBe(true);
          }
        }
        cover(0.4, "all exact", found.every(isExact));
        cover(0.1, "with a partial degree", found.flat().some(isPartial));
      },
      DEMANDS,
    ));

  it("is given a model that the evaluator accepts", () =>
    check(
      50,
      under((settings) => [cases(settings)], LINEAR),
      async ([, { ontology }]) => {
        const reals = new Reals(new Session(ontology, overReals()));
        const found = (await reals.anyModel(reals.whole)).model?.();
        fc.pre(found !== undefined);
        expect(new Evaluator(ontology, interpretationOf(found, ontology)).violations().map(show)).toEqual([]);
      },
      DEMANDS,
    ));
});

describe("over the reals, an ontology with only one model", () => {
  const small = { elements: 2 };

  it("gives each concept its degree there", () =>
    check(
      50,
      under(
        (settings) => [arbitrary.interpretations(settings, small), arbitrary.concepts(settings, { depth: 2 })],
        LINEAR,
      ),
      async ([settings, interpretation, concept], cover) => {
        const model = fullyNamed(interpretation);
        const ontology = description(settings, model);
        const goals = goalsAbout(concept).slice(0, 2);
        const degree = new Fraction(new Evaluator(ontology, model).degrees(concept)[model.individuals[INDIVIDUALS[0]]]);
        const found = await boundsOf(ontology, goals, overReals());
        expect(String(found)).toBe(String([degree, degree, degree, degree]));
        cover(0.1, "with a partial degree", isPartial(degree));
      },
      DEMANDS,
    ));

  it("entails just what is true there", () =>
    check(
      60,
      under(
        (settings) => [arbitrary.interpretations(settings, small), arbitrary.axioms(settings, { depth: 1 })],
        LINEAR,
      ),
      async ([settings, interpretation, claim], cover) => {
        const model = fullyNamed(interpretation);
        const ontology = description(settings, model);
        const isTrue = new Evaluator(extended(ontology, [claim]), model).satisfies(claim);
        expect(await decided(entails(ontology, { axioms: [claim] }, overReals()))).toMatchObject({ entailed: isTrue });
        cover(0.1, "true", isTrue);
        cover(0.1, "false", !isTrue);
      },
      DEMANDS,
    ));

  it("answers a query as the evaluator does", () =>
    check(
      50,
      under(
        (settings) => [arbitrary.interpretations(settings, small), arbitrary.queries(settings, { depth: 1 })],
        LINEAR,
      ),
      async ([settings, interpretation, query], cover) => {
        const model = fullyNamed(interpretation);
        const ontology = description(settings, model);
        const concepts = query.rules.flatMap(({ atoms }) =>
          atoms.flatMap((atom) => (atom.kind === "concept" ? [atom.concept] : [])),
        );
        const found = await decided(answerQuery(new Session(ontology, overReals({ extra: { concepts } })), query));
        if (found === "inconsistent") expect.fail("inconsistent");
        const degrees = (rows: readonly { values: readonly unknown[]; degree: unknown; fraction?: string }[]) =>
          rows
            .map(
              (row) =>
                `${row.values.filter((own) => typeof own === "string")} ${new Fraction(row.fraction ?? String(row.degree))}`,
            )
            .sort();
        expect([degrees(found.answers), found.complete]).toEqual([
          degrees(new Evaluator(ontology, model).answers(query)),
          true,
        ]);
        cover(0.15, "with answers", found.answers.length > 0);
      },
      DEMANDS,
    ));
});

it("under product, gives each concept its degree in the only model", () =>
  check(
    15,
    under(
      (settings) => [
        arbitrary.interpretations(settings, { elements: 2, without: ["data"] }),
        arbitrary.concepts(settings, { depth: 2, without: ["data", "counting"] }),
      ],
      ["product"],
    ),
    async ([settings, interpretation, concept]) => {
      const model = fullyNamed(interpretation);
      const ontology = description(settings, model);
      const degree = new Fraction(new Evaluator(ontology, model).degrees(concept)[model.individuals[INDIVIDUALS[0]]]);
      const found = await boundsOf(ontology, goalsAbout(concept).slice(0, 2), overReals());
      if (found === "inconsistent") expect.fail("inconsistent");
      for (const [lower, upper] of found)
        expect(lower.lte(degree) && upper.gte(degree) && upper.sub(lower).lte(1e-6)).toBe(true);
    },
    DEMANDS,
  ));

/** Inclusions and assertions under Zadeh logic, with shifts by quarters. */
const shifted = (() => {
  const quarter = fc.constantFrom("0.25", "0.5", "0.75");
  const { filler } = fc.letrec<{ filler: string }>((tie) => ({
    filler: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("A", "B"),
      tie("filler").map((own) => `(not ${own})`),
      fc
        .tuple(fc.constantFrom("l-and", "l-or"), tie("filler"), quarter)
        .map(([shift, own, by]) => `(${shift} ${own} (constant ${by}))`),
      fc.tuple(fc.constantFrom("and", "or"), tie("filler"), tie("filler")).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(fc.constantFrom("some r", "all r"), tie("filler")).map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  const axiom = fc.oneof(
    fc.tuple(filler, filler).map(([sub, sup]) => `(implies ${sub} ${sup})`),
    fc
      .tuple(fc.constantFrom(">", "<", ">="), filler, quarter)
      .map(([is, own, degree]) => `(compare ${is} (instance a ${own}) ${degree})`),
    fc.tuple(filler, filler).map(([x, y]) => `(compare < (instance a ${x}) (instance a ${y}))`),
  );
  // Along such an endless path a degree moves a step at a time, so that no node can stand for its successor.
  const path = fc
    .tuple(fc.constantFrom("A", "(not A)"), fc.constantFrom("l-and", "l-or"), quarter, fc.constantFrom("some", "all"))
    .map(
      ([name, shift, by, kind]) =>
        `(crisp-role r) (implies *top* (some r *top*)) (define-concept A (${kind} r (${shift} ${name} (constant ${by}))))`,
    );
  return fc.tuple(
    fc.array(fc.oneof({ weight: 5, arbitrary: axiom }, path), { minLength: 1, maxLength: 3 }),
    fc.constantFrom("min", "max"),
    filler,
  );
})();

describe("constraints and cuts", () => {
  it("agree on shifts", () =>
    check(
      60,
      shifted,
      async ([axioms, bound, asked], cover) => {
        const ontology = await textOntology(
          `(define-fuzzy-logic zadeh) ${axioms.join(" ")} (${bound}-instance? a ${asked})`,
        );
        const [goal] = ontology.questions.filter((question) => question.kind === "instance");
        const reals = new Reals(new Session(ontology, overReals()));
        const [byConstraints, byChain]: Span[] = [{}, {}];
        const target = degreeTarget(goal);
        const search = await reals.solve(reals.whole, [{ target, span: byConstraints }]);
        await settleShifts(reals, reals.whole, [{ goal, target, span: byChain }]);
        if (byConstraints.verdict || byConstraints.upper) expect(byChain.verdict).toBe(byConstraints.verdict);
        if (byChain.lower)
          expect(byConstraints.lower?.lte(byChain.lower) && !byConstraints.upper?.lt(byChain.lower)).toBe(true);
        cover(0.1, "not closed", !search.isClosed);
        cover(0.2, "closed, with a degree", search.isClosed && byChain.lower !== undefined);
      },
      DEMANDS,
    ));

  const asked = (settings: Settings) =>
    [arbitrary.ontologies(settings, { ...LOCAL, axioms: 4 }), arbitrary.concepts(settings, { depth: 1 })] as const;

  it("agree over [0,1] under Gödel and Zadeh", () =>
    check(
      80,
      under((settings) => [...asked(settings)], ["real"]),
      async ([, ontology, concept], cover) => {
        const goals = goalsAbout(concept);
        const found = await boundsOf(naming(ontology), goals, overReals());
        const expected = await boundsOf(naming(ontology), goals, { ...patient(), method: "cuts" });
        if (found === "inconsistent" || expected === "inconsistent") return expect(found).toBe(expected);
        for (const [at, [lower, upper]] of found.entries())
          expect(lower.lte(expected[at][0]) && upper.gte(expected[at][0])).toBe(true);
        cover(0.4, "all exact", found.every(isExact));
      },
      { ...DEMANDS, refusals: /real degrees|order concepts|all of \[0,1\]|once roles are split/ },
    ));

  it("never find a chain that rounds nothing to allow more than the reals", () =>
    check(
      60,
      under(
        (settings) => [
          arbitrary.ontologies(settings, { without: ["universalRole", "arithmetic"], axioms: 4 }),
          arbitrary.concepts(settings, { depth: 1, without: ["arithmetic"] }),
        ],
        ["lukasiewicz"],
      ),
      async ([settings, ontology, concept]) => {
        fc.pre(typeof settings.degrees === "number");
        const goals = goalsAbout(concept);
        const onChain = await boundsOf(naming(ontology), goals, patient());
        fc.pre(onChain !== "inconsistent");
        const found = await boundsOf(
          naming({ ...ontology, settings: { ...settings, degrees: "real" } }),
          goals,
          overReals(),
        );
        if (found === "inconsistent") expect.fail("inconsistent");
        for (const [at, [lower, upper]] of found.entries()) {
          expect(goals[at].bound === "min" ? lower.lte(onChain[at][0]) : upper.gte(onChain[at][0])).toBe(true);
        }
      },
      DEMANDS,
    ));
});

describe.each(Object.entries({ terminologies, catalogues, rules: ruled }))(
  "over the reals, propagation on %s",
  (_, ontologies) => {
    it("changes no answer", () =>
      check(
        40,
        under((settings) => [ontologies(settings), arbitrary.queries(settings, LOCAL)], LINEAR),
        async ([, ontology, query], cover) => {
          const concepts = query.rules.flatMap(({ atoms }) =>
            atoms.flatMap((atom) => (atom.kind === "concept" ? [atom.concept] : [])),
          );
          const answersBy = async (method: "auto" | "cuts") => {
            const session = new Session(naming(ontology), overReals({ method, extra: { concepts } }));
            const results = await decided(
              (async () => [await realize(session), await classify(session), await answerQuery(session, query)])(),
            );
            fc.pre(results === "inconsistent" || results.every(({ complete }) => complete));
            return results;
          };
          const expected = await answersBy("cuts");
          expect(await answersBy("auto")).toEqual(expected);
          cover(0.2, "consistent", expected !== "inconsistent");
        },
        { ...DEMANDS, asserted: 0.3, givenUp: 0.3 },
      ));
  },
);
