// Builds dist/. Usage: node scripts/build.mjs [--no-types] [--clean]
//
// A crispify command may be running from dist/ meanwhile. So every file is replaced in one step, chunks (named by
// their content) come before the entries that import them, and a replaced chunk stays a while unless --clean is given.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const GRACE_MILLISECONDS = 15 * 60_000;
const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const { values: flags } = parseArgs({ options: { "no-types": { type: "boolean" }, clean: { type: "boolean" } } });

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

function replace({ path, contents, mode }) {
  const draft = `${path}.${process.pid}.tmp`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(draft, contents, { mode });
  fs.renameSync(draft, path);
}

async function bundle(options) {
  const common = { absWorkingDir: root, bundle: true, packages: "external", target: "es2023", write: false };
  // esbuild has printed the errors.
  return (await build({ ...common, ...options }).catch(() => process.exit(1))).outputFiles;
}

/** One build with splitting, so that both entries share one copy of the interned terms. */
async function library() {
  const files = await bundle({
    entryPoints: { index: "src/index.ts", testing: "src/testing/index.ts" },
    outdir: dist,
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    format: "esm",
    platform: "neutral",
  });
  const isChunk = ({ path }) => path.startsWith(join(dist, "chunks"));
  return files.toSorted((a, b) => isChunk(b) - isChunk(a));
}

/** One CommonJS file starts much faster than many modules. What is imported lazily still runs only when it is needed. */
async function command() {
  const { version } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  const [{ path, text }] = await bundle({
    entryPoints: ["cli/main.ts"],
    outdir: join(dist, "cli"),
    format: "cjs",
    platform: "node",
    // Reading the file is a good part of a small job. Names stay, for profiles and stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    define: { CRISPIFY_VERSION: JSON.stringify(version) },
  });
  // Node reads and parses pure ASCII faster, and esbuild escapes everything but regular expressions.
  const ascii = text.replace(/[^\p{ASCII}]/gu, (character) =>
    character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  return [
    { path: join(dist, "cli/package.json"), contents: '{ "type": "commonjs" }\n' },
    { path, contents: ascii, mode: 0o755 },
  ];
}

function declarations() {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const scratch = fs.mkdtempSync(join(tmpdir(), "crispify-types-"));
  try {
    execFileSync(process.execPath, [compiler, "-p", "tsconfig.types.json", "--outDir", scratch], {
      cwd: root,
      stdio: ["ignore", 2, 2],
    });
    return filesIn(scratch).map((file) => ({
      path: join(dist, "types", relative(scratch, file)),
      contents: fs.readFileSync(file),
    }));
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

const code = [...(await library()), ...(await command())];
code.forEach(replace);
const types = flags["no-types"] ? [] : declarations();
types.forEach(replace);

const current = new Set([...code, ...types].map(({ path }) => path));
for (const path of filesIn(flags["no-types"] ? join(dist, "chunks") : dist)) {
  const age = Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (!current.has(path) && (flags.clean || age > GRACE_MILLISECONDS)) fs.rmSync(path, { force: true });
}
