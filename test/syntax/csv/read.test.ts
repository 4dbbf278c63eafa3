import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Axiom } from "../../../src/fuzzy/axioms.js";
import { streamCsv } from "../../../src/syntax/csv/read.js";
import { check } from "../../properties/runs.js";
import { NS, owl, readTexts, refusal, statementsOf, warnings } from "../read-helpers.js";

const ONTOLOGY = owl(
  "Declaration(Class(:Hotel)) Declaration(ObjectProperty(:near)) Declaration(DataProperty(:note))",
  "Declaration(NamedIndividual(<http://other.org/beach>))",
  "DataPropertyRange(:price xsd:decimal) DataPropertyRange(:area xsd:double) DataPropertyRange(:rooms xsd:int)",
  "DataPropertyRange(:zip xsd:string) DataPropertyRange(:open xsd:boolean) DataPropertyRange(:built xsd:dateTime)",
  "DataPropertyRange(:day xsd:date) DataPropertyRange(:hour xsd:time) DataPropertyRange(:page rdf:HTML)",
  "DataPropertyRange(:title rdf:langString)",
);
const HEADER = "subject,predicate,object,degree\n";

const facts = async (table: string): Promise<string[]> =>
  statementsOf(await readTexts([ONTOLOGY, table])).filter((line) => !line.startsWith("(range"));

test.each([
  ["a clean file", `${HEADER}ritz,rdf:type,Hotel,0.8\nritz,price,99.5,\n`],
  ["IRIs and prefixed names", `${HEADER}<${NS}ritz>,a,:Hotel,0.8\n:ritz,${NS}price,99.5,1`],
  ["semicolons and decimal commas", "subject;predicate;object;degree\r\nritz;a;Hotel;0,8\r\nritz;price;99,5;1\r\n"],
  ["quoted decimal commas", `${HEADER}"ritz","a","Hotel","0,8"\nritz,price,"99,50"`],
  ["tabs and percentages", "subject\tpredicate\tobject\tdegree\nritz\ta\tHotel\t80 %\nritz\tprice\t99.5\t100%"],
  [
    "a title, blank rows and padding",
    '\uFEFFsep=,\nHotels,,,\n\n Subject , PREDICATE,"Object",Degree,\n\n ritz , a, "Hotel", 0.8,\n,,,\nritz,price,99.5\n\n',
  ],
  ["columns in another order", "degree,object,subject,predicate\r0.8,Hotel,ritz,a\r,99.5,ritz,price\r"],
  ["no header", "\nritz,a,Hotel,0.8\nritz,price,99.5\n"],
  ["no header, and semicolons", "ritz;a;Hotel;0,8\nritz;price;99,5\n"],
  ["no header, and IRIs", `<${NS}ritz>,a,Hotel,"0,8"\nritz,price,99.5\n`],
  [
    "a separator in a quoted name",
    'subject,predicate,object,"source, page",degree\nritz,a,Hotel,x,0.8\nritz,price,99.5',
  ],
  [
    "the same after a space",
    'subject, predicate, object, "a, ""b""", degree\nritz, a, Hotel, "c, d", 0.8\nritz,price,99.5',
  ],
  [
    "a line break in a quoted name",
    '"my\r\nnote";subject;predicate;object;degree\r\n;ritz;a;Hotel;0,8\r\n;ritz;price;99,5',
  ],
  [
    "a title that names the columns",
    `"by subject,predicate,object, and so on"\n${HEADER}ritz,a,Hotel,0.8\nritz,price,99.5`,
  ],
  ["row numbers", `,${HEADER}0,ritz,a,Hotel,0.8\n"1",ritz,price,99.5,`],
  ["a repeated header", `${HEADER}ritz,a,Hotel,0.8\n${HEADER}ritz,price,99.5,1`],
])("%s", async (_, table) => {
  expect(await facts(table)).toEqual(["(instance :ritz :Hotel 0.8)", "(value :ritz :price 99.5)"]);
});

