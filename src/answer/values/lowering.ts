// Shapes and filters as unions of plain rules, for the reasoners that see values without names. A value that is tested
// becomes a data range, and a shape becomes a constant on each of some ranges. Where that cannot be exact, there are
// two unions, between whose answers the true ones lie.
import type Fraction from "fraction.js";
import { valuesWith } from "../../compile/index.js";
import { ValueSet } from "../../datatypes/value-set.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import { concept, type FuzzyRange } from "../../fuzzy/concepts.js";
import { declaredCrisp } from "../../fuzzy/crispness.js";
import {
  isVariable,
  substitutedRule,
  testedVariablesOf,
  valueFiltersOf,
  valuesFor,
  variable,
  variablesOfFilter,
} from "../../fuzzy/filters.js";
import { numberLiteral } from "../../fuzzy/literals.js";
import { type Filter, type QueryAtom, type QueryRule, type ShapeAtom, termOf } from "../../fuzzy/queries.js";
import { ANY_LITERAL, type DataRange, type Iri, type Literal } from "../../owl/expressions.js";
import { LimitError } from "../../support/problems.js";
import { amountOf } from "../../swrl/promotion.js";
import { fraction, parseNumeral, sortedNumbers } from "../../truth/numbers.js";
import { landmarksIn } from "./landmarks.js";
import { readValue } from "./order.js";
import { allOf, NO_VALUE, type RangeContext, rangeOf, type Side } from "./ranges.js";
import { constantAtom, type Grades, settled, withTestedValuesHeld } from "./settling.js";
import { heightOf } from "./shapes.js";

const MOST_CASES = 20_000;

/** Two values that are compared take a case for each pair of landmarks. */
const FEW_LANDMARKS = 20;

type Link = Extract<QueryAtom, { kind: "data" }>;

/** The values for which some shapes count as constants. */
interface Cell {
  readonly range: DataRange;
  readonly degrees: readonly Fraction[];
}

export interface LoweringContext extends Grades {
  readonly axioms: readonly Axiom[];
  /** The properties whose numbers all lie in owl:real. */
  isFeature(property: Iri): boolean;
}

const linksOf = ({ atoms }: QueryRule, name: string): Link[] =>
  atoms.filter((atom): atom is Link => atom.kind === "data" && isVariable(atom.object, name));

export const isJoint = (filter: Filter): boolean => variablesOfFilter(filter).length > 1;

/** Whether one range cannot say what the rule asks of the value. */
const isTiedIn = (rule: QueryRule, name: string): boolean =>
  linksOf(rule, name).length > 1 ||
  valueFiltersOf(rule).some((filter) => isJoint(filter) && variablesOfFilter(filter).includes(name));

export class Lowering {
  readonly #context: LoweringContext;
  #landmarks: ReturnType<typeof landmarksIn> | undefined;
  #bounds: ReturnType<typeof landmarksIn> | undefined;
  #likely: readonly Literal[] | undefined;
  #isCrisp: ReturnType<typeof declaredCrisp> | undefined;
  #isExact = true;
  #cases = 0;

  constructor(context: LoweringContext) {
    this.#context = context;
  }

