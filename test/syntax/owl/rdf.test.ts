import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src/support/limits.js";
import { Monitor } from "../../../src/support/monitor.js";
import { failureOf, functional, NS, rdfXml, readTexts, turtle } from "./helpers.js";

const reify = (source: string, property: string, target: string, note: string): string =>
  `[] a owl:Axiom; owl:annotatedSource ${source}; owl:annotatedProperty ${property}; owl:annotatedTarget ${target}; :note "${note}" .`;

describe("the mapping from RDF", () => {
  test.each([
    [":A owl:intersectionOf (:B :C) .", "EquivalentClasses(:A ObjectIntersectionOf(:B :C))"],
    [":A owl:unionOf (:B) .", "EquivalentClasses(:A :B)"],
    [":A owl:oneOf () .", "EquivalentClasses(:A owl:Nothing)"],
    [
      ":A a owl:Restriction; owl:onProperty :r; owl:someValuesFrom :B .",
      "EquivalentClasses(:A ObjectSomeValuesFrom(:r :B))",
    ],
    ["[] a owl:AllDifferent; owl:distinctMembers (:a :b :c) .", "DifferentIndividuals(:a :b :c)"],
    [':d rdfs:range [a owl:DataRange; owl:oneOf ("x")] .', 'DataPropertyRange(:d DataOneOf("x"))'],
    [":d rdfs:range [a owl:DataRange; owl:oneOf ()] .", "DataPropertyRange(:d DataComplementOf(rdfs:Literal))"],
    [":A a owl:DeprecatedClass .", 'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)'],
    [
      ":a a [owl:onProperty :r; owl:minCardinality 2; owl:onClass :B] .",
      "ClassAssertion(ObjectMinCardinality(2 :r :B) :a)",
    ],
    [":r a rdf:Property; rdfs:domain rdfs:Resource .", "ObjectPropertyDomain(:r owl:Thing)"],
    [
      ":T owl:onDatatype xsd:int; owl:withRestrictions ([xsd:minInclusive 1]) .",
      'DatatypeDefinition(:T DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer))',
    ],
    ["xsd:int owl:equivalentClass :T .", "DatatypeDefinition(:T xsd:int)"],
    [':a :d "x@EN"^^rdf:PlainLiteral .', 'DataPropertyAssertion(:d :a "x"@en)'],
    [':a :d "a@b@"^^rdf:PlainLiteral, "a@b", "a@b"^^xsd:string .', 'DataPropertyAssertion(:d :a "a@b")'],
    [":g { :a :r :b } :h { :a :r :b }", "ObjectPropertyAssertion(:r :a :b)"],
  ])("reads %s", async (triples, axiom) => {
    expect(await readTexts(turtle(triples))).toMatchObject({ logical: [axiom], warnings: [] });
  });

  test("keeps each triple of a subject with very many once", async () => {
    const objects = Array.from({ length: 300 }, (_, i) => `:b${i}`).join();
    expect((await readTexts(turtle(`:a :r ${objects}; :r ${objects}; :s :b0 .`))).axioms).toHaveLength(301);
  });

  test("infers the kinds of undeclared properties", async () => {
    const { logical, warnings } = await readTexts(
      turtle(`:d a owl:FunctionalProperty; rdfs:subPropertyOf :e . :e rdfs:range :T . :T owl:equivalentClass xsd:int .
        :f rdfs:domain :A . :a :f 1 . :r a owl:FunctionalProperty . :A :creator "x" .`),
    );
    expect(warnings).toEqual([]);
    expect(logical).toEqual([
      "FunctionalDataProperty(:d)",
      "SubDataPropertyOf(:d :e)",
      "DataPropertyRange(:e :T)",
      "DatatypeDefinition(:T xsd:int)",
      "DataPropertyDomain(:f :A)",
      'DataPropertyAssertion(:f :a "1"^^xsd:integer)',
      "FunctionalObjectProperty(:r)",
      'AnnotationAssertion(:creator :A "x")',
    ]);
  });

  test("keeps the facts of an undeclared property that also annotates a class in an earlier file", async () => {
    const { logical } = await readTexts([turtle(':A a owl:Class; :name "A" .'), turtle(':a :name "a" .')]);
    expect(logical).toEqual(['AnnotationAssertion(:name :A "A")', 'DataPropertyAssertion(:name :a "a")']);
  });

  test("takes types from other documents and from the context", async () => {
    const facts = turtle(":a :p :b . :d a owl:FunctionalProperty .");
    const expected = ["AnnotationAssertion(:p :a :b)", "FunctionalDataProperty(:d)"];
    const declarations = functional("Declaration(AnnotationProperty(:p)) Declaration(DataProperty(:d))");
    expect((await readTexts([facts, declarations])).logical).toEqual(expected);
    const context = { AnnotationProperty: [`${NS}p`], DataProperty: [`${NS}d`] };
    expect((await readTexts(facts, { context })).logical).toEqual(expected);
  });

  test("keeps every reification of a triple, and not the bare triple", async () => {
    const text = turtle(`\n:a a :A .\n${reify(":a", "rdf:type", ":A", "1")}\n${reify(":a", "rdf:type", ":A", "2")}`);
    const { logical, axioms, warnings } = await readTexts(text);
    expect(logical).toEqual([
      'ClassAssertion(Annotation(:note "1") :A :a)',
      'ClassAssertion(Annotation(:note "2") :A :a)',
    ]);
    expect(axioms.map(({ origin }) => origin?.line)).toEqual([3, 4]);
    expect(warnings).toEqual([]);
  });

  test("matches a reification that copies the blank nodes", async () => {
    const some = "[a owl:Restriction; owl:onProperty :r; owl:someValuesFrom :B]";
    const text = turtle(`:A rdfs:subClassOf ${some} . ${reify(":A", "rdfs:subClassOf", some, "1")}`);
    expect(await readTexts(text)).toMatchObject({
      logical: ['SubClassOf(Annotation(:note "1") :A ObjectSomeValuesFrom(:r :B))'],
      warnings: [],
    });
  });

  test.each([
    [reify(":a", ":r", ":b", "1"), 'ObjectPropertyAssertion(Annotation(:note "1") :r :a :b)', "not stated"],
    [":A owl:unionOf [rdf:first :B; rdf:rest rdf:Nil] .", "EquivalentClasses(:A :B)", "read as rdf:nil"],
    [
      ":a a [owl:onProperty :r; owl:minCardinality 1; owl:maxCardinality 2] .",
      "ClassAssertion(ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r)) :a)",
      "intersection",
    ],
    [
      ":p a owl:ObjectProperty, owl:DatatypeProperty; rdfs:range xsd:int .",
      "DataPropertyRange(:p xsd:int)",
      "both a data and an object",
    ],
  ])("reads %s with a warning", async (triples, axiom, warning) => {
    expect(await readTexts(turtle(triples))).toMatchObject({
      logical: [axiom],
      warnings: [{ message: expect.stringContaining(warning) }],
    });
  });

  test.each([
    [":A owl:subClassOf :B .", 1, "did you mean rdfs:subClassOf?"],
    [":r a owl:ObjectProperty . :a :r 1 .", 1, ":r is an object property, not a data property"],
    [":d a owl:DatatypeProperty, owl:InverseFunctionalProperty .", 1, ":d is a data property"],
    [":A rdfs:subClassOf [a owl:Restriction; owl:onProperty :r] .", 2, "no complete definition"],
    [":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", 1, "contains itself"],
    [":A owl:unionOf _:x . _:x rdf:first :B; rdf:rest _:x .", 3, "broken or circular"],
    [":a a [owl:onProperty :r; owl:minCardinality -1] .", 1, '"-1" is not a cardinality'],
    [
      "[] a <http://www.w3.org/2003/11/swrl#Imp>; <http://www.w3.org/2003/11/swrl#body> () .",
      1,
      "swrl:head is missing",
    ],
    ['[] a owl:Axiom; owl:annotatedSource :a; :note "x" .', 3, "no complete axiom"],
  ])("counts what %s leaves over", async (triples, count, reason) => {
    const { logical, warnings } = await readTexts(turtle(triples));
    expect(logical).toEqual([]);
    expect(warnings).toMatchObject([
      { message: expect.stringMatching(`^ignored ${count} triple`), origin: { file: "1", line: 1 } },
    ]);
    expect(warnings[0].related?.[0].message).toContain(reason);
  });

  test("tells the ontology from those that it mentions", async () => {
    const { ontology } = await readTexts(
      turtle("<urn:old> a owl:Ontology . <urn:new> a owl:Ontology; owl:priorVersion <urn:old> ."),
    );
    expect(ontology).toMatchObject({ iri: "urn:new", annotations: [{ value: "urn:old" }] });
  });
});

