// Exports ontologies in every OWL syntax. The OWL API must load each as OWL 2 DL, and what it saves again, as Protégé
// would, must be the same fuzzy ontology. Takes files, or else the project's own. Needs a build.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { exportOntology, read } from "../../dist/index.js";

const EXTENSIONS = { turtle: "ttl", ntriples: "nt", functional: "ofn", rdfxml: "rdf", owlxml: "owx" };

const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const readFile = (name) => read({ name, text: readFileSync(name, "utf8") });

/** The statements, each with its words in order, for the OWL API sorts axioms and operands, and respells floats. */
async function statementsIn(file) {
  const text = await exportOntology({ ...(await readFile(file)), prefixes: {} }, { format: "fuzzydl" });
  const statements = text.replace(/"([^"]+)"(?= xsd:(double|float))/g, (_, number) => Number(number)).split("\n");
  return new Set(
    statements.map((line) =>
      line
        .split(/[ ()]+/)
        .sort()
        .join(" ")
        .trim(),
    ),
  );
}

const own = readdirSync(near("../../ontologies")).filter((name) => /\.(fdl|ttl)$/.test(name));
const given = process.argv.slice(2);
const sources =
  given.length > 0 ? given : [near("every-label.fdl"), ...own.map((name) => near(`../../ontologies/${name}`))];
const folder = mkdtempSync(join(tmpdir(), "crispify-"));
const [written, saved] = ["written", "saved"].map((name) => join(folder, name));
try {
  for (const each of [written, saved]) mkdirSync(each);
  for (const source of sources) {
    // OWL has no mappings.
    const ontology = { ...(await readFile(source)), mappings: [] };
    for (const [format, extension] of Object.entries(EXTENSIONS))
      writeFileSync(join(written, `${basename(source)}.${extension}`), await exportOntology(ontology, { format }));
  }
  const { status } = spawnSync(process.execPath, [near("check.mjs"), "--save-in", saved, written], {
    stdio: "inherit",
  });
  const names = status === 0 ? readdirSync(written) : [];
  let same = 0;
  for (const name of names) {
    const [before, after] = [await statementsIn(join(written, name)), await statementsIn(join(saved, `${name}.rdf`))];
    const changed = [...before, ...after].filter((line) => !before.has(line) || !after.has(line));
    if (changed.length === 0) same++;
    else console.log(`${name} has changed:\n  ${changed.slice(0, 6).join("\n  ")}`);
  }
  console.log(`${same} of ${names.length} files are the same after the OWL API has saved them`);
  process.exitCode = status === 0 && same === names.length ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
