import { describe, expect, it } from "vitest";
import * as crispify from "../../src/index.js";
import { example, rows } from "./examples.js";

const { axioms, concepts, inverse, ontologyOf, Reasoner, read, shapes } = crispify;

it("exports no more than it means to keep", () => {
  expect(Object.keys(crispify).sort().join(" ")).toBe(
    "CrispifyError InconsistentOntology InputError LimitError Reasoner Undecided axioms compile concepts convert decode " +
      "degreeLiteral exportChunks exportOntology fromQuads inverse iriOf isDegree isUnbound labelsOf loadMappings nameOf " +
      "ontologyOf read readQuery shapes toFuzzyDl vocabularyOf",
  );
});

describe("an ontology built in code", () => {
  it("has the axioms that the fuzzyDL text has", async () => {
    const { all, and, atLeast, atMost, constant, implies, not, oneOf, or, self, some, weightedSum } = concepts;
    const pairs: [string, crispify.Axiom][] = [
      ["(instance a (and A (or B (not C))) 0.3)", axioms.instance("a", and("A", or("B", not("C"))), 0.1 + 0.2)],
      ["(related a b (inv r) 0.5)", axioms.related("a", inverse("r"), "b", 0.5)],
      ["(implies (some r A) (all r B) 0.9)", axioms.subConcept(some("r", "A"), all("r", "B"), 0.9)],
      ["(equivalent-concepts (at-least 2 r A) (at-most 1 r))", axioms.equivalent(atLeast(2, "r", "A"), atMost(1, "r"))],
      ["(disjoint (self r) (one-of a (0.5 b)))", axioms.disjoint(self("r"), oneOf("a", [0.5, "b"]))],
      ["(domain r (implies A (constant 0.5)))", axioms.domain("r", implies("A", constant(0.5)))],
      ["(range r (w-sum (0.2 A) (0.8 B)))", axioms.range("r", weightedSum([0.2, "A"], [0.8, "B"]))],
      ["(implies-role (chain r s) t 0.5)", axioms.subRole(["r", "s"], "t", 0.5)],
      ["(transitive t)", axioms.trait("t", "transitive")],
      ["(compare < (instance a A) (related a b r))", axioms.compare(["a", "A"], "<", ["a", "r", "b"])],
      ["(same a b)", axioms.same("a", "b")],
      ["(different a b)", axioms.different("a", "b")],
      ["(crisp-concept A)", axioms.crispConcept("A")],
      ["(crisp-role r)", axioms.crispRole("r")],
    ];
    for (const [text, built] of pairs) expect((await read(text)).axioms, text).toMatchObject([built]);
  });

  it("has shapes over data values, and reads back from fuzzyDL", async () => {
    const built = ontologyOf(
      [
        axioms.functionalValue("age"),
        axioms.value("ann", "age", 25),
        axioms.equivalent("Young", concepts.someValue("age", shapes.leftShoulder(20, 40))),
        axioms.equivalent("Old", concepts.allValues("age", shapes.rightShoulder(20, 70))),
        axioms.equivalent("Peak", concepts.someValue("age", shapes.triangular(20, 30, 40))),
        axioms.equivalent("Adult", concepts.someValue("age", shapes.trapezoidal(16, 18, 60, 70))),
      ],
      { logic: "zadeh", degrees: 21 },
    );
    for (const ontology of [built, await read(await crispify.toFuzzyDl(built))]) {
      const { memberships } = await new Reasoner(ontology).realize();
      const found = memberships.map((row) => `${crispify.nameOf(row.class)} ${row.degree}`);
      expect(found).toEqual(["Adult 1", "Young 0.75", "Peak 0.5", "Old 0.1"]);
    }
  });

  it("refuses what has no meaning", () => {
    expect(() => axioms.instance("a", "A", 1.5)).toThrow(crispify.InputError);
    expect(() => axioms.instance("a", "A", Number.NaN)).toThrow(crispify.InputError);
    expect(() => concepts.atLeast(1.5, "r")).toThrow(crispify.InputError);
    expect(() => concepts.weightedSum([0.6, "A"], [0.6, "B"])).toThrow(crispify.InputError);
    expect(() => shapes.triangular(3, 2, 1)).toThrow(crispify.InputError);
  });
});

