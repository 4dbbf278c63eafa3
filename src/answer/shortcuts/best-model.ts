import type { Attempt } from "../../propagation/elements/attempt.js";
import type { NodeId } from "../../propagation/program/individuals.js";
import { modelsFor } from "./memberships.js";
import type { Propagator } from "./propagator.js";

interface BestModel {
  readonly model: Attempt;
  /** The individuals for which it is no model. */
  readonly faulty: readonly NodeId[];
}

const known = new WeakMap<Propagator, BestModel & { readonly state: string }>();

/** The attempt with the fewest faults. They change only with the program, so a later query need not look for them. */
export async function bestModel(propagator: Propagator): Promise<BestModel> {
  const { rules, individuals } = propagator.program;
  const state = [rules.revised.length, rules.heard.size, rules.isComplete, individuals.count].join();
  const last = known.get(propagator);
  if (last?.state === state) return last;
  const nodes = individuals.names.map((_, node) => node as NodeId);
  const best = (await modelsFor({ propagator }, nodes))
    .map((model) => ({ model, faulty: nodes.filter((node) => model.isFaulty(node)), state }))
    .reduce((fewest, own) => (own.faulty.length < fewest.faulty.length ? own : fewest));
  known.set(propagator, best);
  return best;
}
