// What rewriting has to ask about the names in the rows, which loading would have seen.
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { constantsOf, type Query } from "../fuzzy/queries.js";
import { signatureOf } from "../fuzzy/signature.js";
import { type Column, columnsOf, individualsMapped, isColumn, type Mapping } from "../fuzzy/sql-mappings.js";
import type { Individual } from "../owl/expressions.js";
import { InputError, located, type Origin, type Problem } from "../support/problems.js";
import { cellNamesOf } from "../syntax/common/cell-names.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { spelledIri } from "../syntax/common/name-index.js";
import { excerpt } from "../syntax/common/problem-list.js";
import type { Database, Dialect, Statement } from "./database.js";
import { cellSql, textSql } from "./load.js";
import { fromClause, rowsAbout } from "./load-prepare.js";

/** Each is compared with every name. */
const MOST_NAMESPACES = 50;

/** A condition, with the parameters that it takes. */
type Test = (column: Column) => Statement;

const nameSql = (column: Column, dialect: Dialect): string =>
  dialect === "sqlite" ? `${textSql(column)} COLLATE BINARY` : textSql(column);

const placesFor = (texts: readonly string[], dialect: Dialect): string[] =>
  texts.map((_, index) => (dialect === "sqlite" ? `?${index + 1}` : `CAST($${index + 1} AS TEXT)`));

/** Whole numbers are compared as they are, so that an index on them serves. */
export function isAmongTexts(column: Column, texts: readonly string[], dialect: Dialect): Statement {
  if (column.type !== "integer")
    return { sql: `${nameSql(column, dialect)} IN (${placesFor(texts, dialect).join(", ")})`, parameters: texts };
  const numerals = texts.filter((text) => /^(0|-?[1-9]\d{0,18})$/.test(text));
  return { sql: `${cellSql(column)} IN (${numerals.join(", ") || "NULL"})` };
}

/** The first mapping that makes a fact about a name that passes the test. */
async function mappingWith(
  { mappings = [] }: FuzzyOntology,
  database: Database,
  test: Test,
): Promise<Mapping | undefined> {
  for (const mapping of mappings) {
    const tests = individualsMapped(mapping.assertion).filter(isColumn).map(test);
    if (tests.length === 0) continue;
    const filled = columnsOf(mapping.assertion).map((column) => `${cellSql(column)} IS NOT NULL`);
    const condition = [`(${tests.map(({ sql }) => sql).join(" OR ")})`, ...filled].join(" AND ");
    const sql = `SELECT 1 ${fromClause(mapping)} WHERE ${condition} LIMIT 1`;
    const parameters = tests.find((own) => own.parameters)?.parameters;
    let isFound = false;
    for await (const { rows } of rowsAbout(mapping, { sql, parameters }, database)) isFound ||= rows.length > 0;
    if (isFound) return mapping;
  }
  return undefined;
}

/** Whether the ontology or a row names it. */
export async function isNamed(individual: Individual, prepared: FuzzyOntology, database: Database): Promise<boolean> {
  if (Lexicon.of(prepared).signature.individuals.has(individual)) return true;
  const texts = [cellNamesOf(prepared).text(individual)];
  return (
    (await mappingWith(prepared, database, (column) => isAmongTexts(column, texts, database.dialect))) !== undefined
  );
}

/** The individuals that a user may mean by a name, which is either written as in a query, or spelt as in a result. */
export async function bearersOf(
  written: string,
  spell: ((individual: Individual) => string) | undefined,
  prepared: FuzzyOntology,
  database: Database,
): Promise<Individual[]> {
  const lexicon = Lexicon.of(prepared);
  const spelt = [...lexicon.signature.individuals].filter((own) => spell?.(own) === written);
  const guess = lexicon.find("individual", written) ?? cellNamesOf(prepared).individual(written);
  const bearers: Individual[] = [];
  for (const own of new Set([guess, spelledIri(written, prepared.prefixes), ...spelt]))
    if (own !== undefined && (await isNamed(own, prepared, database))) bearers.push(own);
  return bearers;
}

/** SQL tells individuals apart by their text, so none may go by both its IRI and its local name. */
export async function secondNames(prepared: FuzzyOntology, database: Database): Promise<Problem | undefined> {
  const { namespaces } = cellNamesOf(prepared);
  if (namespaces.length > MOST_NAMESPACES)
    return { message: `its individuals are in over ${MOST_NAMESPACES} namespaces` };
  if (namespaces.length === 0) return undefined;
  const { dialect } = database;
  const mapping = await mappingWith(prepared, database, (column) => ({
    sql: placesFor(namespaces, dialect)
      .map((start) => `substr(${nameSql(column, dialect)}, 1, length(${start})) = ${start}`)
      .join(" OR "),
    parameters: namespaces,
  }));
  const message = "it has a mapping that gives full IRIs in a namespace of the ontology";
  return mapping && { message, origin: mapping.origin, hint: "select the local names, or use --method load" };
}

/** The individuals of a query that the ontology does not name. */
function strangersIn({ rules }: Query, ontology: FuzzyOntology): Map<Individual, Origin | undefined> {
  const { individuals } = signatureOf(ontology);
  const uses = rules.flatMap(({ atoms }) =>
    atoms.flatMap((atom) => constantsOf([atom]).map((individual) => [individual, atom.origin] as const)),
  );
  return new Map(uses.filter(([individual]) => !individuals.has(individual)));
}

/** A query is read before the rows are, so only now can a slip in a name be told. */
export async function requireIndividuals(query: Query, prepared: FuzzyOntology, database: Database): Promise<void> {
  for (const [individual, origin] of strangersIn(query, prepared)) {
    if (await isNamed(individual, prepared, database)) continue;
    const text = cellNamesOf(prepared).text(individual);
    throw new InputError({ message: `unknown individual ${excerpt(text)}`, origin, hint: "no row names it either" });
  }
}

/** The same once the rows are loaded, where a suggestion can be made. */
export function requireLoadedIndividuals(query: Query, mapped: FuzzyOntology, loaded: FuzzyOntology): void {
  for (const [individual, origin] of strangersIn(query, loaded)) {
    const text = cellNamesOf(mapped).text(individual);
    located(origin, () => Lexicon.of(loaded).require("individual", text, "no row names it either"));
  }
}
