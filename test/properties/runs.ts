import fc from "fast-check";

/** Parameters for `fc.assert`. CRISPIFY_RUNS multiplies the number of runs, and CRISPIFY_SEED replaces the seed. */
export const runs = (usual: number): { numRuns: number; seed: number; includeErrorInReport: true } => ({
  numRuns: Math.ceil(usual * Number(process.env.CRISPIFY_RUNS ?? 1)),
  seed: Number(process.env.CRISPIFY_SEED ?? 1),
  includeErrorInReport: true,
});

/** Seconds for one case. It takes milliseconds, so this only keeps a search that does not end from stopping the suite. */
export const PATIENCE = Number(process.env.CRISPIFY_PATIENCE ?? 20);

export const check = <Case>(
  usual: number,
  cases: fc.Arbitrary<Case>,
  holds: (own: Case) => Promise<void>,
): Promise<void> => fc.assert(fc.asyncProperty(cases, holds), runs(usual));
