import { describe, expect, test } from "vitest";
import type { Query, QueryAtom, QueryTerm, Score } from "../../../src/fuzzy/queries.js";
import { LimitError } from "../../../src/support/problems.js";
import { conceptText, nameText, roleText, valueText } from "../../../src/syntax/fuzzydl/write-terms.js";
import { parseQuery } from "../../../src/syntax/query/parse.js";
import { NS, owl, readTexts, refusal } from "../read-helpers.js";

const ONTOLOGY = await readTexts(
  owl(
    "SubClassOf(:Server :B) SubClassOf(:Twin <http://other.org/Twin>) SubObjectPropertyOf(:r :has-part)",
    "SameIndividual(:alice :bob) DataPropertyRange(:load xsd:double) Declaration(DataProperty(:name))",
  ),
);

const parse = (text: string, ontology = ONTOLOGY): Promise<Query> => parseQuery({ name: "q", text }, ontology);

const termText = (term: QueryTerm): string =>
  term.kind === "variable"
    ? `?${term.name}`
    : term.kind === "literal"
      ? valueText(term.value)
      : nameText(term.individual);

function atomText(atom: QueryAtom): string {
  const predicate =
    atom.kind === "concept"
      ? conceptText(atom.concept)
      : atom.kind === "role"
        ? roleText(atom.role)
        : atom.kind === "data"
          ? nameText(atom.property)
          : "=";
  const parts = [
    termText(atom.subject),
    predicate,
    "object" in atom && termText(atom.object),
    atom.threshold && `>= ${atom.threshold}`,
    atom.alias,
  ];
  return parts.filter(Boolean).join(" ");
}

const scoreText = (score: Score): string =>
  score.kind === "constant"
    ? score.value.toFraction()
    : score.kind === "alias"
      ? score.name
      : `${score.kind}(${score.operands.map(scoreText).join(" ")})`;

