// Each tree here was worked out by hand.
import { describe, expect, it } from "vitest";
import { type Derivation, iriOf, Reasoner, read } from "../../src/index.js";

const linesOf = (node: Derivation, indent = ""): string[] => [
  `${indent}${node.what} | ${node.atMost ? "≤ " : ""}${node.degree} | ${node.how}`,
  ...node.parts.flatMap((part) => linesOf(part, `${indent}${part.limiting && node.parts.length > 1 ? "*" : " "}`)),
];

async function treeOf(text: string, query: string, ...values: string[]): Promise<string> {
  const { derivation } = await new Reasoner(await read(text)).explain({ query, values });
  return derivation ? linesOf(derivation).join("\n") : "";
}

const SHOP = `(range price *real* 0 5000) (range cost *real* 0 5000)
  (define-fuzzy-concept cheap left-shoulder(0, 5000, 200, 1000))
  (define-modifier very linear-modifier(4))
  (define-concept Cheap (some price cheap))
  (value a price 600) (value a cost 700) (instance a A 0.8) (instance a B 0.6) (instance b A 0.9)`;

const IS_X = "q() <- X(a)";

it.each([
  ["a", "600", 1],
  ["a", "700", 1],
  ["b", "600", 0],
])("under a score, %s with the value %s is an answer only if an atom finds that value", async (name, value, degree) => {
  const query = "q(?x, ?v) <- A(?x), price(?x, ?v) as p, cost(?x, ?v) as c score (1 + p + c) / 2";
  const { holds, derivation } = await new Reasoner(await read(SHOP)).explain({ query, values: [name, value] });
  expect([holds, derivation?.degree]).toEqual([degree > 0, degree]);
});

describe("the first line", () => {
  it.each([
    ["(and A B)", "0.4 | 0.8 + 0.6 − 1"],
    ["(g-and A B)", "0.6 | min(0.8, 0.6)"],
    ["(or A B)", "1 | min(1, 0.8 + 0.6)"],
    ["(w-sum (0.25 A) (0.75 B))", "0.65 | 0.25 × 0.8 + 0.75 × 0.6"],
    ["(w-sum-zero (0.5 A) (0.5 C))", "0 | 0 if any part is 0"],
    ["(w-min (1 A) (0.3 B))", "0.7 | min(max(1 − 1, 0.8), max(1 − 0.3, 0.6))"],
    ["(w-max (0.5 A) (1 B))", "0.6 | max(min(0.5, 0.8), min(1, 0.6))"],
    ["(owa (0.75 0.25) (B A))", "0.75 | 0.75 × 0.8 + 0.25 × 0.6, best part first"],
    [
      "(sugeno (0.7 0.3) (A B))",
      "0.7 | max(min(0.7, 0.8), min(1, 0.6)), each part with the weight of all that are as high",
    ],
    [
      "(q-sugeno (0.7 0.3) (A B))",
      "0.6 | max(0, 0.7 + 0.8 − 1, 1 + 0.6 − 1), each part with the weight of all that are as high",
    ],
    ["(very B)", "0.15 | linear-modifier(4): 0.2 × 0.6 / 0.8"],
    ["(implies Cheap (g-and B (constant 0.25)))", "0.75 | min(1, 1 − 0.5 + 0.25)"],
    ["(some price cheap)", "0.5 | (1000 − 600) / (1000 − 200)"],
    ["(<= price cost)", "1 | yes"],
  ])("has the arithmetic of %s", async (definition, expected) => {
    const [first] = (await treeOf(`${SHOP} (define-concept X ${definition})`, IS_X)).split("\n");
    expect(first).toBe(`a is X | ${expected}`);
  });

  it.each([
    ["(define-fuzzy-logic product)", "(and A B)", "0.48 | 0.8 × 0.6"],
    ["(define-fuzzy-logic product)", "(or A B)", "0.92 | 1 − (1 − 0.8) × (1 − 0.6)"],
    ["(define-degrees 6) (define-fuzzy-logic (ordinal-sum 0.4))", "(and A B)", "0.4 | 0.8 ⊗ 0.6"],
    ["(define-degrees 6)", "(w-sum (0.5 A) (0.5 B))", "0.6 | 0.5 × 0.8 + 0.5 × 0.6, rounded down from 0.7"],
  ])("follows %s in %s", async (settings, definition, expected) => {
    const tree = await treeOf(
      `${settings} (instance a A 0.8) (instance a B 0.6) (define-concept X ${definition})`,
      IS_X,
    );
    expect(tree.split("\n")[0]).toBe(`a is X | ${expected}`);
  });
});

