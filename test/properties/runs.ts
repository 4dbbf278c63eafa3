/** Parameters for `fc.assert`. CRISPIFY_RUNS multiplies the number of runs, and CRISPIFY_SEED replaces the seed. */
export const runs = (usual: number): { numRuns: number; seed: number; includeErrorInReport: true } => ({
  numRuns: Math.ceil(usual * Number(process.env.CRISPIFY_RUNS ?? 1)),
  seed: Number(process.env.CRISPIFY_SEED ?? 1),
  includeErrorInReport: true,
});
