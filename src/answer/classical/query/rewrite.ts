import type { Degree } from "../../../fuzzy/concepts.js";
import type { Query } from "../../../fuzzy/queries.js";
import { visitStatedValues } from "../../../fuzzy/stated-values.js";
import { type ClassExpression, type DataRange, type Literal, THING } from "../../../owl/expressions.js";
import { OWL, TOP_DATA_PROPERTY } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import { leastTuples } from "../../../support/least-tuples.js";
import { InputError, LimitError } from "../../../support/problems.js";
import type { Pattern, PatternAtom, PatternTerm } from "../../../tableau/joins/patterns.js";
import { leastLevel } from "../../rows.js";
import { allOf } from "../../values/ranges.js";
import type { CutsBackEnd } from "../cuts.js";
import { type Body, termKey, termsOf } from "./body.js";
import { patternsOf, rankingsFor } from "./ranking.js";
import { restrictionText } from "./restrictions.js";
import { type RewrittenRule, rewrittenForms } from "./rewritten-rules.js";
import { cutText, operandText } from "./sparql-filters.js";
import { iriText, literalText, valueConstraint } from "./sparql-terms.js";

const MOST_BRANCHES = 10_000;

const ONLY_NAMES = "# A variable takes only names and known values, so an answer that rests on others is missed.\n";

/** The SPARQL query over the compiled ontology whose answers are those that reach `minDegree`, or any degree above 0. */
export function rewriteQuery(
  cuts: CutsBackEnd,
  query: Query,
  { minDegree }: { readonly minDegree?: Degree } = {},
): string {
  if (cuts.premises.methods.choose() !== "cuts") {
    throw new InputError({
      message:
        "over all of [0,1] this ontology is reduced with order concepts, which keep no roles for a query to match",
      hint: "give a number of degrees with --degrees",
    });
  }
  const { compilation } = cuts;
  const { semantics } = compilation;
  const { truth } = semantics;
  const wanted = truth.isChain ? [] : truth.parts(leastLevel(semantics, minDegree));
  if (wanted.length > 1) {
    const hint = `rewrite it for each of ${wanted.map((level) => truth.text(level)).join(", ")}, and intersect the answers`;
    throw new InputError({
      message: `the degree ${minDegree} is a join of others, which different matches may reach`,
      hint,
    });
  }
  const rankings = rankingsFor(query, semantics, minDegree).filter(
    ({ levels }) => wanted.length === 0 || levels[0] === wanted[0],
  );
  const forms = query.rules.map((rule) => rewrittenForms(rule, query, cuts));
  const rules = forms.flat();
  const spellings = spellingsIn(
    cuts,
    rules.flatMap(({ bodies }) => bodies),
  );
  const branches = new Map<string, string>();
  for (const ranking of rankings) {
    const patterns = rules.flatMap((rule) =>
      rule.bodies.flatMap((body) => patternsOf(body, ranking)).map((pattern) => ({ ...rule, pattern })),
    );
    for (const { pattern, ...form } of patterns) {
      for (const ranks of leastRanks(pattern, ranking.least)) {
        const text = (blank: string) =>
          branchText(pattern, ranks, { ...form, blank, spellings, uniqueNames: semantics.uniqueNames });
        // SPARQL does not let two branches share a blank node.
        entry(branches, text("v"), () => text(`b${branches.size}v`));
        if (branches.size <= MOST_BRANCHES) continue;
        throw new LimitError({
          message: `the query is a union of more than ${MOST_BRANCHES} classical ones`,
          hint: "use thresholds, or a higher --min-degree",
        });
      }
    }
  }
  const union = [...branches.values()].map((branch) => `  { ${branch} }`).join("\n  UNION\n");
  const where = branches.size > 1 ? union : `  ${[...branches.values()][0] ?? "FILTER(false)"}`;
  const variables = query.variables.filter((name) => !query.parts?.includes(name)).map((name) => `?${name}`);
  const form = variables.length > 0 ? `SELECT DISTINCT ${variables.join(" ")}` : "ASK";
  const note = forms.some((own) => own.every(({ namesMore }) => namesMore)) ? ONLY_NAMES : "";
  return `${form} WHERE {\n${where}\n}\n${variables.length > 0 ? modifiersText(query) : ""}${note}`;
}

/** A page of the best answers is left out, since no classical engine can tell which they are. */
function modifiersText({ order = [], offset, limit }: Query): string {
  const keys = order.flatMap(({ by, descending }) =>
    by ? [`${descending ? "DESC" : "ASC"}(${operandText(by)})`] : [],
  );
  if (keys.length === 0 || keys.length < order.length) return "";
  return `ORDER BY ${keys.join(" ")}\n${limit === undefined ? "" : `LIMIT ${limit}\n`}${offset ? `OFFSET ${offset}\n` : ""}`;
}

/** The minimal choices of rungs whose value is of interest. */
const leastRanks = ({ atoms, value }: Pattern, least: number): Iterable<readonly number[]> =>
  leastTuples(
    atoms.map(({ ladder }) => ladder.length),
    (ranks) => value(ranks) > 0 && value(ranks) >= least,
  );

