import fc from "fast-check";
import { expect, test } from "vitest";
import type { Axiom } from "../../src/fuzzy/axioms.js";
import type { FuzzyOntology } from "../../src/fuzzy/ontology.js";
import { signatureOf } from "../../src/fuzzy/signature.js";
import { conceptsOfAxiom, operandsOf } from "../../src/fuzzy/traverse.js";
import { type ExportOptions, exportOntology, InputError, Reasoner } from "../../src/index.js";
import { fuzzyDlText } from "../../src/syntax/fuzzydl/write.js";
import { arbitrary, Evaluator, type Structure } from "../../src/testing/index.js";
import { FINITE_STRUCTURES } from "../../src/testing/random/settings.js";
import { INDIVIDUALS } from "../../src/testing/random/vocabulary.js";
import { readTexts } from "../syntax/read-helpers.js";
import { check } from "./runs.js";

const WAYS: readonly ExportOptions[] = [
  { format: "fuzzydl" },
  { format: "turtle" },
  { format: "turtle", annotate: "rdf12" },
  { format: "ntriples" },
  { format: "ntriples", annotate: "rdf12" },
  { format: "functional" },
  { format: "rdfxml" },
  { format: "owlxml" },
];

const STRUCTURES: readonly Structure[] = [...FINITE_STRUCTURES, "realArithmetic", "realLukasiewicz", "product"];

