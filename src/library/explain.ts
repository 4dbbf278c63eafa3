import type { Derivation } from "../answer/derivation.js";
import { explain as explainTarget } from "../answer/explain.js";
import type { ExplanationTarget, QueryAnswer } from "../answer/results.js";
import type { Scoped } from "../answer/scope.js";
import type { SessionOptions } from "../answer/session.js";
import type { Axiom, AxiomOf } from "../fuzzy/axioms.js";
import { type Concept, conceptName } from "../fuzzy/concepts.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Individual, Literal } from "../owl/expressions.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { fuzzyDlText } from "../syntax/fuzzydl/write.js";
import { extraFor, type QueryInput, queryOf } from "./query.js";

/** What to explain, if not an inconsistency. Names are looked up as they are in a query. */
export type Subject =
  | { readonly unsatisfiable: string | Concept }
  /** The answer with these values, or else the best one. */
  | { readonly query: QueryInput; readonly values?: readonly (string | Literal)[] };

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

export async function explain(
  ontology: FuzzyOntology,
  subject: Subject | undefined,
  options: SessionOptions,
): Promise<Explanation> {
  const target = await targetOf(ontology, subject);
  const extra = target.kind === "answer" ? extraFor(ontology, target.query) : undefined;
  const found = await explainTarget(ontology, target, { ...options, extra });
  return { ...found, axioms: found.axioms.map((axiom) => ({ axiom, text: fuzzyDlText(axiom) })) };
}
