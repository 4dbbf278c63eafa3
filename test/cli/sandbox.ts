// Runs the built command in a scratch folder.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), "crispify-test-"));

  /** The examples are in examples/. */
  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}) {
    onTestFinished(() => rmSync(this.folder, { recursive: true }));
    cpSync(new URL("../../ontologies", import.meta.url), this.path("examples"), { recursive: true });
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), contents);
    }
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  list(folder = "."): string[] {
    return readdirSync(this.path(folder))
      .filter((name) => name !== "examples")
      .sort();
  }

  /** `line` is split at spaces; each of `more` is one argument. */
  run(line: string, ...more: string[]) {
    return this.pipe("", line, ...more);
  }

  pipe(input: string, line: string, ...more: string[]) {
    const words = [COMMAND, ...line.split(" ").filter(Boolean), ...more];
    const options = { cwd: this.folder, input, encoding: "utf8", maxBuffer: 1 << 28, timeout: 100_000 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
    return { status, stdout, stderr };
  }

  json(line: string, ...more: string[]) {
    return JSON.parse(this.run(line, ...more, "--json").stdout);
  }

  start(line: string): ChildProcessWithoutNullStreams {
    const child = spawn(process.execPath, [COMMAND, ...line.split(" ")], { cwd: this.folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  }
}
