// A structure that leaves some classes open, and whether they can be filled so as to make statements true.
import type { Axiom } from "../../../src/owl/axioms.js";
import { type ClassExpression, NOTHING, THING } from "../../../src/owl/expressions.js";
import { Semantics, type Structure } from "./structure.js";

/** A string is an unknown membership. Conjunctions and disjunctions are both counts. */
type Formula =
  boolean | string | { readonly not: Formula } | { readonly least: number; readonly of: readonly Formula[] };

const not = (formula: Formula): Formula => (typeof formula === "boolean" ? !formula : { not: formula });
const all = (parts: readonly Formula[]): Formula => atLeast(parts.length, parts);

function atLeast(count: number, parts: readonly Formula[]): Formula {
  const of = parts.filter((part) => typeof part !== "boolean");
  const least = count - parts.filter((part) => part === true).length;
  return least <= 0 || (least <= of.length && (of.length === 1 ? of[0] : { least, of }));
}

function substitute(formula: Formula, known: Map<Formula, Formula>): Formula {
  if (typeof formula !== "object" || known.has(formula)) return known.get(formula) ?? formula;
  const result =
    "not" in formula
      ? not(substitute(formula.not, known))
      : atLeast(
          formula.least,
          formula.of.map((part) => substitute(part, known)),
        );
  known.set(formula, result);
  return result;
}

/** The unknowns that must have a value if the formula is to have `value`, or with `guess` the first that would help. */
function* wanted(formula: Formula, value: boolean, guess: boolean): Iterable<[string, boolean]> {
  if (typeof formula === "string") yield [formula, value];
  if (typeof formula !== "object") return;
  if ("not" in formula) yield* wanted(formula.not, !value, guess);
  else if (guess || formula.least === (value ? formula.of.length : 1))
    for (const part of formula.of) yield* wanted(part, value, guess);
}

function isSatisfiable(formula: Formula): boolean {
  if (typeof formula === "boolean") return formula;
  const forced = new Map(wanted(formula, true, false));
  if (forced.size > 0) return isSatisfiable(substitute(formula, forced));
  const [[unknown, value]] = wanted(formula, true, true);
  return [value, !value].some((tried) => isSatisfiable(substitute(formula, new Map([[unknown, tried]]))));
}

export class OpenClasses {
  readonly #semantics: Semantics;
  readonly #formulas = new Map<ClassExpression, readonly Formula[]>();
  readonly #axioms: Formula;

  /** The classes that the structure does not list are open, and subject to the axioms. */
  constructor(
    private readonly structure: Structure,
    axioms: readonly Axiom[],
  ) {
    this.#semantics = new Semantics(structure);
    this.#axioms = all(axioms.map((axiom) => this.#axiom(axiom)));
  }

  /** Whether the elements of `inside` can be in the expression, while those of `outside` are not. */
  allow(expression: ClassExpression, inside: readonly number[], outside: readonly number[]): boolean {
    const at = this.#at(expression);
    return isSatisfiable(all([this.#axioms, ...inside.map((x) => at[x]), ...outside.map((x) => not(at[x]))]));
  }

  #axiom(axiom: Axiom): Formula {
    const everywhere = (holds: (x: number) => Formula) => all(this.#semantics.elements.map(holds));
    switch (axiom.kind) {
      case "SubClassOf":
        return everywhere((x) => atLeast(1, [not(this.#at(axiom.sub)[x]), this.#at(axiom.sup)[x]]));
      case "DisjointClasses":
        return everywhere((x) =>
          not(
            atLeast(
              2,
              axiom.classes.map((own) => this.#at(own)[x]),
            ),
          ),
        );
      case "ObjectPropertyRange":
        return everywhere((x) =>
          all([...this.#semantics.successors(axiom.property)[x]].map((y) => this.#at(axiom.expression)[y])),
        );
      default:
        return this.#semantics.holds(axiom);
    }
  }

  #at(expression: ClassExpression): readonly Formula[] {
    const formulas = this.#formulas.get(expression) ?? this.#semantics.elements.map((x) => this.#member(expression, x));
    this.#formulas.set(expression, formulas);
    return formulas;
  }

  #member(expression: ClassExpression, x: number): Formula {
    if ("operand" in expression) return not(this.#at(expression.operand)[x]);
    if ("operands" in expression) {
      const operands = expression.operands.map((operand) => this.#at(operand)[x]);
      return expression.kind === "ObjectUnionOf" ? atLeast(1, operands) : all(operands);
    }
    if ("filler" in expression) {
      const ends = [...this.#semantics.successors(expression.property)[x]].map((y) => this.#at(expression.filler)[y]);
      if (!("cardinality" in expression))
        return expression.kind === "ObjectSomeValuesFrom" ? atLeast(1, ends) : all(ends);
      const { kind, cardinality } = expression;
      return all([
        kind === "ObjectMaxCardinality" || atLeast(cardinality, ends),
        kind === "ObjectMinCardinality" || not(atLeast(cardinality + 1, ends)),
      ]);
    }
    const isOpen =
      expression.kind === "Class" &&
      expression !== THING &&
      expression !== NOTHING &&
      !this.structure.classes.has(expression.iri);
    return isOpen ? `${x} ${expression.iri}` : this.#semantics.extension(expression).has(x);
  }
}
