import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { explain } from "../../src/answer/explain.js";
import { answerQuery } from "../../src/answer/query.js";
import { realize } from "../../src/answer/realize.js";
import type { SessionOptions } from "../../src/answer/session.js";
import { dataValueOf } from "../../src/datatypes/values.js";
import type { Axiom } from "../../src/fuzzy/axioms.js";
import { type Concept, concept, conceptName } from "../../src/fuzzy/concepts.js";
import type { FuzzyOntology, Settings } from "../../src/fuzzy/ontology.js";
import type { QueryAtom } from "../../src/fuzzy/queries.js";
import { dataRange, literal, objectProperty } from "../../src/owl/expressions.js";
import { XSD } from "../../src/owl/vocabulary.js";
import { OPTIMISATIONS, Tableau } from "../../src/tableau/tableau.js";
import { algebraOf } from "../../src/testing/algebra.js";
import { arbitrary, Evaluator, show } from "../../src/testing/index.js";
import { rollRoleAxiom } from "../../src/testing/random/axioms.js";
import { rolled } from "../../src/testing/random/dice.js";
import { rollRule } from "../../src/testing/random/rules.js";
import { simplerAxioms, simplerLists } from "../../src/testing/random/simpler.js";
import {
  CLASSES,
  DATA_PROPERTIES,
  INDIVIDUALS,
  LITERALS,
  ROLES,
  Vocabulary,
} from "../../src/testing/random/vocabulary.js";
import { isCheckable } from "./classical/structure.js";
import {
  description,
  extended,
  fullyNamed,
  naming,
  nominal,
  ontologyOf,
  patient,
  readable,
  sessionFor,
  spelt,
  under,
} from "./fuzzy/cases.js";
import { grounded } from "./fuzzy/grounding.js";
import { fuzzyModel } from "./fuzzy/models.js";
import { check } from "./runs.js";

/** Facts for rules to match, some of which hold only by cases or through unnamed elements, and some rules. */
const factsAndRules = (settings: Settings) =>
  rolled<Axiom[]>(
    (dice) => {
      const words = new Vocabulary(dice, settings, { depth: 1 });
      const degree = () => (dice.chance(0.5) ? words.algebra.scale.top : words.positiveDegree());
      const name = () => conceptName(dice.pick(CLASSES));
      const some = (filler: Concept) => concept({ kind: "some", role: words.role(), filler });
      const plain = () => (dice.chance(0.5) ? name() : some(nominal(words.individual())));
      const either = () => concept({ kind: "or", connective: "goedel", operands: [plain(), plain()] });
      const member = (of: Concept): Axiom => ({
        kind: "instance",
        individual: words.individual(),
        concept: of,
        degree: degree(),
      });
      const fact = () =>
        dice.choose<Axiom>(
          [4, () => member(name())],
          [3, () => member(either())],
          [1, () => member(some(some(plain())))],
          [1, () => rollRoleAxiom(words)],
          [
            7,
            () => ({
              kind: "related",
              subject: words.individual(),
              role: words.role(),
              object: words.individual(),
              degree: degree(),
            }),
          ],
          [
            4,
            () => ({
              kind: "value",
              subject: words.individual(),
              property: words.property(),
              value: dice.pick(LITERALS),
              degree: degree(),
            }),
          ],
        );
      return [...dice.times(8, 16, fact), ...dice.times(2, 3, () => ({ ...rollRule(words), degree: degree() }))];
    },
    (axioms) => simplerLists(axioms, 1, simplerAxioms),
  );

const ruled = under((settings) => [factsAndRules(settings), arbitrary.ontologies(settings, { axioms: 3 })]).map(
  ([settings, own, { axioms }]) => readable(ontologyOf(settings, [...own, ...axioms])),
);

const withoutRules = (ontology: FuzzyOntology): FuzzyOntology => ({
  ...ontology,
  axioms: ontology.axioms.filter(({ kind }) => kind !== "rule"),
});

const [subject, object] = ["x", "y"].map((name) => ({ kind: "variable", name }) as const);

const EDGES: QueryAtom[] = [
  ...ROLES.map((iri): QueryAtom => ({ kind: "role", role: objectProperty(iri), subject, object })),
  ...DATA_PROPERTIES.map((property): QueryAtom => ({ kind: "data", property, subject, object })),
];

/** All that is entailed of the named individuals, as sorted lines. */
async function consequences(ontology: FuzzyOntology, options?: SessionOptions): Promise<string[]> {
  const session = sessionFor(ontology, options);
  if (!(await session.isConsistent())) return ["inconsistent"];
  const lines = (await realize(session)).memberships.map((row) => Object.values(row).join(" "));
  for (const [index, atom] of EDGES.entries()) {
    const { answers } = await answerQuery(session, {
      variables: ["x", "y"],
      rules: [{ head: ["x", "y"], atoms: [atom] }],
    });
    for (const { values, degree } of answers) {
      lines.push(
        `edge ${index} ${values.map((value) => (typeof value === "string" ? value : dataValueOf(value).key))} ${degree}`,
      );
    }
  }
  return lines.sort();
}