const shown = async (text: string, ontology = ONTOLOGY): Promise<string> =>
  (await parse(text, ontology)).rules
    .map(({ head, atoms }) => `${head.join()}: ${atoms.map(atomText).join(", ")}`)
    .join("; ")
    .replace(/<http:\/\/example\.org\/o#([^>]*)>/g, "$1");

describe("rules", () => {
  test.each([
    ["q(?x, ?y) <- has-part(?x, ?y) >= 1, Server(?y)>=.6.", "x,y: ?x has-part ?y >= 1, ?y Server >= 0.6"],
    ["q(?x) <- Server(?x); q(?y) <- B(?y)\n# third\nq(?z) :- :Twin(?z)", "x: ?x Server; y: ?y B; z: ?z Twin"],
    [`q() <- ?y = bob, <${NS}r>(alice, ?y)`, ": alice r ?y, ?y = bob"],
    ["q(?x) <- inv(r)(?x, ?y), ^r(?y, ?z), owl:Thing(?z)", "x: ?x (inv r) ?y, ?y (inv r) ?z, ?z *top*"],
    [`PREFIX e: <${NS}> select(?x) <- e:B(?x) >= 1/3 as b`, "x: ?x B >= 1/3 b"],
    [
      'q(?x) <- name(?x, "a\\"b"), name(?x, "c"@EN), name(?x, "1"^^xsd:int), name(?x, true)',
      'x: ?x name "a""b", ?x name (literal "c" @en), ?x name (literal "1" xsd:int), ?x name true',
    ],
    ["q(?v) <- ?v = 1.5, load(?x, ?v)", 'v: ?x load ?v, ?v = (literal "1.5" xsd:double)'],
  ])("%s", async (text, expected) => {
    expect(await shown(text)).toBe(expected);
  });

  test("use the names and degrees of a fuzzyDL file", async () => {
    const ontology = await readTexts('(define-degrees low high) (related "New York" <http://a.org/b> in)');
    expect(await shown('q() <- in("New York", <http://a.org/b>) >= high', ontology)).toBe(
      ': "New York" in "<http://a.org/b>" >= high',
    );
    expect(await shown("SELECT ?x { ?x :in [] . ?x <in> ?x }", ontology)).toBe("x: ?x in ?_:g_0, ?x in ?x");
  });

  test.each([
    ["(3*a + 2 * b) / 5", "product(sum(product(3 a) product(2 b)) 1/5)"],
    ["max(a, min(b, 0.5)) + a × b", "sum(max(a min(b 1/2)) product(a b))"],
    ["(1 - 0.3) * a / (1 + max(2, 3))", "product(7/10 a 1/4)"],
  ])("the score %s", async (text, expected) => {
    const [{ score }] = (await parse(`q(?x) <- Server(?x) as a, B(?x) as b score ${text}`)).rules;
    expect(score && scoreText(score)).toBe(expected);
  });

  test.each([
    [
      "q(?x) <- Sever(?x), r(?x, alise)",
      "q:1:10: unknown class Sever [did you mean Server?]\nq:1:27: unknown individual alise [did you mean alice?]",
    ],
    ["q(?x) <- <http://wrong.org/Server>(?x)", "[did you mean :Server?]"],
    ["q(?x) <- Twin(?x)", "the name Twin is ambiguous"],
    ["q(?x) <- r(?x)", "unknown class r [r is a property]"],
    ["q(?z) <- B(?x)", "the answer variable ?z is in no atom"],
    ["q(?x) <- B(?x), ?y = ?z", "?y occurs only in equalities"],
    ["q(?x) <- load(?x, ?v), r(?x, ?v)", "?v stands for an individual in one place and for a data value in another"],
    ["q(?x) <- B(?x); q() <- B(?x)", "equally many answer variables"],
    ["q(?x) <- B(?x) > 0.5", "q:1:16: a threshold is a lower bound"],
    ["q(?x) <- B(?x) >= 5", "q:1:19: the degree 5 is not between 0 and 1"],
    ["q(?x) <- not B(?x)", "cannot negate"],
    ["q(?x) <- B(?x) Server(?x)", "q:1:16: expected a comma"],
    ["q(?x) <- B(?x", "q:1:14: expected a comma or ), found the end of the query"],
    ["q(?x) <- B(?x) as b score 1 - b", "not monotone"],
    ["q(?x) <- B(?x) as b score 1 / b", "not monotone"],
    ["q(?x) <- B(?x) as b score -1 * b", "not monotone"],
    ["q(?x) <- B(?x) as b score b / 0", "divides by 0"],
    ["q(?x) <- B(?x) as b score c", "unknown alias c"],
    ["q(?x) <- B(?x) as b, B(?x) as b", "the alias b is used twice"],
  ])("%s is refused", async (text, message) => {
    expect(await refusal(parse(text))).toContain(message);
  });

  test("may name an absent individual by its IRI only if that is allowed", async () => {
    const source = { name: "q", text: "q() <- B(:carol)" };
    expect(await refusal(parseQuery(source, ONTOLOGY))).toContain("unknown individual :carol");
    const { rules } = await parseQuery(source, ONTOLOGY, { newIndividuals: true });
    expect(rules[0].atoms[0].subject).toEqual({ kind: "individual", individual: `${NS}carol` });
  });
});

describe("SPARQL", () => {
  test.each([
    [`PREFIX e: <${NS}>\nSELECT DISTINCT ?x WHERE { ?x a e:B ; e:r e:bob , _:b }`, "x: ?x B, ?x r bob, ?x r ?_:e_b"],
    ["select * { ?x ^:r/:has-part [ :name ?n ] }", "x,n: ?_:step0 r ?x, ?_:step0 has-part ?_:g_0, ?_:g_0 name ?n"],
    ["SELECT ?x { ?x :r ?y { ?y a :B } UNION { ?y owl:sameAs :bob } }", "x: ?x r ?y, ?y B; x: ?x r ?y, ?y = bob"],
    ['BASE <http://example.org/o> ASK { <#bob> :name 5, "x"@en }', ': bob name 5, bob name (literal "x" @en)'],
  ])("%s", async (text, expected) => {
    expect(await shown(text)).toBe(expected);
  });

  test("keeps LIMIT", async () => {
    expect(await parse("SELECT ?x { ?x a :B } LIMIT 3")).toMatchObject({ variables: ["x"], limit: 3 });
  });

  test.each([
    ["SELECT ?x { ?x a :B OPTIONAL { ?x :r ?y } }", "q:1:32: OPTIONAL is supported for annotations and data values"],
    ["SELECT ?x { ?x :load ?v FILTER (?v + 1 > 1) }", "arithmetic is not"],
    ["SELECT ?x { ?x a :B MINUS { ?x a :Server } }", "MINUS is not"],
    ["SELECT ?x { { SELECT ?x { ?x a :B } } }", "a subquery is not"],
    ["SELECT ?x FROM <a:g> { ?x a :B }", "FROM is not"],
    ["SELECT ?x { ?x a :B } GROUP BY ?x", "GROUP BY is not"],
    ["SELECT (COUNT(?x) AS ?n) { ?x a :B }", "aggregate"],
    ["SELECT ?x { ?x :r+ ?y }", "the path operator + is not"],
    ["SELECT ?x { ?x ?p ?y }", "a variable as a predicate"],
    ["SELECT ?x { ?x a ?c }", "a class that is not named"],
    ["SELECT ?x { ?x :r (1) }", "an RDF list"],
    ["ASK {}", "an empty pattern"],
    ["CONSTRUCT WHERE { ?x a :B }", "CONSTRUCT is not"],
    ["DELETE WHERE { ?x a :B }", "SPARQL Update is not"],
    ["SELECT ?y { { ?x a :B } UNION { ?z a :B } }", "the answer variable ?y is in no atom"],
    ['SELECT ?x { ?x :r "text" }', "expected an individual, found a data value"],
    ["SELECT ?x {\n ?x a :Sever }", "q:2:7: unknown class :Sever [did you mean :Server?]"],
    ["SELECT ?x {\n ?x a }", "q:2:7: SPARQL: did not expect }"],
    ["SELECT ?x { ?x a :B", "q:1:20: SPARQL: expected }, found the end of the query"],
    ["SELECT ?x { ?x a ~ }", "q:1:18: SPARQL: did not expect ~"],
  ])("%s is refused", async (text, message) => {
    expect(await refusal(parse(text))).toContain(message);
  });
});

test.each([
  ["nested", `ASK ${"{".repeat(9999)}`],
  ["nested", `q(?x) <- B(?x) as b score ${"(".repeat(9999)}`],
  ["alternatives", `ASK { ${"{ ?x a :B } UNION { ?x a :Server } ".repeat(40)} }`],
])("there is a limit on what is %s", async (subject, text) => {
  expect(await refusal(parse(text), LimitError)).toContain(subject);
});

test.each([
  ["BASE <http://Example.org:80/é/o>", "<#Café>"],
  ["BASE <http://Example.org:80/é/x/y> BASE <../> PREFIX p: <o#>", "p:Café"],
])("%s resolves %s as an IRI, with no letter encoded or changed", async (prologue, name) => {
  const iri = "http://Example.org:80/é/o#Café";
  const { rules } = await parse(
    `${prologue} SELECT * { ?x a ${name} }`,
    await readTexts(owl(`ClassAssertion(<${iri}> :a)`)),
  );
  expect(rules).toMatchObject([{ atoms: [{ concept: { iri } }] }]);
});