  /** The variables for which there are too many landmarks to try them all. */
  crowdedIn(rule: QueryRule): string[] {
    return testedVariablesOf(rule).filter(
      (name) =>
        !rule.head.includes(name) &&
        isTiedIn(rule, name) &&
        linksOf(rule, name).some(({ property }) => this.#statedFor(property).length > FEW_LANDMARKS),
    );
  }

  /**
   * `upper` is unset if `lower` is exact. Any landmarks give sound bounds, so `likely` values may replace the stated ones.
   * Precondition: the rules are `prepared`, and test no answer variable.
   */
  bounds(rules: readonly QueryRule[], likely?: readonly Literal[]): { lower: QueryRule[]; upper?: QueryRule[] } {
    this.#likely = likely;
    const on = (side: Side): QueryRule[] => {
      this.#cases = 0;
      return rules.flatMap((rule) => this.#plain(rule, side, []));
    };
    this.#isExact = true;
    const lower = on("lower");
    return { lower, upper: this.#isExact ? undefined : on("upper") };
  }

  /** `unnamed` are the variables for which each landmark has been tried. */
  #plain(given: QueryRule, side: Side, unnamed: readonly string[]): QueryRule[] {
    const rule = settled(given, this.#context);
    if (!rule) return [];
    if (++this.#cases > MOST_CASES) {
      throw new LimitError({
        message: `the filters and shapes of this query would have to be split into more than ${MOST_CASES} cases`,
        origin: rule.origin,
        hint: "make answer variables of the values that are compared",
      });
    }
    const tested = testedVariablesOf(rule);
    if (tested.length === 0) return [rule];
    const next = (rules: readonly QueryRule[], tried = unnamed) =>
      rules.flatMap((own) => this.#plain(own, side, tried));
    const isTied = (name: string) => isTiedIn(rule, name);
    const name = tested.filter(isTied).find((own) => !unnamed.includes(own));
    if (name === undefined)
      return next(tested.some(isTied) ? this.#untied(rule, tested, side) : this.#byRanges(rule, tested[0], side));
    this.#isExact = false;
    const values = linksOf(rule, name).flatMap(({ property }) => this.#landmarksOf(property));
    const grounded = values.map((value) =>
      substitutedRule(withTestedValuesHeld(rule, [name]), valuesFor([name], [value])),
    );
    const isOther: Filter = { kind: "not", operand: { kind: "in", left: variable(name), values } };
    const rest = side === "lower" ? rule : { ...rule, filters: [...(rule.filters ?? []), isOther] };
    return [...next(grounded), ...next([rest], [...unnamed, name])];
  }

  /** Two values without names are known to be in order if a landmark lies between them. Otherwise they only may be. */
  #untied(rule: QueryRule, tested: readonly string[], side: Side): QueryRule[] {
    const filters = valueFiltersOf(rule);
    if (side === "upper") {
      const copies = tested.flatMap((name) => linksOf(rule, name).slice(1));
      const atoms = rule.atoms.map((atom, at) =>
        atom.kind === "data" && copies.includes(atom) ? { ...atom, object: variable(`copy ${at}`) } : atom,
      );
      return [{ ...rule, atoms, filters: filters.filter((filter) => !isJoint(filter)) }];
    }
    const filter = filters.find(isJoint);
    if (filter?.kind !== "compare" || filter.left.kind !== "variable" || filter.right.kind !== "variable") return [];
    const links = [filter.left, filter.right].flatMap(({ name }) => linksOf(rule, name));
    const others = filters.filter((own) => own !== filter);
    return [...new Set(links.flatMap(({ property }) => this.#landmarksOf(property)))].flatMap((landmark) =>
      STEPS[filter.comparison].map(([first, second]) => ({
        ...rule,
        filters: [
          ...others,
          { ...filter, comparison: first, right: termOf(landmark) },
          { ...filter, comparison: second, left: termOf(landmark) },
        ],
      })),
    );
  }

  /** Precondition: the variable is in one data atom, and in no filter with another. */
  #byRanges(rule: QueryRule, name: string, side: Side): QueryRule[] {
    const [link] = linksOf(rule, name);
    const { property } = link;
    const filters = valueFiltersOf(rule).filter((filter) => variablesOfFilter(filter).includes(name));
    const shapes = (rule.shapes ?? []).filter(({ subject }) => isVariable(subject, name));
    const having = (range: FuzzyRange, { threshold, alias }: Link | ShapeAtom): QueryAtom => {
      const some = concept({ kind: "dataSome", property, range });
      return { kind: "concept", concept: some, subject: link.subject, threshold, alias, origin: link.origin };
    };
    const withAtoms = (atoms: readonly QueryAtom[]): QueryRule => ({
      ...rule,
      atoms: [...rule.atoms.filter((atom) => atom !== link), ...atoms],
      filters: valueFiltersOf(rule).filter((filter) => !filters.includes(filter)),
      shapes: rule.shapes?.filter((shape) => !shapes.includes(shape)),
    });
    // With an alias an atom may be 0, but a value that is tested must be one that the property has.
    const linked = (range: DataRange): QueryAtom[] =>
      [link, ...(rule.score && link.alias !== undefined ? [{ ...link, alias: undefined }] : [])].map((use) =>
        having({ kind: "crisp", range }, use),
      );
    if (shapes.length === 1 && filters.length === 0) {
      const [shape] = shapes;
      if (!rule.score && link.threshold === undefined && shape.threshold === undefined)
        return [withAtoms([having(shape.range, link)])];
      this.#isCrisp ??= declaredCrisp(this.#context.axioms);
      if (this.#isCrisp("DataProperty", property))
        return [withAtoms([...linked(ANY_LITERAL), having(shape.range, shape)])];
    }
    const context: RangeContext = {
      side,
      hasFloats: !this.#context.isFeature(property),
      stated: () => {
        this.#isExact = false;
        return this.#landmarksOf(property);
      },
    };
    let cells: Cell[] = [{ range: rangeOf({ kind: "and", operands: filters }, context), degrees: [] }];
    for (const shape of shapes) {
      const steps = this.#stepsOf(shape, property, side, shapes.length === 1);
      cells = cells
        .flatMap(({ range, degrees }) =>
          steps.map((step) => ({ range: allOf([range, step.range]), degrees: [...degrees, ...step.degrees] })),
        )
        .filter(({ range }) => !ValueSet.of(range, new Map()).isEmpty());
    }
    return cells
      .filter(({ range }) => range !== NO_VALUE)
      .map(({ range, degrees }) =>
        withAtoms([
          ...linked(range),
          ...shapes.map((shape, at) => constantAtom(shape, degrees[at], link.subject, this.#context)),
        ]),
      );
  }

  /** A staircase that is the shape on a chain, and over the reals lies below or above it. */
  #stepsOf({ range, threshold }: ShapeAtom, property: Iri, side: Side, mayOverlap: boolean): Cell[] {
    const { chain } = this.#context;
    this.#isExact &&= chain !== undefined;
    const degrees = chain?.degrees ?? this.#likelyDegrees(range, property, threshold);
    const isBelow = chain !== undefined || side === "lower";
    return degrees.map((degree, at) => {
      const [low, high] = isBelow ? [degree, degrees.at(at + 1)] : [degrees[at - 1] as Fraction | undefined, degree];
      const reaches = (x: Fraction, border: Fraction) => (isBelow ? x.gte(border) : x.gt(border));
      const has = (x: Fraction) => (!low || reaches(x, low)) && (mayOverlap || !high || !reaches(x, high));
      const borders = [low, high].filter((border) => border !== undefined);
      return { range: valuesWith(range, { borders, has }), degrees: [degree] };
    });
  }

  /** Where the least degree of a value in a shape tends to lie: at a landmark, or at a degree that is stated. */
  #likelyDegrees(range: FuzzyRange, property: Iri, threshold = "0"): Fraction[] {
    const stated = new Set(this.#context.axioms.flatMap((axiom) => ("degree" in axiom ? [axiom.degree] : [])));
    const numbers = ["0", threshold, ...stated].flatMap((degree) => parseNumeral(degree)?.value ?? []);
    const heights = this.#landmarksOf(property).map((value) => heightOf(range, value));
    return sortedNumbers([
      ...heights,
      ...numbers.filter((x) => x.gte(0) && x.lte(1)).flatMap((x) => [x, fraction(1).sub(x)]),
    ]);
  }

  #statedFor(property: Iri): Literal[] {
    this.#landmarks ??= landmarksIn(this.#context.axioms);
    return this.#landmarks(property);
  }

  #landmarksOf(property: Iri): Literal[] {
    let values = this.#statedFor(property);
    if (this.#likely && values.length > FEW_LANDMARKS) {
      this.#bounds ??= landmarksIn(this.#context.axioms, "bounds");
      const bounds = this.#bounds(property);
      values = [...this.#likely, ...(bounds.length > FEW_LANDMARKS ? [] : bounds)];
    }
    return values.flatMap((value) => this.#spelt(property, value));
  }

  /** An infinite bound is no value of a feature. */
  #spelt(property: Iri, value: Literal): Literal[] {
    if (!this.#context.isFeature(property) || !/#(float|double)$/.test(value.datatype)) return [value];
    const number = amountOf(readValue(value));
    return number ? [numberLiteral(number)] : [];
  }
}

/** The ways in which x and y compare with a value between them, if they compare so with each other. */
const STEPS = {
  "=": [["=", "="]],
  "<=": [["<=", "<="]],
  ">=": [[">=", ">="]],
  "<": [
    ["<", "<="],
    ["<=", "<"],
  ],
  ">": [
    [">", ">="],
    [">=", ">"],
  ],
  "!=": [
    ["<", "<="],
    ["<=", "<"],
    [">", ">="],
    [">=", ">"],
  ],
} as const;
