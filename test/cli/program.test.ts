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
  expect(names).toHaveLength(9);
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
  ["check a --logic product", /no finite chain.*exit 2/s],
  ["check a --encoding elvish", /name an encoding.*exit 2/s],
  ["query a", /no query was given/],
  ["query a -q q --json --format csv", /either --json or --format/],
  ["entails - --conclusion -", /only once/],
  ["compile a -o b --out-dir c", /either -o or --out-dir/],
  ["compile a --only facts --materialize", /need the whole ontology/],
  ["explain a --answer b", /--answer goes with/],
])("refuses %s", (line, message) => {
  expect(printed(line)).toMatch(message);
});
