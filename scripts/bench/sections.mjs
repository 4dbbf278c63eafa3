// What is measured. Konclude is handed a ready-compiled ontology; crispify's times include reading and compiling.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chainLength } from "./chains.mjs";
import { database } from "./database.mjs";
import { filters } from "./filters.mjs";
import { hierarchies } from "./hierarchies.mjs";
import { memoryOf, NOT_RUN, ratio, startTable, timeOf } from "./measure.mjs";
import { plot } from "./plot.mjs";
import { reals } from "./reals.mjs";
import { server } from "./server.mjs";
import { outputSize } from "./size.mjs";
import { TEN_LINES } from "./start-up.mjs";
import { tables } from "./tables.mjs";
import { workloads } from "./workloads.mjs";

const EMPTY_NODE = [process.execPath, "-e", ""];

const LARGE_HIERARCHIES = ["gene_ontology_edit.obo.txt", "cton.txt", "teleost_taxonomy.obo.txt"];

const TRANSITIVE_ROLE = `(define-fuzzy-logic lukasiewicz)
(transitive r)
(related a b r 0.95) (related b c r 0.9) (related c d r 0.85)
(instance a (all r A) 0.9)
`;

function sideBySide(title, peer) {
  const row = startTable(title, ["Work", "crispify", "Memory", peer, "Memory", "Time ratio"]);
  return (work, ours, theirs) =>
    row(work, timeOf(ours), memoryOf(ours), timeOf(theirs), memoryOf(theirs), ratio(ours, theirs));
}

const queryFiles = (files) => files.flatMap((file) => ["--query-file", file]);

async function realize({ lubm, crispify, konclude, chains, plotFile }) {
  const row = sideBySide("`realize` on graded LUBM, one university", "Konclude");
  const series = ["crispify", "Konclude"].map((name) => ({ name, points: [] }));
  let peerHasFailed = false;
  for (const degrees of chains) {
    const ontology = lubm.graded("lukasiewicz", degrees);
    const ours = await crispify("realize", "--json", ...ontology);
    // A longer chain only gives it more to do.
    const theirs = peerHasFailed ? NOT_RUN : await konclude("realization", ontology);
    peerHasFailed = theirs.failure !== undefined;
    row(`Łukasiewicz, ${degrees} degrees`, ours, theirs);
    for (const [index, run] of [ours, theirs].entries()) {
      if (run.capped || !run.failure) series[index].points.push({ degrees, ...run });
    }
  }
  const goedel = lubm.graded("goedel", 11);
  row("Gödel, 11 degrees", await crispify("realize", "--json", ...goedel), await konclude("realization", goedel));
  const bare = lubm.gradedWithoutLiterals("lukasiewicz", 7);
  row(
    "Łukasiewicz, 7 degrees, no literals",
    await crispify("realize", ...bare, "--json"),
    await konclude("realization", bare),
  );
  if (plotFile) writeFileSync(plotFile, plot("Realising graded LUBM under Łukasiewicz", series));
}

async function classicalQueries({ lubm, crispify, konclude }) {
  const row = sideBySide("One LUBM query on the classical data, load included", "Konclude");
  const ontology = [lubm.terminology, lubm.triples()];
  for (const query of [lubm.queries[0], lubm.queries[5], lubm.queries[8]]) {
    const ours = await crispify("query", ...ontology, "--query-file", query, "--json");
    row(basename(query, ".rq"), ours, await konclude("sparqlfile", ontology, "-s", query));
  }
}

async function transitiveRole({ file, crispify, konclude }) {
  const row = sideBySide("`check` of one transitive role and four individuals, Łukasiewicz", "Konclude");
  for (const degrees of [21, 101]) {
    const ontology = [file("transitive.fdl", TRANSITIVE_ROLE), "--degrees", degrees];
    row(`${degrees} degrees`, await crispify("check", ...ontology), await konclude("consistency", ontology));
  }
}

async function fuzzydl({ data, crispify }) {
  const row = startTable("`run` on files of the fuzzyDL benchmark, 21 degrees", ["File", "crispify", "Memory"]);
  for (const name of ["FuzzyWine.txt", "lubm.txt"]) {
    const run = await crispify("run", join(data, "fuzzydl/benchmark", name), "--degrees", 21);
    row(name, timeOf(run), memoryOf(run));
  }
}

async function classify({ data, crispify, konclude }) {
  const row = sideBySide("`classify` on classical ontologies", "Konclude");
  const ontologies = [
    ...["galen.owx", "wine-food.rdf"].map((name) => [join(data, "classic", name)]),
    ...LARGE_HIERARCHIES.map((name) => [join(data, "fuzzydl/benchmark", name), "--logic", "classical"]),
  ];
  for (const ontology of ontologies) {
    const ours = await crispify("classify", "--json", ...ontology);
    row(basename(ontology[0]), ours, await konclude("classification", ontology));
  }
}

