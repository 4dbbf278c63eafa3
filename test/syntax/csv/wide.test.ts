import { describe, expect, test } from "vitest";
import type { Axiom } from "../../../src/fuzzy/axioms.js";
import { compile, convert, read, type TableOptions } from "../../../src/index.js";
import { streamCsv } from "../../../src/syntax/csv/read.js";
import { NS, owl, problemText, readTexts, refusal, statementsOf } from "../read-helpers.js";

const ONTOLOGY = owl(
  "Declaration(Class(:Laptop)) Declaration(Class(:Portable)) Declaration(Class(:Maker))",
  "Declaration(ObjectProperty(:maker)) Declaration(DataProperty(:hasColour))",
  "DataPropertyRange(:price xsd:decimal) DataPropertyRange(:weight xsd:decimal) DataPropertyRange(:ports xsd:int)",
  "DataPropertyRange(:inStock xsd:boolean) DataPropertyRange(:released xsd:date) DataPropertyRange(:code xsd:string)",
);

async function table(text: string, tables: TableOptions = {}, ontologyText = ONTOLOGY, name = "t") {
  const warnings: string[] = [];
  const ontology = await read([ontologyText, { name, text }], {
    tables,
    onWarning: (warning) => warnings.push(problemText(warning)),
  });
  const facts = statementsOf({ ...ontology, axioms: ontology.axioms.filter(({ origin }) => origin?.file === name) });
  return { facts, warnings, ontology };
}

/** The values of a column under a heading, in the order of its rows. */
async function values(heading: string, cells: readonly string[], delimiter = ",", tables?: TableOptions) {
  const rows = [["id", heading], ...cells.map((cell, index) => [`r${index}`, cell])];
  const text = rows.map(([id, cell]) => `${id}${delimiter}"${cell}"\n`).join("");
  const { facts, warnings } = await table(text, tables);
  return { values: facts.sort().map((fact) => fact.replace(/^\(\w+ \S+ \S+ ?|\)$/g, "")), warnings };
}

test("stays wide where a column spells another heading", async () => {
  const { facts } = await table("sensor,kind,heat\ns1,heat,20\ns2,heat,\n");
  expect(facts).toEqual(['(value :s1 :kind "heat")', "(value :s1 :heat 20)", '(value :s2 :kind "heat")']);
});

const HEADER = "Model,Price (€),weight [kg]\n";
const ROWS = "a,600,1.5\nb,950,n/a\n";
const FACTS = ["(value :a :price 600)", "(value :a :weight 1.5)", "(value :b :price 950)"];

test.each([
  ["a clean file", HEADER + ROWS],
  ["semicolons and decimal commas", "Model;Price, €;WEIGHT\r\na;600,00;1,5\r\nb;950,00;\r\n"],
  ["tabs", "Model\tprice\t Weight（kg） \na\t600\t1.5\nb\t950\t-"],
  ["Markdown", "```\n| Model | Price | Weight |\n|---|---:|:---:|\n| a | 600 | 1.5 |\n| b | 950 | |\n```\n"],
  ["a title and details", `sep=,\nLaptops,,\n# Exported: today, at noon\nBy,Sales\n\n${HEADER}${ROWS}`],
  ["a known name among the details", `Price,with tax\nModel,price,WEIGHT\n${ROWS}`],
  ["names of groups", `,Numbers,\n${HEADER}${ROWS}`],
  ["padding, blank rows and a repeated header", `${HEADER} a , "600" ,1.5\n,,\n  \n${HEADER}b,950,\n\n`],
  ["row numbers", `,${HEADER}0,a,600,1.5\n1,b,950,NaN`],
  ["headings in a comment", `# ${HEADER}${ROWS}`],
  ["row names", ",price,weight\na,600,1.5\nb,950,NA"],
  ["empty columns", ",Model,,price,weight,\n,a,,600,1.5,\n,b,,950,,\n"],
  ["units in the cells", `${HEADER}a,€600,1.5 kg\nb,950 EUR,`],
  ["prefixed names", `id,:price,<${NS}weight>\n:a,600,1.5\n<${NS}b>,950,`],
])("%s", async (_, text) => {
  expect(await table(text)).toMatchObject({ facts: FACTS, warnings: [] });
});

