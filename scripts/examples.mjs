// Runs the examples of a Markdown page, in a scratch folder that holds a copy of ontologies/.
//
//   ```lisp file=a.fdl   is saved under that name
//   ```console           has commands after "$ ", each followed by its output; a line "..." stands for any lines
//   ```ts run            is run as a module, and an ```output block after it holds what it prints
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const BLOCK = /^```(\S.*)\n([\s\S]*?)^```$/gm;

export const pages = () => [
  join(root, "README.md"),
  join(root, "CONTRIBUTING.md"),
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(root, "docs", name)),
];

function createSandbox() {
  const folder = mkdtempSync(join(tmpdir(), "crispify-examples-"));
  cpSync(join(root, "ontologies"), join(folder, "ontologies"), { recursive: true });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules/crispify"));
  symlinkSync(join(root, "dist/cli/main.js"), join(folder, "node_modules/.bin/crispify"));
  for (const name of ["fast-check", "n3", "oxigraph", "rdflib", "sql.js"]) {
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name));
  }
  return folder;
}

/** The output as written on the page if it fits the real one, and otherwise the real one. */
function reconciled(written, real) {
  const pattern = written.split(/^\.\.\.\n/m).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp(`^${pattern.join("(?:[^\\n]*\\n)*")}$`).test(real) ? written : real;
}

/** The page with the real output of each example. */
export function withRealOutputs(page) {
  const cwd = createSandbox();
  const PATH = [join(cwd, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const options = { cwd, env: { ...process.env, PATH, NO_COLOR: "1" }, encoding: "utf8", timeout: 60_000 };
  let printed = "";

  function realBody(info, body) {
    const file = info.match(/\bfile=(\S+)/)?.[1];
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), body);
    }
    if (/^[jt]s run\b/.test(info)) {
      writeFileSync(join(cwd, "example.mjs"), transformSync(body, { loader: "ts" }).code);
      const { status, stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], options);
      if (status !== 0) throw new Error(`This example failed:\n${body}\n${stderr}`);
      printed = stdout;
    }
    if (info === "output") return reconciled(body, printed);
    if (info !== "console") return body;
    return body.replace(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm, (_, command, written) => {
      const { stdout } = spawnSync("bash", ["-c", `exec 2>&1\n${command}`], options);
      return `$ ${command}\n${reconciled(written, stdout)}`;
    });
  }

  try {
    return page.replace(BLOCK, (_, info, body) => `\`\`\`${info}\n${realBody(info, body)}\`\`\``);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
