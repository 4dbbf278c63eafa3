// Random ontologies of the fragment that is rewritten into SQL, with their tables and queries, all as text.
import fc from "fast-check";
import { iriOfName } from "../../src/fuzzy/names.js";
import type { FuzzyOntology } from "../../src/fuzzy/ontology.js";
import { read } from "../../src/index.js";

type Text = fc.Arbitrary<string>;

const one = (...texts: string[]): Text => fc.constantFrom(...texts);
const some = (part: Text, minLength: number, maxLength: number, separator = " "): Text =>
  fc.array(part, { minLength, maxLength, size: "max" }).map((parts) => parts.join(separator));
const text = (fixed: TemplateStringsArray, ...parts: Text[]): Text =>
  fc.tuple(...parts).map((drawn) => String.raw({ raw: fixed }, ...drawn));
const weighted = (...choices: [number, Text][]): Text =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const orNull = (cell: Text): Text => weighted([6, cell], [1, one("null")]);

const name = one("A", "B", "C");
const role = one("r", "s", "(inv r)", "(inv s)");
const degree = one("1", "0.9", "0.8", "0.7", "0.5", "0.3");
const basic = weighted([3, name], [2, text`(some ${role} *top*)`]);
const individual = one("a", "b", "c", "d");

const axiom = weighted(
  [8, text`(implies ${basic} ${basic} ${degree})`],
  [3, text`(implies ${name} (some ${role} *top*) ${degree})`],
  [3, text`(implies-role ${one("r", "s")} ${role} ${degree})`],
  [2, text`(${one("domain", "range")} ${one("r", "s")} ${name})`],
  [
    1,
    one("(symmetric r)", "(inverse r s)", "(equivalent-concepts A B)", "(domain price C)", "(implies Good Fine 0.9)"),
  ],
  [1, text`(implies ${basic} (not ${basic}) ${degree})`],
  [1, one("(disjoint A Rare)", "(implies Rare (not B))", "(functional t)", "(inverse-functional t)", "(functional s)")],
  [2, text`(instance ${individual} ${name} ${degree})`],
  [1, text`(related ${individual} ${individual} ${one("r", "s")} ${degree})`],
  [1, one("(value e price 40)", "(value a mark 35 0.8)", "(instance e Sharp 0.3)")],
);

const { concept } = fc.letrec<{ concept: string }>((again) => {
  const part = again("concept");
  const terms = text`(0.5 ${part}) (0.3 ${part}) (0.2 ${part})`;
  return {
    concept: fc.oneof(
      { maxDepth: 2, depthSize: "medium" },
      weighted(
        [2, one("A", "B", "C", "Sharp")],
        [3, text`(some ${one("price", "mark")} ${one("Low", "Middle", "Band")})`],
        [1, one("(>= stars 3)", "(<= price 40)", "(= stars 2)", '(= tag "x")', "(= open true)")],
      ),
      text`(${one("and", "or", "g-and", "g-or", "l-and", "l-or")} ${part} ${part})`,
      text`(some ${role} ${part})`,
      text`(${one("very", "[>= 0.5]")} ${part})`,
      text`(${one("w-sum", "w-sum-zero")} ${terms})`,
      text`(${one("w-min", "w-max")} (1 ${part}) (0.6 ${part}))`,
      text`(${one("owa", "sugeno", "q-sugeno")} (0.6 0.4) (${part} ${part}))`,
    ),
  };
});

const VOCABULARY = `(crisp-concept Sharp) (define-modifier very linear-modifier(3))
(define-concrete-feature price *real* 0 100) (define-concrete-feature stars *integer* 0 5)
(define-concrete-feature tag *string*) (define-concrete-feature open *boolean*)
(define-fuzzy-concept Low left-shoulder(0, 100, 20, 70))
(define-fuzzy-concept Middle triangular(0, 100, 10, 40, 90))
(define-fuzzy-concept Band crisp(0, 100, 30, 60))
(define-concept Marked (some mark Low)) (define-concept Alias Good) (implies Fine Fine) (instance a *top*)`;

/** Plain selects that can share a scan, and others that cannot. */
const things = (columns: string): Text =>
  weighted(
    [6, one(`select ${columns} from things`, "select * from things")],
    [1, one(`select ${columns} from things where stars >= 2`, `SELECT ${columns} FROM things AS t WHERE t.id <> 'b'`)],
    [1, one(`select distinct ${columns} from things`)],
  );

