import type Fraction from "fraction.js";
import type { Degree } from "../../fuzzy/concepts.js";
import type { Side } from "../../fuzzy/goals.js";
import { type Operators, operatorsOf, type Semantics } from "../../fuzzy/semantics.js";
import { realScale } from "../../propagation/real-scale.js";
import { finiteScale, type Scale, ZERO } from "../../propagation/scale.js";
import { uniformChain, valueOn } from "../../truth/chain.js";
import { approximate, decimalText, fraction, parseNumeral } from "../../truth/numbers.js";
import type { Level, Truth } from "../../truth/truth.js";
import type { RankedDegree } from "../back-end.js";
import type { Graded } from "../results.js";
import type { Session } from "../session.js";
import type { Calculation } from "./step.js";

const LONGEST_DECIMAL = 8;
const DIGITS = 4;

/** A decimal that is cut short has a tilde before it. */
export function numberText(number: Fraction): string {
  const exact = decimalText(number);
  if (exact !== undefined && exact.length <= LONGEST_DECIMAL) return exact;
  const near = approximate(number);
  return `~${Number(Math.abs(near) < 1 ? near.toPrecision(DIGITS) : near.toFixed(DIGITS))}`;
}

type Valued = Pick<Calculation, "level" | "number">;

/** The degrees of a session, on a chain, a lattice or the reals alike. */
export class Degrees {
  readonly operators: Operators;
  readonly scale: Scale;
  readonly isChain: boolean;
  readonly #semantics: Semantics | undefined;
  /** Undefined over the reals. */
  readonly #truth: Truth | undefined;

  constructor(session: Session) {
    this.operators = operatorsOf(session.ontology.settings);
    const { logic } = this.operators;
    this.#semantics = session.reals ? undefined : session.semantics;
    if (!this.#semantics) this.#truth = logic === "classical" ? uniformChain(2, "minimum") : undefined;
    else if (!this.#semantics.real) this.#truth = this.#semantics.truth;
    this.scale = this.#truth ? finiteScale(this.#truth) : realScale(logic);
    this.isChain = this.#truth?.isChain ?? true;
  }

  /** The level of a degree as it is written, where it bounds something from that side. */
  of(degree: Degree, side: Side = "below"): Level {
    const semantics = this.#semantics;
    if (!semantics || semantics.real) return this.#ofNumber(degree, side === "below");
    if (semantics.outOfRange(degree) !== 0) return semantics.outOfRange(degree) > 0 ? this.scale.top : ZERO;
    return side === "below" ? semantics.levelOf(degree) : semantics.upperLevelOf(degree);
  }

  /** The same inside a concept. */
  constant(degree: Degree, side: Side): Level {
    return this.operators.logic === "classical" ? this.of(degree) : this.of(degree, side);
  }

  /** The same for the threshold of a query. */
  threshold(degree: Degree): Level {
    return this.#semantics?.real === false ? this.#semantics.levelAtLeast(degree) : this.#ofNumber(degree, true);
  }

  ofRanked({ rank, fraction: exact }: RankedDegree): Level {
    if (exact !== undefined) return this.of(exact);
    return this.#semantics?.real ? this.scale.floor(valueOn(this.#semantics.truth, rank as Level)) : (rank as Level);
  }

  /** The bound that says nothing. */
  idle(side: Side): Level {
    return side === "below" ? ZERO : this.scale.top;
  }

  /** Whether the first bound says all that the second does. */
  covers(side: Side, first: Valued, second: Valued): boolean {
    const [low, high] = side === "below" ? [second, first] : [first, second];
    if (low.number || high.number) return this.number(low).lte(this.number(high));
    return this.scale.leq(low.level, high.level);
  }

  number({ level, number }: Valued): Fraction {
    return number ?? this.scale.number(level);
  }

  graded({ level, number }: Valued): Graded {
    const exact = number ?? (this.#truth ? undefined : this.scale.number(level));
    const degree = exact ? approximate(exact) : (this.#truth?.label(level) ?? 0);
    if (this.#semantics) return { degree };
    return { degree, fraction: this.number({ level, number }).toFraction() };
  }

  /** Its name, if it has one. */
  readonly text = (valued: Valued): string => {
    const label = valued.number ? undefined : this.#truth?.label(valued.level);
    return typeof label === "string" ? label : this.numeral(valued);
  };

  readonly numeral = (valued: Valued): string => numberText(this.number(valued));

  /** Over two degrees a lower bound moves up. */
  #ofNumber(degree: Degree, isLower: boolean): Level {
    const number = parseNumeral(degree)?.value ?? fraction(0);
    return this.scale.floor(this.#truth && isLower ? number.ceil() : number);
  }
}
