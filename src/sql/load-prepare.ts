// Checks the mappings against a database, and learns the names and types of their columns.
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { type Column, isColumn, type Mapped, type MappedAssertion, type Mapping } from "../fuzzy/sql-mappings.js";
import { InputError, located } from "../support/problems.js";
import { excerpt } from "../syntax/common/problem-list.js";
import { didYouMean } from "../syntax/common/spelling.js";
import { BadRows, type Database, type Dialect, type Rows, type Statement } from "./database.js";
import { singleQuery } from "./load-text.js";

/** The line breaks end a comment on the query's last line. */
export const fromClause = ({ sql }: Mapping): string => `FROM (\n${sql}\n) AS m`;

/** The result of a statement about one mapping, which is to blame if the database refuses it. */
export async function* rowsAbout({ origin }: Mapping, statement: Statement, database: Database): AsyncGenerator<Rows> {
  try {
    yield* database.select(statement);
  } catch (error) {
    throw error instanceof BadRows ? new InputError({ ...error.problems[0], origin }) : error;
  }
}

function withColumns(assertion: MappedAssertion, find: (written: string) => Column): MappedAssertion {
  const found = <Constant>(term: Mapped<Constant>): Mapped<Constant> => (isColumn(term) ? find(term.column) : term);
  const degree = found(assertion.degree);
  switch (assertion.kind) {
    case "instance":
      return { ...assertion, individual: found(assertion.individual), degree };
    case "related":
      return { ...assertion, subject: found(assertion.subject), object: found(assertion.object), degree };
    case "value":
      return { ...assertion, subject: found(assertion.subject), value: found(assertion.value), degree };
  }
}

/** Case counts only where it tells two columns apart. */
function columnIn({ columns, types }: Rows, written: string): Column {
  const exact = columns.filter((name) => name === written);
  const names = exact.length > 0 ? exact : columns.filter((name) => name.toLowerCase() === written.toLowerCase());
  if (names.length === 0) {
    const hint = didYouMean(written, columns) ?? `its columns are: ${excerpt(columns.join(", "))}`;
    throw new InputError({ message: `the SQL gives no column ${excerpt(written)}`, hint });
  }
  // SQLite numbers the repeats of a name.
  if (names.length > 1 || columns.some((name) => name.toLowerCase() === `${written.toLowerCase()}:1`))
    throw new InputError({ message: `the SQL gives two columns ${excerpt(written)}`, hint: "rename one with as" });
  return { column: names[0], type: types?.[columns.indexOf(names[0])] };
}

const checked = ({ mappings = [] }: FuzzyOntology, dialect: Dialect): Mapping[] =>
  mappings.map((mapping) => ({ ...mapping, sql: located(mapping.origin, () => singleQuery(mapping.sql, dialect)) }));

/** The same ontology, in which each mapping is one query, and names its columns exactly as the database does. */
export async function prepare(ontology: FuzzyOntology, database: Database): Promise<FuzzyOntology> {
  const mappings: Mapping[] = [];
  for (const mapping of checked(ontology, database.dialect)) {
    let { assertion } = mapping;
    for await (const head of rowsAbout(mapping, { sql: `SELECT * ${fromClause(mapping)} LIMIT 0` }, database))
      assertion = located(mapping.origin, () => withColumns(assertion, (written) => columnIn(head, written)));
    mappings.push({ ...mapping, assertion });
  }
  return { ...ontology, mappings };
}

/** As `prepare`, with no database to ask. PostgreSQL puts a name in lower case unless it is quoted. */
export function prepareUnseen(ontology: FuzzyOntology, dialect: Dialect): FuzzyOntology {
  const mappings = checked(ontology, dialect).map((mapping) => {
    const guess = (written: string): Column => {
      const isFolded = dialect === "postgresql" && !mapping.sql.includes(`"${written}"`);
      return { column: isFolded ? written.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : written };
    };
    return { ...mapping, assertion: withColumns(mapping.assertion, guess) };
  });
  return { ...ontology, mappings };
}
