// Checks files against the OWL 2 DL profile (or EL, with --el), using the OWL API as an independent judge.
// With --save-in, the OWL API also saves each file again, as RDF/XML.
// Needs a JDK 17 and Debian's libowlapi-java; set OWLAPI_CLASSPATH to use other jars.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const DEBIAN_JARS = [
  ...["api", "apibinding", "impl", "parsers", "tools"].map((part) => `owlapi-${part}`),
  ...["atinject-jsr330-api", "caffeine", "commons-io", "commons-rdf-api", "guava", "hppcrt", "jsr305", "xz"],
  ...["slf4j-api", "slf4j-nop"],
].map((name) => `/usr/share/java/${name}.jar`);

function fail(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { el: { type: "boolean" }, "save-in": { type: "string" } },
  allowPositionals: true,
});
const files = positionals.flatMap((path) => {
  if (!existsSync(path)) fail(`${path} does not exist`);
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .map((name) => join(path, name))
    : [path];
});
if (files.length === 0) fail("usage: node scripts/profile-check/check.mjs [--el] [--save-in FOLDER] FILE_OR_FOLDER...");
if (!process.env.OWLAPI_CLASSPATH && !existsSync(DEBIAN_JARS[0]))
  fail("install libowlapi-java, or set OWLAPI_CLASSPATH");

const classpath = process.env.OWLAPI_CLASSPATH ?? DEBIAN_JARS.join(delimiter);
const source = fileURLToPath(new URL("ProfileCheck.java", import.meta.url));
const saving = values["save-in"] ? [`-DsaveIn=${values["save-in"]}`] : [];
const java = spawnSync("java", ["-Xss16m", ...saving, "-cp", classpath, source, values.el ? "EL" : "DL", ...files], {
  stdio: "inherit",
});
if (java.error) fail(`cannot run java: ${java.error.message}`);
process.exit(java.status ?? 2);
