import { expect, it } from "vitest";
import { performLine } from "./job.js";
import { Sandbox } from "./sandbox.js";

const NAMES = "abcdefghij".split("").map((letter) => `Property_${letter}`);

const FILES = {
  "kb.fdl": `(define-concept Good (w-sum ${NAMES.map((name) => `(0.1 ${name})`).join(" ")}))`,
  "rows.csv": `name,${NAMES}\nfirst,${NAMES.map(() => 0.875)}\nsecond\u001b[2J,${NAMES.map(() => 0.5)}\nthird,0.25,,,,,,,,,\n`,
};

const explain = (flags: string) =>
  performLine(new Sandbox(FILES), `explain @kb.fdl @rows.csv -q q(?x)<-Good(?x) ${flags}`);

it("prints the best answers within 100 columns, with each statement and row once", async () => {
  const lines = (await explain("--top 2")).stdout.split("\n");
  const starting = (text: string) => lines.filter((line) => line.startsWith(text));
  expect(lines.filter((line) => line.includes(" is Good")).map((line) => line.split(/ {2,}/)[1])).toEqual([
    "0.875",
    "0.5",
  ]);
  expect(lines.filter((line) => line.length >= 100 || line.includes("\u001b"))).toEqual([]);
  expect(["@kb.fdl:1", "@rows.csv:2", "@rows.csv:3", "@rows.csv:4"].map((place) => starting(place).length)).toEqual([
    1, 1, 1, 0,
  ]);
});

it("gives the same explanation in JSON alone and among the best", async () => {
  const { explanations, complete } = JSON.parse((await explain("--top 5 --json")).stdout);
  expect([explanations.length, complete]).toEqual([3, true]);
  expect(JSON.parse((await explain("--answer third --json")).stdout)).toMatchObject(explanations[2]);
  expect(explanations[2].derivation).toMatchObject({ kind: "weightedSum", degree: 0.025, fraction: "1/40" });
  expect(explanations[2].derivation.parts.slice(0, 2)).toMatchObject([
    { kind: "fact", weight: 0.1, origin: { file: "@rows.csv", line: 4 } },
    { kind: "missing", limiting: true },
  ]);
});

it("names the answer of each axiom in CSV", async () => {
  expect((await explain("--top 3 --format csv")).stdout).toMatch(
    /^answer,file,line,text,degree\n.*\nthird,@rows.csv,4,/s,
  );
});

it("refuses --top beside --answer", () =>
  expect(explain("--top 2 --answer first")).rejects.toThrow("explain takes --top or --answer, not both"));

it("gives no verdict on what is neither proved nor refuted", async () => {
  const box = new Sandbox({ kb: "(define-degrees 3) (instance a A 0.5) (transitive p) (implies A (some p A))" });
  const printed = async (flags: string) => (await performLine(box, `explain @kb ${flags}`)).stdout;
  const open = /\nneither proved nor refuted:\na: at most /;
  const undecided = "-q q(?z)<-A(?z),p(?x,?y),p(?y,?x)";
  expect(await printed(`${undecided} --answer a`)).toMatch(/^a was not proved to be an answer/);
  expect(await printed(`${undecided} --top 1`)).toMatch(open);
  expect(JSON.parse(await printed(`${undecided} --json`))).toMatchObject({
    complete: false,
    possible: [{ values: ["a"] }],
  });
});
