// The degrees of concepts in the least model. It has the named individuals and, below each element and for each role Q
// that an inclusion asks for, one successor without a name, whose edge has the element's degree in (some Q *top*).
import type Fraction from "fraction.js";
import { type Concept, type ConceptOf, hasAnyValue, type Role } from "../../fuzzy/concepts.js";
import { inverseOf } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { approximate } from "../../truth/numbers.js";
import { aggregated, orderedAverage } from "./aggregations.js";
import { checkProperty, isBasic, numberOfDegree, someEdge } from "./basics.js";
import { nameColumn } from "./extents.js";
import { mayReach, membership } from "./features.js";
import { tNormFor } from "./hierarchy.js";
import { type Context, Join } from "./join.js";
import { modified, neverFalls } from "./lines.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";
import { Profile, type Reading, readingOf } from "./profile.js";
import { atLeast, column, constant, ONE, provided, type Term, ZERO } from "./terms.js";
import { asDouble, TRUE } from "./text.js";

export abstract class Element {
  protected readonly context: Context;
  readonly #degrees = new Map<Concept, Term>();
  readonly #children = new Map<Role, Unnamed>();

  constructor(context: Context) {
    this.context = context;
  }

  /** The degree in a basic concept, given those that it includes, but for what definitions add. */
  protected abstract basic(below: ReadonlyMap<Concept, Fraction>): Term;
  /** The degree in a restriction, by the neighbours that are not its children. */
  protected abstract some(restriction: ConceptOf<"some">): Term;
  protected abstract dataSome(restriction: ConceptOf<"dataSome">): Term;

  degree(concept: Concept): Term {
    return entry(this.#degrees, concept, () => (isBasic(concept) ? this.#included(concept) : this.#complex(concept)));
  }

  child(role: Role): Unnamed {
    return entry(this.#children, role, () => new Unnamed(this.context, role, this.degree(someEdge(role)), this));
  }

  #included(concept: Concept): Term {
    const { terminology, algebra } = this.context;
    if (concept.kind !== "name")
      checkProperty("role" in concept ? concept.role.iri : (concept as ConceptOf<"dataSome">).property);
    const below = terminology.concepts.below(concept);
    const defined = [...below].flatMap(([sub, weight]) => {
      const definition = terminology.definitions.get(sub);
      if (!definition) return [];
      return algebra.and([
        constant(weight),
        obstaclesAt(definition.axiom.origin, () => this.degree(definition.concept)),
      ]);
    });
    return algebra.max([this.basic(below), ...defined]);
  }

  #complex(concept: Concept): Term {
    const { algebra, terminology } = this.context;
    const degreesOf = (operands: readonly Concept[]) => operands.map((operand) => this.degree(operand));
    switch (concept.kind) {
      case "constant":
        return constant(numberOfDegree(concept.degree));
      case "and":
      case "or":
        return algebra[concept.kind](degreesOf(concept.operands), tNormFor(concept.connective, algebra.tNorm));
      case "some": {
        checkProperty(concept.role.iri);
        const children = [...terminology.roles.below(concept.role).keys()]
          .filter((role) => terminology.generators.has(role))
          .map((role) => this.child(role))
          .map((child) => algebra.and([child.edgeFromParent(concept.role), child.degree(concept.filler)]));
        return algebra.max([this.some(concept), ...children]);
      }
      case "dataSome":
        checkProperty(concept.property);
        return this.dataSome(concept);
      case "modified":
        if (!neverFalls(concept.modifier)) throw new Obstacle("a modifier that falls");
        return modified(concept.modifier, this.degree(concept.operand));
      case "threshold": {
        if (concept.comparison !== ">=") throw new Obstacle("an upper threshold");
        const [operand, least] = [this.degree(concept.operand), approximate(numberOfDegree(concept.degree))];
        return provided(atLeast(operand, least), operand);
      }
      case "weightedSum":
      case "weightedSumZero":
      case "weightedMin":
      case "weightedMax":
      case "sugeno":
      case "quasiSugeno":
        return aggregated(concept, degreesOf(concept.terms.map((term) => term.concept)), algebra);
      case "owa":
        return orderedAverage(concept.weights, degreesOf(concept.operands), algebra);
      case "not":
      case "implies":
      case "all":
      case "atMost":
      case "dataAll":
      case "dataAtMost":
        throw new Obstacle("a concept that is not monotone");
      case "name":
      case "atLeast":
      case "dataAtLeast":
      case "self":
      case "oneOf":
      case "variableThreshold":
      case "featureComparison":
      case "sigmaCount":
        throw new Obstacle("a concept that counts, compares or names elements");
    }
  }
}

