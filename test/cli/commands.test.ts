import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { Sandbox } from "./sandbox.js";

const SERVERS = "examples/servers.fdl";
const CLASH = "(instance a A 0.8)\n(instance b B)\n(instance a (not A) 0.5)\n";

describe("results", () => {
  it("keeps the logic line out of standard output, and puts its keys in the JSON", () => {
    const { status, stdout, stderr } = new Sandbox().pipe(
      "(instance a A 0.5)",
      "check - --json --logic goedel --degrees 3",
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ consistent: true, logic: "goedel", degrees: [0, 0.5, 1] });
    expect(stderr).toMatch(/^logic: goedel, residual negation; 3 degrees: 0, 0.5, 1.*\n$/);
  });

  it("gives each command's JSON", () => {
    const box = new Sandbox();
    expect(box.json(`run ${SERVERS}`).results.slice(0, 2)).toEqual([
      { query: "(sat?)", answer: true },
      { query: "(min-instance? web AtRisk)", answer: 0.5 },
    ]);
    expect(box.json(`realize ${SERVERS}`).memberships[0]).toEqual({
      individual: "cpuA",
      class: "Overused",
      degree: 0.9,
    });
    expect(box.json(`classify ${SERVERS}`)).toMatchObject({
      subsumptions: [{ sub: "Strained", super: "AtRisk", degree: 1 }],
      unsatisfiable: [],
    });
    const { relations } = box.json(`check ${SERVERS} --model`).model;
    expect(relations).toContainEqual({ subject: "db", role: "hasPart", object: "cpuA", degree: 1 });
  });

  it("answers several queries in the order given", () => {
    const box = new Sandbox({ "a.rq": "SELECT ?x { ?x a <urn:crispify:name#Overused> }" });
    const { queries } = box.json(`query ${SERVERS} --top 1 --query-file a.rq -q`, "q(?s) <- AtRisk(?s)");
    expect(queries).toEqual([
      { query: "a.rq", variables: ["x"], answers: [{ values: ["cpuA"], degree: 0.9 }], complete: true },
      { query: "q(?s) <- AtRisk(?s)", variables: ["s"], answers: [{ values: ["db"], degree: 0.8 }], complete: true },
    ]);
  });

  it("tells entailment by the exit status", () => {
    const box = new Sandbox({ "yes.fdl": "(instance web AtRisk 0.5)", "no.fdl": "(instance web AtRisk 0.6)" });
    expect(box.run(`entails ${SERVERS} --conclusion yes.fdl`)).toMatchObject({ status: 0, stdout: "entailed\n" });
    expect(box.run(`entails ${SERVERS} --conclusion no.fdl`)).toMatchObject({ status: 1, stdout: "not entailed\n" });
  });

  it("does not pass off what follows from an inconsistency as a success", () => {
    const { status, stdout, stderr } = new Sandbox({ "clash.fdl": CLASH }).pipe(
      "(instance b A)",
      "entails clash.fdl --conclusion - --json --quiet",
    );
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { entailed: true, consistent: false }]);
    expect(stderr).toContain("crispify explain clash.fdl");
  });

  it("names the files of a folder that a batch skips", () => {
    const { status, stderr } = new Sandbox({ "in/a.fdl": CLASH, "in/kb": CLASH }).run("compile in --out-dir out");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: skipped .*: in.kb\n/)]);
  });

  it("takes a least score above 1", () => {
    const query = "q(?x) <- AtRisk(?x) as a score 3 * a";
    expect(new Sandbox().json(`query ${SERVERS} --min-degree 1.5 -q`, query).answers).toEqual([
      { values: ["db"], degree: 2.4 },
      { values: ["web"], degree: 1.5 },
    ]);
  });

  it("writes a result in the format that the file's name promises", () => {
    const box = new Sandbox();
    box.run(`query ${SERVERS} --top 1 -o top.csv -q q(?x)<-AtRisk(?x)`);
    expect(box.read("top.csv")).toMatch(/^x,degree\r?\ndb,0.8/);
    box.run(`compile ${SERVERS} --degrees 101 -o all.nt.gz`);
    const whole = box.run(`compile ${SERVERS} --degrees 101 --format ntriples`).stdout;
    expect(gunzipSync(readFileSync(box.path("all.nt.gz"))).toString()).toBe(whole);
    box.run("check all.nt.gz -o verdict.json");
    expect(JSON.parse(box.read("verdict.json")).consistent).toBe(true);
  });

  it("points from an inconsistency to a command that explains it", () => {
    const box = new Sandbox({ "clash.fdl": CLASH });
    const { status, stdout, stderr } = box.run("check clash.fdl --degrees 11");
    expect([status, stdout]).toEqual([1, "inconsistent\n"]);
    expect(box.json(stderr.split("run: crispify ")[1].trim()).axioms).toEqual([
      { file: "clash.fdl", line: 1, text: "(instance a A 0.8)", degree: 0.8 },
      { file: "clash.fdl", line: 3, text: "(instance a (not A) 0.5)", degree: 0.5 },
    ]);
    expect(box.run("realize clash.fdl")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/crispify explain clash.fdl/),
    });
  });

  it("takes the output's syntax from --format, or else from its extension", () => {
    const box = new Sandbox();
    box.run(`compile ${SERVERS} -o a.ofn`);
    box.run(`compile ${SERVERS} -o b.ofn --format rdfxml`);
    expect(box.read("a.ofn")).toMatch(/^Prefix\(/);
    expect(box.read("b.ofn")).toContain("<rdf:RDF");
  });
});