test.each([
  ["price,1 234.5", "1234.5"],
  ['price,"1.234,5"', "1234.5"],
  ['price,"1,234,567"', "1234567"],
  ['price,"0,125"', "0.125"],
  ["price,1.234", "1.234"],
  ["area,12", '(literal "12" xsd:double)'],
  ["zip,01234", '"01234"'],
  ["open,TRUE", "true"],
  ["built,2020-01-31 9:05", '(literal "2020-01-31T09:05:00" xsd:dateTime)'],
  ["built,2020-01-31 10:00:07.5+01:00", '(literal "2020-01-31T10:00:07.5+01:00" xsd:dateTime)'],
  ["built,2020-01-31", '(literal "2020-01-31T00:00:00" xsd:dateTime)'],
  ["note,42", "42"],
  ["note,007", '"007"'],
  ['note,"a, ""b"""', '"a, ""b"""'],
  ['note,"""chat""@fr"', '(literal "chat" @fr)'],
  ['note,"chat"@fr', '(literal "chat" @fr)'],
  ['note, "chat, \\"noir\\""@fr-CA ,', '(literal "chat, ""noir""" @fr-ca)'],
  ["note,'a,b'@en", '(literal "a,b" @en)'],
  ['note,"""a "b" c"""@en', '(literal "a ""b"" c" @en)'],
  ['note,""@en', '(literal "" @en)'],
  ['note,"\\u00e9\\t\\U0001D49C\\\\"^^xsd:string', '"é\t𝒜\\"'],
  ['note,"5"^^<http://www.w3.org/2001/XMLSchema#int>', '(literal "5" xsd:int)'],
  ['note,"a, ""b""@en, c"', '"a, ""b""@en, c"'],
  ['note,"5"', "5"],
  ["area,-INF", '(literal "-INF" xsd:double)'],
  ["day,2020-01-31 00:00:00", '(literal "2020-01-31" xsd:date)'],
  ["hour,9:05", '(literal "09:05:00" xsd:time)'],
  ["page,<b>x</b>", '(literal "<b>x</b>" rdf:HTML)'],
])("the value in %s", async (cells, value) => {
  expect(await facts(`${HEADER}ritz,${cells}`)).toEqual([
    `(value :ritz :${cells.slice(0, cells.indexOf(","))} ${value})`,
  ]);
});

test("lines are counted past a header of two lines", async () => {
  expect(await refusal(facts('subject,predicate,object,degree,"a\nb"\nritz,a'))).toContain("f2:3: this row has no");
});

describe("the datatype of a value", () => {
  const DOUBLE = '(literal "1.5" xsd:double)';
  const sub = (first: string, second: string) => `SubDataPropertyOf(:${first} :${second})`;
  const range = (property: string, type: string) => `DataPropertyRange(:${property} ${type})`;
  const value = (property: string, literal: string) => `DataPropertyAssertion(:${property} :x ${literal})`;

  test.each([
    [[sub("p", "q"), sub("q", "r"), range("r", "xsd:double")], "1.5", DOUBLE],
    [["EquivalentDataProperties(:s :q :p)", sub("s", "r"), range("r", "xsd:double")], "1.5", DOUBLE],
    [[sub("p", "q"), sub("q", "p"), range("q", "xsd:double"), range("p", "rdfs:Literal")], "1.5", DOUBLE],
    [[sub("p", "q"), range("q", "xsd:double"), range("p", "DataUnionOf(xsd:string xsd:double)")], "1.5", DOUBLE],
    [[sub("p", "q"), range("q", "xsd:double"), range("p", ":Unknown")], "1.5", DOUBLE],
    [[range("p", ":Unknown"), "SubClassOf(:A DataSomeValuesFrom(:p xsd:double))"], "1.5", DOUBLE],
    [[range("p", ":Unknown"), sub("p", "q"), value("q", '"2"^^xsd:double')], "1.5", DOUBLE],
    [[range("p", ":Unknown")], "1.5", '(literal "1.5" :Unknown)'],
    [[range("p", "xsd:string"), range("p", "xsd:token")], "a", '(literal "a" xsd:token)'],
    [
      [range("p", 'DatatypeRestriction(:D xsd:minInclusive "0"^^xsd:int)'), "DatatypeDefinition(:D xsd:double)"],
      "1.5",
      DOUBLE,
    ],
    [[sub("p", "q"), value("q", '"2"^^xsd:double')], "1.5", DOUBLE],
    [[sub("p", "q"), "SubClassOf(:A DataAllValuesFrom(:q xsd:double))"], "1.5", DOUBLE],
    [[value("p", '"2"^^xsd:double'), value("p", '"3"^^xsd:double'), value("p", '"4"^^xsd:int')], "1.5", DOUBLE],
    [[sub("q", "p"), range("q", "xsd:double")], "1.5", DOUBLE],
    [[sub("q", "p"), range("q", "xsd:double")], "high", '"high"'],
    [[sub("q", "p"), sub("r", "p"), range("q", "xsd:double"), range("r", "xsd:string")], "1.5", "1.5"],
    [[sub("p", "q"), sub("r", "q"), range("r", "xsd:double")], "1.5", "1.5"],
  ])("follows %j, in any order", async (axioms, cell, literal) => {
    for (const given of [axioms, axioms.toReversed()]) {
      for (const first of given.keys()) {
        const ontology = owl(...given.slice(first), ...given.slice(0, first));
        expect(statementsOf(await readTexts([ontology, `${HEADER}a,p,${cell}`])).at(-1)).toBe(
          `(value :a :p ${literal})`,
        );
      }
    }
  });
});

