// The cuts, or over the reals the constraints, are the oracle for each degree in an explanation's tree.
import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { InconsistentOntology } from "../../src/answer/back-end.js";
import { groundOf } from "../../src/answer/derivation/derive.js";
import { goalFor, Prover } from "../../src/answer/derivation/prover.js";
import { queryStep } from "../../src/answer/derivation/query.js";
import { type Step, stepsIn } from "../../src/answer/derivation/step.js";
import type { Derivation } from "../../src/answer/derivation.js";
import { explainIn } from "../../src/answer/explain.js";
import { answerQuery, sessionFor } from "../../src/answer/query.js";
import { realize } from "../../src/answer/realize.js";
import { closedQuery } from "../../src/answer/select/closed.js";
import { Session } from "../../src/answer/session.js";
import { keyOfTerms } from "../../src/datatypes/values.js";
import { type Concept, conceptName } from "../../src/fuzzy/concepts.js";
import { type Goal, relatedTo } from "../../src/fuzzy/goals.js";
import type { FuzzyOntology, Settings } from "../../src/fuzzy/ontology.js";
import type { Query } from "../../src/fuzzy/queries.js";
import { signatureOf } from "../../src/fuzzy/signature.js";
import { conceptsOfAxiom } from "../../src/fuzzy/traverse.js";
import { iriOf, Reasoner } from "../../src/index.js";
import { queryOf } from "../../src/library/query.js";
import { objectProperty } from "../../src/owl/expressions.js";
import { LimitError } from "../../src/support/problems.js";
import { arbitrary, type Structure } from "../../src/testing/index.js";
import { FINITE_STRUCTURES } from "../../src/testing/random/settings.js";
import { INDIVIDUALS, LITERALS } from "../../src/testing/random/vocabulary.js";
import { naming, patient, under } from "./fuzzy/cases.js";
import { withFacts } from "./fuzzy/informative.js";
import { catalogues, ruled, terminologies } from "./fuzzy/terminologies.js";
import { certainAnswers, ontologyOf, questions, shops, textOf, valuesOf } from "./priced-things.js";
import { check } from "./runs.js";

const STRUCTURES: Record<string, readonly Structure[]> = {
  "finite degrees": FINITE_STRUCTURES,
  "real degrees": ["realLukasiewicz", "realLukasiewicz", "realArithmetic", "real"],
};

const ontologies = (settings: Settings): fc.Arbitrary<FuzzyOntology> =>
  fc
    .oneof(
      withFacts(settings, { without: ["universalRole"], axioms: 6 }, 0.3).map(({ ontology }) => ontology),
      terminologies(settings),
      catalogues(settings),
      ruled(settings),
      arbitrary
        .modelledOntologies(settings, { without: ["universalRole"], rules: true })
        .map(({ ontology }) => ontology),
    )
    .map((ontology) => Object.assign(ontology, { axioms: naming(ontology).axioms }));

const DEMANDS = {
  asserted: 0.5,
  givenUp: 0.15,
  refusals: /real degrees|once roles are split|order concepts/,
};

const sessionOf = (ontology: FuzzyOntology, method: "auto" | "cuts", concepts: readonly Concept[] = []) =>
  new Session(ontology, { ...patient(), method, unravel: 2, extra: { concepts } });

/** A case without a model, or without a verdict, says nothing. */
const decided = <Result>(work: Promise<Result>): Promise<Result> =>
  work.catch((error) => {
    fc.pre(!(error instanceof LimitError || error instanceof InconsistentOntology));
    throw error;
  });

const nodesOf = (node: Derivation): Derivation[] => [node, ...node.parts.flatMap(nodesOf)];

