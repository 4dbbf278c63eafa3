// Breaks one rule at a time in a copy of the project, and shows which property-based test notices.
// Usage: node scripts/mutate.mjs [a suite, or part of a mutation's name]
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { MUTATIONS } from "./mutations.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const chosen = MUTATIONS.filter(({ name, suite }) => suite === process.argv[2] || name.includes(process.argv[2] ?? ""));
if (chosen.length === 0) stop(`no mutation is called "${process.argv[2]}"`);

const copy = mkdtempSync(join(tmpdir(), "crispify-mutate-"));
process.on("exit", () => rmSync(copy, { recursive: true }));
for (const path of ["src", "cli", "ontologies", "test", "package.json", "tsconfig.json", "vitest.config.ts"]) {
  cpSync(join(root, path), join(copy, path), { recursive: true });
}
symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");

function stop(message) {
  console.error(message);
  process.exit(2);
}

/** The first test of a suite that fails, if any. */
function firstFailure(suite) {
  const report = join(copy, "report.json");
  rmSync(report, { force: true });
  const vitest = join(root, "node_modules/vitest/vitest.mjs");
  const flags = ["--bail=1", "--maxWorkers=1", "--reporter=json", `--outputFile=${report}`];
  spawnSync(process.execPath, [vitest, "run", `test/properties/${suite}.test.ts`, ...flags], {
    cwd: copy,
    env: { CRISPIFY_RUNS: "2", ...process.env, CRISPIFY_SHRINK: "no" },
  });
  const [{ assertionResults: tests, message }] = JSON.parse(readFileSync(report, "utf8")).testResults;
  if (tests.length === 0) stop(`the ${suite} suite did not run: ${message}`);
  return tests.find(({ status }) => status === "failed");
}

/** The code as mutated. White space does not count, so that reformatting leaves a mutation in force. */
function mutated(text, { name, file, from, to }) {
  const characters = [...from.replace(/\s/g, "")].map((character) => character.replace(/\W/, "\\$&"));
  const pattern = new RegExp(characters.join("\\s*"), "g");
  if (text.match(pattern)?.length !== 1) stop(`"${name}" is out of date: src/${file} should have once\n  ${from}`);
  return text.replace(pattern, () => to);
}

const changes = chosen.map((mutation) => {
  const path = join(copy, "src", mutation.file);
  const original = readFileSync(path, "utf8");
  return { ...mutation, path, original, broken: mutated(original, mutation) };
});

for (const suite of new Set(chosen.map(({ suite }) => suite))) {
  const failure = firstFailure(suite);
  if (failure) stop(`"${failure.title}" fails without any mutation`);
}

let caught = 0;
for (const { name, suite, path, original, broken } of changes) {
  writeFileSync(path, broken);
  const failure = firstFailure(suite);
  writeFileSync(path, original);
  if (failure) caught++;
  const how = failure?.failureMessages[0].includes("AssertionError") ? "a wrong answer" : "an error";
  console.log(failure ? `caught    ${name}: ${how} in "${failure.title}"` : `SURVIVED  ${name}`);
}
console.log(`${caught} of ${changes.length} mutations caught`);
process.exitCode = caught === changes.length ? 0 : 1;