test.each([
  [`${HEADER}${ROWS}Total,1550,1.5`, "t:4: skipped a row of totals"],
  [`${HEADER}${ROWS}Average:,775,#DIV/0!`, "t:4: skipped a row of totals"],
  [`${HEADER}${ROWS}Mittelwert,775,\nMin,600,\nMax,950,\nTotal général,1550,€`, "skipped a row of totals (4 rows"],
  [`${HEADER}${ROWS},1550,1.5\n`, "t:4: skipped the last row"],
  [`${HEADER},€,kg\n${ROWS}`, "t:2: skipped a row of units"],
  [`${HEADER}text,EUR,(kg)\n${ROWS}`, "t:2: skipped a row of units"],
  [`${HEADER}${ROWS}Source: our tests,,`, "t:4: skipped a note"],
  [`x,1,2\n${HEADER}${ROWS}`, "t:1: ignored the rows above the header"],
  [`${HEADER}a,600,1.5\nb,950`, "t:3: this row has 2 of 3 cells"],
  [`${HEADER}a,600,\na,,1.5\nb,950,`, 't:3: "a" also names row 2'],
  ["Model,price,weight,\na,600,1.5,ask\nb,950,,", 't:2: ignored the cell "ask"'],
])("%j is read with a warning", async (text, warning) => {
  expect(await table(text)).toMatchObject({ facts: FACTS, warnings: [expect.stringContaining(warning)] });
});

test("three columns are triples only if their rows are", async () => {
  expect((await table("id,a,b\nx,1,2")).facts).toEqual(["(value :x :a 1)", "(value :x :b 2)"]);
  expect((await table("id,maker,price\nx,Acme,2")).facts).toEqual(["(related :x :Acme :maker)", "(value :x :price 2)"]);
  expect((await table("id,maker,price\nx,price,2")).facts).toEqual([
    "(related :id :price :maker)",
    "(value :x :price 2)",
  ]);
  const measures = "sensor,measures,value\ns,weight,2";
  expect(await refusal(table(measures))).toContain("unknown property measures");
  expect((await table(measures, { idColumn: "sensor" })).facts).toHaveLength(2);
});

test.each([
  ["Report,2024\nBy,Sales\n\nName,Hue,Fit\nx,red,M\ny,blue,L", "ignored the rows above"],
  ["Item,Looks,\nName,Hue,Fit\nx,red,5\ny,blue,6", "ignored the rows above"],
  ["Name,Hue,,Fit\nx,red,new,M\ny,blue,old,L", 'ignored the cell "new"'],
])("the headings of %j are found although none is known", async (text, warning) => {
  const { facts, warnings } = await table(text);
  expect(facts).toEqual(expect.arrayContaining(['(value :x :hue "red")', '(value :y :hue "blue")']));
  expect(warnings).toContainEqual(expect.stringContaining(warning));
});

test("a thing may be called like a row of totals", async () => {
  const { facts, warnings } = await table("Firm,price,Seat\nTotal,1,Paris\nTotal Recall,2,");
  expect(facts).toHaveLength(3);
  expect(warnings).toEqual([expect.stringContaining('"Total" is read as a thing (2 rows')]);
});

test("a row that may or may not sum others up is pointed out", async () => {
  expect((await table("Firm,price\nTotal,1\nShell,2")).warnings[1]).toContain(
    't:2: things follow the skipped row "Total"',
  );
  expect((await table("Name,price\nMax,1\nEva,2")).warnings).toEqual([]);
  expect((await table("Name,price\nEva,2\nMin,2\nMax,2")).warnings).toEqual([
    expect.stringContaining('"Max" is read as a thing'),
  ]);
});

