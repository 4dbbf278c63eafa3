// Loading: each row of each mapping becomes an assertion.
import type { Axiom } from "../fuzzy/axioms.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { signatureOfAxioms } from "../fuzzy/signature.js";
import { type Column, isColumn, type Mapped, type Mapping } from "../fuzzy/sql-mappings.js";
import type { EntityType } from "../owl/axioms.js";
import type { Individual, Iri } from "../owl/expressions.js";
import { XSD } from "../owl/vocabulary.js";
import type { Monitor } from "../support/monitor.js";
import { InputError, type Origin } from "../support/problems.js";
import { cellNamesOf } from "../syntax/common/cell-names.js";
import { cellValuesOf, degreeOfCell, type FilledCell } from "../syntax/common/cell-values.js";
import { excerpt } from "../syntax/common/problem-list.js";
import { degreeNamesOf } from "../syntax/common/settings.js";
import type { Cell, Database } from "./database.js";
import { fromClause, rowsAbout } from "./load-prepare.js";

type Row = readonly FilledCell[];
type Naming = (text: string) => Individual;

export const cellSql = ({ column }: Column): string => `m."${column.replaceAll('"', '""')}"`;

/** The database spells names and strings, as it does in a rewritten query. */
export const textSql = (column: Column): string => `CAST(${cellSql(column)} AS TEXT)`;

export const isFilled = (row: readonly Cell[]): row is Row => !row.includes(null);

/** The cells that a mapping selects, and the assertion that it makes of them. */
export class RowReader {
  readonly #selected: { readonly column: string; readonly sql: string }[] = [];
  readonly #mapping: Mapping;
  readonly #fact: (row: Row) => Axiom;

  constructor(mapping: Mapping, ontology: FuzzyOntology, naming: Naming) {
    this.#mapping = mapping;
    this.#fact = this.#maker(ontology, naming);
  }

  get sql(): string {
    return `SELECT ${this.#selected.map(({ sql }) => sql).join(", ") || "1"} ${fromClause(this.#mapping)}`;
  }

  fact(row: Row): Axiom {
    try {
      return this.#fact(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ message, hint }] = error.problems;
      const cells = this.#selected.map(({ column }, index) => `${column} = ${excerpt(String(row[index]))}`);
      throw new InputError({
        message: `${message}, in the row with ${cells.join(", ")}`,
        hint,
        origin: this.#mapping.origin,
      });
    }
  }

  #maker(ontology: FuzzyOntology, naming: Naming): (row: Row) => Axiom {
    const { assertion } = this.#mapping;
    // With a length, an explanation would quote the mapping in place of the fact.
    const origin: Origin | undefined = this.#mapping.origin && { ...this.#mapping.origin, length: undefined };
    const named = (term: Mapped<Individual>) => this.#select(term, textSql, (cell) => naming(String(cell)));
    const names = degreeNamesOf(ontology.settings);
    const graded = () => this.#select(assertion.degree, cellSql, (cell) => degreeOfCell(cell, names));
    switch (assertion.kind) {
      case "instance": {
        const [individual, degree, { kind, concept }] = [named(assertion.individual), graded(), assertion];
        return (row) => ({ kind, individual: individual(row), concept, degree: degree(row), origin });
      }
      case "related": {
        const { kind, role } = assertion;
        const [subject, object, degree] = [named(assertion.subject), named(assertion.object), graded()];
        return (row) => ({ kind, subject: subject(row), role, object: object(row), degree: degree(row), origin });
      }
      case "value": {
        const { kind, property, value: term } = assertion;
        const { type, literal } = cellValuesOf(ontology)(property);
        const literalOf = (cell: FilledCell) => literal(cell, isColumn(term) ? term.type : undefined);
        const subject = named(assertion.subject);
        const [value, degree] = [this.#select(term, type === `${XSD}string` ? textSql : cellSql, literalOf), graded()];
        return (row) => ({ kind, subject: subject(row), property, value: value(row), degree: degree(row), origin });
      }
    }
  }

  #select<Value>(term: Mapped<Value>, sqlOf: (column: Column) => string, read: (cell: FilledCell) => Value) {
    if (!isColumn(term)) return (): Value => term.constant;
    const index = this.#selected.push({ column: term.column, sql: sqlOf(term) }) - 1;
    return (row: Row): Value => read(row[index]);
  }
}

async function readRows(
  prepared: FuzzyOntology,
  database: Database,
  naming: Naming,
  monitor: Monitor,
  take: (fact: Axiom) => void,
): Promise<void> {
  let count = 0;
  for (const mapping of prepared.mappings ?? []) {
    const reader = new RowReader(mapping, prepared, naming);
    for await (const { rows } of rowsAbout(mapping, { sql: reader.sql }, database)) {
      for (const row of rows) if (isFilled(row)) take(reader.fact(row));
      count += rows.length;
      monitor.report("reading rows", count);
    }
  }
}

/** Throws the error that loading would, but keeps nothing. */
export function checkRows(prepared: FuzzyOntology, database: Database, monitor: Monitor): Promise<void> {
  const names = cellNamesOf(prepared);
  return readRows(
    prepared,
    database,
    (text) => names.individual(text),
    monitor,
    () => {},
  );
}

/** So that a name stays known if its mapping has no rows. */
export function declarationsOf(mappings: readonly Mapping[], named: readonly Individual[] = []): Axiom[] {
  const { classes, roles, dataProperties, individuals } = signatureOfAxioms([], [], [], mappings);
  const declared = (entity: EntityType, iris: Iterable<Iri>): Axiom[] =>
    [...iris].map((iri) => ({ kind: "nonLogical", axiom: { kind: "Declaration", entity, iri } }));
  return [
    ...declared("Class", classes),
    ...declared("ObjectProperty", roles),
    ...declared("DataProperty", dataProperties),
    ...declared("NamedIndividual", new Set([...individuals, ...named])),
  ];
}

/** The ontology with facts in place of its mappings. */
export async function load(prepared: FuzzyOntology, database: Database, monitor: Monitor): Promise<FuzzyOntology> {
  const { mappings = [], ...rest } = prepared;
  const axioms = rest.axioms.concat(declarationsOf(mappings));
  const names = cellNamesOf(prepared);
  // Facts take less memory and time if they share each IRI.
  const shared = new Map<string, Individual>();
  function naming(text: string): Individual {
    let individual = shared.get(text);
    if (individual === undefined) {
      individual = names.individual(text);
      shared.set(text, individual);
    }
    return individual;
  }
  await readRows(prepared, database, naming, monitor, (fact) => axioms.push(fact));
  return { ...rest, axioms };
}