/** How the compiled ontology spells each value that the query asks for, by the key of its term. */
function spellingsIn({ compilation, premises }: CutsBackEnd, bodies: readonly Body[]): Map<string, Literal[]> {
  const asked = bodies.flatMap(({ parts }) => parts.flatMap(termsOf)).filter((term) => "literal" in term);
  const spellings = new Map(asked.map((term): [string, Literal[]] => [termKey(term), []]));
  visitStatedValues(asked.length > 0 ? premises.ontology.axioms : [], [], (stated, property) => {
    const literal = property === undefined ? stated : compilation.dataValue(property, stated);
    spellings.get(termKey({ literal }))?.push(literal);
  });
  return spellings;
}

interface Naming extends RewrittenRule {
  /** The stem of the branch's blank nodes. */
  readonly blank: string;
  readonly spellings: ReadonlyMap<string, readonly Literal[]>;
  readonly uniqueNames: boolean;
}

function branchText({ head, atoms }: Pattern, ranks: readonly number[], naming: Naming): string {
  const { variables, rest, ranges, blank, spellings, uniqueNames } = naming;
  const names = new Map<string, string>();
  const aliases: string[] = [];
  const text = (term: PatternTerm): string => {
    if ("individual" in term) return iriText(term.individual);
    if ("literal" in term) return literalText(term.literal);
    // OWL reasoners bind a variable to named individuals only, and a blank node to anything.
    return entry(names, termKey(term), () => `_:${blank}${names.size}`);
  };
  for (const [position, term] of head.entries()) {
    const variable = variables[position];
    if ("variable" in term && !names.has(termKey(term))) names.set(termKey(term), variable);
    else if (uniqueNames || "literal" in term) aliases.push(`BIND(${text(term)} AS ${variable})`);
    else aliases.push(`${text(term)} ${iriText(`${OWL}sameAs`)}? ${variable} .`);
  }
  const needed = atoms
    .map((atom, index) => [atom, ranks[index]] as const)
    .filter(([atom, rank]) => atom.ladder[rank] !== THING);
  const mentioned = new Set(needed.flatMap(([atom]) => termsOf(atom).map(termKey)));
  const unmentioned = head.filter((term) => "variable" in term && !mentioned.has(termKey(term)));
  const constraints: string[] = [];
  const byValue = (term: PatternTerm): string => {
    if (!("literal" in term)) return text(term);
    let variable = `?value${constraints.length}`;
    while (variables.includes(variable) || rest.some((own) => own.includes(variable))) variable += "_";
    const constraint = valueConstraint(variable, term.literal, spellings.get(termKey(term)) ?? []);
    if (constraint === undefined) return text(term);
    constraints.push(constraint);
    return variable;
  };
  const shapes = needed.flatMap(([atom, rank]) => shapeCutOf(atom, rank) ?? []);
  const triples = needed.flatMap(([atom, rank]) => {
    const shape = shapeCutOf(atom, rank);
    if (shape) return ranges.has(shape.name) ? [] : `FILTER(${cutText(shape.name, shape.range)})`;
    const name = atom.kind === "data" && "variable" in atom.object ? atom.object.variable : "";
    const passing = ranges.get(name);
    if (atom.kind !== "data" || !passing) return tripleText(atom, rank, byValue);
    const range = allOf([passing, ...shapes.filter((own) => own.name === name).map((own) => own.range)]);
    return `${text(atom.subject)} a ${restrictionText(atom.ladder[rank], range)} .`;
  });
  return [
    ...triples,
    ...unmentioned.map((term) => `${text(term)} a ${iriText(`${OWL}NamedIndividual`)} .`),
    ...constraints,
    ...aliases,
    ...rest,
  ].join(" ");
}

function shapeCutOf(atom: PatternAtom, rank: number): { name: string; range: DataRange } | undefined {
  const cut = atom.kind === "class" ? atom.ladder[rank] : undefined;
  const isShape = cut?.kind === "DataSomeValuesFrom" && cut.property === TOP_DATA_PROPERTY;
  return isShape && "variable" in atom.subject ? { name: atom.subject.variable, range: cut.range } : undefined;
}

function tripleText(atom: PatternAtom, rank: number, text: (term: PatternTerm) => string): string {
  const subject = text(atom.subject);
  if (atom.kind === "class") return membershipText(subject, atom.ladder[rank]);
  const object = text(atom.object);
  if (atom.kind === "data") return `${subject} ${iriText(atom.ladder[rank])} ${object} .`;
  const { iri, inverse } = atom.ladder[rank];
  return inverse ? `${object} ${iriText(iri)} ${subject} .` : `${subject} ${iriText(iri)} ${object} .`;
}

function membershipText(subject: string, cut: ClassExpression): string {
  if (cut.kind === "Class") return `${subject} a ${iriText(cut.iri)} .`;
  if (cut.kind === "ObjectOneOf") return `${subject} ${iriText(`${OWL}sameAs`)} ${iriText(cut.individuals[0])} .`;
  throw new InputError({
    message: "only a query over named classes can be rewritten",
    hint: "define a name for the concept in the ontology",
  });
}
