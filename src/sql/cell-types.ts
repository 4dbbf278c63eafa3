// SQLite's columns have no types. Where the ontology tells none either, the cells do, so that SQL can compare them.
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { type Column, type ColumnType, isColumn, type Mapping } from "../fuzzy/sql-mappings.js";
import { cellValuesOf } from "../syntax/common/cell-values.js";
import type { Database } from "./database.js";
import { cellSql } from "./load.js";
import { fromClause } from "./load-prepare.js";
import { LARGEST_EXACT } from "./rewrite/cells.js";
import { allRows } from "./rewrite/reading.js";

/** Numbers sort before texts, and those before blobs, so the two ends speak for all cells. */
async function typeOf(column: Column, mapping: Mapping, database: Database): Promise<ColumnType | undefined> {
  const sql = `SELECT typeof(low) = 'text' AND typeof(high) = 'text', low >= -${LARGEST_EXACT} AND high <= ${LARGEST_EXACT}
FROM (SELECT min(${cellSql(column)}) AS low, max(${cellSql(column)}) AS high ${fromClause(mapping)})`;
  const [[areTexts, areNumbers]] = await allRows(database, { sql });
  return areTexts ? "text" : areNumbers ? "double" : undefined;
}

/** Gives a type to each such column that holds only numbers or only texts. It holds until the rows change. */
export async function typedByCells(prepared: FuzzyOntology, database: Database): Promise<FuzzyOntology> {
  if (database.dialect !== "sqlite") return prepared;
  const mappings: Mapping[] = [];
  for (const mapping of prepared.mappings ?? []) {
    let { assertion } = mapping;
    if (assertion.kind === "value" && isColumn(assertion.value) && !cellValuesOf(prepared)(assertion.property).type)
      assertion = {
        ...assertion,
        value: { ...assertion.value, type: await typeOf(assertion.value, mapping, database) },
      };
    mappings.push({ ...mapping, assertion });
  }
  return { ...prepared, mappings };
}
