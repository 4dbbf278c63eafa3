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
import { page } from "./build-page.mjs";
import { chunking } from "./chunking.mjs";
import { asCommonJs } from "./common-js.mjs";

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

const isChunk = ({ path }) => /-[A-Z\d]{8}\.js$/.test(path);

/** The entries and their chunks, as ES modules. */
async function bundle(options) {
  const common = { absWorkingDir: root, bundle: true, packages: "external", target: "es2023", write: false };
  // esbuild has printed the errors.
  const { outputFiles } = await build({ ...common, splitting: true, format: "esm", ...options }).catch(() =>
    process.exit(1),
  );
  return outputFiles.toSorted((a, b) => isChunk(b) - isChunk(a));
}

/** One build, so that both entries share one copy of the interned terms. */
const library = () =>
  bundle({
    entryPoints: { index: "src/index.ts", testing: "src/testing/index.ts" },
    outdir: dist,
    chunkNames: "chunks/[name]-[hash]",
    platform: "neutral",
  });

/** What the command imports lazily is in chunks of its own, which a job that does not need them never reads. */
async function command() {
  const { version } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  const files = await bundle({
    entryPoints: ["cli/main.ts", "cli/worker.ts", "cli/serve-worker.ts"],
    outdir: join(dist, "cli"),
    platform: "node",
    plugins: [chunking(root)],
    define: { CRISPIFY_VERSION: JSON.stringify(version) },
  });
  return [
    { path: join(dist, "cli/package.json"), contents: '{ "type": "commonjs" }\n' },
    ...files.map(({ path, text }) => ({
      path,
      contents: asCommonJs(text),
      mode: text.startsWith("#!") ? 0o755 : undefined,
    })),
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

const code = [...(await library()), ...(await command()), ...(await page(root, join(dist, "page")))];
code.forEach(replace);
const types = flags["no-types"] ? [] : declarations();
types.forEach(replace);

const current = new Set([...code, ...types].map(({ path }) => path));
for (const path of (flags["no-types"] ? ["chunks", "cli", "page"] : ["."]).flatMap((folder) =>
  filesIn(join(dist, folder)),
)) {
  const age = Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (!current.has(path) && (flags.clean || age > GRACE_MILLISECONDS)) fs.rmSync(path, { force: true });
}
