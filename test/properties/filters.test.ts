import fc from "fast-check";
import * as oxigraph from "oxigraph";
import { describe, expect, it } from "vitest";
import { compile, isUnbound, type Ontology, type QueryAnswer, Reasoner, read } from "../../src/index.js";
import { certainAnswers, ontologyOf, questions, shops, textOf, valuesOf } from "./priced-things.js";
import { check } from "./runs.js";

const cellsOf = ({ values }: QueryAnswer) =>
  values.map((value) => (typeof value === "string" ? value : isUnbound(value) ? "-" : value.lexical));
const degreesOf = (answers: readonly QueryAnswer[]) =>
  new Map(answers.map((own) => [cellsOf(own).join(), Number(own.degree)]));

function select(store: oxigraph.Store, sparql: string, variables: readonly string[]): string[] {
  const found = store.query(sparql) as boolean | Map<string, oxigraph.Term>[];
  if (typeof found === "boolean") return found ? [""] : [];
  return found.map((row) => variables.map((name) => row.get(name)?.value ?? "-").join());
}

function storeOf(turtle: string): oxigraph.Store {
  const store = new oxigraph.Store();
  store.load(turtle, { format: "text/turtle" });
  return store;
}

const materialised = async (ontology: Ontology) =>
  storeOf(await (await compile(ontology, { materialize: true })).text());

describe("filters and shapes", () => {
  it.each([
    { degrees: 5, method: "auto" },
    { degrees: 5, method: "cuts" },
    { degrees: "real", method: "auto" },
    { degrees: "real", method: "cuts" },
  ] as const)("give the degrees common to the least models, over $degrees degrees by $method", ({ degrees, method }) =>
    check(
      method === "cuts" ? 3 : 5,
      fc.tuple(shops, questions),
      async ([shop, question], cover) => {
        const text = textOf(question);
        const reasoner = new Reasoner(await ontologyOf(shop, degrees), { method });
        const { answers, possible, complete } = await reasoner.query(text);
        const truth = certainAnswers(shop, question, degrees === "real" ? undefined : degrees - 1);
        const [lower, upper] = [degreesOf(answers), degreesOf([...answers, ...possible])];
        for (const key of new Set([...truth.keys(), ...upper.keys()])) {
          expect(lower.get(key) ?? 0, `${key} in ${text}`).toBeLessThan((truth.get(key) ?? 0) + 1e-9);
          expect(upper.get(key) ?? 0, `${key} in ${text}`).toBeGreaterThan((truth.get(key) ?? 0) - 1e-9);
        }
        const areNamed = valuesOf(shop).every(({ spread }) => spread === 0);
        if (areNamed || (degrees !== "real" && !text.includes("?b"))) expect(complete, text).toBe(true);
        expect((await reasoner.query(text, { top: 1 })).answers, text).toEqual(answers.slice(0, 1));
        cover(0.1, "with answers", answers.length > 0);
        cover(0.5, "complete", complete);
      },
      { asserted: 0.8, refusals: /a join on a value that is no answer|this equality/ },
    ),
  );

  it("pass through rewrite, where all values are stated", () =>
    check(4, fc.tuple(shops, questions, fc.constantFrom(0.25, 0.5, 1)), async ([drawn, question, minDegree], cover) => {
      const stated = drawn.values.filter(({ owner }) => owner !== "u").map((own) => ({ ...own, spread: 0 }));
      const shop = { ...drawn, values: stated };
      const ontology = await ontologyOf(shop, 5);
      const { sparql } = await new Reasoner(ontology).rewrite(textOf(question), { minDegree });
      const expected = [...certainAnswers(shop, question, 4)]
        .filter(([, degree]) => degree >= minDegree)
        .map(([key]) => key);
      const variables = question.head.map((name) => name.slice(1));
      expect(select(await materialised(ontology), sparql, variables).sort(), sparql).toEqual(expected.sort());
      cover(0.1, "with answers", expected.length > 0);
    }));
});

const PREFIXES = `PREFIX : <http://example.org/#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n`;

