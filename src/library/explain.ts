import type { QueryOptions } from "../answer/back-end.js";
import type { Derivation, Spell } from "../answer/derivation.js";
import { askedFor } from "../answer/explain/claims.js";
import { type Explained, explainAnswer, explainIn as explainTarget } from "../answer/explain.js";
import { answerQuery } from "../answer/query.js";
import type { ExplanationTarget, QueryAnswer } from "../answer/results.js";
import type { Scoped } from "../answer/scope.js";
import type { Session } from "../answer/session.js";
import type { Axiom } from "../fuzzy/axioms.js";
import { type Concept, conceptName } from "../fuzzy/concepts.js";
import { numberLiteral } from "../fuzzy/literals.js";
import { nameOfIri } from "../fuzzy/names.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import type { Individual, Literal } from "../owl/expressions.js";
import { InputError } from "../support/problems.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { localNameOf } from "../syntax/common/name-index.js";
import { parseNumber } from "../syntax/common/numbers.js";
import { alternatives, excerpt } from "../syntax/common/problem-list.js";
import { fuzzyDlText } from "../syntax/fuzzydl/write.js";
import { extraFor, type QueryInput, queryOf } from "./query.js";

export interface Spelling {
  /** How a derivation writes names and values. By default a name is its local name. */
  readonly spell?: Spell;
}

/** What to explain, if not an inconsistency. Names are looked up as they are in a query. */
export type Subject =
  | { readonly unsatisfiable: string | Concept }
  /** The answer with these values, or else the best one. */
  | ({ readonly query: QueryInput; readonly values?: readonly (string | Literal)[] } & Spelling);

export interface Explanation extends Scoped {
  /** False if the subject does not hold, so that there is nothing to explain. */
  readonly holds: boolean;
  /** A minimal set of the ontology's own axioms from which the subject follows, each with its text in fuzzyDL syntax. */
  readonly axioms: readonly { readonly axiom: Axiom; readonly text: string }[];
  /** The query answer that is explained. */
  readonly answer?: QueryAnswer;
  /** How the degree of the answer came about, or why the given values are no answer. */
  readonly derivation?: Derivation;
}

export interface Explanations extends Scoped {
  /** One for each answer, in the order of the answers. */
  readonly explanations: readonly Explanation[];
  /** These two are as for a query. */
  readonly complete: boolean;
  readonly possible: readonly QueryAnswer[];
}

const byLocalName: Spell = (value) => (typeof value === "string" ? localNameOf(value) : value.lexical);

/** An individual by its name or as it is spelt, or else a value: one that is stated, or any number. */
function valueNamed(written: string, ontology: FuzzyOntology, spell: Spell): Individual | Literal {
  const lexicon = Lexicon.of(ontology);
  const named = lexicon.find("individual", written);
  if (named !== undefined) return named;
  const spelt = [...lexicon.signature.individuals].filter((individual) => spell(individual) === written);
  if (spelt.length > 1) {
    const hint = `write ${alternatives(spelt.slice(0, 5).map(nameOfIri))}`;
    throw new InputError({ message: `the name ${excerpt(written)} is ambiguous`, hint });
  }
  if (spelt.length === 1) return spelt[0];
  for (const axiom of ontology.axioms) {
    const value =
      axiom.kind === "nonLogical" ? "value" in axiom.axiom && axiom.axiom.value : "value" in axiom && axiom.value;
    if (typeof value === "object" && (value.lexical === written || spell(value) === written)) return value;
  }
  const number = parseNumber(written);
  return number ? numberLiteral(number) : lexicon.require("individual", written);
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
  const values = subject.values?.map((value) =>
    typeof value === "string" ? valueNamed(value, ontology, spell) : value,
  );
  return { kind: "answer", query, values };
}

const withTexts = (found: Explained): Explanation => ({
  ...found,
  axioms: found.axioms.map((axiom) => ({ axiom, text: fuzzyDlText(axiom) })),
});

/** The same session, unless the query needs degrees of its own. */
function sessionWith(session: Session, query: Query, minDegree?: string): Session {
  const extra = extraFor(session.ontology, query, minDegree);
  return extra ? session.another(session.ontology, { ...session.options, extra }) : session;
}

export async function explainIn(session: Session, subject: Subject | undefined): Promise<Explanation> {
  const spell = (subject && "query" in subject && subject.spell) || byLocalName;
  const target = await targetOf(session.ontology, subject, spell);
  const own = target.kind === "answer" ? sessionWith(session, target.query) : session;
  return withTexts(await explainTarget(own, target, spell));
}

export async function explainTopIn(
  session: Session,
  query: Query,
  options: QueryOptions,
  spell = byLocalName,
): Promise<Explanations> {
  const own = sessionWith(session, query, options.minDegree);
  const { answers, complete, possible, scope } = await answerQuery(own, query, options);
  const explanations: Explanation[] = [];
  for (const answer of answers) explanations.push(withTexts(await explainAnswer(own, askedFor(query, answer), spell)));
  return { explanations, complete, possible, scope };
}