/** As a spreadsheet would. Undefined for the operators that only a lattice or a table defines. */
function valueOfFormula(formula: string): number | undefined {
  if (/[⊗⊕⇒]|[a-z]/.test(formula.replace(/\b(min|max|if)\(/g, "("))) return undefined;
  const code = formula
    .replace(/[−×≤~]/g, (sign) => ({ "−": "-", "×": "*", "≤": "<=" })[sign] ?? "")
    .replaceAll("if(", "choose(");
  const choose = (holds: boolean, x: number, y: number) => (holds ? x : y);
  return new Function("min", "max", "choose", `return ${code}`)(Math.min, Math.max, choose);
}

function expectArithmetic({ kind, degree, formula, how, parts }: Derivation): void {
  const value = formula === undefined ? undefined : valueOfFormula(formula);
  if (formula === undefined || value === undefined || typeof degree === "string") {
    const isPassedOn = /^(follows from|by definition|by a rule)$/.test(how) && parts.length === 1;
    if (isPassedOn) expect(degree).toBe(parts[0].degree);
    return;
  }
  const unrounded = /rounded down from ~?([\d.]+)/.exec(how)?.[1];
  if (unrounded !== undefined) expect(Math.abs(value - Number(unrounded))).toBeLessThan(0.002);
  if (unrounded !== undefined || kind === "shape") expect(degree).toBeLessThanOrEqual(value + 0.002);
  else expect(Math.abs(value - degree)).toBeLessThan(0.002);
  if (kind === "shape" || kind === "score" || parts.length === 0) return;
  const numbers = formula.match(/[\d.]+/g)?.map(Number) ?? [];
  for (const part of kind === "modifier" && parts.length > 1 ? [] : parts) {
    if (typeof part.degree === "number" && part.degree !== 1)
      expect(numbers.some((number) => Math.abs(number - Number(part.degree)) < 0.001)).toBe(true);
  }
}

describe.each(Object.entries(STRUCTURES))("on %s", (_, structures) => {
  it("every step of a derivation is entailed", () =>
    check(
      15,
      under(
        (settings) => [ontologies(settings), arbitrary.concepts(settings, { without: ["universalRole"] })],
        structures,
      ),
      async ([, ontology, random], cover) => {
        const { classes, roles } = signatureOf(ontology);
        const concepts = [
          random,
          ...[...classes].map(conceptName),
          ...ontology.axioms.flatMap(conceptsOfAxiom).slice(0, 6),
        ];
        const session = sessionOf(ontology, "cuts", concepts);
        fc.pre(await decided(session.isConsistent()));
        const ground = groundOf(session);
        const prover = new Prover(ground, String, new Map());
        const claims = new Map<Goal, Step>();
        const [at] = INDIVIDUALS;
        for (const concept of concepts) {
          for (const side of ["below", "above"] as const) {
            for (const step of stepsIn(prover.table.solve(() => prover.bound(side, concept, at)))) {
              const { concept: own, subject } = step.topic;
              const saysSomething = step.level !== ground.degrees.idle(step.side) && step.kind !== "fact";
              if (own && subject && prover.isNamed(subject) && saysSomething)
                claims.set(goalFor(step.side, own, subject), step);
            }
          }
        }
        for (const role of [...roles].map((iri) => objectProperty(iri))) {
          for (const edge of prover.edges(role, at)) {
            if (typeof edge.to === "string" && prover.isNamed(edge.to) && edge.kind !== "fact")
              claims.set(goalFor("below", relatedTo(role, edge.to), at), edge);
          }
        }
        const goals = [...claims.keys()];
        const bounds = await decided(session.backEnd({ goals }).bounds(goals));
        const unentailed = [...claims.values()].filter((step, index) => {
          const best = bounds[index][step.side === "below" ? "upper" : "lower"];
          return !ground.degrees.covers(step.side, { level: ground.degrees.ofRanked(best) }, step);
        });
        expect(unentailed.map(({ topic, side, kind }) => [topic.words(true), side, kind])).toEqual([]);
        cover(
          0.2,
          "with derived steps",
          [...claims.values()].some(({ parts }) => parts.length > 0),
        );
      },
      DEMANDS,
    ));

  it("the tree has the degree of the answer, and its arithmetic holds", () =>
    check(
      20,
      under(
        (settings) => [
          ontologies(settings),
          arbitrary.queries(settings, { without: ["universalRole"] }),
          fc.noBias(fc.nat()),
        ],
        structures,
      ),
      async ([, ontology, random, pick], cover) => {
        const session = sessionOf(ontology, "auto");
        const derived = (await decided(realize(session))).memberships.filter(
          (own) =>
            !ontology.axioms.some(
              (axiom) =>
                axiom.kind === "instance" &&
                axiom.individual === own.individual &&
                axiom.concept === conceptName(own.class),
            ),
        );
        const membership = pick % 3 === 0 ? undefined : derived.at(pick % derived.length);
        const subject = { kind: "variable", name: "x" } as const;
        const ofClass = (iri: string): Query => ({
          variables: ["x"],
          rules: [{ head: ["x"], atoms: [{ kind: "concept", concept: conceptName(iri), subject }] }],
        });
        const query = membership ? ofClass(membership.class) : random;
        const { answers, complete } = await decided(answerQuery(sessionOf(ontology, "cuts"), query));
        fc.pre(complete);
        const any = query.variables.map((name, at) =>
          name === "v" ? LITERALS[0] : INDIVIDUALS[((pick >> 4) + at) % 3],
        );
        const values = membership
          ? [(pick >> 8) % 4 ? membership.individual : any[0]]
          : (answers.at(-1)?.values ?? any);
        const expected = answers.find((answer) => keyOfTerms(answer.values) === keyOfTerms(values));
        const { holds, derivation } = await decided(explainIn(session, { kind: "answer", query, values }));
        expect(holds).toBe(expected !== undefined);
        const nodes = derivation ? nodesOf(derivation) : [];
        if (expected) expect(nodes[0].degree).toBe(expected.degree);
        else expect(nodes[0].degree).toSatisfy((degree) => [0, "no", "none"].includes(degree));
        if (expected?.fraction) expect(new Fraction(nodes[0].fraction ?? -1).equals(expected.fraction)).toBe(true);
        nodes.forEach(expectArithmetic);
        const isFull = nodes.every(({ kind }) => kind !== "cases");
        // A tree that claimed too much would have given way to the reasoner's degree.
        const own = sessionFor(session, query);
        const prover = new Prover(groundOf(own), String, new Map());
        const root = prover.table.solve(() =>
          queryStep(prover, closedQuery(query, values, ontology), { words: String }),
        );
        if (typeof expected?.degree !== "string" && prover.degrees.isChain)
          expect(prover.degrees.number(root).valueOf()).toBeLessThanOrEqual((expected?.degree ?? 0) + 1e-9);
        cover(0.15, "an answer with a full tree", holds && isFull);
        cover(0.1, "a full tree of several steps", holds && isFull && nodes.length > 1);
        cover(0.5, "without cases", isFull);
        cover(0.1, "no answer", !holds);
      },
      DEMANDS,
    ));
});

it("with filters and shapes, stated values give a full tree, from axioms that are all needed", () =>
  check(
    12,
    fc.tuple(shops, questions, fc.constantFrom(5 as const, "real" as const), fc.constantFrom("a", "b", "c")),
    async ([drawn, { rules }, degrees, name], cover) => {
      const stated = valuesOf(drawn).flatMap((own) => (own.owner === "u" ? [] : [{ ...own, spread: 0 }]));
      const [shop, question] = [
        { ...drawn, values: stated },
        { head: ["?x"], rules },
      ];
      const ontology = await ontologyOf(shop, degrees);
      const query = textOf(question);
      const { derivation, axioms, holds } = await new Reasoner(ontology).explain({ query, values: [name] });
      const expected =
        certainAnswers(shop, question, degrees === "real" ? undefined : degrees - 1).get(iriOf(name)) ?? 0;
      const nodes = derivation ? nodesOf(derivation) : [];
      expect(nodes[0].degree, query).toBeCloseTo(expected, 9);
      expect(
        nodes.map(({ kind }) => kind),
        query,
      ).not.toContain("cases");
      nodes.forEach(expectArithmetic);
      cover(0.1, "an answer", holds);
      cover(0.1, "no answer", !holds);
      if (!holds) return;
      const closed = closedQuery(await queryOf(query, ontology), [iriOf(name)], ontology);
      const suffices = async (some: typeof axioms) => {
        const part = naming({ ...ontology, axioms: some.map(({ axiom }) => axiom) });
        const { answers } = await answerQuery(sessionOf(part, "auto"), closed);
        return answers[0]?.degree === nodes[0].degree;
      };
      expect(await suffices(axioms), query).toBe(true);
      for (const at of axioms.keys()) expect(await suffices(axioms.toSpliced(at, 1)), query).toBe(false);
    },
    { asserted: 0.7, refusals: /a join on a value that is no answer|this equality/ },
  ));
