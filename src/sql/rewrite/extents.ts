// Where the facts are: each mapping, and the assertions in the files, as conditions and expressions over a source.
import { keyOfTerms } from "../../datatypes/values.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import { type Concept, type Degree, hasAnyValue, TOP } from "../../fuzzy/concepts.js";
import { nameOfIri } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { signatureOf } from "../../fuzzy/signature.js";
import { type Column, isColumn, type Mapped, type MappedAssertion, type Mapping } from "../../fuzzy/sql-mappings.js";
import { type Individual, type Iri, inverseOf, isAnonymous, type Literal } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import type { Origin } from "../../support/problems.js";
import { cellNamesOf } from "../../syntax/common/cell-names.js";
import { approximate, decimalText } from "../../truth/numbers.js";
import type { Dialect } from "../database.js";
import { checkProperty, numberOfDegree, someEdge } from "./basics.js";
import { type NumberCell, numberCell, type ValueCell, valueCell, valueColumn } from "./cells.js";
import { type Feature, featuresOf, isInAll, plainValueFor } from "./features.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";
import { plainSelectOf } from "./plain-select.js";
import type { Terminology } from "./terminology.js";
import { column, constant, ONE, type Term } from "./terms.js";
import { allOf, asDouble, asText, FALSE, numeral, quotedName, quotedText, TRUE } from "./text.js";

/** What stands after FROM. Mappings over one table, or with the same SQL, share it. */
export interface Source {
  readonly from: string;
  readonly table?: string;
}

export interface NameCell {
  readonly sql: string;
  /** The same before it is cast to text. */
  readonly cell: string;
  readonly isInteger?: boolean;
}

/** Rows that are each about one individual. */
export interface Rows {
  readonly source: Source;
  /** The mapping's own condition. */
  readonly guard: string;
  readonly subject: NameCell;
}

export interface Extent extends Rows {
  /** The basic concept that the subject belongs to. */
  readonly concept: Concept;
  readonly object?: NameCell;
  readonly value?: ValueCell;
  /** The column behind the degree or the value, if there is one to check. */
  readonly degreeCell?: NumberCell;
  readonly valueColumn?: Column;
  /** Whether a row with a subject makes an assertion at all, and whether that has a degree above 0. */
  readonly asserts: string;
  readonly holds: string;
  /** Where the assertion holds. */
  readonly degree: Term;
  readonly origin?: Origin;
}

export const isNamed = ({ subject }: Rows): string => `${subject.cell} IS NOT NULL`;

/** Whole numbers are joined and grouped as they are, since a cast would hide their statistics from the planner. */
export const areIntegers = (names: readonly (NameCell | undefined)[]): boolean =>
  names.every((name) => name?.isInteger);

export const keyIn = ({ cell, sql }: NameCell, asInteger: boolean): string => (asInteger ? cell : sql);

export const nameColumn = (cell: string, isInteger: boolean, dialect: Dialect): NameCell => ({
  cell,
  sql: isInteger ? asText(cell, dialect) : cell,
  isInteger,
});

/** Whether the cell is one of the quoted names. An index on whole numbers is of no use for their texts. */
export function isAmong({ cell, sql, isInteger }: NameCell, names: readonly string[] | undefined): string {
  if (!names) return TRUE;
  const listed = isInteger ? names.flatMap((name) => /^'(-?\d+)'$/.exec(name)?.[1] ?? []) : names;
  return listed.length === 0 ? FALSE : `${isInteger ? cell : sql} IN (${listed.join(", ")})`;
}

type Fact = Extract<Axiom, { kind: MappedAssertion["kind"] }>;

export class Extents {
  readonly dialect: Dialect;
  readonly featureOf: (property: Iri) => Feature;
  readonly all: Extent[] = [];
  readonly ontology: FuzzyOntology;
  readonly #terminology: Terminology;
  readonly #sources = new Map<string, Source>();
  readonly #byConcept = new Map<Concept, Extent[]>();

