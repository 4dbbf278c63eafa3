import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { parseArguments } from "../../cli/program.js";

beforeEach(() => void vi.stubGlobal("CRISPIFY_VERSION", "1.2.3"));
afterEach(() => void vi.restoreAllMocks());

/** What is printed before the process would end, and then why it ends. */
function printed(line: string): string {
  let text = "";
  const record = (piece: unknown): boolean => {
    text += piece;
    return true;
  };
  for (const stream of [process.stdout, process.stderr]) vi.spyOn(stream, "write").mockImplementation(record);
  vi.spyOn(process, "exit").mockImplementation((status) => {
    throw new Error(`exit ${status}`);
  });
  try {
    parseArguments(line.split(" "));
  } catch (error) {
    text += (error as Error).message;
  }
  return text;
}

it("has help for every command, with examples that it accepts", () => {
  const names = [...printed("--help").matchAll(/^ {2}(\w+) \[options\]/gm)].map((match) => match[1]);
  expect(names).toHaveLength(11);
  for (const name of names) {
    const examples = [...printed(`${name} --help`).matchAll(/^ {2}crispify ([^|\n]*)/gm)].map((match) => match[1]);
    expect(examples).not.toEqual([]);
    for (const example of examples)
      expect(parseArguments(example.match(/'[^']*'|\S+/g) ?? []).job.task.command).toBe(name);
  }
});

it("overrides only the settings that are given", () => {
  expect(parseArguments(["check", "a"]).job.settings).toEqual({});
  const { settings } = parseArguments("check a --no-unique-names --degrees real --logic goedel".split(" ")).job;
  expect(settings).toStrictEqual({ logic: "goedel", degrees: "real", uniqueNames: false });
});

it.each([
  ["chek a", /Did you mean check\?.*exit 2/s],
  ["check a --degrees 1", /2 or more.*exit 2/s],
  ["check a --timeout soon", /seconds above 0.*exit 2/s],
  ["check a --logic hamacher", /one of .*product.*exit 2/s],
  ["check a --unravel deep", /whole number.*exit 2/s],
  ["check a --encoding elvish", /name an encoding.*exit 2/s],
  ["query a", /no query was given/],
  ["query a -q q --json --format csv", /either --json or --format/],
  ["entails - --conclusion -", /only once/],
  ["compile a -o b --out-dir c", /either -o or --out-dir/],
  ["compile a --only facts --materialize", /need the whole ontology/],
  ["explain a --answer b", /--answer goes with/],
  ["entails a --conclusion - --conclusion -", /only once/],
  ["compile a -o b.json", /compile makes no .json files/],
  ["compile a -o b.jsonld.gz", /compile makes no .jsonld files/],
  ["compile a --format turtle -o b.ttl.bz2", /no .bz2 archives/],
  ["realize a -o b.ttl", /realize makes no .ttl files/],
  ["realize a -o b.srj", /realize makes no .srj files/],
  ["classify a -o b.svg", /classify makes no .svg files/],
  ["query a -q q -o b.xlsx", /query makes no .xlsx files/],
  ["rewrite a -q q -o b.csv", /rewrite makes no .csv files/],
  ["check a --model -o b.csv", /a model has no csv form/],
])("refuses %s", (line, message) => {
  expect(printed(line)).toMatch(message);
});

it.each([
  ["check a --logic zadeh --logic goedel", ["--logic goedel overrides --logic zadeh for the whole command"]],
  ["check a --unique-names --no-unique-names", [expect.stringMatching(/^--no-unique-names overrides --unique-names/)]],
  ["query a -q p --top 1 -q q --top 2", [expect.stringMatching(/^--top 2 overrides --top 1/)]],
  ["compile a -o b -o c", ["--output c overrides --output b for the whole command"]],
  ["entails a --conclusion b c", [expect.stringMatching(/^c is read as part of the ontology/)]],
  ["entails --conclusion b a c", []],
  ["check a --quiet --quiet -o b -o b", []],
  ["explain a -q q --answer a --answer b", []],
  ["realize a --json -o b.csv", ["b.csv is written as json, which is not what its extension says"]],
  ["compile a --format functional -o b.owl", []],
  ["query a -q q --format sparql-json -o b.json", []],
])("warns of what may surprise in %s", (line, warnings) => {
  expect(parseArguments(line.split(" ")).warnings).toEqual(warnings);
});