describe("names", () => {
  test("a known individual is found by its local name, and a new one joins the ontology's namespace", async () => {
    expect(await facts(`${HEADER}Le Grand,near,beach`)).toEqual([
      "(related :Le%20Grand <http://other.org/beach> :near)",
    ]);
  });

  test("with a fuzzyDL file they are spelt as written", async () => {
    const ontology = await readTexts([
      `${HEADER}Le Grand,a,Hotel,high`,
      "(crisp-concept Hotel) (define-degrees low high)",
    ]);
    expect(statementsOf(ontology)).toContain('(instance "Le Grand" Hotel high)');
  });

  test("an IRI that a fuzzyDL file may mean by its local name is refused", async () => {
    const files = [ONTOLOGY, "(min-instance? ritz Hotel)", `${HEADER}:ritz,a,Hotel`];
    expect(await refusal(readTexts(files))).toContain(
      "f3:2: it is unclear whether :ritz is the ritz of the fuzzyDL file",
    );
  });

  test("that differ only in case or a full stop draw a warning", async () => {
    expect(await warnings([ONTOLOGY, `${HEADER}ritz,near,Beach\nritz.,near,beach`])).toEqual([
      expect.stringMatching(/^f2:2: "Beach" and "beach" are read as two names/),
      expect.stringMatching(/^f2:3: "ritz." and "ritz"/),
    ]);
  });

  test("with no ontology, every object is an individual, with a warning", async () => {
    expect(statementsOf(await readTexts(`${HEADER}a,r,b,0.5`))).toEqual(["(related a b r 0.5)"]);
    expect(await warnings(`${HEADER}a,r,b,0.5`)).toEqual([
      expect.stringContaining("every object is read as an individual"),
    ]);
  });
});

test("only a column of degrees makes a classical ontology fuzzy", async () => {
  const logicWith = async (text: string) => (await readTexts([ONTOLOGY, text])).settings.logic;
  expect(await logicWith(`${HEADER}ritz,a,Hotel,1`)).toBe("lukasiewicz");
  expect(await logicWith("subject,predicate,object\n")).toBe("classical");
});

