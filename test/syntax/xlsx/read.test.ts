import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { convert, type DecodeOptions, decode, LimitError, read } from "../../../src/index.js";
import { problemText, refusal, statementsOf } from "../read-helpers.js";
import { type Cell, formatted, type Sheet, workbook } from "./workbook.js";

const ONTOLOGY = "(range price *real* 0 5000)";
const HEADINGS = ["Model", "Price"];

async function readSheets(sheets: readonly Sheet[], tables: DecodeOptions["tables"] = {}) {
  const warnings: string[] = [];
  const options: DecodeOptions = { tables, onWarning: (warning) => warnings.push(problemText(warning)) };
  const ontology = await read([ONTOLOGY, await decode("s.xlsx", workbook(sheets), options)], options);
  const facts = statementsOf(ontology).filter((line) => line.startsWith("(value"));
  return { facts, warnings, ignored: ontology.ignored?.map(problemText) };
}

test("a workbook that another program wrote is the same as its CSV", async () => {
  const { text } = await decode("laptops.xlsx", readFileSync("test/syntax/xlsx/laptops.xlsx"));
  expect(text).toBe(readFileSync("ontologies/laptops.csv", "utf8"));
});

test.each<[Cell, string]>([
  [0.1 + 0.2, "0.3"],
  [1e-7, "0.0000001"],
  [9007199254740991, "9007199254740991"],
  [true, "true"],
  [formatted(1234.5678, '#,##0.00 "days";[Red]-0.0 [$€-407]'), "1234.5678"],
  [formatted(1234.5, "0.00E+00"), "1234.5"],
  [formatted(0.07, "0%"), "7%"],
  [formatted(7, '0"%"'), "7"],
  [formatted(1234, "00000"), "01234"],
  [formatted(45352, "d/m/yy"), "2024-03-01"],
  [formatted(59, "mmm"), "1900-02-28"],
  [formatted(45352.5625, "yyyy-mm-dd hh:mm"), "2024-03-01T13:30:00"],
  [formatted(0.5625, "h:mm AM/PM"), "13:30:00"],
  [formatted(1.5, "[h]:mm"), "36:00:00"],
  [{ xml: "<f>1+1</f><v>2</v>" }, "2"],
  [{ xml: "<v>2024-03-02</v>", type: "d" }, "2024-03-02"],
  [{ xml: '<is><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></is>', type: "inlineStr" }, "東京"],
  ['a, "b"', '"a, ""b"""'],
])("the cell %j is written %s", async (cell, text) => {
  expect((await decode("s", workbook([{ rows: [["x", cell]] }]))).text).toBe(`x,${text}\n`);
});

test.each([Number, String])(
  "dates count from 1904, and rows are hidden, however the workbook says so",
  async (flag) => {
    const bytes = workbook([{ rows: [[formatted(43890, "yyyy-mm-dd")], [1]], hiddenRows: [2] }], true, flag);
    const warnings: string[] = [];
    const { text } = await decode("s", bytes, { onWarning: (warning) => warnings.push(problemText(warning)) });
    expect([text, warnings]).toEqual(["2024-03-01\n1\n", [expect.stringContaining("s:2: this row is hidden")]]);
  },
);

test("rows and cells need not say where they are", async () => {
  const parts = unzipSync(workbook([{ rows: [HEADINGS, [], ["a", 1]] }]));
  const sheet = "xl/worksheets/sheet0.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(/ r="\w+"/g, ""));
  expect((await decode("s", zipSync(parts))).text).toBe("Model,Price\n\na,1\n");
});

test("errors give the sheet's row, whatever is above it", async () => {
  const rows = [[], [null, "(draft) Spring"], [], [null, "Model", "Price\n(€)", "Note"], [null, "a", 1, "two\nlines"]];
  expect((await readSheets([{ rows }])).facts).toEqual(["(value a price 1)", '(value a note "two\nlines")']);
  expect(await refusal(readSheets([{ rows: [...rows, [], [null, "b", "dear"]] }]))).toMatch(/^s.xlsx:7: in the column/);
});

test("a merged cell counts in each of its rows, and what it covers does not", async () => {
  const rows = [["Title", "covered"], HEADINGS, ["a", 5], ["b", 6], ["c"]];
  expect((await readSheets([{ rows, merges: ["A1:B1", "B3:B4"] }])).facts).toEqual([
    "(value a price 5)",
    "(value b price 5)",
  ]);
});

test("failed formulas and hidden rows are pointed out", async () => {
  const rows = [
    HEADINGS,
    ["a", { xml: "<v>#DIV/0!</v>", type: "e" }],
    ["b", { xml: "<v>#N/A</v>", type: "e" }],
    ["c", 3],
  ];
  const { facts, warnings, ignored } = await readSheets([{ rows, hiddenRows: [4, 9] }]);
  expect(facts).toEqual(["(value c price 3)"]);
  expect(warnings[0]).toMatch(/^s.xlsx:4: this row is hidden or filtered out, but is read/);
  expect(ignored).toEqual(["s.xlsx:2: in the column Price, ignored the failed formula #DIV/0!"]);
  const unsaved = await readSheets([{ rows: [HEADINGS, ["a", { xml: "<f>1+1</f>" }]] }]);
  expect(unsaved.ignored?.[0]).toContain("so that its formulas have values");
});

