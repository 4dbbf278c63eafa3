// Rewrites the outputs of the examples in the given pages, or in all. Read the difference before you commit it.
import { readFileSync, writeFileSync } from "node:fs";
import { pages, withRealOutputs } from "./examples.mjs";

for (const path of process.argv.length > 2 ? process.argv.slice(2) : pages()) {
  const page = readFileSync(path, "utf8");
  const updated = withRealOutputs(page);
  if (updated === page) continue;
  writeFileSync(path, updated);
  console.log(`updated ${path}`);
}
