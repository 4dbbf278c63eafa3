import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const folder = fileURLToPath(new URL("test/", import.meta.url));
const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".test.ts"));

const mocksModules = (name: string): boolean => readFileSync(folder + name, "utf8").includes("vi.mock(");

const project = (name: string, isolate: boolean) => ({
  extends: true as const,
  test: {
    name,
    isolate,
    include: files.filter((file) => mocksModules(file) === isolate).map((file) => `test/${file.replaceAll("\\", "/")}`),
  },
});

export default defineConfig({
  test: {
    // Loading and warming up the source anew for each file would take a fifth of the time.
    projects: [project("shared", false), project("isolated", true)],
    restoreMocks: true,
    // Most of what a property allocates is short-lived.
    execArgv: ["--max-semi-space-size=64"],
    // By default one core is left idle, which on a machine with two doubles the time.
    maxWorkers: "100%",
    // No test measures speed, so the time-out only has to catch one that hangs, however busy the machine is.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    coverage: {
      // The command is tested in processes of its own, which are not measured.
      include: ["src/**/*.ts"],
      reporter: ["text-summary", "html"],
      thresholds: { statements: 94, branches: 89, functions: 94, lines: 95 },
    },
  },
});