function storedIn({ extents, algebra }: Context, below: ReadonlyMap<Concept, Fraction>): Reading[] {
  return [...below].flatMap(([sub, weight]) =>
    extents.of(sub).map((extent) => {
      const { degree, degreeCell } = extent;
      const mayReach = (least: number) => (degreeCell && degree !== ONE ? degreeCell.near(least, Infinity) : TRUE);
      return readingOf(extent, algebra.and([constant(weight), degree]), mayReach);
    }),
  );
}

export class Named extends Element {
  readonly profile: Profile;

  constructor(context: Context, profile: Profile) {
    super(context);
    this.profile = profile;
  }

  protected basic(below: ReadonlyMap<Concept, Fraction>): Term {
    return this.profile.degree(storedIn(this.context, below));
  }

  protected some({ role, filler }: ConceptOf<"some">): Term {
    const { context } = this;
    const join = new Join(context);
    const edge = join.edge(role, "subject", "object");
    const degree = context.algebra.and([edge, new Named(context, join.profileOf("object")).degree(filler)]);
    if (!join.close(degree)) return ZERO;
    const { cell, isInteger = false } = join.nameOf("subject");
    const from = context.views.nameOf(join.select([`${cell} AS s`, `${asDouble(degree.sql)} AS d`]));
    const rows = { source: { from }, guard: TRUE, subject: nameColumn("s", isInteger, context.algebra.dialect) };
    return this.profile.degree([{ rows, degree: column("d", degree.noise) }]);
  }

  protected dataSome(restriction: ConceptOf<"dataSome">): Term {
    return this.inRange(restriction, true);
  }

  /** Unless it `isGraded`, the degree to which the individual has the value does not count. */
  inRange({ property, range }: Pick<ConceptOf<"dataSome">, "property" | "range">, isGraded: boolean): Term {
    const { extents, algebra } = this.context;
    const readings = extents.of(hasAnyValue(property)).flatMap((extent) => {
      const { value, degree } = extent;
      if (!value) return [];
      const own = membership(range, extents.featureOf(property), value, algebra.dialect);
      return readingOf(extent, isGraded ? algebra.and([degree, own]) : own, (least) => mayReach(range, value, least));
    });
    return this.profile.degree(readings);
  }
}

export class Unnamed extends Element {
  readonly #role: Role | undefined;
  readonly #edge: Term;
  readonly #parent: Element | undefined;

  /** Without a role it is an element of which nothing is known. */
  constructor(context: Context, role?: Role, edge = ZERO, parent?: Element) {
    super(context);
    [this.#role, this.#edge, this.#parent] = [role, edge, parent];
  }

  /** Of all the elements that hang from an edge of this role, wherever that is, the one with the highest degrees. */
  static best(context: Context, role: Role): Unnamed {
    const { terminology, algebra, views, keys } = context;
    const profile = new Profile("best", algebra);
    const degree = profile.degree(storedIn(context, terminology.somewhere.below(someEdge(role))));
    if (profile.isEmpty) return new Unnamed(context);
    const highest = `(SELECT COALESCE(max(${degree.sql}), 0) FROM ${views.nameOf(profile.select(keys))} AS best)`;
    return new Unnamed(context, role, column(highest, degree.noise));
  }

  edgeFromParent(role: Role): Term {
    return this.#weighted(this.#role && this.context.terminology.roles.below(role).get(this.#role));
  }

  protected basic(below: ReadonlyMap<Concept, Fraction>): Term {
    return this.#weighted(this.#role && below.get(someEdge(inverseOf(this.#role))));
  }

  protected some({ role, filler }: ConceptOf<"some">): Term {
    const edge = this.edgeFromParent(inverseOf(role));
    if (edge.value === 0) return ZERO;
    if (!this.#parent) throw new Obstacle("a restriction on an element that the query does not tie to a name");
    return this.context.algebra.and([edge, this.#parent.degree(filler)]);
  }

  protected dataSome(): Term {
    return ZERO;
  }

  #weighted(weight: Fraction | undefined): Term {
    return weight ? this.context.algebra.and([constant(weight), this.#edge]) : ZERO;
  }
}