it.each([
  [
    "the part of a weighted sum that loses most, which is not the lowest",
    `${SHOP} (define-concept X (w-sum (0.1 Cheap) (0.9 A)))`,
    [IS_X],
    `a is X | 0.77 | 0.1 × 0.5 + 0.9 × 0.8
 Cheap | 0.5 | (1000 − 600) / (1000 − 200)
  price 600 is cheap | 0.5 | left-shoulder(0, 5000, 200, 1000)
*A | 0.8 | stated`,
  ],
  [
    "an upper bound under a negation",
    `${SHOP} (define-concept X (not Cheap))`,
    [IS_X],
    `a is X | 0.5 | by definition
 not Cheap | 0.5 | 1 − 0.5
  Cheap | ≤ 0.5 | (1000 − 600) / (1000 − 200)
   price 600 is cheap | ≤ 0.5 | left-shoulder(0, 5000, 200, 1000)`,
  ],
  [
    "a missing value",
    SHOP,
    ["q(?x) <- A(?x), Cheap(?x)", "b"],
    `b | 0 | min(0.9, 0)
 A | 0.9 | stated
*Cheap | 0 | by definition
* price is cheap | 0 | no price is stated`,
  ],
  [
    "a failed filter and a passed threshold",
    SHOP,
    ["q(?x, ?p) <- A(?x) >= 0.7, price(?x, ?p), ?p < 500", "a"],
    `a | 0 | min(1, 0)
 A ≥ 0.7 | 1 | yes
  A | 0.8 | stated
*price 600 < 500 | 0 | no`,
  ],
  [
    "a score with a shape",
    SHOP,
    ["q(?x, c) <- A(?x) as a, price(?x, ?p), cheap(?p) as c score (3 * a + c) / 4"],
    `a | 0.725 | (3 × 0.8 + 0.5) / 4
*A | 0.8 | stated
 price 600 is cheap | 0.5 | left-shoulder(0, 5000, 200, 1000)`,
  ],
  [
    "the parts of a score in the order of its formula, each with its own degree",
    SHOP,
    ["q(?x) <- A(?x) >= 0.5 as a, price(?x, ?p), cheap(?p) as c score c + a"],
    `a | 1.3 | 0.5 + 0.8
*price 600 is cheap | 0.5 | left-shoulder(0, 5000, 200, 1000)
 A | 0.8 | stated`,
  ],
  [
    "a chain of roles, and a graded inclusion between them",
    "(transitive r) (implies-role r s 0.9) (related a b r 0.9) (related b c r 0.8)",
    ["q() <- s(a, c)"],
    `a s c | 0.6 | 0.7 + 0.9 − 1, the axiom holds to 0.9
 r c | 0.7 | 0.9 + 0.8 − 1, it is transitive
  r b | 0.9 | stated
 *b r c | 0.8 | stated`,
  ],
  [
    "a rule that does not fire",
    `(range age *integer* 0 150) (value a age 30) (value b age 50)
    (implies-rule (and (value ?x age ?m) (value ?y age ?n) (> ?m ?n)) (related ?x ?y older))`,
    ["q() <- older(a, b)"],
    `a older b | 0 | by a rule
 all of | 0 | min(1, 1, 0)
  age 30 | 1 | stated
  b: age 50 | 1 | stated
 *30 > 50 | 0 | no`,
  ],
  [
    "a value that a rule computes",
    `${SHOP} (implies-rule (and (value ?x price ?p) (value ?x cost ?c) (built-in subtract ?m ?c ?p)) (value ?x loss ?m))`,
    ["q(?m) <- loss(a, ?m)"],
    `a: loss 100 | 1 | by a rule
 all of | 1 | min(1, 1, 1)
  price 600 | 1 | stated
  cost 700 | 1 | stated
  100 = subtract(700, 600) | 1 | yes`,
  ],
  [
    "an element without a name, and a step that is used twice",
    "(define-fuzzy-logic goedel) (implies A (some r B)) (instance a A 0.7)",
    ["q(?x) <- r(?x, ?y), B(?y)"],
    `a | 0.7 | min(0.7, 0.7)
*r something | 0.7 | there must be one
* some r is B | 0.7 | follows from
*  A | 0.7 | stated
 something is B | 0.7 | there must be one
  a: some r is B | 0.7 | as above`,
  ],
  [
    "a join of two ways on a lattice",
    "(define-fuzzy-logic goedel) (define-lattice (no p yes) (no q yes)) (instance a X p) (instance a B q) (implies B X)",
    [IS_X],
    `a is X | yes | join(p, q)
 way 1 | p | stated
 way 2 | q | follows from
  B | q | stated`,
  ],
  [
    "the one part that rests on cases",
    `(define-fuzzy-logic goedel) (instance a (or A B) 0.8) (implies A C) (implies B C) (instance a D 0.9)
    (define-concept X (and C D))`,
    [IS_X],
    `a is X | 0.8 | min(0.8, 0.9)
*C | 0.8 | by cases or other reasoning: see the axioms
 D | 0.9 | stated`,
  ],
  [
    "a part by cases that the degree does not need, so that the right one is blamed",
    `(instance a (g-or A B) 0.8) (implies A C) (implies B C) (instance a D 0.1) (define-concept X (and C D))`,
    [IS_X],
    `a is X | 0 | max(0, 0.8 + 0.1 − 1)
 C | 0.8 | by cases or other reasoning: see the axioms
*D | 0.1 | stated`,
  ],
  [
    "a union that holds where no member does",
    "(instance a (g-or A B))",
    ["q(?x) <- A(?x); q(?x) <- B(?x)"],
    "a | 1 | by cases or other reasoning: see the axioms",
  ],
  [
    "a degree that feeds on itself",
    "(instance a X 0.8) (implies (or X (constant 0.1)) X)",
    [IS_X],
    `a is X | 1 | 0.9 + 0.1
 X | 0.9 | 0.8 + 0.1
  X | 0.8 | stated
  0.1 | 0.1 | always
 0.1 | 0.1 | always`,
  ],
])("shows %s", async (_, text, [query, ...values], expected) => {
  expect(await treeOf(text, query, ...values)).toBe(expected);
});