test("a thing is not lost as a row of units, and a table above the one that is read counts as ignored", async () => {
  expect((await table("Shirt,Size\na,M\nb,38")).facts).toContain('(value :a :size "M")');
  expect((await table("Shirt,Size\na,38\n\nid,price\nb,5")).ontology.ignored).toHaveLength(1);
});

test("numbers may name the things, and so may hardware addresses", async () => {
  expect((await table(",Flat no.,price\n0,101,5")).facts).toEqual(["(value :101 :price 5)"]);
  expect((await table("Sensor,price\naa:0b:01,5")).facts).toEqual([expect.stringContaining("aa%3A0b%3A01")]);
});

test("a decimal comma in another column puts 1.200 in doubt", async () => {
  expect(await refusal(table('id,price,weight\na,1.200,"4,5"'))).toContain('"1.200" is ambiguous');
  expect((await table('id,price,weight,Sizes\na,1.200,4.5,"4,5"')).facts).toContain("(value :a :price 1.2)");
});

test("cells beyond those that a column is judged by are not misread", async () => {
  const first = `a,,,12345,2024-01-01,${"x".repeat(4000)}\n`.repeat(20);
  const { facts, warnings } = await table(`id,price,Late,Zip,Day,Pad\n${first}y,,NA\nz,,"1,5",01234,2024-01-01 12:00,`);
  expect(facts.filter((fact) => !fact.startsWith("(value :a"))).toEqual([
    "(value :z :late 1.5)",
    '(value :z :zip "01234")',
    '(value :z :day "2024-01-01 12:00")',
  ]);
  expect(warnings.filter((warning) => warning.includes("is read as text"))).toHaveLength(2);
});

test.each([
  ["(some size big)", ["t:3: size 140 is outside 0 to 100"]],
  ["(some size small)", []],
  ["(some area big)", ["no column gives values to area"]],
  ["(some size Big)", ["did you mean big?"]],
  ["(some district Mitte)", ['write (= district "Mitte")']],
  ["(some balcony yes)", ["write balcony alone"]],
  ["(g-and (some district Mitte) (all district Mitte))", []],
  ["(some district Central)", []],
])("a table that misses the criterion %s is warned of: %j", async (criterion, expected) => {
  const shapes =
    "(define-fuzzy-concept big right-shoulder(0,100,30,80)) (define-fuzzy-concept small left-shoulder(0,100,30,80))";
  const text = "Flat,Size,District,Balcony,Rent\na,54,Mitte,yes,1\nb,140,Nord,no,2";
  const { warnings } = await table(text, {}, `${shapes} (range rent *real* 0 9) (define-concept Good ${criterion})`);
  expect(warnings).toEqual(expected.map((part) => expect.stringContaining(part)));
});

describe("two tables", () => {
  async function both(...texts: string[]) {
    const warnings: string[] = [];
    const sources = texts.map((text, index) => ({ name: `t${index}`, text }));
    const ontology = await read([ONTOLOGY, ...sources], {
      onWarning: (warning) => warnings.push(problemText(warning)),
    });
    return { facts: statementsOf(ontology), warnings };
  }

  test("share a new property however they spell it, but not in two units", async () => {
    const { facts } = await both("id,Screen Size (in)\na,1", "id,screen_size (inches)\nb,2");
    expect(facts).toEqual(expect.arrayContaining(["(value :a :screenSize 1)", "(value :b :screenSize 2)"]));
    expect(await refusal(both("id,price (€)\na,1", "id,price ($)\nb,2"))).toContain(
      "t1:1: price is in $ here, but in € in t0",
    );
  });

  test("are warned of names that may or may not be the same", async () => {
    expect((await both("id,price\n1,5", "id,weight\n1,2")).warnings).toEqual([]);
    expect((await both("id,maker\n1,2", "id,weight\n1,2\n2,3")).warnings).toEqual([
      expect.stringContaining("1 also names a row of t0"),
    ]);
    expect((await both("id,maker\na,Velo Nord", "id,ports\nVelo_nord,2")).warnings).toEqual([
      expect.stringContaining("are read as two names"),
    ]);
  });
});