const mappings = fc
  .tuple(
    text`(instance ?id A ?p) "${things("id, p")}"`,
    one(`(instance ?id B ?level) "select id, q as level from things"`, `(instance ?o B 0.8) "select o from edges"`),
    one(`(instance ?s C ?d) "select s, d from edges where kind = 't'"`, `(instance ?id C) "select 'c' as id"`),
    text`(instance ?id Sharp ${one("", "?q")}) "${things("id, q")}"`,
    one(`(instance ?id Rare ?p) "select id, p from things where stars = 5"`),
    ...["price", "stars", "tag", "open"].map(
      (own) => text`(value ?id ${one(own)} ?${one(own)}) "${things(`id, ${own}`)}"`,
    ),
    one(`(value ?s mark ?mark ?d) "select s, mark, d from edges"`),
    ...["r", "s", "t"].map(
      (own) =>
        text`(related ?s ?o ${one(own)} ${one("?d", "?d", "")}) "select * from edges where kind = '${one(own)}'"`,
    ),
  )
  .map((all) => all.map((mapping) => `(mapping ${mapping})`).join("\n"));

const level = orNull(weighted([8, degree], [1, one("0", "0.1")]));
const price = orNull(weighted([40, one("0", "20", "30", "40", "45.5", "60", "65", "100")], [1, one("101")]));
const measures = text`${price}, ${orNull(one("1", "2", "3", "5"))}, ${orNull(one("'x'", "'X'", "'it''s'"))}, ${orNull(one("true", "false"))}`;
const cellName = orNull(one("'a'", "'b'", "'c'", "'A'", "'~ z'"));

const tables = fc
  .record({
    names: fc.shuffledSubarray(["'a'", "'b'", "'c'", "'A'", "'~ z'"], { minLength: 3 }),
    rows: fc.array(fc.tuple(level, level, measures), { minLength: 6, maxLength: 6 }),
    key: one("primary key", "", "twin", "twin", "rival"),
    number: one("double precision", "real", "numeric"),
    edges: some(
      text`(${cellName}, ${cellName}, ${one("'r'", "'r'", "'s'", "'t'")}, ${level}, ${orNull(one("10", "35", "50"))})`,
      1,
      6,
      ", ",
    ),
  })
  .map(({ names, rows, key, number, edges }) => {
    const own = names.map((id, at) => [id, ...rows[at]]);
    if (key === "twin") own.push([names[0], rows[5][0], rows[5][1], rows[0][2]]);
    if (key === "rival") own.push([names[0], rows[5][0], rows[5][1], rows[5][2].replace(/,.*/, ", null, null, null")]);
    return `create table things (id text ${key === "primary key" ? key : ""}, p ${number}, q ${number}, price ${number},
  stars integer, tag text, open boolean);
insert into things values ${own.map((cells) => `(${cells.join(", ")})`).join(", ")};
create table edges (s text, o text, kind text, d ${number}, mark integer);
insert into edges values ${edges};`;
  });

const term = weighted([4, one("?x")], [3, one("?y")], [2, one("?z")], [1, one("a")]);
const atom = weighted(
  [4, text`${one("A", "B", "C", "Good", "Good", "Sharp", "Fine", "Alias")}(${term})`],
  [5, text`${one("r", "s")}(${term}, ${term})`],
  [1, one("price(?x, ?any)", "stars(?x, 3)", "?x = ?y")],
);
const valueAtoms = one(
  "price(?x, ?p), ?p <= 45.5",
  "price(?x, ?p), Low(?p)",
  "mark(?x, ?p), Middle(?p), ?p != 35",
  "price(?y, ?p), stars(?y, ?n), ?p > ?n",
  'price(?x, ?p), tag(?x, ?t), ?t != "x"',
);

const rule = (head: readonly string[]): Text =>
  fc
    .record({
      atoms: fc.array(fc.tuple(atom, one("", "", "", " >= 0.5", " as", " as")), { minLength: 1, maxLength: 3 }),
      values: head.includes("?p") ? valueAtoms : weighted([5, one("")], [1, valueAtoms]),
      operator: fc.option(one(" + ", " + 2 * ", " * ", " + 0.25 + "), { freq: 2, nil: undefined }),
    })
    .map(({ atoms, values, operator }) => {
      const aliases: string[] = [];
      const body = atoms.map(([own, use]) => {
        if (own.includes("=") || use !== " as") return own.includes("=") ? own : own + use;
        return operator ? `${own} as v${aliases.push(`v${aliases.length + 1}`)}` : own;
      });
      if (values) body.push(values);
      if (body.includes("?x = ?y")) body.push("B(?x)");
      for (const variable of head) if (!body.join().includes(variable)) body.push(`A(${variable})`);
      return `q(${head.join(", ")}) <- ${body.join(", ")}${aliases.length > 0 ? ` score ${aliases.join(operator)}` : ""}`;
    });

