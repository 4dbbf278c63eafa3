import type { QueryOptions } from "../answer/back-end.js";
import type { Derivation, Spell } from "../answer/derivation.js";
import { askedFor } from "../answer/explain/claims.js";
import { type Explained, explainAnswer, explainIn as explainTarget } from "../answer/explain.js";
import { answerQuery } from "../answer/query.js";
import type { ExplanationTarget, QueryAnswer } from "../answer/results.js";
import type { Scoped } from "../answer/scope.js";
import { Session, type SessionOptions } from "../answer/session.js";
import type { Axiom, AxiomOf } from "../fuzzy/axioms.js";
import { type Concept, conceptName } from "../fuzzy/concepts.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import type { Individual, Literal } from "../owl/expressions.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { fuzzyDlText } from "../syntax/fuzzydl/write.js";
import { extraFor, type QueryInput, queryOf } from "./query.js";

export interface Spelling {
  /** How a derivation writes names and values. By default as `nameOf` does, and a value by its lexical form. */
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
  /** As for a query. */
  readonly complete: boolean;
}

/** An individual's name, or else the lexical form of an asserted value. */
function valueNamed(written: string, ontology: FuzzyOntology): Individual | Literal {
  const lexicon = Lexicon.of(ontology);
  const asserts = (axiom: Axiom): axiom is AxiomOf<"value"> =>
    axiom.kind === "value" && axiom.value.lexical === written;
  return (
    lexicon.find("individual", written) ??
    ontology.axioms.find(asserts)?.value ??
    lexicon.require("individual", written)
  );
}

async function targetOf(ontology: FuzzyOntology, subject: Subject | undefined): Promise<ExplanationTarget> {
  if (subject === undefined) return { kind: "inconsistency" };
  if ("unsatisfiable" in subject) {
    const given = subject.unsatisfiable;
    const concept = typeof given === "string" ? conceptName(Lexicon.of(ontology).require("class", given)) : given;
    return { kind: "unsatisfiable", concept };
  }
  const query = await queryOf(subject.query, ontology);
  const values = subject.values?.map((value) => (typeof value === "string" ? valueNamed(value, ontology) : value));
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
  const target = await targetOf(session.ontology, subject);
  const own = target.kind === "answer" ? sessionWith(session, target.query) : session;
  return withTexts(await explainTarget(own, target, subject && "query" in subject ? subject.spell : undefined));
}

export const explain = (ontology: FuzzyOntology, subject: Subject | undefined, options: SessionOptions) =>
  explainIn(new Session(ontology, options), subject);

export async function explainTopIn(
  session: Session,
  query: Query,
  options: QueryOptions,
  spell?: Spell,
): Promise<Explanations> {
  const own = sessionWith(session, query, options.minDegree);
  const { answers, complete, scope } = await answerQuery(own, query, options);
  const explanations: Explanation[] = [];
  for (const answer of answers) explanations.push(withTexts(await explainAnswer(own, askedFor(query, answer), spell)));
  return { explanations, complete, scope };
}
