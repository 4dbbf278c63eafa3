// A warm query through the endpoint against the same query by the command, and the endpoint under load.
import { CLIENTS, casesOf, Endpoint, soak } from "./endpoint.mjs";
import { memoryOf, ratio, startTable, timeOf } from "./measure.mjs";

const SOAK_QUERIES = 10_000;
const WARM_QUERIES = 101;
const prefix = "PREFIX ub: <http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#> ";

/** The selective queries of LUBM, with ?c where they have a constant. */
const SELECTIVE = {
  q01: { select: "?x", where: "?x a ub:GraduateStudent . ?x ub:takesCourse ?c" },
  q03: { select: "?x", where: "?x ub:publicationAuthor ?c . ?x a ub:Publication" },
  q04: {
    select: "?x ?n ?e ?t",
    where: "?x ub:worksFor ?c ; a ub:Professor ; ub:name ?n ; ub:emailAddress ?e ; ub:telephone ?t",
  },
  q07: { select: "?x ?y", where: "?c ub:teacherOf ?y . ?y a ub:Course . ?x ub:takesCourse ?y ; a ub:Student" },
  q10: { select: "?x", where: "?x ub:takesCourse ?c ; a ub:Student" },
};

/** The median time, with another constant each time for as long as there are any. */
async function warmQuery(endpoint, cases) {
  const times = [];
  for (let number = 0; number < WARM_QUERIES; number++) {
    const { query, answers } = cases[number % cases.length];
    const start = performance.now();
    const reply = await endpoint.ask(query);
    times.push((performance.now() - start) / 1000);
    if (reply.answers !== answers) throw new Error(`The endpoint and the command differ on ${query}`);
  }
  return { seconds: times.sort((a, b) => a - b)[WARM_QUERIES >> 1] };
}

export async function server({ lubm, crispify }) {
  const ontology = lubm.graded("lukasiewicz", 11);
  const kinds = Object.values(SELECTIVE).map((kind) => casesOf(ontology, { prefix, ...kind }));
  const endpoint = await Endpoint.start(ontology);
  const header = ["Query", "Constants", "Endpoint", "Command", "Time ratio"];
  const row = startTable("A warm selective query: graded LUBM, Łukasiewicz, 11 degrees", header);
  for (const [index, name] of Object.keys(SELECTIVE).entries()) {
    const cases = kinds[index];
    const warm = await warmQuery(endpoint, cases);
    const cold = await crispify("query", ...ontology, "-q", cases[0].query, "--format", "sparql-json");
    row(
      name,
      Math.min(cases.length, WARM_QUERIES),
      `${(1000 * warm.seconds).toFixed(1)} ms`,
      timeOf(cold),
      ratio(warm, cold),
    );
  }
  const result = await soak(endpoint, kinds, SOAK_QUERIES);
  await endpoint.stop();
  const columns = ["Right", "Wrong", "Malformed and refused", "Abandoned", "Time", "Peak memory in each quarter"];
  const memory = result.peaks.map((megabytes) => memoryOf({ megabytes })).join(", ");
  const soakRow = startTable(`${SOAK_QUERIES} such queries from ${CLIENTS} clients`, columns);
  soakRow(result.right, result.wrong, result.refused, result.abandoned, timeOf(result), memory);
  if (!result.hasPassed) process.exitCode = 1;
}
