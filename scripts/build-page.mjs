// The page, as static files. Its scripts are not modules, since a browser loads no module from a disk.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

// A page that was opened from a disk may not start a worker from a file, so it makes one from this function's text.
const asFunction = (code) =>
  `function crispifyWorker() {\n${code}}\nif (typeof document === "undefined") crispifyWorker();\n`;

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}

function licences(root, inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [".", ...[...packages].sort()].map((folder) => licenceOf(join(root, folder)));
  return `${[...new Set(texts)].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/** The files that belong in `folder`, each as its path and contents. */
export async function page(root, folder) {
  // One build, so that the library is parsed once for both scripts.
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["page/page.ts", "page/page.css", "page/worker.ts"],
    outdir: folder,
    bundle: true,
    format: "iife",
    platform: "browser",
    target: "es2023",
    minify: true,
    legalComments: "none",
    metafile: true,
    write: false,
    loader: { ".fdl": "text", ".csv": "text", ".ttl": "text" },
    // esbuild has printed the errors.
  }).catch(() => process.exit(1));
  const copy = (name) => ({ path: join(folder, name), contents: readFileSync(join(root, "page", name)) });
  return [
    ...outputFiles.map(({ path, text }) => ({ path, contents: path.endsWith("worker.js") ? asFunction(text) : text })),
    { path: join(folder, "licences.txt"), contents: licences(root, Object.keys(metafile.inputs)) },
    copy("icon.svg"),
    copy("index.html"),
  ];
}
