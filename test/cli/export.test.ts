import { readFileSync } from "node:fs";
import { Store } from "oxigraph";
import { describe, expect, test } from "vitest";
import type { FuzzyRange } from "../../src/fuzzy/concepts.js";
import { membership } from "../../src/fuzzy/lines.js";
import {
  type ExportFormat,
  type ExportOptions,
  exportOntology,
  type Problem,
  Reasoner,
  read,
  toFuzzyDl,
} from "../../src/index.js";
import { fraction } from "../../src/truth/numbers.js";
import { label, owl, problemText, readTexts, refusal, statementsOf, warnings } from "../syntax/read-helpers.js";
import { performLine } from "./job.js";
import { Sandbox } from "./sandbox.js";

const EVERY_LABEL = readFileSync(new URL("../../scripts/profile-check/every-label.fdl", import.meta.url), "utf8");

const exported = async (texts: string | string[], format: ExportFormat, options?: ExportOptions): Promise<string> =>
  exportOntology(await readTexts(texts), { format, ...options });

const linesOf = (text: string): string[] => text.split("\n").sort();

async function exportWarnings(text: string, format: ExportFormat): Promise<string[]> {
  const given: string[] = [];
  await exported(text, format, { onWarning: (warning) => given.push(problemText(warning)) });
  return given;
}

