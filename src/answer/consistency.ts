import { compile } from "../compile/compile.js";
import { Reasoner } from "../tableau/reasoner.js";
import type { Consistency } from "./results.js";
import type { Session } from "./session.js";

/** Below this many axioms times cuts, compiling twice costs more than it can save. */
const LARGE = 2000;

/** Whether the ontology has a model. If that is the only question, this is cheaper than `Session.isConsistent`. */
export async function checkConsistency(session: Session): Promise<Consistency> {
  const consistent = (await hasCoarseModel(session)) || (await session.isConsistent());
  return { consistent, scope: session.scope(consistent ? "model" : "refutation", []) };
}

/**
 * Looks for a model in which every name is crisp, at classical cost. The chain stays as it is, and with it the values
 * of shapes, weights and constants, so that this only adds constraints: success is a proof, and failure says nothing.
 */
async function hasCoarseModel({ ontology, options, semantics }: Session): Promise<boolean> {
  const cuts = semantics.truth.irreducibles.length;
  if (!(options.coarseFirst ?? (cuts > 1 && ontology.axioms.length * cuts > LARGE))) return false;
  const { axioms } = compile(ontology, { ...options, semantics, crispNames: true });
  return new Reasoner(axioms, options).isConsistent();
}