describe("Turtle", () => {
  test("gives an axiom the line where it begins", async () => {
    const { axioms } = await readTexts(
      turtle("\n:A rdfs:subClassOf :B\n;\nrdfs:subClassOf [\nowl:complementOf :C\n] ."),
    );
    expect(axioms.map(({ origin }) => origin?.line)).toEqual([2, 4]);
  });

  test("reads tokens that span the pieces of a long document", async () => {
    const long = "line\n".repeat(20_000);
    const { axioms } = await readTexts(turtle(`:a :d """${long}""" .\n:a :r :b .`));
    expect(axioms).toMatchObject([{ value: { lexical: long } }, { origin: { line: 20_002 } }]);
  });

  test.each([
    ["\n:a :r ex:b .", { message: 'undefined prefix "ex:"', origin: { line: 2, column: 7, length: 4 } }],
    ["\n:a :r :b ;\n\n", { message: "the file ends inside a statement", origin: { line: 2 } }],
    ["\n:a :r <<( :a :r :b )>> .", { message: expect.stringContaining("RDF 1.2"), origin: { line: 2 } }],
  ])("refuses %j", async (text, problem) => {
    expect((await failureOf(readTexts(turtle(text)))).problems).toMatchObject([problem]);
  });

  test("limits nesting, also where it is built from the inside out", async () => {
    const nested = (depth: number) => turtle(`:a a ${"[owl:complementOf ".repeat(depth)}:A${"]".repeat(depth)} .`);
    expect((await readTexts(nested(LIMITS.nesting))).axioms).toHaveLength(1);
    expect((await failureOf(readTexts(nested(20 * LIMITS.nesting)))).name).toBe("LimitError");
    const steps = Array.from(
      { length: LIMITS.nesting + 1 },
      (_, i) => `_:c${i} owl:complementOf ${i ? `_:c${i - 1}` : ":A"} . :a a _:c${i} .`,
    );
    expect((await failureOf(readTexts(turtle(steps.join("\n"))))).name).toBe("LimitError");
  });

  test("limits an expression that shared blank nodes make exponential", async () => {
    const steps = Array.from({ length: 60 }, (_, i) => `_:c${i} owl:unionOf (_:c${i + 1} _:c${i + 1}) .`);
    const text = turtle(`:a a _:c0 . ${steps.join("\n")} _:c60 owl:complementOf :A .`);
    expect((await failureOf(readTexts(text))).message).toContain("terms in one expression");
  });

  test("stops when it is aborted", async () => {
    const monitor = new Monitor({ signal: AbortSignal.abort(new Error("stop")) });
    await expect(readTexts(turtle(":a :r :b ."), { monitor })).rejects.toThrow("stop");
  });
});

