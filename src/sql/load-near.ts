// Loads just the rows that bear on some answers to a query. In the fragment that is rewritten into SQL, a consistent
// ontology gives those answers the same degrees with these rows as with all, and no other answer a higher one.
import type { Axiom, AxiomOf } from "../fuzzy/axioms.js";
import { type Concept, type Role, TOP } from "../fuzzy/concepts.js";
import { valueVariablesOf } from "../fuzzy/filters.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { constantsOf, type Query, type QueryAtom, type QueryRule, type QueryTerm, termsOf } from "../fuzzy/queries.js";
import { individualsMapped, isColumn, type Mapped, type Mapping } from "../fuzzy/sql-mappings.js";
import { operandsOf } from "../fuzzy/traverse.js";
import { type Individual, inverseOf } from "../owl/expressions.js";
import { entry } from "../support/collections.js";
import { cellNamesOf } from "../syntax/common/cell-names.js";
import type { Database } from "./database.js";
import { declarationsOf, isFilled, RowReader } from "./load.js";
import { isAmongTexts } from "./load-names.js";
import { rowsAbout } from "./load-prepare.js";
import { someEdge } from "./rewrite/basics.js";
import { NeedsLoading } from "./rewrite/obstacle.js";
import { Terminology } from "./rewrite/terminology.js";

/** Each is a parameter of a statement. */
const MOST_NAMES = 10_000;

type Individuals = readonly Individual[];

/** The individuals that may stand in each column. A column without them may hold anything. */
export type Candidates = readonly (Individuals | undefined)[];

const tooFar = (): NeedsLoading => new NeedsLoading({ message: "the answer may rest on any row" });

/** Those that are not in the set, to which they are added. */
const newIn = <Item>(known: Set<Item>, items: readonly Item[]): Item[] =>
  items.filter((item) => !known.has(item) && known.add(item));

class Surroundings {
  readonly facts: Axiom[] = [];
  readonly #ontology: FuzzyOntology;
  readonly #database: Database;
  readonly #terminology: Terminology;
  readonly #edges: AxiomOf<"related">[];
  /** For whom the rows of each end of a mapping, and those behind each concept, have been fetched. */
  readonly #covered = new Map<Mapped<Individual> | Concept, Set<Individual>>();
  /** An edge may be fetched from both its ends. */
  readonly #taken = new Map<Mapping, Set<string>>();

  constructor(prepared: FuzzyOntology, database: Database) {
    this.#ontology = prepared;
    this.#database = database;
    this.#terminology = new Terminology(prepared);
    this.#edges = prepared.axioms.filter((axiom) => axiom.kind === "related");
  }

  /** Walks along the atoms, from the terms whose individuals are known. */
  async coverRule({ head, atoms, optionals = [] }: QueryRule, candidates: Candidates): Promise<void> {
    const all = [...atoms, ...optionals.flatMap((optional) => optional.atoms)];
    const values = valueVariablesOf(all);
    const reached = new Map(head.map((name, column) => [name, candidates[column]]));
    const at = (term: QueryTerm): Individuals | undefined =>
      term.kind === "individual"
        ? [term.individual]
        : term.kind === "literal" || values.has(term.name)
          ? []
          : reached.get(term.name);
    const startsOf = (atom: QueryAtom) => (atom.kind === "data" ? [atom.subject] : termsOf(atom)).filter(at);
    for (const left = new Set(all); left.size > 0; ) {
      const atom = [...left].find((own) => startsOf(own).length > 0);
      if (!atom) throw tooFar();
      left.delete(atom);
      const [start] = startsOf(atom);
      const individuals = at(start) ?? [];
      await this.#cover(individuals, atom.kind === "concept" ? atom.concept : TOP);
      if (atom.kind !== "role" && atom.kind !== "equal") continue;
      const isForward = start === atom.subject;
      const end = isForward ? atom.object : atom.subject;
      const role = atom.kind === "role" && (isForward ? atom.role : inverseOf(atom.role));
      const next = role ? await this.#follow(individuals, role) : individuals;
      if (end.kind === "variable" && !at(end)) reached.set(end.name, next);
    }
  }