it.each([
  [
    "(some price (very cheap))",
    "(define-degrees 21)",
    "price 600 is very cheap | 0.1 | linear-modifier(4): 0.2 × 0.5 / 0.8, rounded down from 0.125",
  ],
  [
    "(some price S)",
    "(define-fuzzy-concept S crisp(0, 900, 500, 700))",
    "price 600 is S | 1 | crisp(0, 900, 500, 700)",
  ],
  [
    "(some price S)",
    "(define-fuzzy-concept S linear(0, 1000, 500, 0.2))",
    "price 600 is S | 0.36 | linear(0, 1000, 500, 0.2)",
  ],
  [
    "(some price S)",
    "(define-fuzzy-concept S triangular(0, 500, 0, 1, 2))",
    "price 600 is S | 0 | outside the range of triangular(0, 500, 0, 1, 2)",
  ],
  ["(<= price 500)", "", "price 600 ≤ 500 | 0 | no"],
  ["(some price (not {1 2}))", "", "price 600 not (= 1 or 2) | 1 | yes"],
  ["(some price (or {1} (datatype xsd:integer)))", "(use-iris)", "price 600 (= 1) or (is integer) | 1 | yes"],
  ["(all price cheap)", "", "price 600 is cheap | 0.5 | left-shoulder(0, 5000, 200, 1000)"],
  [
    "(some f cheap)",
    "(declare data-property f) (declare data-property g) (implies-role g f 0.9) (value a g 200)",
    "f 200 | 0.9 | min(1, 0.9), the axiom holds to 0.9",
  ],
  ["(not Cheap)", "(define-fuzzy-logic goedel)", "not Cheap | 0 | if(0.5 ≤ 0, 1, 0)"],
  ["([>= 0.9] A)", "", "A ≥ 0.9 | 0 | not ≥ 0.9"],
  ["(not (some r A))", "", "some r is A | ≤ 1 | there may be an unknown r"],
  ["(all r A)", "(functional r) (related a b r)", "every r is A | 0.9 | there is only one"],
  ["(not (all r C))", "(related a b r) (instance b (not C) 0.7)", "every r is C | ≤ 0.3 | min(1, 1 − 1 + 0.3)"],
  ["(not (at-most 1 r A))", "(related a b r) (related a a r)", "more than 1 | 0.8 | min(0.9, 0.8), the best 2"],
  ["(at-least 3 r A)", "(related a b r)", "at least 3 r is A | 0 | only 1 of 3 are known, and known to differ"],
  [
    "(sigma-count r A {a b} S)",
    "(define-fuzzy-concept S right-shoulder(0, 9, 1, 2)) (related a b r) (related a a r)",
    "how many r is A | 0.7 | they add up to 1.7 in right-shoulder(1, 2)",
  ],
  ["(self r)", "(reflexive r)", "r itself | 1 | it is reflexive"],
  ["(some r A)", "(inverse r s) (related b a s 0.5)", "b s a | 0.5 | stated"],
  ["(some r A)", "(symmetric r) (related b a r 0.5)", "r b | 0.5 | it is symmetric"],
  ["C", "(crisp-concept C) (implies A C)", "C | 1 | it is crisp, so 0 or 1"],
  ["C", "(define-unique-names false) (same a c) (instance c C 0.5)", "C | 0.5 | they are the same"],
  ["C", "(instance b (all r C) 0.9) (related b a r 0.8)", "C | 0.7 | 0.8 + 0.9 − 1"],
  ["C", "(kd-implies A C 0.7)", "C | 0.7 | if(0.7 ≤ 1 − 0.8, 0, 0.7), the axiom holds to 0.7"],
  [
    "C",
    "(implies D C) (implies E C) (implies F C) (implies G C)",
    "C | 0 | none of 4 ways helps; the nearest 3 are shown",
  ],
  ["(not C)", "(disjoint A C)", "C | ≤ 0 | they are disjoint"],
])("has a line for %s with %s", async (definition, axioms, expected) => {
  const lines = (await treeOf(`${SHOP} ${axioms} (define-concept X ${definition})`, IS_X)).split("\n");
  expect(lines.map((line) => line.replace(/^[ *]+/, ""))).toContain(expected);
});