test.each([
  ["ritz,a,Hotle", "unknown class Hotle [did you mean Hotel?]"],
  ["ritz,Hotel,x", "unknown property Hotel [Hotel is a class]"],
  ["ex:ritz,a,Hotel", "the prefix of ex:ritz is not declared"],
  ["ritz,a,Hotel,80", "the degree 80 is not between 0 and 1"],
  ["ritz,a,Hotel,0,8", 'the cell "8" has no column in the header'],
  ["ritz,a", "this row has no object"],
  ['ritz,price,"1,234"', "1,234 is ambiguous"],
  ["ritz,rooms,2.5", "expected a whole number"],
  ["ritz,built,01/02/2024", "expected a date with the year first"],
  ["ritz,day,2021-02-29", '"2021-02-29" is not a valid xsd:date'],
  ["ritz,day,2021-02-28 10:00", '"2021-02-28 10:00" is not a valid xsd:date'],
  ["ritz,title,Ritz", "expected a text with a language tag"],
  ['ritz,note,"x"^^xsd:int', '"x" is not a valid xsd:int'],
  ['ritz,note,"C:\\dir"@en', "\\d is no escape of Turtle"],
  ['ritz,near,"chat"@fr', "expected an individual, found the literal"],
  ['ritz,note,"open', "a quotation mark is not closed"],
])("the row %s is refused at its line", async (row, message) => {
  expect(await refusal(facts(`Title\n${HEADER}ritz,note,"two\nlines"\n\n${row}`))).toContain(`f2:6: ${message}`);
});

test.each([
  ["from,link,to,weight\nritz,a,Hotel,0.8\n", "needs a header row"],
  ["ritz,a,Hotel\nritz,a,Hotel,0.8\n", "f2:2: the cell"],
  [`,${HEADER}ritz,near,near,beach\n`, "has no column"],
  [`${HEADER}ritz,rdfs:label,The Ritz`, "rdfs:label is an annotation property"],
  ["subject,predicate,object,confidence\n", "call it degree"],
  ["subject;predicate;object\nritz;price;1.234", "1.234 is ambiguous"],
  ["predicate,object,subject,,degree\nnear,x,y,0.5", "has no column"],
  ["subject,predicate,degree,,object\nx,near,1,stray,y", "has no column"],
])("the table %j is refused", async (table, message) => {
  expect(await refusal(facts(table))).toContain(message);
});

test("a table without a header says so, and needs an ontology", async () => {
  const text = "ritz,a,owl:NamedIndividual,1\n";
  expect(await facts(text)).toEqual(["(instance :ritz *top*)"]);
  expect(await warnings([ONTOLOGY, text])).toEqual([expect.stringContaining("f2:1: there is no header")]);
  expect(await refusal(readTexts(text))).toContain("needs a header row");
});

describe("streaming", () => {
  async function streamed(pieces: Iterable<string>): Promise<Axiom[]> {
    const axioms: Axiom[] = [];
    for await (const batch of streamCsv("f2", pieces, await readTexts(ONTOLOGY))) axioms.push(...batch);
    return axioms;
  }

  test("gives the same facts and lines however the text is cut", async () => {
    const rows = Array.from(
      { length: 700 },
      (_, index) => `h${index},note,"a\r\n""${index}""",0.5\r\nh${index},note, 'a, "b", c'@en`,
    );
    const table = HEADER + rows.join("\r\n");
    const whole = (await readTexts([ONTOLOGY, table])).axioms.filter(({ origin }) => origin?.file === "f2");
    expect(whole.at(-1)?.origin?.line).toBe(2101);
    await check(4, fc.integer({ min: 1, max: 200 }), async (size) => {
      expect(await streamed(table.match(new RegExp(`.{1,${size}}`, "gs")) ?? [])).toEqual(whole);
    });
  });

  test("hands out facts before the input ends", async () => {
    function* endless() {
      yield HEADER;
      for (;;) yield "ritz,a,Hotel,0.5\n";
    }
    const { value } = await streamCsv("f", endless(), await readTexts(ONTOLOGY)).next();
    expect(value[0]).toMatchObject({ kind: "instance", degree: "0.5" });
  });

  test("reports several errors", async () => {
    expect(await refusal(streamed([HEADER, "a,b,c\n", "ritz,a,Hotel\n", "d,day,2020-13-45\n"]))).toMatch(
      /^f2:2: .*\nf2:4: .*$/,
    );
  });
});
