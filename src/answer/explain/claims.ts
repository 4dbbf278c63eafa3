import type { Axiom } from "../../fuzzy/axioms.js";
import type { Concept } from "../../fuzzy/concepts.js";
import type { Goal } from "../../fuzzy/goals.js";
import { constantsOf, type Query, type QueryAtom, type QueryTerm, type QueryValue } from "../../fuzzy/queries.js";
import type { Individual, Literal } from "../../owl/expressions.js";
import { InputError } from "../../support/problems.js";
import { exactDegree } from "../back-end.js";
import { nearlyCrisp } from "../nearly-crisp.js";
import { answerQuery } from "../query.js";
import type { Graded, QueryAnswer } from "../results.js";
import type { Session } from "../session.js";
import { clashNear } from "./nearby.js";
import { namesIn } from "./relevance.js";

/** Something that follows from an ontology. */
export interface Claim {
  /** Where to start looking: the individuals that it turns on, and the other names in it. */
  readonly individuals: readonly Individual[];
  readonly names: readonly string[];
  /** A part of the ontology from which it is known to follow. */
  readonly within?: readonly Axiom[];
  /** Whether it speaks of those individuals, so that each part must know them. */
  readonly isAbout?: boolean;
  followsIn(session: Session): Promise<boolean>;
}

export async function inconsistency(session: Session): Promise<Claim | undefined> {
  const followsIn = async (part: Session) => !(await part.isConsistent());
  const isDecided = (await session.shortcuts?.propagatedVerdict()) !== undefined;
  const simpler = isDecided ? undefined : nearlyCrisp(session)?.cuts;
  if (simpler) {
    const suspects = await simpler.clashingIndividuals();
    if (!suspects) return undefined;
    const within = await clashNear(session, suspects);
    if (within) return { individuals: [...suspects], names: [], within, followsIn };
  }
  const culprits = await session.backEnd().clashingIndividuals();
  return culprits && { individuals: [...culprits], names: [], followsIn };
}

const namesInConcept = (concept: Concept): string[] => namesIn({ kind: "equivalent", concepts: [concept] });

export async function unsatisfiability(session: Session, concept: Concept): Promise<Claim | undefined> {
  const goals: Goal[] = [{ concept, bound: "max" }];
  const followsIn = async (part: Session) => exactDegree((await part.backEnd({ goals }).bounds(goals))[0]).rank === 0;
  return (await followsIn(session)) ? { individuals: [], names: namesInConcept(concept), followsIn } : undefined;
}

/** One tuple of a query. */
export interface Asked {
  readonly values: readonly QueryValue[];
  /** The query for just that tuple. Undefined if no tuple was given, and the query has no answer. */
  readonly closed?: Query;
  /** Undefined if the tuple is no answer. */
  readonly answer?: QueryAnswer;
}

export const askedFor = (query: Query, answer: QueryAnswer): Asked => ({
  values: answer.values,
  closed: instantiated(query, answer.values),
  answer,
});

export async function askedOf(session: Session, query: Query, chosen?: readonly QueryValue[]): Promise<Asked> {
  if (chosen && chosen.length !== query.variables.length) {
    throw new InputError({ message: `the query has ${query.variables.length} answer variables, not ${chosen.length}` });
  }
  const closed = chosen && instantiated(query, chosen);
  const [best] = (await answerQuery(session, closed ?? query, { top: 1 })).answers;
  return best ? askedFor(query, { ...best, values: chosen ?? best.values }) : { values: chosen ?? [], closed };
}

export function answerClaim(session: Session, closed: Query, answer: Graded): Claim {
  const atoms = closed.rules.flatMap((rule) => rule.atoms);
  return {
    isAbout: true,
    individuals: constantsOf(atoms),
    names: atoms.flatMap(predicatesOf),
    async followsIn(part) {
      // A part of the ontology gives no higher degree than the whole.
      const reaches = (rows: readonly Graded[]) =>
        rows.some(({ degree, fraction }) => degree === answer.degree && fraction === answer.fraction);
      const { answers, possible } = await answerQuery(part, closed, {});
      if (reaches(answers)) return true;
      if (reaches(possible)) {
        session.options.warn?.({
          message: "the query is not decided on every part of the ontology: the explanation may not be minimal",
        });
      }
      return false;
    },
  };
}

function predicatesOf(atom: QueryAtom): string[] {
  if (atom.kind === "equal") return [];
  return atom.kind === "concept"
    ? namesInConcept(atom.concept)
    : [atom.kind === "role" ? atom.role.iri : atom.property];
}

/** The Boolean query that asks for one answer. */
function instantiated(query: Query, values: readonly (Individual | Literal)[]): Query {
  const constants = values.map(
    (value): QueryTerm =>
      typeof value === "string" ? { kind: "individual", individual: value } : { kind: "literal", value },
  );
  const rules = query.rules.map((rule) => {
    const bind = (term: QueryTerm): QueryTerm =>
      (term.kind === "variable" && constants[rule.head.indexOf(term.name)]) || term;
    const atoms = rule.atoms.map((atom): QueryAtom => {
      const subject = bind(atom.subject);
      return atom.kind === "concept" ? { ...atom, subject } : { ...atom, subject, object: bind(atom.object) };
    });
    const repeats = rule.head.flatMap((name, index): QueryAtom[] => {
      const first = rule.head.indexOf(name);
      return first < index ? [{ kind: "equal", subject: constants[first], object: constants[index] }] : [];
    });
    return { ...rule, head: [], atoms: atoms.concat(repeats) };
  });
  return { variables: [], rules };
}