it.each([
  ["(owa (0.9 0.1) (A B))", "B"],
  ["(w-max (0.5 A) (1 B))", "B"],
  ["(w-max (1 A) (1 B))", undefined],
  ["(w-min (1 A) (0.1 B))", "A"],
  ["(sugeno (0.3 0.7) (A B))", "B"],
  ["(not (w-sum (0.5 Cheap) (0.5 (= price 600))))", "price 600 = 600"],
  ["(not (g-or (constant 0.2) Cheap))", "Cheap"],
  ["(not (g-and (constant 0.2) Cheap))", undefined],
  ["score min(a, b, c)", "B"],
  ["score max(a, b, c)", undefined],
  ["score 0.5 * min(b, c) + 0.5 * a", "B"],
  ["score 0.5 * max(b, c) + 0.5 * a", "B"],
  ["score 0.9 * a + 0.05 * b + 0.05 * c", "A"],
])("blames the right part of %s", async (text, expected) => {
  const isScore = text.startsWith("score");
  const reasoner = new Reasoner(await read(`${SHOP} (instance a C 0.6) (define-concept X ${isScore ? "A" : text})`));
  const query = isScore ? `q(?x) <- A(?x) >= 0.5 as a, B(?x) as b, C(?x) as c ${text}` : "q(?x) <- X(?x)";
  let node = (await reasoner.explain({ query, values: ["a"] })).derivation;
  while (node?.parts.length === 1) [node] = node.parts;
  expect(node?.parts.length).toBeGreaterThan(1);
  expect(node?.parts.find(({ limiting }) => limiting)?.what).toBe(expected);
});