describe("headings", () => {
  test("may differ in a sign alone", async () => {
    const { facts } = await table("id,Margin,Margin %,C++,C#\na,1,2,3,4");
    expect(facts.map((fact) => fact.split(" ")[2]).join()).toBe(":margin,:marginPercent,:cPlusPlus,:cSharp");
  });

  test("may be labels", async () => {
    const labelled = owl('Declaration(DataProperty(:P17)) AnnotationAssertion(rdfs:label :P17 "alcohol content"@en)');
    expect((await table("id,Alcohol Content (%)\na,12", {}, labelled)).facts).toEqual(["(value :a :P17 12)"]);
  });

  test("are not lost to a cell that spells a known name", async () => {
    const { facts } = await table("Sensor,Room,Measures,Floor,Kind\ns,hall,weight,top,old\nt,hall,heat,top,new");
    expect(facts).toContain('(value :s :measures "weight")');
  });

  test("alone are no fact", async () => {
    expect((await table("Model,hue,fit", {}, ONTOLOGY, "t.csv")).facts).toEqual([]);
  });

  test("name classes, roles and data properties", async () => {
    const { facts, ontology } = await table(
      "id,PORTABLE?,Maker,In stock,rdf:type\na,0.8,Acme,yes,Laptop\nb,no,-,No,\nc,x,,,",
    );
    expect(facts).toEqual([
      "(instance :a :Portable 0.8)",
      "(related :a :Acme :maker)",
      "(value :a :inStock true)",
      "(instance :a :Laptop)",
      "(value :b :inStock false)",
      "(instance :c :Portable)",
    ]);
    expect(ontology.settings.logic).toBe("lukasiewicz");
    expect((await table("id,Maker\na,yes\nb,0")).ontology.settings.logic).toBe("classical");
  });

  test("that are unknown become data properties, with a warning if a known name is close", async () => {
    const { facts, warnings } = await table("id,Screen Size (in),RAM,Prise,Colour,Size (cm),Size (in)\na,1,2,3,4,5,6");
    expect(facts.map((fact) => fact.split(" ")[2]).join()).toBe(":screenSize,:ram,:prise,:colour,:sizeCm,:sizeIn");
    expect(warnings).toEqual([
      expect.stringMatching(/"Prise".*did you mean price/),
      expect.stringContaining("hasColour?"),
    ]);
    expect((await table("id,Expense\na,1")).warnings).toEqual([expect.stringContaining("no heading of this table")]);
  });

  test.each(["Label", "Name"])("%s gives labels", async (heading) => {
    const { ontology } = await table(`id,${heading}\na,Aero 13`);
    expect(ontology.axioms.map((entry) => (entry.kind === "nonLogical" ? entry.axiom : {}))).toContainEqual(
      expect.objectContaining({ subject: `${NS}a`, value: expect.objectContaining({ lexical: "Aero 13" }) }),
    );
  });

  test("may be chosen to name the things, and the rows may have a class", async () => {
    const text = "price,Model\n600,Büro 13\n,b\n";
    expect((await table(text, { idColumn: "model", rowClass: "laptop" })).facts).toEqual([
      "(instance :Büro%2013 :Laptop)",
      "(value :Büro%2013 :price 600)",
      "(instance :b :Laptop)",
    ]);
    expect((await table("price,Model\n600,a")).warnings[0]).toContain("--id-column");
    expect((await table(HEADER + ROWS, { rowClass: "Lapotp" })).warnings[0]).toContain("did you mean Laptop?");
    expect(await refusal(table(text, { idColumn: "Modle" }))).toContain("did you mean Model?");
    expect((await table("a,price,1", { rowClass: "Laptop" })).warnings[0]).toContain("have no effect");
  });

  test.each(["(draft)", "Source: https://example.org/shop"])("may stand under the title %s", async (title) => {
    expect((await table(`${title}\n${HEADER}${ROWS}`, {}, ONTOLOGY, "t.csv")).facts).toEqual(FACTS);
    expect((await table("(instance a A)\n% a, b\n% 1, 2", {}, "", "t.csv")).facts).toEqual(["(instance a A)"]);
  });

  test("a file that is named as a table may have one column, or no rows", async () => {
    expect((await table("Model\na\nb; c\n", { rowClass: "Laptop" }, ONTOLOGY, "t.csv")).facts).toEqual([
      "(instance :a :Laptop)",
      "(instance :b%3B%20c :Laptop)",
    ]);
    expect((await table(HEADER, {}, ONTOLOGY, "t.csv")).warnings).toEqual([
      "t.csv:1: this table has headings but no rows",
    ]);
  });
});

