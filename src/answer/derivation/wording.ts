// What has a degree, in words for someone who knows no logic.
import type { BrokenLine, Concept, FuzzyRange, Role } from "../../fuzzy/concepts.js";
import type { Definitions } from "../../fuzzy/ontology.js";
import { ANY_LITERAL, type DataRange, type Iri, type Literal } from "../../owl/expressions.js";
import { localNameOf } from "../../syntax/common/name-index.js";
import { lineText, rangeText, sumText } from "../../syntax/fuzzydl/write-terms.js";
import type { Spell } from "../derivation.js";
import type { Element, Topic } from "./step.js";

/** A longer description gives way to the name of its constructor. */
const LONGEST = 36;

const FACETS: Readonly<Record<string, string>> = {
  minInclusive: "≥",
  maxInclusive: "≤",
  minExclusive: ">",
  maxExclusive: "<",
};

export const SIGNS: Readonly<Record<string, string>> = { ">=": "≥", "<=": "≤", "!=": "≠" };

const AGGREGATIONS = {
  weightedSum: "weighted sum",
  weightedSumZero: "weighted sum",
  weightedMin: "weighted minimum",
  weightedMax: "weighted maximum",
  sugeno: "Sugeno integral",
  quasiSugeno: "quasi-Sugeno integral",
  owa: "ordered weighted average",
};

/** The name that a thing was defined with, or else that of an equal one. */
function nameIn<Thing>(named: ReadonlyMap<Iri, Thing> | undefined, thing: Thing, text: (thing: Thing) => string) {
  const entries = [...(named ?? [])];
  return (entries.find(([, own]) => own === thing) ?? entries.find(([, own]) => text(own) === text(thing)))?.[0];
}

export class Wording {
  constructor(
    readonly spell: Spell,
    private readonly definitions: Definitions | undefined,
    private readonly isUnnamed: (element: Element) => boolean,
  ) {}

  term(term: Element | Literal): string {
    return typeof term === "string" && this.isUnnamed(term) ? "something" : this.spell(term);
  }

  membership(subject: Element, concept: Concept): Topic {
    const words = (withSubject: boolean): string => {
      const text = this.#concept(concept);
      if (!withSubject) return text;
      return `${this.term(subject)}${concept.kind === "name" ? " is" : ":"} ${text}`;
    };
    return { subject, concept, words };
  }

  /** Without an object it is about any. */
  edge(subject: Element, role: Role, object?: Element): Topic {
    const other = () => (object === undefined ? "something" : this.term(object));
    if (!role.inverse) return this.about(subject, () => `${this.spell(role.iri)} ${other()}`);
    return { subject: object, words: () => `${other()} ${this.spell(role.iri)} ${this.term(subject)}` };
  }

  value(subject: Element, property: Iri, value?: Literal): Topic {
    return this.about(subject, () => this.#valued(property, value), ":");
  }

  inRange(subject: Element | undefined, property: Iri | undefined, value: Literal, range: FuzzyRange): Topic {
    const words = () => `${this.#valued(property, value)} ${this.#range(range)}`;
    return subject === undefined ? { words } : this.about(subject, words, ":");
  }

  about(subject: Element, words: () => string, joint = ""): Topic {
    return { subject, words: (withSubject) => (withSubject ? `${this.term(subject)}${joint} ${words()}` : words()) };
  }

  shapeName(range: FuzzyRange): string | undefined {
    const iri = nameIn(this.definitions?.shapes, range, rangeText);
    return iri && this.spell(iri);
  }

  modifierName(line: BrokenLine): string | undefined {
    const iri = nameIn(this.definitions?.modifiers, line, lineText);
    return iri && this.spell(iri);
  }

  role({ iri, inverse }: Role): string {
    return inverse ? `inv(${this.spell(iri)})` : this.spell(iri);
  }

  #valued(property: Iri | undefined, value: Literal | undefined): string {
    return [property, value].flatMap((term) => (term === undefined ? [] : [this.spell(term)])).join(" ");
  }