const things = fc.constantFrom(":a", ":b", ":c", ":d");
const numbers = fc.constantFrom("1", "2", "3", "2.5", "-1", "1.5e0", '"0.25"^^xsd:float');
const dates = fc.constantFrom('"2020-01-01"^^xsd:date', '"2021-06-30"^^xsd:date');
const texts = fc.constantFrom('"ant"', '"Bee"', '"antelope"', '""');
const labels = fc.oneof(texts, fc.constantFrom('"ant"@en', '"Ameise"@de', '"bee"@en-gb'));
const comparisons = fc.constantFrom("<", "<=", "=", "!=", ">=", ">");

const spelt = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((drawn) => String.raw(strings, ...drawn));
const some = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = " ") =>
  fc.array(part, { minLength, maxLength }).map((all) => all.join(separator));

const graphs = fc
  .tuple(
    some(spelt`${things} :v ${fc.oneof(numbers, numbers, texts, dates, fc.constant("true"))} .`, 5, 8),
    some(spelt`${things} :w ${numbers} .`, 1, 4),
    some(spelt`${things} rdfs:label ${labels} .`, 2, 5),
    some(spelt`${things} :r ${things} .`, 2, 5),
  )
  .map(
    (
      lines,
    ) => `${PREFIXES}:v a owl:DatatypeProperty . :w a owl:DatatypeProperty . :r a owl:ObjectProperty . :K a owl:Class .
    :a a :K . :b a :K . :c a :K . :d a owl:NamedIndividual . ${lines.join("\n")}`,
  );

const textTests = (name: string) => {
  const own = fc.constantFrom(name, `LCASE(${name})`);
  return fc.oneof(
    spelt`${fc.constantFrom("CONTAINS", "STRSTARTS", "STRENDS")}(${own}, ${fc.constantFrom('"ant"', '"e"')})`,
    spelt`REGEX(${own}, "^[ab].e"${fc.constantFrom("", ', "i"')})`,
    spelt`STRLEN(${own}) ${comparisons} 3`,
    spelt`${own} ${fc.constantFrom("=", "!=")} ${texts}`,
  );
};

const combined = (test: fc.Arbitrary<string>) =>
  fc.oneof(
    test,
    test,
    spelt`!(${test})`,
    spelt`${test} ${fc.constantFrom("&&", "||")} ${test}`,
    spelt`!(${test} || !(${test}))`,
  );

const onValue = combined(
  fc.oneof(
    spelt`?v ${comparisons} ${fc.oneof(numbers, numbers, texts, dates)}`,
    spelt`${numbers} ${comparisons} ?v`,
    spelt`?v ${fc.constantFrom("IN", "NOT IN")} (${some(fc.oneof(numbers, texts), 1, 3, ", ")})`,
    textTests("?v"),
  ),
);
const onLabel = combined(
  fc.oneof(textTests("?n"), fc.constantFrom('LANG(?n) = "en"', 'LANGMATCHES(LANG(?n), "en")', 'STR(?n) = "ant"')),
);
const perhaps = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(""), part);

const patterns = spelt`${fc.oneof(
  fc.constantFrom(
    "?x :v ?v .",
    "?x a :K ; :v ?v .",
    "?x :r [ :v ?v ] .",
    "{ ?x :v ?v } UNION { ?x :w ?v }",
    "?x :r ?y . ?y :v ?v FILTER(?x != ?y)",
  ),
  spelt`?x :v ?v ; :w ?bound FILTER(?v ${comparisons} ?bound)`,
  spelt`VALUES ?bound { 1 2.5 } ?x :v ?v FILTER(?v ${comparisons} ?bound)`,
  spelt`?x :r ?y ; :v ?v . VALUES ?y { ${things} ${things} }`,
  spelt`{ ?x :v ?v ; rdfs:label ${labels} } UNION { ?x :w ?v }`,
)} ${perhaps(spelt`FILTER(${onValue})`)} ${perhaps(fc.oneof(spelt`VALUES ?x { ${things} ${things} }`, spelt`VALUES (?x ?v) { (${things} UNDEF) (UNDEF 2) }`))} ${fc.oneof(
  spelt`?x rdfs:label ?n ${perhaps(spelt`FILTER(${onLabel})`)}`,
  spelt`OPTIONAL { ?x rdfs:label ?n ${perhaps(spelt`FILTER(${onLabel})`)} } ${perhaps(fc.constantFrom("OPTIONAL { ?x :w ?n }", "FILTER(!BOUND(?n))"))}`,
  spelt`OPTIONAL { ?x :w ?n ${perhaps(spelt`FILTER(?n ${comparisons} ${fc.constantFrom("2", "?v")})`)} }`,
)}`;

