// OWL has one conjunction, disjunction and inclusion: the logic's own. These rewrite the others to the same degrees.
import type { Axiom, AxiomOf } from "../../../fuzzy/axioms.js";
import { type Concept, type ConceptOf, concept, type Degree } from "../../../fuzzy/concepts.js";
import { arrowOf, inclusionArrow, type Operators } from "../../../fuzzy/semantics.js";
import type { Fields } from "../../../support/intern.js";
import type { Arrow } from "../../../truth/truth.js";

/** Whether OWL's intersection or union is this one. */
export function isNative({ connective }: ConceptOf<"and" | "or">, { logic }: Operators): boolean {
  if (connective === "logic" || logic === "classical") return true;
  return connective === logic || (connective === "goedel" && logic === "zadeh");
}

const plainArrow = (arrow: Arrow, { logic }: Operators): Arrow =>
  arrow === "residuum" && (logic === "lukasiewicz" || logic === "goedel") ? logic : arrow;

export function asDisjunction(given: Fields<ConceptOf<"implies">>, operators: Operators): Concept | undefined {
  const { logic, negation } = operators;
  const arrow = plainArrow(arrowOf(operators, given.implication), operators);
  const operands = [concept({ kind: "not", operand: given.antecedent }), given.consequent];
  if (logic === "classical" || (logic === "lukasiewicz" && arrow === logic))
    return concept({ kind: "or", connective: "logic", operands });
  const isInvolutive = negation === "involutive" || logic === "lukasiewicz";
  return arrow === "kleene-dienes" && isInvolutive
    ? concept({ kind: "or", connective: "goedel", operands })
    : undefined;
}

/** An axiom that says the same with the ontology's own implication, if there is one. `top` is the highest degree. */
export function withOwnImplication(axiom: AxiomOf<"inclusion">, operators: Operators, top: Degree): Axiom | undefined {
  const { sub, sup, degree } = axiom;
  const [own, arrow] = [undefined, axiom.implication].map((each) =>
    plainArrow(inclusionArrow(operators, each), operators),
  );
  if (arrow === own) return { ...axiom, implication: "logic" };

  // To the degree 1, every implication but Kleene-Dienes says that one concept is at most the other.
  const atMost = (lower: Concept, upper: Concept): Axiom =>
    own === "kleene-dienes"
      ? {
          kind: "equivalent",
          concepts: [lower, concept({ kind: "and", connective: "goedel", operands: [lower, upper] })],
        }
      : { kind: "inclusion", implication: "logic", sub: lower, sup: upper, degree: "1" };
  const isFull =
    operators.logic === "classical" ? degree !== "0" : arrow !== "kleene-dienes" && ["1", top].includes(degree);
  if (arrow === "zadeh" || isFull) return atMost(sub, sup);
  const bound = concept({ kind: "constant", degree: degree === top ? "1" : degree });
  if (arrow === "kleene-dienes") {
    const either = asDisjunction({ kind: "implies", implication: arrow, antecedent: sub, consequent: sup }, operators);
    return either && atMost(bound, either);
  }
  if (arrow === "lukasiewicz" && operators.logic !== "lukasiewicz" && operators.logic !== "classical") return undefined;
  const connective = arrow === "goedel" ? arrow : "logic";
  return atMost(concept({ kind: "and", connective, operands: [sub, bound] }), sup);
}