  constructor(ontology: FuzzyOntology, terminology: Terminology, dialect: Dialect) {
    [this.ontology, this.#terminology, this.dialect] = [ontology, terminology, dialect];
    this.featureOf = featuresOf(ontology);
    for (const mapping of ontology.mappings ?? []) obstaclesAt(mapping.origin, () => this.#add(this.#mapped(mapping)));
    const tables = new Map<Concept, string[]>();
    for (const axiom of ontology.axioms)
      if (axiom.kind === "instance" || axiom.kind === "related" || axiom.kind === "value")
        obstaclesAt(axiom.origin, () => {
          const [concept, row] = [this.#conceptOf(axiom), this.#rowOf(axiom)];
          if (row) entry(tables, concept, () => []).push(row);
        });
    for (const [concept, rows] of tables) this.#add(this.#stated(concept, rows));
  }

  /** Those of `(some Q *top*)` have the edges of Q, and those of a data property its values. */
  of(concept: Concept): readonly Extent[] {
    return this.#byConcept.get(concept) ?? [];
  }

  /** The text that names an individual in the database, quoted. */
  nameOf(individual: Individual): string {
    if (isAnonymous(individual)) throw new Obstacle("an anonymous individual");
    const names = cellNamesOf(this.ontology);
    const text = names.text(individual);
    if (names.individual(text) !== individual) throw new Obstacle(`the name ${individual}, which no cell can hold`);
    return quotedText(text, this.dialect);
  }

  get statedIndividuals(): string[] {
    return [...signatureOf(this.ontology).individuals].map((individual) => this.nameOf(individual));
  }

  #add(extent: Extent): void {
    const { concept, subject, object } = extent;
    this.all.push(extent);
    entry(this.#byConcept, concept, () => []).push(extent);
    if (concept.kind !== "some" || !object) return;
    const inverse = someEdge(inverseOf(concept.role));
    const turned = { concept: inverse, subject: object, object: subject };
    entry(this.#byConcept, inverse, () => []).push({
      ...extent,
      ...turned,
      holds: allOf([extent.holds, isNamed(extent)]),
    });
  }

  #conceptOf(assertion: MappedAssertion | Fact): Concept {
    if (assertion.kind !== "instance") {
      checkProperty(assertion.kind === "value" ? assertion.property : assertion.role.iri);
      return assertion.kind === "value" ? hasAnyValue(assertion.property) : someEdge(assertion.role);
    }
    const { concept } = assertion;
    if (concept === TOP) return concept;
    if (concept.kind !== "name") throw new Obstacle("an assertion of a concept that is not a name");
    if (this.#terminology.definitions.has(concept))
      throw new Obstacle(`an assertion of the defined name ${nameOfIri(concept.iri)}`);
    return concept;
  }

  #isCrisp(concept: Concept): boolean {
    const iri =
      "iri" in concept ? concept.iri : "role" in concept ? concept.role.iri : "property" in concept && concept.property;
    return iri !== false && this.#terminology.crisp.has(iri);
  }

  #source(from: string, table?: string): Source {
    return entry(this.#sources, from, () => ({ from, table }));
  }

  #mapped({ assertion, sql, origin }: Mapping): Extent {
    const { dialect } = this;
    const concept = this.#conceptOf(assertion);
    const subject = assertion.kind === "instance" ? assertion.individual : assertion.subject;
    const object = assertion.kind === "related" ? assertion.object : undefined;
    const value = assertion.kind === "value" ? assertion.value : undefined;
    const others = [object, value, assertion.degree].filter((term) => term !== undefined).filter(isColumn);
    const parsed = plainSelectOf(sql, dialect);
    const plain = [subject, ...others].filter(isColumn).every(({ column }) => parsed?.expressionOf(column))
      ? parsed
      : undefined;
    const guard = plain?.condition ?? TRUE;
    const cellOf = ({ column }: Column): string => {
      const expression = plain?.expressionOf(column) ?? `m.${quotedName(column)}`;
      // The condition may be what keeps the expression from failing.
      return guard !== TRUE && expression.startsWith("(") ? `CASE WHEN ${guard} THEN ${expression} END` : expression;
    };
    const named = (term: Mapped<Individual>): NameCell => {
      const cell = isColumn(term) ? cellOf(term) : this.nameOf(term.constant);
      return { cell, sql: asText(cell, dialect), isInteger: isColumn(term) && term.type === "integer" };
    };
    const asserts = allOf([guard, ...others.map((term) => `${cellOf(term)} IS NOT NULL`)]);
    const graded = assertion.degree;
    const degreeCell = isColumn(graded) ? numberCell(cellOf(graded), graded.type, dialect) : undefined;
    const degree = isColumn(graded) ? column(degreeCell?.sql as string) : constant(numberOfDegree(graded.constant));
    const isPositive = degreeCell?.compare(">", numberOfDegree("0")) ?? (degree.value === 0 ? FALSE : TRUE);
    const valued = (property: Iri, term: Mapped<Literal>): Partial<Extent> => {
      const { sort } = this.featureOf(property);
      if (isColumn(term)) return { value: valueCell(sort, cellOf(term), term.type, dialect), valueColumn: term };
      const [read, spelling] = this.#cellsOf(property, term.constant);
      return { value: valueColumn(sort, sort === "number" ? asDouble(read) : read, spelling, dialect) };
    };
    return {
      source: plain ? this.#source(plain.from, plain.table) : this.#source(`(\n${sql}\n) AS m`),
      guard,
      concept,
      subject: named(subject),
      object: object && named(object),
      ...(assertion.kind === "value" && valued(assertion.property, assertion.value)),
      degreeCell,
      asserts,
      holds: allOf([asserts, isPositive]),
      degree: this.#isCrisp(concept) ? ONE : degree,
      origin,
    };
  }