describe("what is no answer", () => {
  const HOTELS = `@prefix : <urn:h:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . :A a owl:Class . :B a owl:Class . :p a owl:DatatypeProperty .
    :a a :A, :B ; rdfs:label "Ritz" ; :p 300 . :b a :A ; rdfs:label "Savoy" . :c a :A .`;
  const where = (pattern: string, rest = "") => `SELECT ?x { ?x a :A . ${pattern} } ${rest}`;

  it.each([
    [where("VALUES ?x { :b }"), ["a"], "a | 0 | not among the VALUES of the query"],
    [where('?x rdfs:label "Savoy"'), ["a"], "a: label Savoy | 0 | no, it has Ritz"],
    [where("?x rdfs:label ?l"), ["c"], "c: label | 0 | nothing says so"],
    [where('?x rdfs:label ?l FILTER(STRSTARTS(?l, "S"))'), ["a"], "strstarts(label Ritz, S) | 0 | no"],
    [where('?x rdfs:label ?l FILTER(?l = "Z")'), [], "?l = Z | 0 | no, in each of 2 matches"],
    [where("OPTIONAL { ?x :p ?p } FILTER(?p < 100)"), ["a"], "p 300 < 100 | 0 | no"],
    [where("OPTIONAL { ?x :p ?p } FILTER(?p < 100)"), ["b"], "?p < 100 | 0 | a value is missing"],
    [where("OPTIONAL { ?x :p ?p } FILTER(!BOUND(?p))"), ["a"], "not (bound(p 300)) | 0 | no"],
    [where("", "OFFSET 3"), [], "the query | 0 | its OFFSET or LIMIT leaves none of its answers"],
    ["SELECT ?x { ?x a :B FILTER(?x IN (:b, :c)) }", [], "a in (b, c) | 0 | no"],
    ["SELECT ?x ?p { ?x a :A OPTIONAL { ?x :p ?p } }", ["a", "7"], "p 7 | 0 | not among its values"],
    [
      "SELECT ?x { { ?x a :B } UNION { ?x a :A ; rdfs:label ?l } }",
      ["c"],
      "c | 0 | none of 2 ways helps\n B | 0 | nothing says so\n c: label | 0 | nothing says so",
    ],
  ])("has its reason named in %s for %s", async (query, values, expected) => {
    expect(await treeOf(HOTELS, query, ...values)).toBe(expected);
  });

  it("is shown by the match that came nearest", async () => {
    expect(await treeOf(`${SHOP} (implies C D)`, "q(?x) <- A(?x), C(?x)")).toContain("b is A | 0.9");
  });

  it("points to a missing table", async () => {
    expect(await treeOf("(implies A B)", "q(?x) <- B(?x)")).toContain("the input names no individuals");
  });
});

it("says what a filter compared", async () => {
  const filter = `FILTER(?p IN (1, 2) || !(STRLEN(STR(?p)) > 2) || CONTAINS(STR(?p), "7"))`;
  const tree = await treeOf(SHOP, `SELECT ?x { ?x <price> ?p ${filter} }`, "a");
  expect(tree).toBe(
    "a: (price 600 in (1, 2)) or (not (strlen(str(price 600)) > 2)) or (contains(str(price 600), 7)) | 0 | no",
  );
});

it("finds an individual as it is spelt, unless two are spelt alike", async () => {
  const reasoner = new Reasoner(await read(SHOP));
  const explain = (spell: (value: unknown) => string) =>
    reasoner.explain({ query: "q(?x) <- A(?x)", values: ["Big B"], spell });
  expect((await explain((value) => (value === iriOf("b") ? "Big B" : "other"))).answer?.degree).toBe(0.9);
  await expect(explain(() => "Big B")).rejects.toThrow("the name Big B is ambiguous");
});

it("has the reasoner's degree where a path is too long to follow", async () => {
  const steps = Array.from({ length: 300 }, (_, at) => `(implies A${at} A${at + 1})`);
  const { derivation } = await new Reasoner(
    await read(`(instance a A0 0.5) ${steps.join(" ")} (implies A300 X) (implies Y X)`),
  ).explain({ query: "q() <- X(a), Y(a)" });
  expect(derivation?.parts.map(({ what, degree }) => [what, degree])).toEqual([
    ["a is X", 0.5],
    ["a is Y", 0],
  ]);
});

it("reads a value as what its column holds", async () => {
  const reasoner = new Reasoner(await read(`${SHOP} (instance "600" A)`));
  const query = "SELECT ?x ?p { ?x a <A> OPTIONAL { ?x <price> ?p } }";
  const degreeOf = async (...values: (string | null)[]) => (await reasoner.explain({ query, values })).answer?.degree;
  expect([await degreeOf("a", "600"), await degreeOf("a", "7"), await degreeOf("600", null)]).toEqual([
    0.8,
    undefined,
    1,
  ]);
  await expect(degreeOf("a", "600", "more")).rejects.toThrow("the query has 2 answer variables, not 3");
});