const query = weighted(
  [1, one("q(?x) <- Good(?x)")],
  [
    1,
    text`q(?x) <- ${one("r(?x, ?y)", "B(?x), ?x = ?y")}, ${one("Good", "Rare")}(?y) as v, C(?x) as w score v + w + 0.25`,
  ],
  [
    4,
    fc
      .constantFrom(["?x"], ["?x"], ["?x"], ["?x", "?y"], ["?x", "?p"], [])
      .chain((head) => weighted([5, rule(head)], [1, text`${rule(head)}; ${rule(head)}`])),
  ],
);

export const LOGICS = ["lukasiewicz", "goedel", "zadeh", "product"];

export const cases = fc.record({
  ontology: text`(define-fuzzy-logic ${one(...LOGICS)}) ${one(VOCABULARY)}
(define-concept Good ${concept})
${some(axiom, 1, 6, "\n")}
${mappings}`,
  tables,
  asked: fc.array(
    fc.record({
      query,
      top: fc.constantFrom(undefined, undefined, 1, 2),
      minDegree: fc.constantFrom(undefined, undefined, undefined, 0.5),
    }),
    { minLength: 3, maxLength: 3 },
  ),
});

/** In fuzzyDL's syntax every data property is a crisp feature, but `mark` is to have several values, with degrees. */
export async function ontologyOf(text: string): Promise<FuzzyOntology> {
  const [ontology, mark] = [await read({ name: "random.fdl", text }), iriOfName("mark")];
  const axioms = ontology.axioms.filter(
    (own) => !(own.kind === "functionalData" && own.property === mark) && !(own.kind === "crisp" && own.iri === mark),
  );
  return { ...ontology, axioms };
}

const treeAxiom = weighted(
  [4, text`(implies ${basic} (some ${role} *top*) ${one("1", "1", "0.9")})`],
  [3, text`(implies (some ${role} *top*) ${name} ${one("1", "0.9")})`],
  [2, text`(implies-role ${one("r", "s")} ${role} ${one("1", "0.8")})`],
  [1, text`(implies ${basic} (not ${basic}) ${one("0.1", "0.3")})`],
);
const treeFact = weighted(
  [2, text`(instance ${individual} ${name} ${one("1", "0.9", "0.7")})`],
  [1, text`(related ${individual} ${individual} ${one("r", "s")} ${one("1", "0.8")})`],
);
const treeTerm = one("?x", "?y", "?y", "?z", "?z", "?w");
const treeAtom = weighted([4, text`${one("r", "r", "s")}(${treeTerm}, ${treeTerm})`], [1, text`${name}(${treeTerm})`]);

/** No arithmetic, but endless trees of elements without a name, and queries that reach into them. */
export const treeCases = fc.record({
  ontology: text`(define-fuzzy-logic ${one("lukasiewicz", "lukasiewicz", "goedel", "zadeh")})
(implies A (some r *top*)) (implies B (some (inv s) *top*) 0.9) (instance a A) (instance b B 0.9) (instance c C 0.8)
(implies ${basic} Near ${one("0.9", "0.8")}) (implies Near Far ${one("0.9", "0.8")})
${some(treeAxiom, 3, 7)} ${some(treeFact, 1, 3)}`,
  queries: fc.array(
    weighted(
      [
        4,
        fc
          .tuple(some(treeAtom, 2, 4, ", "), fc.subarray(["?x", "?w"]))
          .map(([body, head]) => `q(${head.filter((variable) => body.includes(variable))}) <- ${body}`),
      ],
      [1, one("q(?x) <- Far(?x)")],
      [1, text`q(?x, ?w) <- r(?x, ?y), ${one("r(?w, ?y)", "s(?y, ?w)", "r(?z, ?y), r(?w, ?z)")}`],
    ),
    { minLength: 4, maxLength: 4 },
  ),
});