  /** A value from a file, as SQL compares it and as it is spelt. */
  #cellsOf(property: Iri, value: Literal): [read: string, spelling: string] {
    const feature = this.featureOf(property);
    const quoted = (text: string) => asText(quotedText(text, this.dialect), this.dialect);
    if (feature.sort === "other") {
      if (!isInAll(this.#terminology.ranges.get(property) ?? [], value))
        throw new Obstacle("a value that may be outside the range of its property");
      return [quoted(JSON.stringify(keyOfTerms([value]))), "NULL"];
    }
    const plain = plainValueFor(feature, value);
    const text = plain.sort === "number" ? decimalText(plain.number) : plain.text;
    if (plain.sort !== feature.sort || text === undefined)
      throw new Obstacle("a value that no column of its property could hold");
    return [plain.sort === "number" ? numeral(approximate(plain.number)) : quoted(text), quoted(text)];
  }

  #rowOf(fact: Fact): string | undefined {
    const cells =
      fact.kind === "instance"
        ? [this.nameOf(fact.individual)]
        : fact.kind === "related"
          ? [this.nameOf(fact.subject), this.nameOf(fact.object)]
          : [this.nameOf(fact.subject), ...this.#cellsOf(fact.property, fact.value)];
    const degree = (written: Degree) => approximate(numberOfDegree(written));
    return degree(fact.degree) > 0 ? `(${[degree(fact.degree), ...cells].join(", ")})` : undefined;
  }

  #stated(concept: Concept, rows: readonly string[]): Extent {
    const named = (cell: string): NameCell => ({ cell, sql: asText(cell, this.dialect) });
    const sort = concept.kind === "dataSome" ? this.featureOf(concept.property).sort : undefined;
    return {
      source: this.#source(`(VALUES ${rows.join(", ")}) AS m`),
      guard: TRUE,
      concept,
      subject: named("m.column2"),
      object: concept.kind === "some" ? named("m.column3") : undefined,
      value:
        sort && valueColumn(sort, sort === "number" ? asDouble("m.column3") : "m.column3", "m.column4", this.dialect),
      asserts: TRUE,
      holds: TRUE,
      degree: this.#isCrisp(concept) ? ONE : column(asDouble("m.column1")),
    };
  }
}