describe("a reasoner", () => {
  const AT_RISK = "q(?s) <- AtRisk(?s)";
  const servers = async (options?: crispify.ReasonerOptions) =>
    new Reasoner(await read(example("servers.fdl")), options);

  it("answers calls that overlap", async () => {
    const reasoner = await servers();
    const [all, best, entailment, good] = await Promise.all([
      reasoner.query(AT_RISK),
      reasoner.query(AT_RISK, { top: 1 }),
      reasoner.entails([axioms.instance("web", "AtRisk", 0.6)]),
      reasoner.query(AT_RISK, { minDegree: 0.45 }),
    ]);
    expect([all, best, good].map(rows)).toEqual([
      ["db 0.8", "web 0.5", "cache 0.4"],
      ["db 0.8"],
      ["db 0.8", "web 0.5"],
    ]);
    expect(entailment.entailed).toBe(false);
    expect((await reasoner.entails("(instance web AtRisk 0.5)")).entailed).toBe(true);
  });

  it("stops for a signal or a time-out, and can be used again", async () => {
    const reasoner = await servers();
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("enough"));
    await expect(reasoner.realize({ signal: controller.signal, onProgress })).rejects.toThrow("enough");
    await expect(reasoner.check({ signal: controller.signal })).rejects.toThrow("enough");
    await expect(reasoner.realize({ timeout: 0 })).rejects.toThrow(crispify.LimitError);
    expect(rows(await reasoner.query(AT_RISK, { top: 1 }))).toEqual(["db 0.8"]);
  });

  it("passes on warnings", async () => {
    const warnings: crispify.Problem[] = [];
    const ontology = await read("(implies A B 0.5)", { settings: { logic: "zadeh" } });
    await new Reasoner(ontology, { onWarning: (warning) => warnings.push(warning) }).check();
    expect(warnings).toMatchObject([
      { message: expect.stringContaining("no effect"), origin: { file: "<input>", line: 1 } },
    ]);
  });

  it("refuses to query an inconsistent ontology, and explains it", async () => {
    const clash = [axioms.instance("a", "A", 0.8), axioms.instance("a", concepts.not("A"), 0.5)];
    const reasoner = new Reasoner(ontologyOf([axioms.instance("b", "A"), ...clash]));
    await expect(reasoner.query("q(?x) <- A(?x)")).rejects.toThrow(crispify.InconsistentOntology);
    expect((await reasoner.explain()).axioms).toEqual([
      { axiom: clash[0], text: "(instance a A 0.8)" },
      { axiom: clash[1], text: "(instance a (not A) 0.5)" },
    ]);
  });

  it("explains an answer that holds a data value", async () => {
    const reasoner = new Reasoner(await read([example("hotels.ttl"), example("hotels.csv")]));
    const { axioms: found } = await reasoner.explain({ query: "q(?p) <- price(?x, ?p)", values: ["140"] });
    expect(found.map(({ axiom }) => axiom.origin?.line)).toEqual([6]);
  });

  it("takes a threshold between real degrees exactly", async () => {
    const text = "(define-fuzzy-logic zadeh) (define-degrees real) (compare > (instance a A) 0.5)";
    const reasoner = new Reasoner(await read(text));
    expect(rows(await reasoner.query("q(?x) <- A(?x) >= 0.5"))).toEqual(["a 1"]);
    expect(rows(await reasoner.query("q(?x) <- A(?x) >= 0.51"))).toEqual([]);
    expect(rows(await reasoner.query("q(?x) <- A(?x)", { minDegree: 0.51 }))).toEqual([]);
  });
});

it("shares one copy of the interned terms between the two built entries", async () => {
  const built = (name: string) => import(new URL(`../../dist/${name}.js`, import.meta.url).href);
  const [library, testing, { sample }] = await Promise.all([built("index"), built("testing"), import("fast-check")]);
  const names = (
    sample(testing.arbitrary.concepts({ degrees: 3 }), { seed: 1, numRuns: 50 }) as crispify.Concept[]
  ).filter((concept) => concept.kind === "name");
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) expect(library.axioms.instance("a", name.iri).concept).toBe(name);
});
