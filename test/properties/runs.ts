import fc from "fast-check";
import { InputError } from "../../src/owl/problems.js";

/**
 * Parameters for `fc.assert`. CRISPIFY_RUNS multiplies the number of runs, CRISPIFY_SEED replaces the seed, and
 * CRISPIFY_SHRINK=no reports a failure as it is found.
 */
export const runs = (
  usual: number,
): { numRuns: number; seed: number; includeErrorInReport: true; endOnFailure: boolean } => ({
  numRuns: Math.ceil(usual * Number(process.env.CRISPIFY_RUNS ?? 1)),
  seed: Number(process.env.CRISPIFY_SEED ?? 1),
  includeErrorInReport: true,
  endOnFailure: process.env.CRISPIFY_SHRINK === "no",
});

/** Seconds for one case. It takes milliseconds, so this only keeps a search that does not end from stopping the suite. */
export const PATIENCE = Number(process.env.CRISPIFY_PATIENCE ?? 20);

/** What the arbitraries may ask for and crispify refuses by name. Any other error is a failure. */
const REFUSALS = /a key on a property with chains|functionality and keys can be stated but not asked about/;

export function check<Case>(
  usual: number,
  cases: fc.Arbitrary<Case>,
  holds: (own: Case) => Promise<void>,
): Promise<void> {
  const unlessRefused = (own: Case) =>
    holds(own).catch((error) => {
      fc.pre(!(error instanceof InputError && REFUSALS.test(error.message)));
      throw error;
    });
  return fc.assert(fc.asyncProperty(cases, unlessRefused), runs(usual));
}
