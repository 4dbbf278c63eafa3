import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { answerQuery } from "../../src/answer/query.js";
import { runQuestions } from "../../src/answer/questions.js";
import { type Concept, concept, type Degree, TOP } from "../../src/fuzzy/concepts.js";
import { nameOfIri } from "../../src/fuzzy/names.js";
import type { FuzzyOntology, Settings } from "../../src/fuzzy/ontology.js";
import type { Query, QueryAtom, QueryRule, QueryTerm } from "../../src/fuzzy/queries.js";
import type { Question } from "../../src/fuzzy/questions.js";
import { type Individual, type Literal, TOP_OBJECT_PROPERTY } from "../../src/owl/expressions.js";
import { algebraOf } from "../../src/testing/algebra.js";
import { variablesOf } from "../../src/testing/evaluate-query.js";
import { arbitrary, Evaluator, type Interpretation } from "../../src/testing/index.js";
import { INDIVIDUALS } from "../../src/testing/random/vocabulary.js";
import {
  closure,
  description,
  extended,
  fullyNamed,
  naming,
  nominal,
  sessionFor,
  spelt,
  under,
} from "./fuzzy/cases.js";
import { forests } from "./fuzzy/forests.js";
import { withFacts } from "./fuzzy/informative.js";
import { type Cover, check } from "./runs.js";

const CHAINS = ["classical", "zadeh", "goedel", "lukasiewicz", "ordinalSum", "table"] as const;

/** Degrees by tuple. A score is a decimal of six places. */
type Table = Record<string, Degree>;
type Row = { readonly values: readonly (Individual | Literal)[]; readonly degree: number | string };

const isScored = (query: Query): boolean => query.rules.some(({ score }) => score);

const hasRows = (table: Table): boolean => Object.keys(table).length > 0;

function tableOf(settings: Settings, query: Query, rows: readonly Row[]): Table {
  const key = ({ values }: Row) =>
    values.map((value) => (typeof value === "string" ? nameOfIri(value) : value.lexical)).join(" ");
  const score = (degree: number | string) =>
    (typeof degree === "number" ? degree : new Fraction(degree).valueOf()).toFixed(6);
  return Object.fromEntries(
    rows.map((row) => [key(row), isScored(query) ? score(row.degree) : spelt(settings, row.degree)]),
  );
}

async function answered(ontology: FuzzyOntology, query: Query, options = {}) {
  const { answers, possible, complete } = await answerQuery(sessionFor(ontology), query, options);
  const certain = tableOf(ontology.settings, query, answers);
  return { certain, possible: { ...certain, ...tableOf(ontology.settings, query, possible) }, complete, answers };
}

const evaluated = (ontology: FuzzyOntology, model: Interpretation, query: Query): Table =>
  tableOf(ontology.settings, query, new Evaluator(ontology, model).answers(query));

const leq = (settings: Settings, query: Query, x: Degree, y: Degree): boolean =>
  isScored(query) ? Number(x) <= Number(y) : algebraOf(settings).leq(x, y);

const excess = (settings: Settings, query: Query, lower: Table, upper: Table): string[] =>
  Object.keys(lower).filter((key) => !(key in upper && leq(settings, query, lower[key], upper[key])));

/** The answers are those expected, or are marked incomplete and enclose them. */
async function expectAnswers(ontology: FuzzyOntology, query: Query, expected: Table, cover: Cover): Promise<void> {
  const { certain, possible, complete } = await answered(ontology, query);
  if (complete) expect(certain).toEqual(expected);
  expect(excess(ontology.settings, query, certain, expected), "not certain").toEqual([]);
  expect(excess(ontology.settings, query, expected, possible), "not even possible").toEqual([]);
  cover(0.8, "complete", complete);
  cover(0.25, "complete, with answers", complete && hasRows(expected));
}

const tuples = <Item>(items: readonly Item[], length: number): Item[][] =>
  length === 0 ? [[]] : tuples(items, length - 1).flatMap((tuple) => items.map((item) => [...tuple, item]));

/** The threshold rules of which one matches exactly where the rule has a match of at least that degree. */
function writtenOut(settings: Settings, rule: QueryRule, degree: Degree): QueryRule[] {
  const algebra = algebraOf(settings);
  const graded = rule.atoms.filter((atom) => atom.kind !== "equal" && atom.threshold === undefined);
  const enough = tuples(algebra.scale.degrees ?? [], graded.length).filter((own) =>
    algebra.leq(degree, algebra.conjunction("logic", own)),
  );
  return enough
    .filter((own) => !enough.some((other) => other !== own && other.every((x, i) => algebra.leq(x, own[i]))))
    .map((own) => ({
      ...rule,
      atoms: rule.atoms.map((atom) =>
        graded.includes(atom) ? { ...atom, threshold: own[graded.indexOf(atom)] } : atom,
      ),
    }));
}

/** The query with its answer variables bound, as one concept: the maximum over all matches among the individuals. */
function grounded({ rules }: Query, tuple: readonly Individual[]): Concept {
  const somewhere = (...operands: Concept[]) =>
    concept({
      kind: "some",
      role: TOP_OBJECT_PROPERTY,
      filler: concept({ kind: "and", connective: "goedel", operands }),
    });
  const matches = rules.flatMap(({ head, atoms }) => {
    const open = [...new Set(atoms.flatMap(variablesOf))].filter((name) => !head.includes(name));
    return tuples(INDIVIDUALS, open.length).map((rest) => {
      const names = [...head, ...open];
      const place = (term: QueryTerm) =>
        nominal(
          term.kind === "individual"
            ? term.individual
            : [...tuple, ...rest][names.indexOf(term.kind === "variable" ? term.name : "")],
        );
      const degreeOf = (atom: QueryAtom): Concept => {
        if (atom.kind === "concept") return somewhere(place(atom.subject), atom.concept);
        const object = place(atom.object);
        return somewhere(
          place(atom.subject),
          atom.kind === "role" ? concept({ kind: "some", role: atom.role, filler: object }) : object,
        );
      };
      const operands = atoms.map((atom) => {
        if (atom.threshold === undefined) return degreeOf(atom);
        const antecedent = concept({ kind: "constant", degree: atom.threshold });
        return concept({ kind: "implies", implication: "zadeh", antecedent, consequent: degreeOf(atom) });
      });
      return concept({ kind: "and", connective: "logic", operands: [TOP, ...operands] });
    });
  });
  return concept({ kind: "or", connective: "goedel", operands: matches });
}

