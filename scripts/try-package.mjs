// Installs crispify outside the checkout, as a user would, and tries the command, both imports and their types.
// Usage: node scripts/try-package.mjs [pack] [git] [--node VERSION]...
// git installs the last commit. Each --node repeats the trial on that version, taken from npm's package `node`.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";

const rootUrl = new URL("..", import.meta.url);
const root = fileURLToPath(rootUrl);
const { devDependencies, peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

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

const FACTS = {
  "facts.jsonld": '{"@context": {"@vocab": "urn:crispify:name#"}, "@id": "urn:crispify:name#pebble", "price": 400}',
  "facts.fdl": `(mapping (value ?id price ?euros) "select 'pebble' as id, 400 as euros")`,
};

const scratch = mkdtempSync(join(tmpdir(), "crispify-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function newProject(fields = {}) {
  const folder = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module", ...fields }));
  return folder;
}

const install = (folder, name) => run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", name);

function installNode(version) {
  // The package's install script picks the binary for this platform.
  const folder = newProject({ allowScripts: { node: true } });
  install(folder, `node@${version}`);
  const node = join(folder, "node_modules/node/bin/node");
  assert(`${run(folder, node, "--version").trim()}.`.startsWith(`v${version}.`), `this is not Node ${version}`);
  return node;
}

function tryCommand(folder, node) {
  const path = `PATH=${dirname(node)}${delimiter}${process.env.PATH}`;
  const crispify = (...words) => run(folder, "env", path, "node_modules/.bin/crispify", ...words, "--quiet");
  const hotels = ["ttl", "csv"].map((extension) => `node_modules/crispify/ontologies/hotels.${extension}`);
  const query = "SELECT ?x { ?x a <http://example.org/hotels#GoodDeal> } LIMIT 1";
  assert.match(crispify("query", ...hotels, "-q", query), /alpenrose +0\.7/);
  crispify("compile", ...hotels, "-o", "hotels.rdf");
  assert.equal(crispify("check", "hotels.rdf"), "consistent\n");

  // Each of these loads a package of its own.
  const ranking = ["node_modules/crispify/ontologies/laptops.fdl", "-q", "q(?x) <- GoodBuy(?x)"];
  for (const [name, text] of Object.entries(FACTS)) {
    writeFileSync(join(folder, name), text);
    assert.match(crispify("query", name, ...ranking), /pebble +0\.5/);
  }
  assert.match(crispify("explain", join(root, "test/syntax/xlsx/laptops.xlsx"), ...ranking), /price 429 is cheap/);

  // Versions of Node differ in how they read gzip, above all a file of several members.
  const bytesOf = (name) => readFileSync(join(folder, name));
  for (const name of ["plain.nt", "packed.nt.gz"]) crispify("compile", ...hotels, "-o", name);
  const plain = bytesOf("plain.nt");
  assert(gunzipSync(bytesOf("packed.nt.gz")).equals(plain), "the gzipped output differs");
  const members = [plain.subarray(0, 1000), plain.subarray(1000)].map((part) => gzipSync(part));
  writeFileSync(join(folder, "members.nt.gz"), Buffer.concat(members));
  const readBack = (name) => {
    crispify("compile", name, "-o", "copy.nt");
    return bytesOf("copy.nt");
  };
  const expected = readBack("plain.nt");
  for (const name of ["packed.nt.gz", "members.nt.gz"]) assert(readBack(name).equals(expected), `${name} is misread`);
}

async function tryServer(folder, node) {
  const words = ["serve", "ontologies/servers.fdl", "--port", "0", "--quiet"];
  const options = { cwd: join(folder, "node_modules/crispify"), stdio: ["ignore", "pipe", "inherit"], timeout: 60_000 };
  const server = spawn(node, ["dist/cli/main.js", ...words], options);
  try {
    const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const [url] = /http:\S+/.exec(said) ?? assert.fail("the server did not start");
    const textAt = async (path) => (await fetch(url + path)).text();
    assert.match(await textAt(""), /<title>crispify/);
    assert.match(await textAt(`sparql?query=${encodeURIComponent("SELECT ?s { ?s a <AtRisk> }")}`), /"0\.8"/);
  } finally {
    server.kill();
  }
}

async function tryFrom(source, nodes) {
  const folder = newProject();
  install(folder, SOURCES[source](folder));
  for (const peer of Object.keys(peerDependencies)) {
    assert(!existsSync(join(folder, "node_modules", peer)), `${peer} must be optional`);
  }
  for (const node of nodes) {
    tryCommand(folder, node);
    await tryServer(folder, node);
  }

  install(folder, `fast-check@${devDependencies["fast-check"]}`);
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
  for (const node of nodes) assert.equal(run(folder, node, "program.js"), "0.6 function\n");
  const versions = nodes.map((node) => run(folder, node, "--version").trim()).join(", ");
  console.log(
    `Installed from ${source}, the command, the server, both imports and their types work on Node ${versions}.`,
  );
}

const { values, positionals } = parseArgs({
  options: { node: { type: "string", multiple: true, default: [] } },
  allowPositionals: true,
});
const nodes = [process.execPath, ...values.node.map(installNode)];
for (const source of positionals.length > 0 ? positionals : Object.keys(SOURCES)) await tryFrom(source, nodes);
