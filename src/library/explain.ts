import type { QueryOptions } from "../answer/back-end.js";
import type { Derivation, Spell } from "../answer/derivation.js";
import { askedFor, columnsFor } from "../answer/explain/asked.js";
import { type Explained, explainAnswer, explainIn as explainTarget } from "../answer/explain.js";
import { answerQuery, sessionFor } from "../answer/query.js";
import { type ExplanationTarget, type QueryAnswer, UNBOUND } from "../answer/results.js";
import type { Scoped } from "../answer/scope.js";
import type { Session } from "../answer/session.js";
import type { Axiom } from "../fuzzy/axioms.js";
import { type Concept, conceptName } from "../fuzzy/concepts.js";
import { isVariable, propertiesFor, variable } from "../fuzzy/filters.js";
import { numberLiteral } from "../fuzzy/literals.js";
import { nameOfIri } from "../fuzzy/names.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query, QueryValue } from "../fuzzy/queries.js";
import { type Individual, type Iri, type Literal, literal } from "../owl/expressions.js";
import { XSD } from "../owl/vocabulary.js";
import { InputError } from "../support/problems.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { localNameOf } from "../syntax/common/name-index.js";
import { parseNumber } from "../syntax/common/numbers.js";
import { alternatives, excerpt } from "../syntax/common/problem-list.js";
import { fuzzyDlText } from "../syntax/fuzzydl/write.js";
import { type QueryInput, queryOf } from "./query.js";

export interface Spelling {
  /** How a derivation writes names and values. By default a name is its local name. */
  readonly spell?: Spell;
}

/** What to explain, if not an inconsistency. Names are looked up as they are in a query. */
export type Subject =
  | { readonly unsatisfiable: string | Concept }
  /** The best answer that starts with these values. Null leaves a column open. */
  | ({ readonly query: QueryInput; readonly values?: readonly (string | Literal | null)[] } & Spelling);

export interface Explanation extends Scoped {
  /** False if the subject does not hold, so that there is nothing to explain. */
  readonly holds: boolean;
  /** A minimal set of the ontology's own axioms from which the subject follows, each with its text in fuzzyDL syntax. */
  readonly axioms: readonly { readonly axiom: Axiom; readonly text: string }[];
  /** The query answer that is explained. */
  readonly answer?: QueryAnswer;
  /** How the degree of the answer came about, or why the given values are no answer. */
  readonly derivation?: Derivation;
  /** Set if the query is not decided for these values, and then as for a query. `holds` tells only what was proved. */
  readonly possible?: readonly QueryAnswer[];
}

export interface Explanations extends Scoped {
  /** One for each answer, in the order of the answers. */
  readonly explanations: readonly Explanation[];
  /** These two are as for a query. */
  readonly complete: boolean;
  readonly possible: readonly QueryAnswer[];
}

const byLocalName: Spell = (value) => (typeof value === "string" ? localNameOf(value) : value.lexical);

/** By its name, or as it is spelt. */
function individualNamed(written: string, ontology: FuzzyOntology, spell: Spell): Individual {
  const lexicon = Lexicon.of(ontology);
  const named = lexicon.find("individual", written);
  const spelt = named ? [named] : [...lexicon.signature.individuals].filter((own) => spell(own) === written);
  if (spelt.length < 2) return spelt[0] ?? lexicon.require("individual", written);
  const hint = `write ${alternatives(spelt.slice(0, 5).map(nameOfIri))}`;
  throw new InputError({ message: `the name ${excerpt(written)} is ambiguous`, hint });
}

/** One that is stated for these properties, or else any number or text. */
function valueNamed(written: string, properties: readonly Iri[], ontology: FuzzyOntology, spell: Spell): QueryValue {
  for (const axiom of ontology.axioms) {
    const own = axiom.kind === "nonLogical" ? axiom.axiom : axiom;
    if ((own.kind !== "value" && own.kind !== "AnnotationAssertion") || !properties.includes(own.property)) continue;
    const { value } = own;
    if (spell(value) === written || (typeof value !== "string" && value.lexical === written)) return value;
  }
  const number = parseNumber(written);
  if (number) return numberLiteral(number);
  return /^(true|false)$/.test(written)
    ? literal(written, `${XSD}boolean`)
    : literal(written.replace(/^"(.*)"$/s, "$1"));
}

/** The data and annotation properties whose values stand in a column. */
const propertiesAt = ({ rules }: Query, column: number): Iri[] =>
  rules.flatMap(({ head, atoms, annotations = [], optionals = [] }) => [
    ...propertiesFor(variable(head[column]), [...atoms, ...optionals.flatMap((own) => own.atoms)]),
    ...[...annotations, ...optionals.flatMap((own) => own.annotations)]
      .filter(({ object }) => isVariable(object, head[column]))
      .map(({ property }) => property),
  ]);

function valuesNamed(
  query: Query,
  given: readonly (QueryValue | null)[],
  ontology: FuzzyOntology,
  spell: Spell,
): QueryValue[] {
  return columnsFor(query, given.length).map((column, at) => {
    const written = given[at];
    if (typeof written !== "string") return written ?? UNBOUND;
    if (written === "" || query.parts?.includes(query.variables[column])) return UNBOUND;
    const properties = propertiesAt(query, column);
    return properties.length > 0
      ? valueNamed(written, properties, ontology, spell)
      : individualNamed(written, ontology, spell);
  });
}

async function targetOf(
  ontology: FuzzyOntology,
  subject: Subject | undefined,
  spell: Spell,
): Promise<ExplanationTarget> {
  if (subject === undefined) return { kind: "inconsistency" };
  if ("unsatisfiable" in subject) {
    const given = subject.unsatisfiable;
    const concept = typeof given === "string" ? conceptName(Lexicon.of(ontology).require("class", given)) : given;
    return { kind: "unsatisfiable", concept };
  }
  const query = await queryOf(subject.query, ontology);
  const values = subject.values && valuesNamed(query, subject.values, ontology, spell);
  return { kind: "answer", query, values };
}

const withTexts = (found: Explained): Explanation => ({
  ...found,
  axioms: found.axioms.map((axiom) => ({ axiom, text: fuzzyDlText(axiom) })),
});

export async function explainIn(session: Session, subject: Subject | undefined): Promise<Explanation> {
  const spell = (subject && "query" in subject && subject.spell) || byLocalName;
  const target = await targetOf(session.ontology, subject, spell);
  return withTexts(await explainTarget(session, target, spell));
}

export async function explainTopIn(
  session: Session,
  query: Query,
  options: QueryOptions,
  spell = byLocalName,
): Promise<Explanations> {
  const own = sessionFor(session, query, options.minDegree);
  const { answers, complete, possible, scope } = await answerQuery(own, query, options);
  const explanations: Explanation[] = [];
  for (const answer of answers)
    explanations.push(withTexts(await explainAnswer(own, askedFor(own, query, answer), spell)));
  return { explanations, complete, possible, scope };
}