describe("RDF/XML", () => {
  const fact = (content: string, attributes = "") =>
    `<rdf:Description rdf:about="#a"><d${attributes}>${content}</d></rdf:Description>`;
  const doctype = (entities: string) => `<!DOCTYPE rdf:RDF [${entities}]>`;

  test.each([
    [rdfXml(fact("x<!-- -->y<![CDATA[<z>]]>")), 'DataPropertyAssertion(:d :a "xy<z>")'],
    [
      rdfXml(fact("&b;"), doctype(`<!-- <!ENTITY a "no"> --><!ENTITY b "&a;&#33;&amp;"><!ENTITY a 'it"s'>`)),
      'DataPropertyAssertion(:d :a "it\\"s!&")',
    ],
    [rdfXml('<A rdf:ID="1 a"/><A rdf:ID="1 a"/>'), `ClassAssertion(:A <${NS}1%20a>)`],
    [rdfXml('<owl:Class about="#A"><rdfs:subClassOf resource="#B"/></owl:Class>'), "SubClassOf(:A :B)"],
    [
      `<A xmlns="${NS}" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" rdf:about="${NS}a"/>`,
      "ClassAssertion(:A :a)",
    ],
    [
      rdfXml(fact(`<b z='1' a='"'/>&lt;`, ' rdf:parseType="Literal"')),
      `DataPropertyAssertion(:d :a "<b xmlns=\\"${NS}\\" a=\\"&quot;\\" z=\\"1\\"></b>&lt;"^^rdf:XMLLiteral)`,
    ],
  ])("reads published oddity %#", async (text, axiom) => {
    expect(await readTexts(text)).toMatchObject({ logical: [axiom], warnings: [] });
  });

  test("gives an axiom the line of its element", async () => {
    const { axioms } = await readTexts(rdfXml('\n<A\nrdf:about="#a">\n<d>x\ny</d>\n<r rdf:resource="#b"/></A>'));
    expect(axioms.map(({ origin }) => origin?.line)).toEqual([2, 4, 6]);
  });

  test.each([
    ['<!ENTITY a "&a;">', "in terms of itself"],
    ['<!ENTITY a SYSTEM "other.xml">', "external entities are not read"],
    ['<!ENTITY a "&b;">', "&b; is not defined"],
    ['<!ENTITY a "<b/>">', "markup"],
  ])("refuses the entity %s", async (entity, message) => {
    expect((await failureOf(readTexts(rdfXml(fact("&a;"), doctype(entity))))).message).toContain(message);
  });

  test("limits the expansion of entities", async () => {
    const entities = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
    const text = rdfXml(fact("&e12;"), doctype(`<!ENTITY e0 "ha">${entities.join("")}`));
    expect((await failureOf(readTexts(text))).name).toBe("LimitError");
  });
});
