// The operators of each logic, with their formulas.
import type { Connective } from "../../fuzzy/concepts.js";
import { negationArrow } from "../../fuzzy/semantics.js";
import { ZERO } from "../../propagation/scale.js";
import type { Arrow, Level } from "../../truth/truth.js";
import type { Degrees } from "./degrees.js";
import type { Calculation, Step } from "./step.js";

type Family = "minimum" | "lukasiewicz" | "product" | "declared";

/** A level with the formula that gives it. */
export type Result = Pick<Calculation, "level" | "formula">;

export class Connectives {
  constructor(private readonly degrees: Degrees) {}

  /** An upper bound is held up by no one part, as any could bring it down. */
  and(parts: readonly Step[], connective: Connective = "logic"): Calculation {
    const levels = parts.map(({ level }) => level);
    const limiting = parts[0]?.side === "above" ? undefined : this.worst(parts);
    return { kind: "and", parts, ...this.tNorm(levels, connective), limiting };
  }

  tNorm(all: readonly Level[], connective: Connective = "logic"): Result {
    const { scale } = this.degrees;
    // Degrees of 1 change nothing. Where any t-norm is the minimum, that is the easiest to read.
    const levels = all.filter((level) => level !== scale.top);
    const family = levels.length < 2 || levels.includes(ZERO) ? "minimum" : this.#family(connective);
    if (family === "minimum") return this.#extreme("meet", all);
    if (family === "lukasiewicz") {
      const sum = this.#sum(levels).sub(levels.length - 1);
      const formula = () => `${this.#numerals(levels).join(" + ")} − ${levels.length - 1}`;
      return { level: scale.floor(sum), formula: sum.lt(0) ? () => `max(0, ${formula()})` : formula };
    }
    const level = levels.reduce((x, y) => scale.and(x, y));
    return { level, formula: () => this.#texts(levels).join(family === "product" ? " × " : " ⊗ ") };
  }

  or(parts: readonly Step[], connective: Connective = "logic"): Calculation {
    const levels = parts.map(({ level }) => level);
    const limiting = parts[0]?.side === "above" ? this.worst(parts) : undefined;
    return { kind: "or", parts, ...this.#tConorm(levels, connective), limiting };
  }

  not(operand: Level): Result {
    const { scale, operators, isChain } = this.degrees;
    const arrow = negationArrow(operators);
    const isOpposite = isChain && (arrow === "kleene-dienes" || operators.logic === "lukasiewicz");
    const formula = (): string => {
      if (isOpposite) return `1 − ${this.#numerals([operand])}`;
      if (!isChain || this.#family("logic") === "declared") return `not(${this.#texts([operand])})`;
      return `if(${this.#numerals([operand])} ≤ 0, 1, 0)`;
    };
    return { level: scale.implies(arrow, operand, ZERO), formula };
  }

  implies(arrow: Arrow, x: Level, y: Level): Result {
    const { scale, isChain } = this.degrees;
    const formula = (): string => {
      if (!isChain) return this.#texts([x, y]).join(" ⇒ ");
      const [a, b] = this.#numerals([x, y]);
      if (arrow === "kleene-dienes") return `max(1 − ${a}, ${b})`;
      const family = arrow === "zadeh" ? "minimum" : this.#family(arrow === "residuum" ? "logic" : arrow);
      if (family === "declared") return this.#texts([x, y]).join(" ⇒ ");
      if (family === "lukasiewicz") return `min(1, 1 − ${a} + ${b})`;
      return `if(${a} ≤ ${b}, 1, ${arrow === "zadeh" ? 0 : family === "product" ? `${b} / ${a}` : b})`;
    };
    return { level: scale.implies(arrow, x, y), formula };
  }

  /** The least y for which (x ⇒ y) reaches a strength. */
  forced(arrow: Arrow, x: Level, strength: Level): Result {
    const { scale, isChain } = this.degrees;
    const level = scale.forced(arrow, x, strength);
    if (arrow === "zadeh") return { level };
    if (arrow !== "kleene-dienes") return this.tNorm([x, strength], arrow === "residuum" ? "logic" : arrow);
    if (!isChain) return { level };
    const formula = () => {
      const [a, d] = this.#numerals([x, strength]);
      return `if(${d} ≤ 1 − ${a}, 0, ${d})`;
    };
    return { level, formula };
  }

  /** The first of the bounds that say least. */
  worst(parts: readonly Step[]): Step | undefined {
    const keep = (low: Step | undefined, part: Step) => (low && this.degrees.covers(part.side, part, low) ? low : part);
    return parts.reduce<Step | undefined>(keep, undefined);
  }

  #tConorm(levels: readonly Level[], connective: Connective): Result {
    const { scale } = this.degrees;
    const family = levels.filter((level) => level !== ZERO).length < 2 ? "minimum" : this.#family(connective);
    if (family === "minimum") return this.#extreme("join", levels);
    if (family === "lukasiewicz") {
      const sum = this.#sum(levels);
      const formula = () => this.#numerals(levels).join(" + ");
      return { level: scale.floor(sum), formula: sum.gt(1) ? () => `min(1, ${formula()})` : formula };
    }
    const opposites = () => this.#numerals(levels).map((numeral) => `(1 − ${numeral})`);
    return {
      level: levels.reduce((x, y) => scale.or(x, y)),
      formula: () => (family === "product" ? `1 − ${opposites().join(" × ")}` : this.#texts(levels).join(" ⊕ ")),
    };
  }

  #extreme(operator: "meet" | "join", levels: readonly Level[]): Result {
    const { scale, isChain } = this.degrees;
    const level = levels.reduce((x, y) => scale[operator](x, y), operator === "meet" ? scale.top : ZERO);
    const name = isChain ? { meet: "min", join: "max" }[operator] : operator;
    return { level, formula: levels.length < 2 ? undefined : () => `${name}(${this.#texts(levels).join(", ")})` };
  }

  #family(connective: Connective): Family {
    const logic = connective === "logic" ? this.degrees.operators.logic : connective;
    if (typeof logic === "object") return "declared";
    return logic === "lukasiewicz" || logic === "product" ? logic : "minimum";
  }

  #sum(levels: readonly Level[]) {
    return levels.map((level) => this.degrees.scale.number(level)).reduce((x, y) => x.add(y));
  }

  #texts(levels: readonly Level[]): string[] {
    return levels.map((level) => this.degrees.text({ level }));
  }

  #numerals(levels: readonly Level[]): string[] {
    return levels.map((level) => this.degrees.numeral({ level }));
  }
}