const date = (text: string) => `(literal "${text}" xsd:${text.includes("T") ? "dateTime" : "date"})`;

test.each<[string, string[], string[], string?]>([
  ["price", ["1,234", "5.5"], ["1234", "5.5"]],
  ["price", ["1,234", "5,5"], ["1.234", "5.5"]],
  ["price", ["1,234", "1,234,567", "1,23,456"], ["1234", "1234567", "123456"]],
  ["price", ["1.234", "7"], ["1.234", "7"]],
  ["price", ["1.234", "1.234,50"], ["1234", "1234.5"]],
  ["price", ["1.234", "0.125"], ["1.234", "0.125"], ";"],
  ["price", ["-$5", "$ 1 234", "１２", "1.2E+3", "−7", "1/4"], ["-5", "1234", "12", "1200", "-7", "0.25"]],
  ["price", ["749,-", "1.299"], ["749", "1299"]],
  ["hasColour", ["5G", "4G"], ['"5G"', '"4G"']],
  ["hasColour", ["+1 555 123", "7"], ['"+1 555 123"', '"7"']],
  ["hasColour", ["x", "y"], ['"x"', '"y"']],
  ["hasColour", ["M", "L"], ['"M"', '"L"']],
  ["price (%)", ["12%", "30"], ["12", "30"]],
  ["Portable (%)", ["80", "0", "5 %"], ["0.8", "0.05"]],
  ["released", ["01/02/2024", "31/01/2024"], [date("2024-02-01"), date("2024-01-31")]],
  ["released", ["01/02/2024", "1/31/2024 12:00 AM"], [date("2024-01-02"), date("2024-01-31")]],
  ["released", ["1.2.2024", "2024/2/1", "1 Feb 2024", "February 1, 2024"], Array(4).fill(date("2024-02-01"))],
  ["code", ["12", "NA", "n/a"], ['"12"', '"NA"']],
  ["hasColour", ["1,234.5", "7", "?"], ["1234.5", "7"]],
  ["hasColour (GB)", ["8 GB", "16gb"], ["8", "16"]],
  ["hasColour", ["NaN", "-"], []],
  ["hasColour", ["+4930123456", "7"], ['"+4930123456"', '"7"']],
  ["price", ["–5"], ["-5"]],
  ["hasColour", ["01234", "12345"], ['"01234"', '"12345"']],
  ["hasColour", ["Yes", "no"], ["true", "false"]],
  ["hasColour", ["NO", "SE", "FI", "NA", "13"], ['"NO"', '"SE"', '"FI"', '"NA"', "13"]],
  ["hasColour", ["2024-01-31", "2024-01-31 1:05 pm"], [date("2024-01-31T00:00:00"), date("2024-01-31T13:05:00")]],
])("under %s, %j are %j", async (heading, cells, expected, delimiter) => {
  expect(await values(heading, cells, delimiter)).toEqual({ values: expected, warnings: [] });
});

