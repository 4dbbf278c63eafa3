import type { Axiom } from "../../fuzzy/axioms.js";
import type { Concept } from "../../fuzzy/concepts.js";
import type { Goal } from "../../fuzzy/goals.js";
import { constantsOf, type Query, type QueryAtom } from "../../fuzzy/queries.js";
import type { Individual } from "../../owl/expressions.js";
import { exactDegree } from "../back-end.js";
import { nearlyCrisp } from "../nearly-crisp.js";
import { answerQuery } from "../query.js";
import type { Graded } from "../results.js";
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
