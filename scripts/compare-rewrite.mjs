// Shows that Konclude, given `compile`'s ontology and `rewrite`'s query, finds the answers that `query` finds.
// Usage: node scripts/compare-rewrite.mjs      (needs the Debian package konclude)
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compile, Reasoner, read } from "crispify";
import { forKonclude } from "./bench/konclude.mjs";

const example = (name) => ({ name, text: readFileSync(new URL(`../ontologies/${name}`, import.meta.url), "utf8") });

const BY_CASES = `(define-fuzzy-logic lukasiewicz) (define-degrees 5)
(instance a (or A B)) (implies A C) (implies B C) (instance b (some r (and A B)) 0.75) (related c a r 0.75)`;

const CASES = [
  {
    input: example("servers.fdl"),
    degrees: [0.1, 0.4, 0.5, 0.8],
    queries: [
      "q(?x) <- AtRisk(?x)",
      "q(?x, ?y) <- dependsOn(?x, ?y), AtRisk(?y)",
      "q(?x, ?y) <- hasPart(?x, ?y) >= 1, Overused(?y) >= 0.6",
      "q(?x) <- Strained(?x); q(?x) <- Overused(?x)",
    ],
  },
  {
    input: BY_CASES,
    degrees: [0.25, 0.5, 0.75],
    queries: ["q(?x) <- C(?x)", "q(?x) <- r(?x, ?y) >= 0.75, C(?y) >= 0.5"],
  },
  {
    input: [example("hotels.ttl"), example("hotels.csv")],
    degrees: [0.2, 0.6, 0.9],
    queries: ["q(?x) <- Central(?x)", "q(?x, ?y) <- Quiet(?x) >= 0.5, near(?y, ?x)"],
  },
];

const scratch = mkdtempSync(join(tmpdir(), "crispify-rewrite-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const [ontologyFile, queryFile, resultFile] = ["ontology.ofn", "query.rq", "result.xml"].map((name) =>
  join(scratch, name),
);

function koncludeAnswers(sparql, variables) {
  writeFileSync(queryFile, sparql);
  rmSync(resultFile, { force: true });
  const words = ["sparqlfile", "-w", "2", "-i", ontologyFile, "-s", queryFile, "-o", resultFile];
  const log = execFileSync("Konclude", words, { encoding: "utf8", timeout: 60_000 });
  if (log.includes("{error}")) throw new Error(`Konclude could not read its input:\n${log}`);
  const results = readFileSync(resultFile, "utf8").match(/<result>[\s\S]*?<\/result>/g) ?? [];
  return results.map((result) => variables.map((name) => result.match(`name="${name}"><uri>(.*?)</uri>`)?.[1]));
}

const asText = (rows) => [...new Set(rows.map((row) => row.join(" ")))].sort().join("\n");

for (const { input, degrees, queries } of CASES) {
  const ontology = await read(input);
  const reasoner = new Reasoner(ontology);
  writeFileSync(ontologyFile, forKonclude(await (await compile(ontology)).text("functional")));
  for (const query of queries) {
    for (const minDegree of degrees) {
      const { variables, answers } = await reasoner.query(query, { minDegree });
      const { sparql } = await reasoner.rewrite(query, { minDegree });
      const [ours, theirs] = [answers.map(({ values }) => values), koncludeAnswers(sparql, variables)].map(asText);
      console.log(`${ours === theirs ? "agree" : "DIFFER"}  ${answers.length} answers at ${minDegree}  ${query}`);
      if (ours === theirs) continue;
      console.log(`query:\n${ours}\nKonclude:\n${theirs}\n${sparql}`);
      process.exitCode = 1;
    }
  }
}