test.each<[string, string[], string[], string]>([
  ["price", ["12%", "7.5%"], ["0.12", "0.075"], "divided by 100"],
  ["weight", ["2 kg", "3 kg"], ["2", "3"], "without its unit"],
  ["hasColour", ["5", "6", "ask"], ["5", "6", '"ask"'], "although the column holds numbers"],
  ["hasColour", ["512 GB", "1 TB"], ['"512 GB"', '"1 TB"'], "does not hold numbers of one unit"],
  ["hasColour", ["red", "blue", "1,234"], ['"red"', '"blue"', '"1,234"'], "does not hold numbers of one unit"],
  ["maker", ["101.0"], [":maker"], "is not the same as 101"],
  ["hasColour", ["01/02/2024"], ['"01/02/2024"'], "is ambiguous"],
  ["price", ["#REF!", "5"], ["5"], "ignored the failed formula"],
])("under %s, %j are %j, with a warning", async (heading, cells, expected, warning) => {
  expect(await values(heading, cells)).toEqual({ values: expected, warnings: [expect.stringContaining(warning)] });
});

test.each<[string, string[], string, string?]>([
  ["price", ["1,234", "5"], "--decimal-mark"],
  ["price", ["1.234", "5"], "it may be 1.234 or 1234", ";"],
  ["price", ["1,234", "5.5", "5,5"], "use one decimal mark"],
  ["price", ["5.5", "5,5", "1,234"], "use one decimal mark"],
  ["price", ["1.2k"], "write it out"],
  ["price", ["$5", "€5"], "expected a number in $"],
  ["weight (kg)", ["900 g"], "units are not converted"],
  ["ports", ["1,234", "0,5"], "t:2: in the column ports, expected a whole number"],
  ["released", ["01/02/2024"], "it may be 2024-02-01 or 2024-01-02"],
  ["released", ["45352"], "expected a date"],
  ["released", ["31/02/2024"], "expected a date"],
  ["inStock", ["maybe"], "expected yes or no"],
  ["Portable", ["80"], "Portable is a class"],
])("under %s, %j are refused", async (heading, cells, message, delimiter) => {
  expect(await refusal(values(heading, cells, delimiter))).toContain(message);
});

test("the decimal mark may be given", async () => {
  expect((await values("price", ["1,234"], ",", { decimalMark: "point" })).values).toEqual(["1234"]);
  expect((await values("price", ["1.234"], ",", { decimalMark: "comma" })).values).toEqual(["1234"]);
});

test("a no states nothing, which is pointed out where the ontology negates the class", async () => {
  const { facts, warnings, ontology } = await table("id,Used\na,no", {}, "(define-concept New (not Used))");
  expect([facts, warnings]).toEqual([[], [expect.stringContaining("(not Used)")]]);
  expect(ontology.axioms.at(-1)).toMatchObject({ axiom: { entity: "NamedIndividual" } });
});

test.each([
  ["id,Price (€),price ($)\na,1,2", 't:1: the columns "Price (€)" and "price ($)" both mean price'],
  ["id,Note,note\na,1,2", "both mean note"],
  [`${HEADER},5,1\n${ROWS}`, "t:2: this row has no name in the column Model"],
  [`${HEADER}${ROWS}c,600,1,5`, 't:4: the cell "5" has no column'],
  ["a,600,1.5\nb,950,2", "t:1: this table needs a header row"],
  ["a,maker,Acme\nb,prise,5", "t:2: unknown property prise"],
  ["a,makre,Acme\nb,Price,5", "t:1: unknown property makre"],
  ["id,:prise\na,1", "unknown property :prise"],
  ["a,prise,5\nb,prise,6", "unknown property prise (2 rows are like this: 1, 2) [did you mean price?]"],
])("%j is refused", async (text, message) => {
  expect(await refusal(table(text))).toContain(message);
});