describe("bad input", () => {
  it.each(["check", "compile"])("%s shows the line, carets and a hint", (command) => {
    const box = new Sandbox({ "a.fdl": "(define-degrees 6)\n(instance cpuA Overused 0.75)\n" });
    expect(box.run(`${command} a.fdl`)).toEqual({
      status: 2,
      stdout: "",
      stderr: [
        "a.fdl:2:25: 0.75 is not one of the 6 degrees 0, 0.2, ..., 1",
        "  2 | (instance cpuA Overused 0.75)",
        "    |                         ^^^^",
        "  use --degrees 21, or --round down\n",
      ].join("\n"),
    });
  });

  it("reports the errors of all statements, and those of a query", () => {
    const box = new Sandbox({ "a.fdl": "(instnce a A)\n(instance a A)\n(relatd a b r)\n" });
    expect(box.run("check a.fdl").stderr.match(/^a\.fdl:\d+/gm)).toEqual(["a.fdl:1", "a.fdl:3"]);
    expect(box.run(`query ${SERVERS} -q`, "q(?x) <- AtRsk(?x)").stderr).toMatch(/1 \| q\(\?x\) <- AtRsk[\s\S]*AtRisk/);
  });

  it.each([
    ["check missing.fdl", "cannot read missing.fdl: no such file"],
    ["check examples", "cannot read examples: it is a folder"],
    [`query ${SERVERS}`, "no query was given"],
    [`compile ${SERVERS} -o nowhere/a.ttl`, "cannot write nowhere/a.ttl"],
  ])("%s is refused", (line, message) => {
    const { status, stdout, stderr } = new Sandbox().run(line);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("finds an import beside the file, and otherwise says how to go on", () => {
    const box = new Sandbox({
      "a/main.ofn": "Ontology(<http://e.org/main> Import(<http://e.org/base>))",
      "a/base.ofn": "Ontology(<http://e.org/base> SubClassOf(owl:Thing owl:Nothing))",
      "b/main.ofn": "Ontology(<http://e.org/main> Import(<http://e.org/base>))",
    });
    expect(box.run("check a/main.ofn").status).toBe(1);
    expect(box.run("check b/main.ofn")).toMatchObject({ status: 2, stderr: expect.stringMatching(/--ignore-imports/) });
    expect(box.run("check b/main.ofn --ignore-imports")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/warning/),
    });
    expect(box.run("compile a/main.ofn -o a/base.ofn")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/would replace the input/),
    });
    expect(box.list("a")).toEqual(["base.ofn", "main.ofn"]);
  });

  it("reads a code page that --encoding names", () => {
    const name = Uint8Array.of(0xea, 0xee, 0xf2);
    const box = new Sandbox({ "a.fdl": Buffer.concat([Buffer.from("(instance "), name, Buffer.from(" A)")]) });
    expect(box.json("realize a.fdl --encoding windows-1251").memberships[0].individual).toBe("кот");
  });
});
