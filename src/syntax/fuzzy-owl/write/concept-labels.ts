import type Fraction from "fraction.js";
import { BOTTOM, type BrokenLine, type Concept, type Degree, TOP, type Weighted } from "../../../fuzzy/concepts.js";
import type { Operators } from "../../../fuzzy/semantics.js";
import type { Individual } from "../../../owl/expressions.js";
import { escapeText } from "../../../support/canonical-xml.js";
import { exactText } from "../../../truth/numbers.js";
import { ONE } from "../../common/numbers.js";
import { type Element, element, label } from "./labels.js";
import { isNative } from "./rewriting.js";

/** How a label refers to the parts of a concept. */
export interface Parts {
  concept(operand: Concept): string;
  modifier(line: BrokenLine): string;
  individual(individual: Individual): string;
  weight(degree: Degree): Fraction;
}

const TYPES = {
  weightedSum: "weightedSum",
  weightedSumZero: "weightedSumZero",
  weightedMin: "weightedMinimum",
  weightedMax: "weightedMaximum",
};

export function needsLabel(given: Concept, operators: Operators): boolean {
  if (given.kind === "and" || given.kind === "or")
    return given.connective === "goedel" && given.operands.length > 1 && !isNative(given, operators);
  if (given.kind === "oneOf") return given.members.length === 1 && given.members[0].degree !== "1";
  if (given.kind === "constant") return given !== TOP && given !== BOTTOM;
  return "terms" in given || given.kind === "owa" || given.kind === "modified";
}

export const conceptLabel = (given: Concept, parts: Parts) => label("concept", elementOf(given, parts));

function elementOf(given: Concept, parts: Parts): Element {
  const weighted = ({ weight, concept }: Weighted): Element =>
    element("Concept", { type: "weighted", value: exactText(weight), base: parts.concept(concept) });
  const listed = (type: string, terms: readonly Weighted[]): Element => {
    const weights = terms.map(({ weight }) => [`<Weight>${exactText(weight)}</Weight>`]);
    const names = terms.map(({ concept }) => [`<Name>${escapeText(parts.concept(concept))}</Name>`]);
    return element("Concept", { type }, [element("Weights", {}, weights), element("Names", {}, names)]);
  };
  if (given.kind === "modified") {
    const [modifier, base] = [parts.modifier(given.modifier), parts.concept(given.operand)];
    return element("Concept", { type: "modified", modifier, base });
  }
  if (given.kind === "oneOf") {
    const [{ degree, individual }] = given.members;
    return element("Concept", { type: "nominal", value: degree, individual: parts.individual(individual) });
  }
  if (given.kind === "constant") return weighted({ weight: parts.weight(given.degree), concept: TOP });
  if (given.kind === "owa") {
    const terms = given.operands.map((concept, index) => ({ weight: given.weights[index], concept }));
    return listed("owa", terms);
  }
  if (given.kind === "and" || given.kind === "or") {
    const terms = given.operands.map((concept) => weighted({ weight: ONE, concept }));
    return element("Concept", { type: given.kind === "and" ? TYPES.weightedMin : TYPES.weightedMax }, terms);
  }
  if (!("terms" in given)) throw new Error(`${given.kind} has no label`);
  if (given.kind === "sugeno" || given.kind === "quasiSugeno") return listed(given.kind, given.terms);
  if (given.kind === "weightedSum" && given.terms.length === 1) return weighted(given.terms[0]);
  return element("Concept", { type: TYPES[given.kind] }, given.terms.map(weighted));
}