  /** Fetches what their degrees in the concept rest on, and those of the elements without a name below them. */
  async #cover(given: Individuals, concept: Concept): Promise<void> {
    const individuals = newIn(
      entry(this.#covered, concept, () => new Set()),
      given,
    );
    if (individuals.length === 0) return;
    const { concepts, definitions, generators } = this.#terminology;
    const basics = [concept, ...[...generators.keys()].map(someEdge)].flatMap((own) => [...concepts.below(own).keys()]);
    for (const mapping of this.#ontology.mappings ?? []) {
      const { assertion } = mapping;
      // Only edges are chosen with care, since one individual may have very many.
      const roles = assertion.kind === "related" ? [assertion.role, inverseOf(assertion.role)] : [];
      for (const [place, end] of individualsMapped(assertion).entries())
        if (roles.length === 0 || basics.includes(someEdge(roles[place]))) await this.#fetch(mapping, end, individuals);
    }
    for (const basic of basics) {
      const definition = definitions.get(basic);
      if (definition) await this.#cover(individuals, definition.concept);
    }
    if ("role" in concept && concept.kind !== "some") throw tooFar();
    if (concept.kind !== "some") for (const operand of operandsOf(concept)) await this.#cover(individuals, operand);
    else if (concept.filler !== TOP) await this.#cover(await this.#follow(individuals, concept.role), concept.filler);
  }

  /** The named successors. An individual stands for the elements without a name below it, which lead back to it. */
  async #follow(individuals: Individuals, role: Role): Promise<Individuals> {
    await this.#cover(individuals, someEdge(role));
    const [starts, roles] = [new Set(individuals), this.#terminology.roles.below(role)];
    const ends = new Set(individuals);
    for (const { subject, role: own, object } of this.#edges) {
      if (starts.has(subject) && roles.has(own)) ends.add(object);
      if (starts.has(object) && roles.has(inverseOf(own))) ends.add(subject);
    }
    return [...ends];
  }

  async #fetch(mapping: Mapping, end: Mapped<Individual>, given: Individuals): Promise<void> {
    const individuals = newIn(
      entry(this.#covered, end, () => new Set()),
      given,
    );
    if (individuals.length > MOST_NAMES) throw tooFar();
    if (!individuals.some((individual) => isColumn(end) || individual === end.constant)) return;
    const names = cellNamesOf(this.#ontology);
    const reader = new RowReader(mapping, this.#ontology, (text) => names.individual(text));
    const texts = individuals.map((individual) => names.text(individual));
    const test = isColumn(end) ? isAmongTexts(end, texts, this.#database.dialect) : { sql: "1 = 1" };
    const taken = entry(this.#taken, mapping, () => new Set());
    const statement = { ...test, sql: `${reader.sql} WHERE ${test.sql}` };
    for await (const { rows } of rowsAbout(mapping, statement, this.#database)) {
      for (const row of rows) {
        if (!isFilled(row) || newIn(taken, [JSON.stringify(row.map(String))]).length === 0) continue;
        const fact = reader.fact(row);
        this.facts.push(fact);
        if (fact.kind === "related") this.#edges.push(fact);
      }
    }
  }
}

/** Rejects with NeedsLoading where those rows cannot be told from the others. The individuals must all exist. */
export async function loadNear(
  prepared: FuzzyOntology,
  database: Database,
  { rules }: Query,
  candidates: Candidates,
): Promise<FuzzyOntology> {
  const surroundings = new Surroundings(prepared, database);
  for (const rule of rules) await surroundings.coverRule(rule, candidates);
  const { mappings = [], ...rest } = prepared;
  const named = [...candidates.flatMap((own) => own ?? []), ...rules.flatMap(({ atoms }) => constantsOf(atoms))];
  return { ...rest, axioms: rest.axioms.concat(declarationsOf(mappings, named), surroundings.facts) };
}
