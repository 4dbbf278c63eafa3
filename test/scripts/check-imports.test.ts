import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { Sandbox } from "../cli/sandbox.js";

it("finds each kind of breach of the layers, and nothing else", () => {
  const { folder } = new Sandbox({
    "package.json": '{ "dependencies": { "n3": "*" } }',
    "cli/a.ts": 'import "node:fs";\nimport { read } from "../src/index.js";\nawait import("../src/owl/b.js");',
    "src/owl/b.ts":
      'import type {\n  Level,\n} from "../truth/truth.js";\nimport "n3";\nexport const text = "process.env";',
    "src/tableau/c.ts": 'export * from "../owl/b.js";\nimport "fs";\nimport "vitest";\nprocess.exit();',
    "src/stray.ts": "",
  });
  const script = fileURLToPath(new URL("../../scripts/check-imports.mjs", import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [script, folder], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stdout.trim().split("\n")).toEqual([
    "cli/a.ts: may not import src/owl/b.js",
    "src/owl/b.ts: may not import src/truth/truth.js",
    "src/stray.ts: is in no layer",
    "src/tableau/c.ts: may not import fs: src/ must run in a browser",
    "src/tableau/c.ts: may not import vitest, which users of the package need not have",
    "src/tableau/c.ts: uses a global of Node: src/ must run in a browser",
  ]);
});
