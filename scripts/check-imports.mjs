// Enforces the layers of docs/architecture.md. Usage: node scripts/check-imports.mjs [project folder]
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, posix, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

const MODELS = ["src/support/", "src/truth/", "src/owl/", "src/datatypes/", "src/swrl/", "src/fuzzy/"];
const LIBRARY = [...MODELS, "src/syntax/", "src/compile/index.", "src/answer/", "src/sql/", "src/library/"];
const CLASSICAL = ["src/support/", "src/owl/", "src/datatypes/", "src/swrl/"];
const inTableau = (...parts) => [
  ...CLASSICAL,
  ...["options.", "numbers/", ...parts].map((part) => `src/tableau/${part}`),
];

/** Each layer, and what it may import besides itself. */
const LAYERS = {
  "src/support/": [],
  "src/truth/": [],
  "src/linear/": ["src/support/"],
  "src/owl/": ["src/support/"],
  "src/datatypes/": ["src/support/", "src/owl/"],
  "src/swrl/": ["src/support/", "src/owl/", "src/datatypes/"],
  "src/fuzzy/": MODELS,
  "src/syntax/": MODELS,
  "src/compile/semantics/": MODELS,
  "src/compile/cuts/": [...MODELS, "src/compile/semantics/", "src/compile/stats."],
  "src/compile/": MODELS,
  "src/tableau/options.": ["src/support/", "src/owl/"],
  "src/tableau/numbers/": ["src/support/"],
  "src/tableau/sat/": ["src/support/", "src/tableau/numbers/"],
  "src/tableau/clauses/": inTableau(),
  "src/tableau/graph/": inTableau("sat/", "clauses/"),
  "src/tableau/calculus/": inTableau("sat/", "clauses/", "graph/"),
  "src/tableau/counting/": inTableau("sat/", "clauses/", "graph/", "calculus/"),
  "src/tableau/joins/": inTableau("sat/", "clauses/", "graph/", "calculus/"),
  "src/tableau/rules/": inTableau("sat/", "clauses/", "graph/", "calculus/", "joins/"),
  "src/tableau/search/": inTableau("sat/", "clauses/", "graph/", "calculus/", "counting/", "rules/"),
  "src/tableau/questions/": inTableau("sat/", "clauses/", "graph/", "calculus/", "joins/", "search/"),
  "src/tableau/entailment": [...CLASSICAL, "src/tableau/tableau."],
  "src/tableau/": CLASSICAL,
  "src/propagation/program/": [...MODELS, "src/propagation/scale."],
  "src/propagation/arithmetic/": [...MODELS, "src/linear/", "src/propagation/"],
  "src/propagation/": MODELS,
  "src/real/": [...MODELS, "src/linear/", "src/propagation/program/individuals."],
  "src/answer/real/": [...MODELS, "src/compile/index.", "src/propagation/", "src/real/", "src/answer/"],
  "src/answer/shortcuts/": [...MODELS, "src/compile/index.", "src/propagation/", "src/answer/"],
  "src/answer/classical/": [...MODELS, "src/compile/index.", "src/tableau/", "src/answer/"],
  "src/answer/derivation/": [
    ...MODELS,
    "src/compile/index.",
    "src/propagation/scale.",
    "src/propagation/real-scale.",
    "src/syntax/common/",
    "src/syntax/fuzzydl/write-terms.",
    "src/answer/",
  ],
  "src/answer/values/": [...MODELS, "src/compile/index.", "src/answer/"],
  // Tasks see the back ends through one interface, and only the session makes them.
  "src/answer/session.": [...MODELS, "src/compile/index.", "src/answer/"],
  "src/answer/": MODELS,
  "src/sql/": [...MODELS, "src/compile/index.", "src/answer/", "src/syntax/common/"],
  "src/testing/": [...MODELS, "src/syntax/fuzzydl/write"],
  "src/library/": LIBRARY,
  "src/index.": LIBRARY,
  "cli/": ["src/index."],
  "page/": [
    "src/index.",
    "cli/service/",
    "cli/formats.",
    "cli/work/drawing.",
    "cli/work/numbers.",
    "cli/work/spelling.",
    "ontologies/",
  ],
};

const root = process.argv[2] ?? join(dirname(fileURLToPath(import.meta.url)), "..");
const {
  dependencies = {},
  devDependencies = {},
  peerDependencies = {},
} = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// Types count too, so this reads the source and not the compiled code.
const IMPORT = /^(?:import|export)\s[^;"]*?\bfrom\s+"([^"]+)"|^import\s+"([^"]+)"|\bimport\(\s*"([^"]+)"/gm;

function breach(file, layer, specifier) {
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    const isHidden = /^src\/answer\/(classical|shortcuts)\//.test(target) && layer === "src/answer/";
    const isAllowed = !isHidden && [layer, ...LAYERS[layer]].some((allowed) => target.startsWith(allowed));
    return isAllowed ? "" : `may not import ${target}`;
  }
  if (isBuiltin(specifier)) return layer === "cli/" ? "" : `may not import ${specifier}: src/ must run in a browser`;
  const name = specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
  const mayUsePeers = layer === "src/testing/" || file === "src/linear/z3.ts";
  // The page is bundled with what it uses.
  const isAvailable =
    name in dependencies || (layer === "page/" && name in devDependencies) || (mayUsePeers && name in peerDependencies);
  return isAvailable ? "" : `may not import ${name}, which users of the package need not have`;
}

/** Having the compiler substitute them tells Node's globals from local names, strings and comments. */
function usesNodeGlobal(text) {
  const define = { process: "NODE_GLOBAL", Buffer: "NODE_GLOBAL", setImmediate: "NODE_GLOBAL" };
  return transformSync(text, { loader: "ts", define }).code.includes("NODE_GLOBAL");
}

const files = ["src", "cli", "page"]
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)))
  .filter((path) => path.endsWith(".ts"))
  .sort();

const breaches = files.flatMap((path) => {
  const file = relative(root, path).replaceAll(sep, "/");
  const layer = Object.keys(LAYERS).find((prefix) => file.startsWith(prefix));
  if (layer === undefined) return [`${file}: is in no layer`];
  const text = readFileSync(path, "utf8");
  const found = [...text.matchAll(IMPORT)].map((match) => breach(file, layer, match[1] ?? match[2] ?? match[3]));
  if (layer !== "cli/" && usesNodeGlobal(text)) found.push("uses a global of Node: src/ must run in a browser");
  return found.filter(Boolean).map((problem) => `${file}: ${problem}`);
});

console.log(breaches.join("\n") || `The imports of ${files.length} files follow the layers.`);
process.exitCode = breaches.length > 0 ? 1 : 0;
