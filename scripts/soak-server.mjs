// Checks that under load `crispify serve` gives the tableau's answers, and that its memory stays level.
// Usage: node scripts/soak-server.mjs [number of queries]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { casesOf, Endpoint, soak } from "./bench/endpoint.mjs";

const SERVERS = 200;
const count = Number(process.argv[2] ?? 20_000);

const degree = (seed) => (4 + ((seed * seed) % 7)) / 10;

const factsOf = (_, at) => `(related s${at} cpu${at} hasPart) (instance cpu${at} Overused ${degree(at)})
(related s${at} rack${at % 25} standsIn ${degree(at + 1)}) (related s${at} s${at >> 2} dependsOn ${degree(at + 2)})`;

const ONTOLOGY = `(define-fuzzy-logic lukasiewicz) (define-degrees 11)
(implies (some hasPart Overused) AtRisk 0.9)
(implies (some dependsOn AtRisk) AtRisk 0.8)
${Array.from({ length: SERVERS }, factsOf).join("\n")}`;

const KINDS = [
  { select: "?x", where: "?x <standsIn> ?c ; a <AtRisk>" },
  { select: "?x ?y", where: "?x <dependsOn> ?c ; <hasPart> ?y . ?y a <Overused>" },
  { select: "?x", where: "?c <dependsOn> ?x . ?x <hasPart> [ a <Overused> ]" },
];

const scratch = mkdtempSync(join(tmpdir(), "crispify-soak-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const file = join(scratch, "servers.fdl");
writeFileSync(file, ONTOLOGY);

const kinds = KINDS.map((kind) => casesOf([file, "--method", "cuts"], kind));
const endpoint = await Endpoint.start([file]);
const { right, wrong, refused, abandoned, seconds, peaks, hasPassed } = await soak(endpoint, kinds, count);
await endpoint.stop();
console.log(
  `${right} right, ${wrong} wrong, ${refused} refused and ${abandoned} abandoned in ${seconds.toFixed(0)} s.`,
);
console.log(`Peak memory in each quarter: ${peaks.map(Math.round).join(", ")} MB.`);
if (!hasPassed) console.error("The soak has failed.");
process.exitCode = hasPassed ? 0 : 1;