/** Longer queries seldom have more than one answer. */
const asksLittle = ({ variables, rules }: Query): boolean =>
  variables.length > 0 && rules.every(({ atoms }) => atoms.length <= 2);

describe("the answers to a query", () => {
  it("have no higher degree than in a model", () =>
    check(
      60,
      under((settings) => [withFacts(settings, { axioms: 16 }), arbitrary.queries(settings)]),
      async ([settings, { ontology, model }, query], cover) => {
        const { certain } = await answered(naming(ontology), query);
        expect(excess(settings, query, certain, evaluated(ontology, model, query))).toEqual([]);
        cover(0.25, "with answers", hasRows(certain));
      },
    ));

  it("are those of the only model", () =>
    check(
      50,
      under((settings) => [arbitrary.interpretations(settings, { elements: 3 }), arbitrary.queries(settings)]),
      async ([settings, interpretation, query], cover) => {
        const model = fullyNamed(interpretation);
        const ontology = description(settings, model);
        await expectAnswers(ontology, query, evaluated(ontology, model, query), cover);
      },
    ));

  it("are those common to the least models, where variables match unnamed elements", () =>
    check(
      100,
      under((settings) => [forests(settings), arbitrary.queries(settings, { without: ["data"] })], CHAINS),
      async ([settings, { ontology, models }, query], cover) => {
        const common = models
          .map((model) => evaluated(ontology, model, query))
          .reduce((first, second) => {
            const keys = Object.keys(first).filter((key) => key in second);
            return Object.fromEntries(
              keys.map((key) => [key, (leq(settings, query, first[key], second[key]) ? first : second)[key]]),
            );
          });
        await expectAnswers(ontology, query, common, cover);
      },
    ));

  it("are those of the query spelt out as a concept, where every element has a name", () =>
    check(
      40,
      under((settings) => [
        withFacts(settings, { axioms: 16, elements: 1, without: ["data"] }),
        arbitrary.queries(settings, { without: ["data", "arithmetic"] }),
      ]),
      async ([settings, modelled, query], cover) => {
        const ontology = extended(modelled.ontology, [closure(INDIVIDUALS)]);
        const candidates = tuples(INDIVIDUALS, query.variables.length);
        const questions = candidates.map(
          (tuple): Question => ({ kind: "satisfiability", text: "", bound: "min", concept: grounded(query, tuple) }),
        );
        const { results } = await runQuestions(sessionFor({ ...ontology, questions }));
        const rows = candidates.map((values, i) => ({ values, degree: results[i].answer as number | string }));
        const positive = rows.filter(({ degree }) => spelt(settings, degree) !== algebraOf(settings).scale.bottom);
        await expectAnswers(ontology, query, tableOf(settings, query, positive), cover);
      },
    ));

  it("are those of the union of threshold queries, written out", () =>
    check(
      40,
      under(
        (settings) => [
          withFacts(settings, { axioms: 16 }),
          arbitrary
            .queries(settings, { without: ["arithmetic"] })
            .filter(({ rules }) => rules.every(({ atoms }) => atoms.length <= 4)),
        ],
        CHAINS,
      ),
      async ([settings, modelled, query], cover) => {
        const ontology = naming(modelled.ontology);
        const fuzzy = await answered(ontology, query);
        const [certain, possible]: Table[] = [{}, {}];
        for (const degree of algebraOf(settings).scale.degrees?.slice(1) ?? []) {
          const union = await answered(ontology, {
            ...query,
            rules: query.rules.flatMap((rule) => writtenOut(settings, rule, degree)),
          });
          for (const key in union.certain) certain[key] = degree;
          for (const key in union.possible) possible[key] = degree;
        }
        expect(excess(settings, query, certain, fuzzy.possible), "missed").toEqual([]);
        expect(excess(settings, query, fuzzy.certain, possible), "not certain").toEqual([]);
        cover(0.25, "with answers", hasRows(certain));
      },
    ));

  it("are the same when the best few are asked for, or those above a degree", () =>
    check(
      80,
      under(
        (settings) => [
          forests(settings),
          arbitrary.queries(settings, { without: ["data", "arithmetic"] }).filter(asksLittle),
        ],
        CHAINS,
      ),
      async ([settings, { ontology }, query], cover) => {
        const all = await answered(ontology, query);
        fc.pre(all.complete);
        for (const top of [1, 2])
          expect((await answered(ontology, query, { top })).answers).toEqual(all.answers.slice(0, top));
        const minDegree = spelt(settings, all.answers[(all.answers.length - 1) >> 1]?.degree ?? 1);
        const above = all.answers.filter(({ degree }) => algebraOf(settings).leq(minDegree, spelt(settings, degree)));
        expect((await answered(ontology, query, { minDegree })).answers).toEqual(above);
        cover(0.15, "with several answers", all.answers.length > 1);
        cover(0.03, "with answers below the degree", above.length < all.answers.length);
      },
    ));
});
