import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { pages, withRealOutputs } from "../scripts/examples.mjs";

describe.each(pages().map((path) => [basename(path), path]))("%s", (_, path) => {
  const page = readFileSync(path, "utf8");

  it("shows what its examples print", () => {
    expect(withRealOutputs(page)).toBe(page);
  });

  it("links to files that exist", () => {
    const prose = page.replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, "");
    const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(dirname(path), target)))).toEqual([]);
  });
});

describe("the runner of examples", () => {
  const session = (output: string): string => `\`\`\`console\n$ seq 3\n${output}\`\`\`\n`;

  it("corrects a wrong output and keeps a fitting ellipsis", () => {
    expect(withRealOutputs(session("1\n...\n4\n"))).toBe(session("1\n2\n3\n"));
    expect(withRealOutputs(session("1\n...\n"))).toBe(session("1\n...\n"));
  });

  it("reports a program that fails", () => {
    expect(() => withRealOutputs("```ts run\nthrow new Error('no');\n```\n")).toThrow("This example failed");
  });
});
