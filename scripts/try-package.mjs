// Installs crispify outside the checkout, as a user would, and tries the command, both imports and their types.
// Usage: node scripts/try-package.mjs [pack] [git]      (git installs the last commit)
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const rootUrl = new URL("..", import.meta.url);
const root = fileURLToPath(rootUrl);
const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const SOURCES = {
  pack(folder) {
    run(root, "npm", "pack", "--silent", "--pack-destination", folder);
    return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
  },
  git: () => `git+${rootUrl.href.replace(/\/$/, "")}`,
};

const PROGRAM = `
import { axioms, concepts, ontologyOf, Reasoner } from "crispify";
import * as testing from "crispify/testing";

const ontology = ontologyOf([axioms.subConcept("A", "B", 0.9), axioms.instance("a", concepts.and("A", "C"), 0.7)]);
const { answers } = await new Reasoner(ontology).query("q(?x) <- B(?x)");
// @ts-expect-error: the types must be there to object.
const wrong: boolean = answers[0].degree;
console.log(wrong, typeof testing.Evaluator);
`;

function tryFrom(source) {
  const folder = mkdtempSync(join(tmpdir(), "crispify-package-"));
  const install = (name) => run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", name);
  try {
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    install(SOURCES[source](folder));
    assert(!existsSync(join(folder, "node_modules/fast-check")), "fast-check must be optional");

    const crispify = (...words) => run(folder, join(folder, "node_modules/.bin/crispify"), ...words, "--quiet");
    const hotels = ["ttl", "csv"].map((extension) => `node_modules/crispify/ontologies/hotels.${extension}`);
    const query = "SELECT ?x { ?x a <http://example.org/hotels#GoodDeal> } LIMIT 1";
    assert.match(crispify("query", ...hotels, "-q", query), /alpenrose +0\.7/);
    crispify("compile", ...hotels, "-o", "hotels.rdf");
    assert.equal(crispify("check", "hotels.rdf"), "consistent\n");

    install(`fast-check@${devDependencies["fast-check"]}`);
    writeFileSync(join(folder, "program.ts"), PROGRAM);
    run(
      folder,
      join(root, "node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2023",
      "program.ts",
    );
    assert.equal(run(folder, process.execPath, "program.js"), "0.6 function\n");
    console.log(`Installed from ${source}, the command, both imports and their types work.`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) tryFrom(source);