async function compile({ lubm, crispify, run, file }) {
  const row = sideBySide(
    "`compile` of one university to N-Triples, against n3 parsing and rewriting as many triples",
    "n3",
  );
  const output = file("compiled.nt", "");
  const copier = fileURLToPath(new URL("n3-copy.mjs", import.meta.url));
  const copy = await run([process.execPath, copier, lubm.triples(), output]);
  row("N-Triples", await crispify("compile", lubm.terminology, lubm.triples(), "-o", output), copy);
}

async function startUp({ file, crispify, run }) {
  const row = sideBySide("Start-up", "Empty Node");
  row("`check` on a ten-line file", await crispify("check", file("ten.fdl", TEN_LINES)), await run(EMPTY_NODE));
}

async function scale({ lubm, crispify, universities }) {
  const header = [
    "Work",
    "1 university",
    "Memory",
    `${universities} universities`,
    "Memory",
    "Time ratio",
    "Memory ratio",
  ];
  const row = startTable("Scale: graded LUBM, Łukasiewicz, 11 degrees", header);
  const works = {
    "`compile`": ["compile", "--format", "ntriples"],
    "`check`": ["check"],
    "`realize`": ["realize", "--json"],
    "the 14 queries": ["query", ...queryFiles(lubm.queries), "--json"],
  };
  for (const [work, words] of Object.entries(works)) {
    const small = await crispify(...words, ...lubm.graded("lukasiewicz", 11));
    const large = await crispify(...words, ...lubm.graded("lukasiewicz", 11, universities));
    const growth = [ratio(large, small), ratio(large, small, "megabytes")];
    row(work, timeOf(small), memoryOf(small), timeOf(large), memoryOf(large), ...growth);
  }
}

async function fuzzyQueries({ lubm, crispify, file }) {
  const header = ["Query", "Answers", "Complete", "All answers", "Top 10", "Time ratio"];
  const row = startTable("The LUBM queries as fuzzy queries: Łukasiewicz, 11 degrees, load included", header);
  const output = file("answers.json", "");
  for (const query of lubm.queries) {
    const words = ["query", ...lubm.graded("lukasiewicz", 11), "--query-file", query, "--json", "-o", output];
    const top = await crispify(...words, "--top", 10);
    const all = await crispify(...words);
    const result = all.failure ? undefined : JSON.parse(readFileSync(output, "utf8"));
    const found = result ? [result.answers.length, result.complete ? "yes" : "no"] : ["", ""];
    row(basename(query, ".rq"), ...found, timeOf(all), timeOf(top), ratio(top, all));
  }
}

/** The atoms of a body in the two syntaxes, and a head. */
const JOINS = {
  "a triangle": [
    "(related ?x ?y advisor) (related ?y ?z teacherOf) (related ?x ?z takesCourse)",
    "advisor(?x, ?y), teacherOf(?y, ?z), takesCourse(?x, ?z)",
    "(instance ?x CloselyAdvised)",
  ],
  "a path, concluding an edge": [
    "(related ?x ?z takesCourse) (related ?y ?z teacherOf) (instance ?y Professor)",
    "takesCourse(?x, ?z), teacherOf(?y, ?z), Professor(?y)",
    "(related ?x ?y taughtBy)",
  ],
  "a triangle with a transitive role": [
    "(related ?x ?z memberOf) (related ?z ?y subOrganizationOf) (related ?x ?y undergraduateDegreeFrom)",
    "memberOf(?x, ?z), subOrganizationOf(?z, ?y), undergraduateDegreeFrom(?x, ?y)",
    "(instance ?x Loyal)",
  ],
};

async function rules({ lubm, crispify, file }) {
  const header = ["Join", "Neither", "With the rule", "With the query", "Time ratio"];
  const row = startTable(
    "A join of three atoms as a rule and as a query: graded LUBM, Łukasiewicz, 11 degrees",
    header,
  );
  const base = ["query", ...lubm.graded("lukasiewicz", 11), "--no-unique-names", "-q", "q(?x) <- University(?x)"];
  const empty = file("no-rule.fdl", "(define-fuzzy-logic lukasiewicz)");
  for (const [index, [name, [body, atoms, head]]] of Object.entries(JOINS).entries()) {
    const neither = await crispify(...base, empty);
    const ruled = await crispify(...base, file(`rule-${index}.fdl`, `(implies-rule (and ${body}) ${head})`));
    const asked = await crispify(...base, empty, "-q", `q(?x, ?y, ?z) <- ${atoms}`);
    row(name, timeOf(neither), timeOf(ruled), timeOf(asked), ratio(ruled, asked));
  }
}

export const SECTIONS = {
  startup: startUp,
  transitive: transitiveRole,
  fuzzydl,
  classify,
  hierarchies,
  workloads,
  reals,
  compile,
  "classical-queries": classicalQueries,
  realize,
  chains: chainLength,
  "fuzzy-queries": fuzzyQueries,
  rules,
  size: outputSize,
  scale,
  tables,
  filters,
  database,
  server,
};