  #range(range: FuzzyRange): string {
    const name = this.shapeName(range);
    if (name !== undefined) return `is ${name}`;
    if (range.kind === "crisp") return this.#dataRange(range.range);
    if (range.kind === "shape") return "fits the shape";
    const base = this.shapeName(range.base);
    return base ? `is ${this.modifierName(range.modifier) ?? "modified"} ${base}` : "fits the modified shape";
  }

  #dataRange(range: DataRange): string {
    switch (range.kind) {
      case "Datatype":
        return range === ANY_LITERAL ? "is any value" : `is ${localNameOf(range.iri)}`;
      case "DatatypeRestriction":
        return range.facets
          .map(({ facet, value }) => `${FACETS[localNameOf(facet)] ?? localNameOf(facet)} ${this.spell(value)}`)
          .join(" and ");
      case "DataOneOf":
        return `= ${range.literals.map((value) => this.spell(value)).join(" or ") || "nothing"}`;
      case "DataComplementOf":
        return `not (${this.#dataRange(range.operand)})`;
      case "DataIntersectionOf":
      case "DataUnionOf":
        return range.operands
          .map((operand) => `(${this.#dataRange(operand)})`)
          .join(range.kind === "DataUnionOf" ? " or " : " and ");
    }
  }

  #concept(concept: Concept, depth = 0): string {
    const inner = (operand: Concept): string => {
      const isWord =
        operand.kind === "oneOf" ? operand.members.length === 1 : ["name", "constant"].includes(operand.kind);
      if (isWord) return this.#concept(operand);
      const text = depth > 1 ? undefined : this.#concept(operand, depth + 1);
      return text !== undefined && text.length <= LONGEST ? `(${text})` : "…";
    };
    const short = (text: string, otherwise: string): string => (text.length <= LONGEST ? text : otherwise);
    const restriction = (count: string, { role, filler }: { role: Role; filler: Concept }): string =>
      `${count} ${this.role(role)}${filler.kind === "constant" && filler.degree === "1" ? "" : ` is ${inner(filler)}`}`;
    const ranged = (count: string, { property, range }: { property: Iri; range: FuzzyRange }): string =>
      `${count}${this.spell(property)} ${this.#range(range)}`;
    switch (concept.kind) {
      case "name":
        return this.spell(concept.iri);
      case "constant":
        return { "1": "anything", "0": "nothing" }[concept.degree] ?? concept.degree;
      case "not":
        return `not ${inner(concept.operand)}`;
      case "and":
      case "or":
        return short(
          concept.operands.map(inner).join(` ${concept.kind} `),
          concept.kind === "and" ? "all of" : "any of",
        );
      case "implies":
        return short(`if ${inner(concept.antecedent)} then ${inner(concept.consequent)}`, "if … then …");
      case "some":
        return restriction("some", concept);
      case "all":
        return restriction("every", concept);
      case "atLeast":
      case "atMost":
        return restriction(`${concept.kind === "atLeast" ? "at least" : "at most"} ${concept.count}`, concept);
      case "sigmaCount":
        return restriction("how many", concept);
      case "self":
        return `${this.role(concept.role)} itself`;
      case "oneOf":
        return short(concept.members.map(({ individual }) => this.spell(individual)).join(" or "), "one of a list");
      case "dataSome":
        return ranged("", concept);
      case "dataAll":
        return ranged("every ", concept);
      case "dataAtLeast":
      case "dataAtMost":
        return ranged(`${concept.kind === "dataAtLeast" ? "at least" : "at most"} ${concept.count} `, concept);
      case "modified":
        return `${this.modifierName(concept.modifier) ?? "modified"} ${inner(concept.operand)}`;
      case "threshold":
        return `${inner(concept.operand)} ${SIGNS[concept.comparison]} ${concept.degree}`;
      case "variableThreshold":
        return `${inner(concept.operand)} ${SIGNS[concept.comparison]} ${concept.variable}`;
      case "featureComparison":
        return `${this.spell(concept.property)} ${SIGNS[concept.relation] ?? "="} ${sumText(concept.expression)}`;
      case "weightedSum":
      case "weightedSumZero":
      case "weightedMin":
      case "weightedMax":
      case "sugeno":
      case "quasiSugeno":
      case "owa":
        return AGGREGATIONS[concept.kind];
    }
  }
}