const selections = fc.record({
  pattern: patterns,
  variables: fc.constantFrom(["x"], ["x", "v"], ["x", "n"], ["n"], ["v", "x", "n"]),
  page: fc.constantFrom("", "", "ORDER BY DESC(?x) LIMIT 2 OFFSET 1", "ORDER BY ?x OFFSET 1"),
});

describe("SPARQL on crisp data", () => {
  it("has the solutions that another engine finds, by either method and through rewrite", () =>
    check(20, fc.tuple(graphs, selections), async ([turtle, { pattern, variables, page }], cover) => {
      const ontology = await read({ name: "things.ttl", text: turtle });
      const unpaged = `${PREFIXES}SELECT DISTINCT ${variables.map((name) => `?${name}`).join(" ")} { ${pattern} }`;
      const isPaged = page !== "" && variables.join() === "x";
      const sparql = isPaged ? `${unpaged} ${page}` : unpaged;
      const normal = (rows: string[]) => (isPaged ? rows : rows.map((row) => row.replaceAll("1.5e0", "1.5")).sort());
      const expected = normal(select(storeOf(turtle), sparql, variables));
      for (const method of ["auto", "cuts"] as const) {
        const reasoner = new Reasoner(ontology, { method });
        const { answers, complete } = await reasoner.query(sparql);
        expect(normal(answers.map((own) => cellsOf(own).join())), sparql).toEqual(expected);
        // The tableau does not tell that there are no cases, which a comparison of names may leave open.
        if (method === "auto" || !pattern.includes("!= ?y")) expect(complete, sparql).toBe(true);
        expect((await reasoner.query(`${unpaged} OFFSET 1`, { top: 2 })).answers, sparql).toEqual(
          (await reasoner.query(unpaged)).answers.slice(1, 3),
        );
      }
      const rewritten = (await new Reasoner(ontology).rewrite(sparql)).sparql;
      expect(normal(select(await materialised(ontology), rewritten, variables)), rewritten).toEqual(expected);
      cover(0.15, "with answers", expected.length > 0);
    }));
});

const someone = fc.constantFrom("a", "b", "c");
const classes = fc.constantFrom("A", "B");
const alternatives = some(
  fc.oneof(
    spelt`(instance ${someone} (or A B) ${fc.constantFrom("0.5", "1")})`,
    spelt`(instance ${someone} (or ${classes} (<= p 3)))`,
    spelt`(instance ${someone} (<= p 8))`,
  ),
  5,
  6,
);
const branches = spelt`{ ${fc.oneof(spelt`?x a :${classes}`, spelt`?x :p ?v FILTER(?v ${comparisons} 3)`)} . ${fc.constantFrom("", "?x MARKED")} }`;

describe("a union with a label in some branches", () => {
  it("has the answers that a class in place of the label gives", () =>
    check(5, fc.tuple(alternatives, some(branches, 3, 4, " UNION ")), async ([axioms, union], cover) => {
      const text = `(define-fuzzy-logic lukasiewicz) (define-degrees 5) (range p *integer* 0 9) (instance d A) (instance d B)
        (instance a Marked) (instance b Marked) (instance c *top*) ${axioms}`;
      const marks = "id,label\na,marked\nb,marked\nc,other\n";
      const reasoner = new Reasoner(await read([text, { name: "marks.csv", text: marks }]));
      const ask = (mark: string) => reasoner.query(`SELECT ?x { ${union.replaceAll("MARKED", mark)} }`);
      const { answers, complete } = await ask('rdfs:label "marked"');
      expect({ answers, complete }, union).toEqual({ answers: (await ask("a :Marked")).answers, complete: true });
      cover(0.1, "with answers", answers.length > 1);
    }));
});