test("a stored number is never in doubt", async () => {
  const expected = "(value a price 1.234)";
  expect((await readSheets([{ rows: [HEADINGS, ["a", 1.234], ["b", "2,5"]] }])).facts[0]).toBe(expected);
  expect((await readSheets([{ rows: [HEADINGS, ["a", 1.234]] }], { decimalMark: "comma" })).facts[0]).toBe(expected);
});

test("a stored number is no sign of a decimal point against the typed ones, or against the option", async () => {
  const rows = [HEADINGS, ["a", 2.5], ["b", "1,234"]];
  const expected = ["(value a price 2.5)", "(value b price 1.234)"];
  expect((await readSheets([{ rows }], { decimalMark: "comma" })).facts).toEqual(expected);
  expect((await readSheets([{ rows: [...rows, ["c", "0,5"]] }])).facts).toEqual(expect.arrayContaining(expected));
  const beside = [
    [...HEADINGS, "Mark"],
    ["a", 1.234, "2,5"],
  ];
  expect((await readSheets([{ rows: beside }])).facts[0]).toBe("(value a price 1.234)");
});

test("the currencies of formats must agree, as those of cells must", async () => {
  const sheet = (format: string) => [
    { rows: [HEADINGS, ["a", formatted(5, "0 [$€-407]")], ["b", formatted(6, format)]] },
  ];
  expect((await readSheets(sheet('_-* #,##0 "EUR"_$'))).facts).toHaveLength(2);
  expect(await refusal(readSheets(sheet("[$$-409]0")))).toContain('expected a number in €, found "6 $"');
});

test("a sheet may hold triples", async () => {
  const rows = [
    ["subject", "predicate", "object"],
    ["a", "price", 5],
  ];
  expect((await readSheets([{ rows }])).facts).toEqual(["(value a price 5)"]);
});

describe("of several sheets", () => {
  const SHEETS: Sheet[] = [
    { name: "Notes", rows: [["Prices, as of May"], ["Ask first, please"]] },
    { name: "Old", rows: [HEADINGS, ["a", 1]], hidden: true },
    { name: "Spring", rows: [HEADINGS, ["a", 2]] },
    { name: "Autumn", rows: [HEADINGS, ["a", 3]] },
  ];

  test("the first visible table is read, and the others are named", async () => {
    expect(await readSheets(SHEETS.slice(0, 3))).toMatchObject({ facts: ["(value a price 2)"], warnings: [] });
    expect((await readSheets(SHEETS)).warnings).toEqual([expect.stringContaining('--sheet: "Spring" or "Autumn"')]);
    expect(await refusal(decode("s", workbook(SHEETS)))).toContain("s has several sheets");
  });

  test("one is chosen by its name or number", async () => {
    expect(await readSheets(SHEETS, { sheet: "autumn" })).toMatchObject({ facts: ["(value a price 3)"], warnings: [] });
    expect((await readSheets(SHEETS, { sheet: "2" })).facts).toEqual(["(value a price 1)"]);
    expect(await refusal(readSheets(SHEETS, { sheet: "Winter" }))).toContain(
      'no sheet "Winter" [choose "Notes", "Old"',
    );
  });

  test("convert takes the chosen one from a pipe", async () => {
    const bytes = workbook(SHEETS);
    const open = () => [bytes.subarray(0, 3), bytes.subarray(3)];
    const { chunks } = await convert([{ name: "<stdin>", open, once: true }], { tables: { sheet: "Autumn" } });
    let text = "";
    for await (const chunk of chunks) text += chunk;
    expect(text).toMatch(/price> "3"/);
  });
});

test.each([
  ["such as .ods", zipSync({ mimetype: strToU8("spreadsheet"), "content.xml": strToU8("<a/>") })],
  [".xlsb", zipSync({ "xl/workbook.bin": strToU8("x") })],
  ["no .xlsx workbook", zipSync({ "facts.csv": strToU8("x") })],
  ["such as .xls", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1)],
  ["damaged or cut short", workbook([{ rows: [HEADINGS] }]).subarray(0, 400)],
  ["damaged or cut short", zipSync({ "xl/workbook.xml": strToU8("<workbook") })],
])("other files are refused by name: %s", async (message, bytes) => {
  expect(await refusal(decode("s", bytes))).toContain(message);
});

test("a workbook that claims too much room is refused before it is unpacked", async () => {
  const bytes = zipSync({ "xl/workbook.xml": new Uint8Array(200_000) }, { level: 0 });
  const entry = Buffer.from(bytes).lastIndexOf("PK\x01\x02");
  new DataView(bytes.buffer).setUint32(entry + 24, 2 ** 30, true);
  expect(await refusal(decode("s", bytes), LimitError)).toContain("s unpacks to more than");
});
