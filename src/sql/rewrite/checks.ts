// Consistency, and that the rows can be read at all. There is a model exactly if the least one breaks no axiom.
import { type Concept, concept, hasAnyValue } from "../../fuzzy/concepts.js";
import { variable } from "../../fuzzy/filters.js";
import { nameOfIri } from "../../fuzzy/names.js";
import type { QueryAtom } from "../../fuzzy/queries.js";
import type { Iri } from "../../owl/expressions.js";
import { InputError } from "../../support/problems.js";
import type { FilledCell } from "../../syntax/common/cell-values.js";
import { fraction } from "../../truth/numbers.js";
import { BadRows, type Database } from "../database.js";
import { someEdge } from "./basics.js";
import { type Extent, isNamed, type Source } from "./extents.js";
import { isInAll } from "./features.js";
import type { Context } from "./join.js";
import { NeedsLoading } from "./obstacle.js";
import { Profile } from "./profile.js";
import { allRows, hasRow } from "./reading.js";
import { faultsIn, isCheckedApart } from "./row-checks.js";
import { Statements } from "./statements.js";
import type { Exclusion } from "./terminology.js";
import { constant, positive } from "./terms.js";
import { allOf, anyOf, FALSE, where } from "./text.js";

const [x, y] = [variable("x"), variable("y")];

/** A concept that is above 0 wherever the exclusion is broken. */
function breachOf({ first, weight, second, mayShare }: Exclusion): Concept {
  const degree = concept({ kind: "constant", degree: weight.toFraction() });
  const weighted = concept({ kind: "and", connective: "logic", operands: [first, degree] });
  return concept({ kind: "and", connective: mayShare ? "lukasiewicz" : "goedel", operands: [weighted, second] });
}

/** The checks of one call. Each of its statements is made in a context of its own. */
export class Checks {
  readonly #newContext: () => Context;
  readonly #context: Context;

  constructor(newContext: () => Context) {
    this.#newContext = newContext;
    this.#context = newContext();
  }

  /** Throws an Obstacle if some check cannot be written. */
  rehearse(): void {
    for (const source of this.#sources()) faultsIn(source, this.#context);
    this.#breaches();
  }

  /** Where a feature would have to be checked by grouping, it is better to see whether its rows have a key. */
  async findKeys(database: Database): Promise<void> {
    const { keys, extents, terminology } = this.#context;
    await keys.lookUp(database, extents.all);
    for (const property of terminology.functionalData)
      for (const extent of extents.of(hasAnyValue(property))) if (extent.valueColumn) await keys.test(database, extent);
  }

  /** The rows of the source `left` are for the caller to check, unless something else is wrong. */
  async isConsistent(database: Database, left?: Source): Promise<boolean> {
    let isConsistent = true;
    // A faulty row is an error even beside a clash, so all sources are looked at.
    for (const source of this.#sources())
      if (source !== left && !(await this.areInRanges(database, source))) isConsistent = false;
    await this.#checkOtherValues(database);
    isConsistent &&= await this.#keepsAxioms(database);
    if (!isConsistent && left) await this.areInRanges(database, left);
    return isConsistent;
  }

  /** Rejects with BadRows if a row cannot be read. */
  async areInRanges(database: Database, source: Source): Promise<boolean> {
    const { malformed, huge, outside, suspect } = faultsIn(source, this.#context);
    if (suspect === FALSE) return true;
    const counts = [malformed, huge, outside].map((fault) => `count(CASE WHEN ${fault} THEN 1 END)`);
    const [row] = await allRows(database, { sql: `SELECT ${counts.join(", ")}\nFROM ${source.from}${where(suspect)}` });
    const [isMalformed, isHuge, isOutside] = row.map((count) => Number(count) > 0);
    if (isMalformed) throw new BadRows();
    if (isHuge) throw new BadRows("a row holds a number that floating point may not hold");
    return !isOutside;
  }

  #sources(): Set<Source> {
    return new Set(this.#context.extents.all.map(({ source }) => source));
  }

  #breaches(): Statements[] {
    const { exclusions, disjointRoles } = this.#context.terminology;
    const bodies: QueryAtom[][] = [
      ...exclusions.map((own): QueryAtom[] => [{ kind: "concept", concept: breachOf(own), subject: x }]),
      ...disjointRoles.map((roles) => roles.map((role): QueryAtom => ({ kind: "role", role, subject: x, object: y }))),
    ];
    // Under a score, each atom must be above 0.
    const score = { kind: "constant", value: fraction(1) } as const;
    return bodies
      .map((atoms) => new Statements(this.#newContext(), { variables: [], rules: [{ head: [], atoms, score }] }))
      .filter(({ isEmpty }) => !isEmpty);
  }

  async #keepsAxioms(database: Database): Promise<boolean> {
    const { terminology, extents, algebra } = this.#context;
    const valuesOf = (property: Iri) => extents.of(hasAnyValue(property));
    const isOther = (property: Iri) => extents.featureOf(property).sort === "other";
    const features = [...terminology.functionalData];
    const edges = [...terminology.functionalRoles.keys()].map((role) =>
      [...terminology.roles.below(role)].flatMap(([sub, weight]) =>
        extents.of(someEdge(sub)).map((extent) => ({
          ...extent,
          holds: allOf([extent.holds, positive(algebra.and([constant(weight), extent.degree]))]),
        })),
      ),
    );
    if (await this.#hasTwo(database, [...edges, ...features.filter((own) => !isOther(own)).map(valuesOf)]))
      return false;
    for (const breach of this.#breaches()) if (await hasRow(database, breach.matches())) return false;
    for (const property of features.filter(isOther)) {
      if (await this.#hasTwo(database, [valuesOf(property)]))
        throw new NeedsLoading({ message: `an individual may have two values for ${nameOfIri(property)}` });
    }
    return true;
  }

  /** Whether one of the lists of extents gives some individual two values or successors. All share one grouping. */
  async #hasTwo(database: Database, lists: readonly (readonly Extent[])[]): Promise<boolean> {
    const { algebra, keys } = this.#context;
    const profile = new Profile("counted", algebra);
    const differences = lists
      .filter((extents) => extents.length > 1 || extents.some((extent) => !keys.has(extent)))
      .map((extents) => `${profile.extreme("min", extents)} <> ${profile.extreme("max", extents)}`);
    if (differences.length === 0) return false;
    return hasRow(database, `SELECT 1 FROM (\n${profile.select(keys)}\n) AS counted${where(anyOf(differences))}`);
  }

  /** Dates and the like are read as loading reads them, each spelling once. */
  async #checkOtherValues(database: Database): Promise<void> {
    const { extents, terminology } = this.#context;
    for (const extent of extents.all) {
      const { concept, value, valueColumn, source, origin } = extent;
      if (concept.kind !== "dataSome" || !value || !valueColumn || !isCheckedApart(extent, extents)) continue;
      const [feature, ranges] = [extents.featureOf(concept.property), terminology.ranges.get(concept.property) ?? []];
      const sql = `SELECT DISTINCT ${value.spelling} FROM ${source.from}${where(allOf([isNamed(extent), extent.asserts]))}`;
      let areAdmitted = true;
      for await (const { rows } of database.select({ sql })) {
        try {
          areAdmitted &&= rows.every(([cell]) =>
            isInAll(ranges, feature.literal(cell as FilledCell, valueColumn.type)),
          );
        } catch (error) {
          throw error instanceof InputError ? new BadRows() : error;
        }
      }
      if (!areAdmitted) throw new NeedsLoading({ message: "a value may be outside the range of its property", origin });
    }
  }
}