describe("Fuzzy OWL 2", () => {
  test("has the labels and the domains that the original translator reads", async () => {
    const source = `(define-fuzzy-concept cheap left-shoulder(0, 5000, 200, 1000))
      (define-concept Good (w-sum (0.7 (some price cheap)) (0.3 Light))) (instance a Light 0.8)`;
    const text = await exported(source, "functional");
    const unescaped = text.replaceAll('\\"', '"');
    for (const part of [
      'Ontology(<urn:crispify:name>\nAnnotation(:fuzzyLabel "<fuzzyOwl2 fuzzyType="ontology">\n  <FuzzyLogic logic="lukasiewicz" />\n',
      '<Datatype type="leftshoulder" a="200" b="1000" />',
      'DatatypeDefinition(:cheap DataIntersectionOf(DatatypeRestriction(xsd:double xsd:minInclusive "0"^^xsd:double) DatatypeRestriction(xsd:double xsd:maxInclusive "5000"^^xsd:double)))',
      '<Concept type="weighted" value="0.7" base="some_price_cheap" />',
      "EquivalentClasses(:some_price_cheap DataSomeValuesFrom(:price :cheap))",
      '<Degree value="0.8" />',
    ])
      expect(unescaped).toContain(part);
    expect(text).not.toMatch(/:fuzzyLabel[^\n]*crisp/);
  });

  test.each(["turtle", "ntriples", "functional", "rdfxml", "owlxml"] as const)(
    "as %s keeps names, annotations and questions",
    async (format) => {
      const source = await readTexts(EVERY_LABEL);
      const warned: Problem[] = [];
      const copy = await read(await exportOntology(source, { format }), { onWarning: (each) => warned.push(each) });
      const [before, after] = await Promise.all(
        [source, copy].map(async (each) =>
          linesOf(await exportOntology({ ...each, prefixes: {} }, { format: "fuzzydl" })),
        ),
      );
      expect(before.filter((line) => !after.includes(line)).map((line) => line.split(" ", 2).join(" "))).toEqual([
        "(define-concept Favourite",
        "(define-concept Fun",
        "(g-implies Fast",
      ]);
      expect(warned).toEqual([]);
      expect(copy.prefixes.geo).toBe(format === "ntriples" ? undefined : source.prefixes.geo);
    },
  );

  test("keeps a fact that is stated both fully and to a degree", async () => {
    for (const annotate of ["labels", "rdf12"] as const) {
      const copy = await readTexts(await exported("(instance a A 0.5) (instance a A)", "turtle", { annotate }));
      expect(statementsOf(copy).sort()).toEqual(["(instance a A 0.5)", "(instance a A)"]);
    }
  });

  test("with rdf12 annotates single triples, and labels the rest", async () => {
    const source = "(related a b near 0.8) (instance a (not A) 1/3)";
    const turtle = await exported(source, "turtle", { annotate: "rdf12" });
    expect(turtle).toContain(":near :b {| crispify:degree 0.8 |}");
    expect(turtle).toContain('<Degree value="1/3" />');
    expect(await exported(source, "ntriples", { annotate: "rdf12" })).toMatch(
      /#reifies> <<\( \S+#a> \S+#near> \S+#b> \)>> \./,
    );
    expect(await refusal(exported(source, "rdfxml", { annotate: "rdf12" }))).toContain("not in rdfxml");
  });

  test("of two files can be merged, though each has auxiliary classes", async () => {
    const sources = ["(instance a (0.5 (not (not A))))", "(instance b (0.5 (not (not B))))"];
    const merged = await readTexts(await Promise.all(sources.map((source) => exported(source, "turtle"))));
    expect(statementsOf(merged).sort()).toEqual(statementsOf(await readTexts(sources)));
  });

  describe("of two files with names of one spelling", () => {
    const exports = (...sources: string[]) => Promise.all(sources.map((source) => exported(source, "turtle")));
    const inNamespace = (name: string, text: string): string => `(define-namespace <urn:${name}#>) ${text}`;

    test.each([
      [
        "(use-iris) (instance a (0.5 (not <urn:one#A>))) (instance b B)",
        "(use-iris) (instance b (0.5 (not <urn:two#A>))) (instance a B)",
      ],
      ["(instance a (constant 0.5))", "(instance b top 0.3)"],
      ["(define-concept G (0.5 A))", inNamespace("two", "(define-concept G (0.5 A))")],
    ])("keeps them apart: %s", async (...sources) => {
      const alone = await Promise.all(sources.map(async (source) => statementsOf(await readTexts(source))));
      expect(statementsOf(await readTexts(await exports(...sources))).sort()).toEqual(alone.flat().sort());
    });

    test("asks each file's questions of its own names", async () => {
      const asking = (degree: number): string => `(instance a A ${degree}) (min-instance? a A)`;
      const texts = await exports(asking(0.2), inNamespace("one", asking(0.4)), inNamespace("two", asking(0.6)));
      const { results } = await new Reasoner(await readTexts(texts)).run();
      expect(results.map(({ answer }) => answer)).toEqual([0.2, 0.4, 0.6]);
    });

    test("warns where one file's name or constant is taken for the other's", async () => {
      const texts = await exports(
        "(use-iris) (define-truth-constant h 0.8) (instance a (0.5 <urn:one#A>)) (instance a B)",
        "(define-truth-constant h 0.7) (instance a A)",
      );
      expect(await warnings(texts)).toEqual([
        expect.stringMatching(/A is read as <urn:crispify:name#A>.*write <urn:one#A>/),
        expect.stringContaining("h is 0.7 only here, and 0.8 in other files"),
      ]);
    });
  });

  test.each([
    ['(instance a (= name "x")) (annotate b name "y")', "name as both an annotation and a role or feature"],
    ["(related a b r) (annotate b r a)", "r as both an annotation and a role or feature"],
    ["(annotate A rdfs:subClassOf B)", "rdfs:subClassOf as an annotation"],
    ["(use-iris) (related a b owl:sameAs 0.5)", "owl:sameAs as a role"],
    ["(use-iris) (instance a owl:Class)", "owl:Class as a class"],
  ])("refuses in RDF, which would change its meaning: %s", async (source, cause) => {
    expect(await refusal(exported(source, "turtle"))).toContain(cause);
    expect(statementsOf(await readTexts(await exported(source, "functional"))).sort()).toEqual(
      statementsOf(await readTexts(source)).sort(),
    );
  });

  test("does not let an annotation become a label", async () => {
    const source = '(annotate A fuzzyLabel "<fuzzyOwl2 fuzzyType=""crisp"" />")';
    expect(await refusal(exported(source, "functional"))).toContain("an annotation that is called fuzzyLabel");
  });

  test.each([
    "(use-iris) (instance a (= rdf:value 5))",
    "(define-fuzzy-logic classical) (define-unique-names false) (compare < 0 1)",
  ])("keeps all of %s", async (text) => {
    const [source, copy] = [await readTexts(text), await readTexts(await exported(text, "turtle"))];
    expect([copy.settings, statementsOf(copy).sort()]).toEqual([source.settings, statementsOf(source).sort()]);
  });

  test("warns of a repetition that the OWL API would drop, where it matters", async () => {
    const rule = "(implies-rule (and (instance ?x A) (instance ?x A)) (instance ?x B))";
    expect(await exportWarnings(rule, "turtle")).toEqual([expect.stringContaining("repeats an atom")]);
    expect(await exportWarnings(`(define-fuzzy-logic goedel) ${rule}`, "turtle")).toEqual([]);
  });

  test.each([
    ["turtle", "text/turtle"],
    ["ntriples", "application/n-triples"],
  ] as const)("as %s with rdf12 gives its degrees to another store", async (format, mediaType) => {
    const source = '(related a b near 0.8) (instance "é b" A 1/3) (declare data-property f) (value a f "|} ""." 0.5)';
    const store = new Store();
    store.load(await exported(source, format, { annotate: "rdf12" }), { format: mediaType });
    const rows = store.query("SELECT ?o ?d { ?s ?p ?o {| <urn:crispify:vocabulary#degree> ?d |} }", {
      results_format: "text/csv",
    });
    expect(linesOf(String(rows).trim().replaceAll("\r", ""))).toEqual([
      '"|} "".",0.5',
      "o,d",
      "urn:crispify:name#A,1/3",
      "urn:crispify:name#b,0.8",
    ]);
  });

  test("leaves an auxiliary class to a user who has described it", async () => {
    const text = await exported("(define-concept G (0.5 (not A)))", "turtle");
    expect(statementsOf(await readTexts(text))).toEqual(["(equivalent-concepts G (w-sum (0.5 (not A))))"]);
    expect(statementsOf(await readTexts(`${text} :not_A rdfs:label "other" .`))).toContain(
      "(equivalent-concepts not_A (not A))",
    );
  });

  test("writes any broken line as a union of standard shapes", async () => {
    const shapeIn = async (text: string): Promise<FuzzyRange> =>
      (await readTexts(text)).axioms.flatMap((axiom) => (axiom.kind === "dataRange" ? axiom.range : []))[0];
    for (const shape of [
      "((1 1) (3 0.25) (4 1) (6 1) (6 0) (7 0) (7 1) (7 0))",
      "((0 0) (2 0.5) (4 0) (5 1)) 1 7 *integer*",
    ]) {
      const source = `(range f (shape ${shape}))`;
      const [before, after] = [await shapeIn(source), await shapeIn(await exported(source, "functional"))];
      const samples = Array.from({ length: 40 }, (_, i) => fraction(i - 4, 4));
      const degrees = (range: FuzzyRange) => samples.map((x) => membership(range, x).toFraction());
      expect(degrees(after)).toEqual(degrees(before));
    }
  });

  test("tells apart a class and a role of one name, and renames a datatype that has a class's", async () => {
    const source = "(define-modifier A linear-modifier(2)) (crisp-role A) (related a a A) (instance a (A A))";
    expect(await exportWarnings(source, "turtle")).toEqual([
      expect.stringContaining("the modifier A is written as A_modifier"),
    ]);
    expect(statementsOf(await readTexts(await exported(source, "turtle"))).sort()).toEqual(
      statementsOf(await readTexts(source)).sort(),
    );
  });

  test("of a classical ontology has no labels", async () => {
    expect(await exported(owl("SubClassOf(:A ObjectExactCardinality(2 :r :B))"), "functional")).toMatch(
      /^(?!.*fuzzy).*SubClassOf\(:A ObjectExactCardinality\(2 :r :B\)\)/s,
    );
  });

  test("refuses all that it cannot hold at once, each kind before any repeat", async () => {
    const source = [
      "(instance a ([>= 0.5] A))",
      "(instance b (0.5 ([>= 0.5] A)) x)",
      "(x >= 0.5) (free x)",
      "(instance a (and (>= f g) ([<= x] A) (modified ((0 0.5) (1 1)) A))) (range g *real*)",
      "(instance a (some f (shape ((0 0.5) (1 1)))))",
      '(mapping (instance ?id A) "select 1 as id")',
      '(define-degrees "a b" c)',
      '(instance a (= "price (€)" 5)) (instance a (= s "\u0001"))',
    ].join("\n");
    const problems = (await refusal(exported(source, "rdfxml"))).split("\n");
    expect(problems.map((line) => line.replace(/^f1:(\d+):\d+: .*? cannot \w+ (.{1,22}).*/, "$1 $2").trim())).toEqual([
      "1 a threshold concept [e",
      "2 a variable in the degr",
      "3 a constraint on variab",
      "3 a free variable [expor",
      "4 a comparison of a feat",
      "4 a threshold with a var",
      "4 the modifier ((0 0.5)",
      "5 the shape ((0 0.5) (1",
      "6 a mapping to a databas",
      '7 the name "a b" of a de',
      "8 the property <urn:cris",
      "8 the character U+0001 i",
      "2 a threshold concept [e",
    ]);
  });

  test("has questions that are answered, checked, and no way in for axioms", async () => {
    const text = await exported("(instance a A 0.8) (min-instance? a A)", "turtle");
    const { results } = await new Reasoner(await readTexts(text)).run();
    expect(results.map(({ query, answer }) => [query, answer])).toEqual([["(min-instance? a A)", 0.8]]);
    const asking = (question: string): string => text.replace("(min-instance? a A)", question);
    expect(await warnings(asking("(min-instance? a Old)"))).toEqual([
      expect.stringContaining("Old occurs nowhere else"),
    ]);
    expect(await refusal(readTexts(asking("(instance a B)")))).toMatch(
      /^f1:\d+:\d+: crispify:questions: expected only questions/,
    );
    expect(await refusal(readTexts(asking("(min-instance? a)")))).toMatch(/^f1:\d+:\d+: crispify:questions: too few/);
  });
});

describe("fuzzyDL", () => {
  const HOTELS = owl(
    "Annotation(rdfs:seeAlso <http://example.org/?a=b>)",
    label("low", "datatype", '<Datatype type="leftshoulder" a="1" b="5"/>'),
    label("high", "datatype", '<Datatype type="rightshoulder" a="1" b="5"/>'),
    'DatatypeDefinition(:high DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer))',
    label("not", "modifier", '<Modifier type="linear" c="2"/>'),
    label("B", "concept", '<Concept type="modified" modifier="not" base="A"/>'),
    "SubClassOf(:A ObjectComplementOf(ObjectHasValue(:r :low)))",
    "SubClassOf(<http://example.org/other#A> DataSomeValuesFrom(:f :high))",
    "ClassAssertion(DataAllValuesFrom(:f :low) _:x)",
    'AnnotationAssertion(rdfs:label :A "ä"@de) Declaration(Class(:Unused)) Declaration(NamedIndividual(:alone))',
  );

  test("of an OWL file has short names, and reads back with its IRIs and annotations", async () => {
    const text = await exported(HOTELS, "fuzzydl");
    expect(text).toContain("(define-namespace <http://example.org/o#>)");
    expect(text).toContain("(define-fuzzy-concept high right-shoulder(0, *infinity*, 1, 5) *integer*)");
    expect(text).toContain('(annotate A rdfs:label (literal "ä" @de))');
    const [source, copy] = [await readTexts(HOTELS), await readTexts(text)];
    expect(linesOf(await toFuzzyDl(copy)).filter((line) => !line.startsWith("(declare"))).toEqual(
      linesOf(await toFuzzyDl(source)).filter((line) => !line.startsWith("(declare")),
    );
    expect([copy.iri, copy.annotations, copy.definitions]).toEqual([
      source.iri,
      source.annotations,
      source.definitions,
    ]);
    expect(copy.prefixes).toEqual(source.prefixes);
    expect(await exportOntology(copy, { format: "fuzzydl" })).toBe(text);
  });

  test("lends its namespace and prefixes to the files beside it", async () => {
    const first = "(define-namespace <http://example.org/o#>) (define-prefix x: <urn:one:>) (instance a x:A)";
    const third = "(define-prefix x: <urn:two:>) (instance a x:A)";
    expect(statementsOf(await readTexts(["(instance a (or B x:A))", first, third]))).toEqual([
      "(instance :a (or :B <urn:one:A>))",
      "(instance :a <urn:one:A>)",
      "(instance :a <urn:two:A>)",
    ]);
  });

  test.each([
    ["(define-namespace shop)", "expected an IRI"],
    ["(define-namespace <urn:a:>) (define-namespace <urn:b:>)", "only one namespace"],
    ["(define-prefix ex <urn:a:>)", "expected a prefix"],
    ["(define-prefix ex: <urn:a:>) (define-prefix ex: <urn:b:>)", "defined twice"],
    ["(define-fuzzy-concept S crisp(0, 1, 0, 1) *real*)", "expected the end"],
  ])("refuses %s", async (text, cause) => {
    expect(await refusal(readTexts(text))).toContain(cause);
  });

  test("keeps the name that was written, of two for one shape", async () => {
    const shapes = "(define-fuzzy-concept P crisp(0, 9, 1, 2))\n(define-fuzzy-concept Q crisp(0, 9, 1, 2))";
    const text = await exported(`${shapes} (instance a (and (some "f*" P) (some twin Q)))`, "fuzzydl");
    expect(text).toContain(shapes);
    expect(text).toContain('(instance a (and (some "f*" P) (some twin Q)))');
  });

  test("holds mappings, variables and shows", async () => {
    const statements = [
      '(mapping (instance ?id (not A) ?d) "select ""id"", d from t")',
      '(mapping (related ?id b r 0.5) "select id from t")',
      '(mapping (value a f ?v) "select v from t")',
      "(instance a ([>= x] A) x)",
      "(show-variables x)",
    ];
    const ontology = await readTexts(statements.join("\n"));
    for (const text of [await exportOntology(ontology, { format: "fuzzydl" }), await toFuzzyDl(ontology)])
      expect(text.split("\n")).toEqual(expect.arrayContaining(statements));
  });

  test("warns of what becomes a comment, and refuses what has no spelling", async () => {
    const commented = owl(
      'SubClassOf(Annotation(rdfs:comment "x\n(instance a B)") :A :B)',
      "SubAnnotationPropertyOf(:p :q)",
    );
    expect(await exportWarnings(commented, "fuzzydl")).toEqual([
      expect.stringMatching(/^f1:2:1: 2 annotations .* only as comments/),
    ]);
    expect(statementsOf(await readTexts(await exported(commented, "fuzzydl")))).toEqual(["(implies :A :B)"]);
    const turtle = '<urn:x:a> <urn:x:f> "a\\rb" .\n<urn:x:b> <urn:x:f> "\\r" .';
    expect(await refusal(exported(turtle, "fuzzydl"))).toMatch(/^f1:1: .*carriage return.*\nf1:2: /);
  });
});

test("says once that comments are not exported, but not of its own headings", async () => {
  const source = '(instance a#b "% A")\n# why\n% and more';
  for (const format of ["fuzzydl", "turtle"] as const)
    expect(await exportWarnings(source, format)).toEqual([expect.stringMatching(/^f1:2:1: comments are not exported/)]);
  expect(await exportWarnings(await exported(source, "fuzzydl"), "turtle")).toEqual([]);
});

test("the command merges tables, takes the format from the extension, and writes nothing that is refused", async () => {
  const box = new Sandbox({ "x.fdl": "(instance a A x) (x >= 0.5)" });
  const merged = await performLine(box, "export @examples/hotels.ttl @examples/hotels.csv -o @all.fdl");
  expect(merged.stdout).toContain("(related alpenrose mainStation near 0.6)");
  expect(await performLine(box, "export @x.fdl")).toMatchObject({ status: 2, stdout: "" });
  await expect(performLine(box, "export @x.fdl --annotate rdf12 -o @x.owl")).rejects.toThrow("not with rdfxml");
});