describe("an ontology with rules", () => {
  // With 1.5, the values are closed under the one function that random rules compute.
  const literals = [...LITERALS, literal("1.5", `${XSD}decimal`)];
  const stating: Axiom = {
    kind: "datatypeDefinition",
    datatype: "urn:x:all",
    range: dataRange({ kind: "DataOneOf", literals }),
  };

  it("entails what it does with each instance of a rule as an assertion", () =>
    check(
      60,
      ruled,
      async (given, cover) => {
        const ontology = extended(naming(given), [stating]);
        const found = await consequences(ontology);
        expect(found).toEqual(await consequences(grounded(ontology, literals.map(dataValueOf))));
        cover(0.25, "changed by its rules", String(found) !== String(await consequences(withoutRules(ontology))));
        cover(0.4, "consistent", found[0] !== "inconsistent");
      },
      { asserted: 0.8, givenUp: 0.1 },
    ));

  it("has the same members in its cuts once the rules are multiplied out", () =>
    check(80, ruled, async (ontology, cover) => {
      const { cuts, semantics } = sessionFor(ontology);
      const { compilation } = cuts;
      const classes = CLASSES.flatMap((iri) =>
        semantics.truth.irreducibles.map((level) => compilation.cut(conceptName(iri), level, "sufficient")),
      );
      const written = new Tableau(compilation.axioms.concat(compilation.takeDefinitions()), patient());
      expect(await written.types(INDIVIDUALS, classes)).toEqual(await cuts.tableau().types(INDIVIDUALS, classes));
      const rules = compilation.axioms.filter(({ kind }) => kind === "DLSafeRule");
      cover(0.5, "with more rules than families", rules.length > compilation.compact.rules.length);
    }));

  it("is satisfied by a whole model from the tableau", () =>
    check(
      75,
      ruled,
      async (ontology) => {
        const { cuts } = sessionFor(ontology);
        const structure = await cuts.tableau().model();
        fc.pre(structure !== undefined && isCheckable(structure));
        const model = fuzzyModel(ontology, cuts.compilation, structure);
        expect(new Evaluator(ontology, model).violations().map(show), show(model)).toEqual([]);
      },
      { asserted: 0.5 },
    ));

  it("entails the same without any one optimisation", () =>
    check(50, fc.tuple(ruled, fc.constantFrom(...OPTIMISATIONS)), async ([ontology, optimisation]) => {
      expect(await consequences(ontology, { disable: [optimisation] })).toEqual(await consequences(ontology));
    }));

  it("explains an inconsistency by axioms that are all needed", () =>
    check(
      50,
      ruled,
      async (ontology, cover) => {
        const { holds, axioms } = await explain(ontology, { kind: "inconsistency" }, patient());
        fc.pre(holds);
        const extra = { axioms: ontology.axioms.filter(({ kind }) => kind === "rule") };
        const isConsistent = (some: readonly Axiom[]) =>
          sessionFor({ ...ontology, axioms: some }, { extra }).isConsistent();
        expect(await isConsistent(axioms)).toBe(false);
        for (const axiom of axioms) expect(await isConsistent(axioms.filter((other) => other !== axiom))).toBe(true);
        cover(
          0.03,
          "with a rule in the explanation",
          axioms.some(({ kind }) => kind === "rule"),
        );
      },
      { asserted: 0.15 },
    ));
});

it("an ontology with one model has it still with a rule exactly if the rule is true there", () =>
  check(
    60,
    under(
      (settings) => [
        arbitrary.interpretations(settings, { elements: 3 }),
        rolled((dice) => rollRule(new Vocabulary(dice, settings, { depth: 1 }))),
      ],
      ["lukasiewicz", "ordinalSum", "table", "goedel", "lattice"],
    ),
    async ([settings, interpretation, drawn], cover) => {
      const model = fullyNamed(interpretation);
      const described = description(settings, model);
      const graded = (algebraOf(settings).scale.degrees ?? []).slice(1).map((degree) => ({ ...drawn, degree }));
      const isTrue = (rule: Axiom) => new Evaluator(extended(described, [rule]), model).satisfies(rule);
      const border = [graded.findLast(isTrue), graded.find((rule) => !isTrue(rule))].filter(
        (rule) => rule !== undefined,
      );
      for (const rule of border) {
        expect(await sessionFor(extended(described, [rule])).isConsistent(), show(rule)).toBe(isTrue(rule));
      }
      cover(0.06, "true to some degrees only", border.length === 2);
    },
  ));

it("an ontology of statements and rules that are true in an interpretation entails nothing that is false there", () =>
  check(
    50,
    under((settings) => [arbitrary.modelledOntologies(settings, { rules: true, axioms: 16 })]),
    async ([settings, { ontology, model }], cover) => {
      const evaluator = new Evaluator(ontology, model);
      expect(evaluator.violations()).toEqual([]);
      for (const { individual, class: iri, degree } of (await realize(sessionFor(ontology))).memberships) {
        const there = evaluator.degree({ kind: "instance", individual, concept: conceptName(iri) });
        expect(evaluator.leq(spelt(settings, degree), there)).toBe(true);
      }
      cover(
        0.5,
        "with a rule",
        ontology.axioms.some(({ kind }) => kind === "rule"),
      );
    },
  ));
