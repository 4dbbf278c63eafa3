// Which code of the command is read at once, and which only when it is used.
import { join, relative } from "node:path";

/** All that this module imports is the core, which every job reads. */
const CORE = "cli/work/perform.js";

/**
 * Large parts that not every job needs, and that are called where nothing can be awaited. In the command, each is read
 * when one of these functions is first called. A class among them can only be constructed, and importing any other
 * value from these modules fails the build.
 */
const READ_ON_FIRST_CALL = {
  "src/compile/cuts/compile.js": ["reduceByCuts"],
  "src/tableau/tableau.js": ["Tableau"],
  "src/compile/order/order.js": ["reduceByOrder"],
  "src/answer/shortcuts/back-end.js": ["ShortcutBackEnd"],
  "src/answer/real/back-end.js": ["RealBackEnd"],
  "src/swrl/built-ins.js": ["builtInOf"],
  "src/swrl/regex/functions.js": ["matches", "replaced", "tokens"],
  "src/answer/shortcuts/value-tests.js": ["filterTest", "shapeTest", "spansFor"],
  "src/answer/values/filter.js": ["operandValue", "truthOf"],
  "src/answer/values/shapes.js": ["heightOf"],
};

const forwarder = (name) => `export function ${name}(...parameters) {
  return new.target ? new (load().${name})(...parameters) : load().${name}(...parameters);
}`;

/** `asCommonJs` turns `importNow(import(path))` into `require(path)`. */
const standIn = (path, names) => `let loaded;
const load = () => (loaded ??= importNow(import(${path})));
${names.map(forwarder).join("\n")}`;

/** A plugin for esbuild. */
export const chunking = (root) => ({
  name: "chunking",
  setup(build) {
    const quoted = (path) => JSON.stringify(`./${path}`);
    const fromRoot = (path) => relative(root, path).replaceAll("\\", "/");

    build.onResolve({ filter: /^\./ }, ({ kind, path: written, namespace, resolveDir }) => {
      const path = fromRoot(join(resolveDir, written));
      if (namespace === "lazy" || path === CORE || !/^(src|cli\/work|cli\/database)\//.test(path)) return undefined;
      if (kind === "dynamic-import") return { namespace: "lazy", path };
      return path in READ_ON_FIRST_CALL ? { namespace: "stand-in", path } : undefined;
    });

    // esbuild makes a chunk for each set of lazy modules that share some code, which would scatter the core over fifty
    // files. It stays together if each of them depends on all of it.
    build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `import ${quoted(CORE)}; export * from ${quoted(path)};`,
      resolveDir: root,
    }));

    build.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
      contents: standIn(quoted(path), READ_ON_FIRST_CALL[path]),
      resolveDir: root,
    }));
  },
});