test.each([
  "Dear reader, hello\nthis is a letter, and no table\n",
  "@prefx : <a:> .\n:a :b :c, :d .\n:e :f :g, :h .\n",
  "Clas: A\n  SubClassOf: B, C\n\nClass: B\n\nClass: C\n",
  "define-fuzzy-concept a left-shoulder(0,5,1,2))\n(define-fuzzy-concept b left-shoulder(0,5,1,2))\n",
])("%j is no table", async (text) => {
  expect(await refusal(table(text))).toMatch(/^t:1: the format of this file is not recognised/);
});

test.each([
  [
    "id,price\n",
    (index: number) => `r${index},dear${index}`,
    't:2: in the column price, expected a number, found "dear0"',
  ],
  [
    "subject,predicate,object\n",
    (index: number) => `r${index},price,dear${index}`,
    't:2: expected a number, found "dear0"',
  ],
  [
    "subject,predicate,object,degree\n",
    (index: number) => `r,a,Laptop,${index + 2}`,
    "t:2: the degree 2 is not between 0 and 1",
  ],
])("an error on every row under %j is reported once", async (header, row, first) => {
  const text = await refusal(table(header + Array.from({ length: 100 }, (_, index) => row(index)).join("\n")));
  const start = `${first} (100 rows are like this: 2, 3, 4, 5, 6, ...) [correct`;
  expect([text.slice(0, start.length), text.includes("\n")]).toEqual([start, false]);
});

test("a degree that is off the chain on every row is reported once", async () => {
  const rows = Array.from({ length: 40 }, (_, index) => `r${index},0.${index + 11}1`);
  const ontology = await read([ONTOLOGY, { name: "t", text: `id,Portable\n${rows.join("\n")}` }], {
    settings: { degrees: 3 },
  });
  expect(await refusal(compile(ontology))).toMatch(
    /^t:2: 0.111 is not one of [^\n]*\(40 lines are like this: 2, 3, 4, 5, 6, ...\) \[use [^\n]*$/,
  );
});

test("reading stops after twenty different errors", async () => {
  const rows = Array.from({ length: 30 }, (_, index) => `r,p${index},1`);
  expect(await refusal(table(`subject,predicate,object\n${rows.join("\n")}`))).toMatch(/stopped after 20 errors$/);
});

describe("streaming", () => {
  test("hands out facts before the input ends", async () => {
    function* endless() {
      yield HEADER;
      for (;;) yield ROWS.repeat(1000);
    }
    const { value } = await streamCsv("t", endless(), await readTexts(ONTOLOGY)).next();
    expect((value as Axiom[])[0]).toMatchObject({ kind: "value", property: `${NS}price` });
  });

  test("refuses a degree that comes after the logic was taken to be classical", async () => {
    const text = `id,Portable,Extra\n${`r,yes,${"x".repeat(4000)}\n`.repeat(300)}z,0.5,\n`;
    const files = [ONTOLOGY, text].map((own, index) => ({ name: `f${index}`, open: () => [Buffer.from(own)] }));
    const written = async () => {
      for await (const _ of (await convert(files)).chunks);
    };
    expect(await refusal(written())).toMatch(/^f1:302: this is the first degree.*--logic/);
  });

  test("compiles to the triples of the whole, although only the last cell settles the first", async () => {
    const filler = Array.from({ length: 300 }, (_, index) => `r${index},${index},no,${"x".repeat(4000)}\n`);
    const text = `id,price,Portable,Extra\na,"1,234",0.5,\n${filler.join("")}z,"0,5",yes,\n`;
    const files = [ONTOLOGY, text].map((own, index) => ({ name: `f${index}`, open: () => [Buffer.from(own)] }));
    const triples = async (once: boolean) => {
      let output = "";
      const { chunks } = await convert(
        files.map((file) => ({ ...file, once })),
        { format: "ntriples", tables: { rowClass: "Item" } },
      );
      for await (const chunk of chunks) output += chunk;
      return new Set(output.split("\n").filter((line) => !line.includes("_:")));
    };
    const streamed = await triples(false);
    expect([...streamed].join()).toContain(`${NS}price> "1.234"`);
    expect(streamed).toEqual(await triples(true));
  });
});
