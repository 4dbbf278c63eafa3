import type { Degree } from "../../fuzzy/concepts.js";
import type { Annotation } from "../../owl/axioms.js";
import type { Iri, Literal } from "../../owl/expressions.js";
import type { Origin, Warn } from "../../support/problems.js";
import { numericDegree } from "../common/numbers.js";
import { excerpt } from "../common/problem-list.js";
import { choiceOf } from "../common/settings.js";
import { didYouMean } from "../common/spelling.js";
import { DEGREE_PROPERTY } from "./degree-annotation.js";
import {
  allAttributes,
  attribute,
  childrenOf,
  isLabelProperty,
  type LabelElement,
  labelError,
  onlyChild,
  parseLabel,
  requireAllUsed,
} from "./label.js";

const KINDS = ["ontology", "axiom", "modifier", "datatype", "concept", "role", "order", "crisp"] as const;

export interface Label {
  readonly kind: (typeof KINDS)[number];
  readonly root: LabelElement;
}

/** Editors leave an empty annotation where a label was begun or cleared. */
export const isBlank = (value: Literal | string): boolean => typeof value !== "string" && value.lexical.trim() === "";

/** Recognises and parses the labels of one ontology, each text once. */
export class Labels {
  readonly #isLabelProperty = new Map<Iri, boolean>();
  readonly #parsed = new Map<string, Label>();

  isLabelProperty(iri: Iri): boolean {
    let isLabel = this.#isLabelProperty.get(iri);
    if (isLabel === undefined) {
      isLabel = isLabelProperty(iri);
      this.#isLabelProperty.set(iri, isLabel);
    }
    return isLabel;
  }

  parse(value: Literal | string): Label {
    if (typeof value === "string") throw labelError("expected a string, found an IRI");
    let label = this.#parsed.get(value.lexical);
    if (!label) {
      const root = parseLabel(value.lexical);
      label = { kind: choiceOf(attribute(root, "fuzzyType"), KINDS, "fuzzyType"), root };
      this.#parsed.set(value.lexical, label);
    }
    return label;
  }

  /** The labels among some annotations, the degrees that are stated without a label, and the others. */
  split(annotations: readonly Annotation[]): { labels: Label[]; stated: Annotation["value"][]; others: Annotation[] } {
    const labels = annotations
      .filter(({ property, value }) => this.isLabelProperty(property) && !isBlank(value))
      .map(({ value }) => this.parse(value));
    const stated = annotations.filter(({ property }) => property === DEGREE_PROPERTY).map(({ value }) => value);
    const others = annotations.filter(
      ({ property }) => property !== DEGREE_PROPERTY && !this.isLabelProperty(property),
    );
    return { labels, stated, others };
  }
}

export function degreeIn(element: LabelElement, names: readonly string[]): Degree {
  const written = attribute(element, "value");
  const degree = names.includes(written) ? written : numericDegree(written.replace(/^0,/, "0."));
  if (degree === undefined) throw labelError(`"${excerpt(written)}" is not a degree`, didYouMean(written, names));
  return degree;
}

/** The lower bound that a label puts on an axiom. */
export function boundIn({ root }: Label, names: readonly string[]): Degree {
  const bound = root.children.every(({ name }) => name === "fuzzylogic")
    ? "1"
    : boundOf(onlyChild(root, "Degree"), names);
  requireAllUsed(root, 'a degree is written as <Degree value="0.8"/>');
  return bound;
}

function boundOf(element: LabelElement, names: readonly string[]): Degree {
  const attributes = allAttributes(element);
  for (const [name, value] of attributes) {
    if (name === "value" || /^(|ge|geq|>=)$/i.test(value)) continue;
    throw labelError(
      `a degree is a lower bound, and cannot have ${excerpt(name)}="${excerpt(value)}"`,
      "for an upper bound, use a complement or a negative assertion",
    );
  }
  return attributes.length === 0 && element.text.trim() === "" ? "1" : degreeIn(element, names);
}

/** The specification sketches a logic for one axiom or definition, and no reasoner has that. */
export function passOverOwnLogic({ kind, root }: Label, origin: Origin | undefined, ignore: Warn): void {
  if (kind === "ontology") return;
  const logics = [root, ...root.children].flatMap((element) => childrenOf(element, "FuzzyLogic"));
  for (const { used } of logics) used.add("logic");
  if (logics.length > 0)
    ignore({ message: "fuzzyLabel: <FuzzyLogic> has no effect here, for an ontology has one logic", origin });
}
