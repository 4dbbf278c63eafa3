// Runs a script that is written in TypeScript. Usage: node scripts/run.mjs SCRIPT.ts [arguments]
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const [script] = process.argv.splice(2, 1);
if (!script) {
  console.error("usage: node scripts/run.mjs SCRIPT.ts [arguments]");
  process.exit(2);
}
const bundle = new URL(`../node_modules/.cache/scripts/${basename(script)}.mjs`, import.meta.url);
const outfile = fileURLToPath(bundle);
buildSync({ entryPoints: [script], outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
await import(bundle);
