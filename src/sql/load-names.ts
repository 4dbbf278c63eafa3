// What rewriting has to ask about the names in the rows, which loading would have seen.
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { constantsOf, type Query } from "../fuzzy/queries.js";
import { signatureOf } from "../fuzzy/signature.js";
import { columnsOf, individualsMapped, isColumn, type Mapping } from "../fuzzy/sql-mappings.js";
import type { Individual } from "../owl/expressions.js";
import { InputError, located, type Origin, type Problem } from "../support/problems.js";
import { cellNamesOf } from "../syntax/common/cell-names.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { excerpt } from "../syntax/common/problem-list.js";
import type { Database } from "./database.js";
import { cellSql, textSql } from "./load.js";
import { fromClause, rowsAbout } from "./load-prepare.js";

/** Each is compared with every name. */
const MOST_NAMESPACES = 50;

/** The first mapping that makes a fact about a name for which the condition holds with one of the texts. */
async function mappingWith(
  { mappings = [] }: FuzzyOntology,
  database: Database,
  texts: readonly string[],
  condition: (name: string, parameter: string) => string,
): Promise<Mapping | undefined> {
  const isSqlite = database.dialect === "sqlite";
  const parameters = texts.map((_, index) => (isSqlite ? `?${index + 1}` : `CAST($${index + 1} AS TEXT)`));
  for (const mapping of mappings) {
    const names = individualsMapped(mapping.assertion).filter(isColumn).map(textSql);
    const tests = names.flatMap((name) =>
      parameters.map((text) => condition(isSqlite ? `${name} COLLATE BINARY` : name, text)),
    );
    if (tests.length === 0) continue;
    const filled = columnsOf(mapping.assertion).map((column) => `${cellSql(column)} IS NOT NULL`);
    const sql = `SELECT 1 ${fromClause(mapping)} WHERE (${tests.join(" OR ")}) AND ${filled.join(" AND ")} LIMIT 1`;
    let isFound = false;
    for await (const { rows } of rowsAbout(mapping, { sql, parameters: texts }, database)) isFound ||= rows.length > 0;
    if (isFound) return mapping;
  }
  return undefined;
}

/** SQL tells individuals apart by their text, so none may go by both its IRI and its local name. */
export async function secondNames(prepared: FuzzyOntology, database: Database): Promise<Problem | undefined> {
  const { namespaces } = cellNamesOf(prepared);
  if (namespaces.length > MOST_NAMESPACES)
    return { message: `its individuals are in over ${MOST_NAMESPACES} namespaces` };
  const startsWith = (name: string, start: string) => `substr(${name}, 1, length(${start})) = ${start}`;
  const mapping = await mappingWith(prepared, database, namespaces, startsWith);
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
    const text = cellNamesOf(prepared).text(individual);
    if (await mappingWith(prepared, database, [text], (name, parameter) => `${name} = ${parameter}`)) continue;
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
