import { describe, expect, test } from "vitest";
import type { Axiom } from "../../src/owl/axioms.js";
import { objectProperty } from "../../src/owl/expressions.js";
import { checkGlobalRestrictions } from "../../src/owl/restrictions.js";
import { functional, readTexts } from "../syntax/owl/helpers.js";

const chain = (roles: string, sup: string) => `SubObjectPropertyOf(ObjectPropertyChain(${roles}) ${sup})`;
const problemsOf = async (axioms: string[]) =>
  checkGlobalRestrictions((await readTexts(functional(axioms.join("\n")))).axioms);

/** For each problem, the positions (from 1) of the axiom at fault and of the others that it names. */
const blamed = async (...axioms: string[]) =>
  (await problemsOf(axioms)).map(({ origin, related = [] }) => [
    origin?.line,
    ...related.map((each) => each.origin?.line),
  ]);

describe("simple roles", () => {
  test.each([
    "FunctionalObjectProperty(:r)",
    "InverseFunctionalObjectProperty(:r)",
    "IrreflexiveObjectProperty(:r)",
    "AsymmetricObjectProperty(ObjectInverseOf(:r))",
    "DisjointObjectProperties(:s :r)",
    "SubClassOf(:A ObjectComplementOf(ObjectHasSelf(:r)))",
    "ClassAssertion(ObjectSomeValuesFrom(:s ObjectMaxCardinality(1 :r)) :a)",
    "HasKey(ObjectMinCardinality(2 :r) (:s) ())",
  ])("are needed in %s", async (axiom) => {
    expect(await blamed(axiom)).toEqual([]);
    expect(await blamed(axiom, "TransitiveObjectProperty(:r)")).toEqual([[1, 2]]);
  });

  test("are lost upwards through the hierarchy, and the problem shows the way", async () => {
    const axioms = [
      chain(":a :b", ":r"),
      "SubObjectPropertyOf(:r :s)",
      "InverseObjectProperties(:t :s)",
      "FunctionalObjectProperty(:t)",
    ];
    expect(await problemsOf([...axioms, "SubObjectPropertyOf(:q :r)", "FunctionalObjectProperty(:q)"])).toMatchObject([
      {
        message: "t is not a simple role, so it cannot be functional",
        origin: { line: 4 },
        related: [
          { message: "r is implied by a role chain", origin: { line: 1 } },
          { message: "r is included in s", origin: { line: 2 } },
          { message: "s is included in t", origin: { line: 3 } },
        ],
      },
    ]);
  });

  test("include the empty role and not the universal one", async () => {
    expect(await blamed("FunctionalObjectProperty(owl:bottomObjectProperty)")).toEqual([]);
    expect(await blamed("FunctionalObjectProperty(owl:topObjectProperty)")).toHaveLength(1);
  });
});

describe("regularity", () => {
  test.each([
    [chain(":r :r", ":r"), chain(":r :s", ":r"), chain(":s :t :r", ":r"), "SubObjectPropertyOf(:s :r)"],
    [chain(":s :t", ":r"), "EquivalentObjectProperties(:q :r :s)"],
    [chain(":r ObjectInverseOf(:r)", ":r"), "SymmetricObjectProperty(:r)"],
    [chain("ObjectInverseOf(:s) :t", ":r"), "InverseObjectProperties(:r :s)"],
    [chain(":r owl:topObjectProperty :r", "owl:topObjectProperty")],
  ])("holds for %s ...", async (...axioms) => {
    expect(await blamed(...axioms)).toEqual([]);
  });

  test.each<[number[], ...string[]]>([
    [[1], chain(":s :r :t", ":r")],
    [[1], chain(":r :s :r", ":r")],
    [[1], chain("ObjectInverseOf(:r) :s", ":r")],
    [[1, 2], chain(":a :b", ":r"), chain(":c :r", ":b")],
    [[1, 2], chain(":a :b", ":r"), "SubObjectPropertyOf(:r ObjectInverseOf(:a))"],
    [
      [1, 2, 3, 4],
      chain(":x :a :y", ":b"),
      "SubObjectPropertyOf(:b :c)",
      chain(":x :c :y", ":d"),
      "SubObjectPropertyOf(:d :a)",
    ],
  ])("fails through the axioms %j of %s ...", async (lines, ...axioms) => {
    expect(await blamed(...axioms)).toEqual([lines]);
  });

  test("is decided for a very deep hierarchy", () => {
    const role = (i: number) => objectProperty(`urn:r${i}`);
    const depth = 20_000;
    const ladder = Array.from(
      { length: depth },
      (_, i): Axiom => ({ kind: "SubObjectPropertyOf", chain: [role(i), role(i)], sup: role(i + 1) }),
    );
    expect(checkGlobalRestrictions(ladder)).toEqual([]);
    const problems = checkGlobalRestrictions([
      ...ladder,
      { kind: "SubObjectPropertyOf", chain: [role(depth)], sup: role(0) },
    ]);
    expect(problems.map(({ related }) => related?.length)).toEqual([depth]);
  });
});

test("owl:topDataProperty may only be a super-property", async () => {
  const top = "owl:topDataProperty";
  const axioms = [
    `SubDataPropertyOf(:d ${top})`,
    `SubDataPropertyOf(${top} :d)`,
    `SubClassOf(:A DataMinCardinality(1 ${top}))`,
  ];
  expect(await blamed(...axioms)).toEqual([[2], [3]]);
});

test("a datatype has one definition, which does not lead back to it", async () => {
  const define = (name: string, range: string) => `DatatypeDefinition(${name} ${range})`;
  expect(await blamed(define(":T", ":U"), define(":T", ":U"), define(":U", "xsd:int"))).toEqual([]);
  expect(await blamed(define(":T", "xsd:int"), define(":T", "xsd:string"))).toEqual([[2, 1]]);
  expect(await blamed(define("xsd:int", "xsd:string"))).toEqual([[1]]);
  expect(await blamed(define(":T", "DataComplementOf(:U)"), define(":U", "DataUnionOf(xsd:int :T)"))).toEqual([[1, 2]]);
});