/** Each construct that Fuzzy OWL 2 lacks, as it is named and as it is written. */
const REFUSED: readonly (readonly [name: RegExp, written: RegExp])[] = [
  [/a threshold concept/, /\(\[[<>]= /],
  [/sigma-count/, /\(sigma-count /],
  [/l-(and|or) under/, /\(l-(and|or) /],
  [/implies as a concept under/, /.\((\w+-)?implies /],
  [/(l|kd)-implies with a degree under/, /^\((l|kd)-implies /],
  [/-implies under \w+ with default degrees/, /^\(\w+-implies /],
  [/a degree of a lattice/, /\(constant |^\(\w+-implies /],
  [/a second definition of a modified role/, /^\(define-modified-role /],
];

const logical = ({ axioms }: FuzzyOntology): Axiom[] => axioms.filter(({ kind }) => kind !== "nonLogical");

/** Without the axioms that are refused, each of which must have what the refusal names. One attempt finds them all. */
async function exportable(given: FuzzyOntology, way: ExportOptions): Promise<FuzzyOntology> {
  const axioms = given.axioms.map((axiom, line): Axiom => ({ ...axiom, origin: { file: "random", line } }));
  const failure = await exportOntology({ ...given, axioms }, way).then(
    () => undefined,
    (thrown) => thrown,
  );
  if (failure === undefined) return given;
  if (!(failure instanceof InputError) || way.format === "fuzzydl") throw failure;
  for (const { message, origin } of failure.problems) {
    const text = fuzzyDlText(axioms[origin?.line ?? -1]);
    if (!REFUSED.some(([name, written]) => name.test(message) && written.test(text))) throw failure;
  }
  const refused = new Set(failure.problems.map(({ origin }) => origin?.line));
  return { ...given, axioms: given.axioms.filter((_, line) => !refused.has(line)) };
}

const copyOf = async (ontology: FuzzyOntology, way: ExportOptions): Promise<FuzzyOntology> =>
  readTexts(await exportOntology(ontology, way));

const namesOf = (ontology: FuzzyOntology): string[][] =>
  Object.values(signatureOf(ontology)).map((iris) => [...iris].sort());

const definedIn = ({ definitions }: FuzzyOntology): string[] =>
  [...(definitions?.shapes.keys() ?? []), ...(definitions?.modifiers.keys() ?? [])].sort();

/** The axioms of one that the other does not have word for word. */
function onlyIn(first: FuzzyOntology, second: FuzzyOntology): Axiom[] {
  const texts = new Set(logical(second).map(fuzzyDlText));
  return logical(first).filter((axiom) => !texts.has(fuzzyDlText(axiom)));
}

const ways = fc.constantFrom(...WAYS);

test("an ontology comes back with its settings, names and axioms, and a second trip adds nothing", async () => {
  const cases = arbitrary
    .settings(STRUCTURES)
    .chain((settings) =>
      fc.tuple(
        arbitrary.ontologies(settings, { rules: true }),
        fc.array(arbitrary.interpretations(settings), { minLength: 3, maxLength: 3 }),
        ways,
        ways,
      ),
    );
  await check(30, cases, async ([given, interpretations, way, nextWay], cover) => {
    const ontology = await exportable(given, way);
    const copy = await copyOf(ontology, way);
    expect(copy.settings).toEqual(JSON.parse(JSON.stringify(ontology.settings)));
    expect(namesOf(copy)).toEqual(namesOf(ontology));
    const [lost, gained] = [onlyIn(ontology, copy), onlyIn(copy, ontology)];
    for (const interpretation of interpretations) {
      const evaluator = new Evaluator(ontology, interpretation);
      const holds = (axioms: readonly Axiom[]) => axioms.every((axiom) => evaluator.satisfies(axiom));
      if (lost.length > 0 && gained.length > 0) expect(holds(gained)).toBe(holds(lost));
      expect(holds(logical(copy))).toBe(holds(logical(ontology)));
    }
    if (way.format !== "fuzzydl") {
      const again = await copyOf(copy, nextWay);
      expect([namesOf(again), definedIn(again), again.settings]).toEqual([
        namesOf(copy),
        definedIn(copy),
        copy.settings,
      ]);
    }
    cover(0.55, "with nothing refused", ontology === given);
    cover(0.8, "with most axioms written", ontology.axioms.length >= 0.7 * given.axioms.length);
    cover(0.25, "word for word", lost.length + gained.length === 0);
  });
});

test("each axiom comes back as one that holds in the same interpretations", async () => {
  const cases = arbitrary
    .settings(STRUCTURES)
    .chain((settings) =>
      fc.tuple(
        arbitrary.ontologies(settings, { axioms: 1 }),
        fc.array(arbitrary.interpretations(settings), { minLength: 8, maxLength: 8 }),
        ways,
      ),
    );
  const sameVerdicts = async ([given, interpretations, way]: typeof cases extends fc.Arbitrary<infer Case>
    ? Case
    : never) => {
    const ontology = await exportable(given, way);
    fc.pre(ontology === given);
    const copy = await copyOf(ontology, way);
    const verdicts = (of: FuzzyOntology) =>
      interpretations.map((each) => new Evaluator(of, each).violations().length === 0);
    expect(verdicts(copy)).toEqual(verdicts(ontology));
  };
  await check(50, cases, sameVerdicts, { asserted: 0.8 });
});

test("the copy gives the same answers, also on the degrees that are chosen by default", async () => {
  const cases = arbitrary
    .settings(["classical", "zadeh", "goedel", "lukasiewicz"])
    .chain((settings) =>
      fc.tuple(
        arbitrary.modelledOntologies(settings, { axioms: 4, without: ["counting", "comparisons"] }),
        fc.boolean(),
        ways,
      ),
    );
  async function answersOf(ontology: FuzzyOntology) {
    const { results, scope } = await new Reasoner(ontology).run();
    return { scope: [scope.logic, scope.degrees], answers: results.map(({ answer }) => answer) };
  }
  await check(12, cases, async ([{ ontology: given }, isDeclared, way], cover) => {
    const { degrees, ...others } = given.settings;
    const settings = isDeclared || typeof degrees === "object" ? given.settings : others;
    const stated = await exportable({ ...given, settings }, way);
    const questions = stated.axioms
      .flatMap(conceptsOfAxiom)
      .flatMap((concept) => [concept, ...operandsOf(concept)])
      .slice(0, 3)
      .flatMap((concept) =>
        (["min", "max"] as const).map(
          (bound) => ({ kind: "instance", bound, individual: INDIVIDUALS[0], concept, text: "" }) as const,
        ),
      );
    const ontology = { ...stated, questions };
    const expected = await answersOf(ontology);
    expect(await answersOf(await copyOf(ontology, way))).toEqual(expected);
    cover(0.3, "with different answers", new Set(expected.answers.map((answer) => JSON.stringify(answer))).size > 1);
  });
});
