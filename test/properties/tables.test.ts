// A table with a row for each thing, however it is saved, states the facts of its triples.
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, type Ontology, read } from "../../src/index.js";
import { owl, statementsOf } from "../syntax/read-helpers.js";
import { type Cell, workbook } from "../syntax/xlsx/workbook.js";
import { check } from "./runs.js";

const ONTOLOGIES = [
  "(range listPrice *real* -9999999 9999999) (range inStock *boolean*) (range note *string*) (range madeBy Firm) (implies VeryLight Firm)",
  owl(
    "DataPropertyRange(:listPrice xsd:double) DataPropertyRange(:inStock xsd:boolean) DataPropertyRange(:note xsd:string)",
    "Declaration(ObjectProperty(:madeBy)) Declaration(Class(:VeryLight)) Declaration(Class(:Firm))",
  ),
];

const name = fc.string({ unit: fc.constantFrom(..."bcdé語Ж 7\"',;|"), maxLength: 6 }).map((text) => `Q${text}`.trim());
const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });

const thing = fc.record({
  id: name,
  listPrice: optional(
    fc.tuple(fc.integer({ min: -99_999, max: 999_999 }), fc.constantFrom(1, 100, 1000)).map(([n, d]) => n / d),
  ),
  inStock: optional(fc.boolean()),
  note: optional(name),
  madeBy: optional(name),
  VeryLight: optional(fc.integer({ min: 0, max: 20 }).map((twentieths) => twentieths / 20)),
});

type Thing = typeof thing extends fc.Arbitrary<infer Own> ? Own : never;
type Key = keyof Thing;

const HEADINGS: Record<Key, readonly string[]> = {
  id: ["Item", "ITEM", "item"],
  listPrice: ["listPrice", "List price (€)", "LIST_PRICE [EUR]"],
  inStock: ["inStock", "In stock?", "in-stock"],
  note: ["note", "Note", " NOTE "],
  madeBy: ["madeBy", "Made by", "made_by"],
  VeryLight: ["VeryLight", "very light", "Very Light"],
};
const KEYS = Object.keys(HEADINGS) as Key[];

const style = fc.record({
  keys: fc.shuffledSubarray(KEYS, { minLength: KEYS.length }),
  spelling: fc.nat(2),
  saved: fc.constantFrom(",", ";", "\t", "|", "xlsx"),
  decimalComma: fc.boolean(),
  grouped: fc.boolean(),
  titled: fc.boolean(),
  totalled: fc.boolean(),
});

type Style = typeof style extends fc.Arbitrary<infer Own> ? Own : never;

const quoted = (cell: unknown): string =>
  /[",;|]/.test(`${cell}`) ? `"${`${cell}`.replaceAll('"', '""')}"` : `${cell}`;

function triplesOf(things: readonly Thing[]): string {
  const rows = things.flatMap(({ id, VeryLight, ...values }) => [
    [id, "a", "Firm", 1],
    ...(VeryLight ? [[id, "a", "VeryLight", VeryLight]] : []),
    ...Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[id, key, value, 1]])),
  ]);
  return `subject,predicate,object,degree\n${rows.map((row) => row.map(quoted).join()).join("\n")}`;
}

function cellOf(value: Thing[Key], key: Key, { spelling, saved, decimalComma, grouped }: Style): Cell {
  if (value === undefined) return ["", "n/a", "N/A"][spelling];
  if (saved === "xlsx" || typeof value === "string") return value;
  if (typeof value === "boolean")
    return [
      ["no", "yes"],
      ["FALSE", "TRUE"],
      ["0", "1"],
    ][spelling][Number(value)];
  if (key === "VeryLight" && spelling === 1) return `${Math.round(value * 100)}%`;
  const number = value.toLocaleString(decimalComma ? "de" : "en", { useGrouping: grouped });
  return key === "listPrice" && spelling === 1 ? `${number} €` : number;
}

async function wideOf(things: readonly Thing[], own: Style) {
  const { keys, spelling, saved, titled, totalled } = own;
  const rows: Cell[][] = [
    ...(titled ? [["Stock, in May"], []] : []),
    keys.map((key) => HEADINGS[key][spelling]),
    ...things.map((each) => keys.map((key) => cellOf(each[key], key, own))),
    ...(totalled ? [keys.map((key) => (key === "id" ? "Total" : key === "listPrice" ? 7 : ""))] : []),
  ];
  if (saved === "xlsx") return decode("wide", workbook([{ rows }]));
  return { name: "wide", text: rows.map((row) => row.map(quoted).join(saved)).join("\r\n") };
}

const factsOf = (ontology: Ontology): string[] => statementsOf(ontology).sort();

test("a wide table reads as the same facts as its triples", async () => {
  const things = fc.array(thing, { minLength: 1, maxLength: 6 });
  await check(60, fc.tuple(fc.constantFrom(...ONTOLOGIES), things, style), async ([ontology, drawn, own], cover) => {
    // One price that can be read in one way only settles the others.
    const all = [...drawn, { ...drawn[0], id: "last", listPrice: 0.5 }];
    const tables = { rowClass: "Firm", idColumn: own.keys[0] === "id" ? undefined : "item" };
    const wide = await wideOf(all, own);
    cover(0.05, "a workbook", own.saved === "xlsx");
    cover(0.1, "a doubtful number", /(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/.test(wide.text));
    expect(factsOf(await read([ontology, wide], { tables }))).toEqual(factsOf(await read([ontology, triplesOf(all)])));
  });
});
