// Concepts as class expressions. One that needs a label, or stands in a label, gets an auxiliary class.
import { type Concept, type ConceptOf, concept, type Role, TOP } from "../../../fuzzy/concepts.js";
import type { Settings } from "../../../fuzzy/ontology.js";
import { logicName, type Operators, operatorsOf } from "../../../fuzzy/semantics.js";
import { operandsOf } from "../../../fuzzy/traverse.js";
import { hasSelf, hasValue, oneOf } from "../../../owl/build.js";
import {
  type Class,
  type ClassExpression,
  classExpression,
  type Iri,
  type Literal,
  literal,
  NOTHING,
  namedClass,
  THING,
} from "../../../owl/expressions.js";
import { entry } from "../../../support/collections.js";
import { ONE, parseNumber } from "../../common/numbers.js";
import { functionalText } from "../../functional/write.js";
import { conceptText, KEYWORD_PREFIX } from "../../fuzzydl/write-terms.js";
import { classJunction } from "../../owl/terms.js";
import { AUXILIARY } from "../vocabulary.js";
import { conceptLabel, needsLabel } from "./concept-labels.js";
import type { DatatypeWriter } from "./datatypes.js";
import type { Document } from "./document.js";
import { asDisjunction, isNative } from "./rewriting.js";

export class ClassWriter {
  readonly operators: Operators;
  readonly #document: Document;
  readonly #datatypes: DatatypeWriter;
  readonly #describe: (concept: Concept) => string;
  readonly #degreeNames: readonly string[];
  readonly #expressions = new Map<Concept, ClassExpression>();
  /** A concept has a second class only where it is repeated. */
  readonly #auxiliaries = new Map<Concept, Class[]>();
  readonly #labelled = new Set<Iri>();

  constructor(
    settings: Settings,
    document: Document,
    datatypes: DatatypeWriter,
    describe: (concept: Concept) => string,
  ) {
    const { degrees } = settings;
    this.operators = operatorsOf(settings);
    this.#document = document;
    this.#datatypes = datatypes;
    this.#describe = describe;
    this.#degreeNames = typeof degrees === "object" && "names" in degrees ? degrees.names : [];
  }

  /** What is refused is not remembered, so that each axiom that has it is named. */
  readonly expression = (given: Concept): ClassExpression => {
    const { refusals } = this.#document;
    const before = refusals.count;
    const written =
      this.#expressions.get(given) ??
      (needsLabel(given, this.operators) ? this.#auxiliary(given) : this.#inPlace(given));
    if (refusals.count === before) this.#expressions.set(given, written);
    return written;
  };

  /** The operands of OWL are a set, but (and A A) is not A. So one that may be a repetition gets a class of its own. */
  distinct(operands: readonly Concept[]): ClassExpression[] {
    const seen = new Set<string>();
    return operands.map((operand) => {
      let written = this.expression(operand);
      for (let copy = 0; seen.has(unordered(written)); copy++) written = this.#auxiliary(operand, copy);
      seen.add(unordered(written));
      return written;
    });
  }

  named(given: Concept): Class {
    return given.kind === "name" ? namedClass(given.iri) : this.#auxiliary(given);
  }

  readonly nameInLabel = (given: Concept): string => this.#document.nameInLabel(this.named(given).iri);

  /** Puts the label of a concept on the user's own name for it, if that can take one. */
  define(name: Concept, body: Concept): boolean {
    if (name.kind !== "name" || this.#labelled.has(name.iri) || operandsOf(body).includes(name)) return false;
    if (!needsLabel(body, this.operators) || ["and", "or", "constant"].includes(body.kind)) return false;
    this.#labelled.add(name.iri);
    this.#document.annotate(name.iri, this.#label(body));
    return true;
  }

  #auxiliary(given: Concept, copy = 0): Class {
    const known = entry(this.#auxiliaries, given, () => []);
    if (known[copy]) return known[copy];
    const document = this.#document;
    const before = document.refusals.count;
    const body = needsLabel(given, this.operators) ? this.#label(given) : this.#inPlace(given);
    // Nothing will be written, but each stand-in must be new, or `distinct` would ask for copies without end.
    if (document.refusals.count > before) return namedClass(`${AUXILIARY}${document.refusals.count}`);
    // Not `top` or `bottom`, which another file may well have as a class of its own.
    const described = given.kind === "constant" ? `(constant ${given.degree})` : this.#describe(given);
    const text = given.kind === "name" ? `(copy ${described})` : described;
    const auxiliary = namedClass(document.newName(text, conceptText(given)));
    known[copy] = auxiliary;
    document.declare("Class", auxiliary.iri);
    document.annotate(auxiliary.iri, literal(markOf(given)), AUXILIARY);
    if ("kind" in body) document.add({ kind: "EquivalentClasses", classes: [auxiliary, body] });
    else document.annotate(auxiliary.iri, body);
    return auxiliary;
  }

  #label(given: Concept): Literal {
    return conceptLabel(given, {
      concept: this.nameInLabel,
      modifier: (line) => this.#datatypes.modifier(line),
      individual: (individual) => this.#document.nameInLabel(individual),
      weight: (degree) => this.#valueOf(degree),
    });
  }

  #valueOf(degree: string) {
    const names = this.#degreeNames;
    const value = names.includes(degree) ? ONE.mul(names.indexOf(degree)).div(names.length - 1) : parseNumber(degree);
    if (!value)
      this.#document.refusals.add("a degree of a lattice as a constant, or on an inclusion with another implication");
    return value ?? ONE;
  }

  #inPlace(given: Concept): ClassExpression {
    const range = (of: ConceptOf<"dataSome" | "dataAll" | "dataAtLeast" | "dataAtMost">) => ({
      property: of.property,
      range: this.#datatypes.range(of.range),
    });
    const filler = (of: { role: Role; filler: Concept }) => ({ property: of.role, filler: this.expression(of.filler) });
    const underLogic = `under ${logicName(this.operators.logic).replace(/^\((\S+).*/, "a logic by $1")}`;
    switch (given.kind) {
      case "name":
        return namedClass(given.iri);
      case "constant":
        return given === TOP ? THING : NOTHING;
      case "not":
        return classExpression({ kind: "ObjectComplementOf", operand: this.expression(given.operand) });
      case "and":
      case "or":
        if (given.operands.length > 1 && !isNative(given, this.operators))
          return this.#refuse(given, `l-${given.kind} ${underLogic}`);
        return (
          this.#exactly(given) ??
          classJunction(given.kind === "and" ? "ObjectIntersectionOf" : "ObjectUnionOf", this.distinct(given.operands))
        );
      case "implies": {
        const either = asDisjunction(given, this.operators);
        return either
          ? this.expression(either)
          : this.#refuse(given, `${KEYWORD_PREFIX[given.implication]}implies as a concept ${underLogic}`);
      }
      case "some": {
        const parts = filler(given);
        if (parts.filler.kind === "ObjectOneOf" && parts.filler.individuals.length === 1)
          return hasValue(given.role, parts.filler.individuals[0]);
        return classExpression({ kind: "ObjectSomeValuesFrom", ...parts });
      }
      case "all":
        return classExpression({ kind: "ObjectAllValuesFrom", ...filler(given) });
      case "atLeast":
        return classExpression({ kind: "ObjectMinCardinality", cardinality: given.count, ...filler(given) });
      case "atMost":
        return classExpression({ kind: "ObjectMaxCardinality", cardinality: given.count, ...filler(given) });
      case "self":
        return hasSelf(given.role);
      case "oneOf": {
        if (given.members.every(({ degree }) => degree === "1"))
          return oneOf(given.members.map(({ individual }) => individual));
        const operands = given.members.map((member) => concept({ kind: "oneOf", members: [member] }));
        return this.expression(concept({ kind: "or", connective: "goedel", operands }));
      }
      case "dataSome": {
        const parts = range(given);
        if (parts.range.kind === "DataOneOf" && parts.range.literals.length === 1)
          return classExpression({ kind: "DataHasValue", property: given.property, value: parts.range.literals[0] });
        return classExpression({ kind: "DataSomeValuesFrom", ...parts });
      }
      case "dataAll":
        return classExpression({ kind: "DataAllValuesFrom", ...range(given) });
      case "dataAtLeast":
        return classExpression({ kind: "DataMinCardinality", cardinality: given.count, ...range(given) });
      case "dataAtMost":
        return classExpression({ kind: "DataMaxCardinality", cardinality: given.count, ...range(given) });
      case "threshold":
        return this.#refuse(given, "a threshold concept");
      case "variableThreshold":
        return this.#refuse(given, "a threshold with a variable");
      case "featureComparison":
        return this.#refuse(given, "a comparison of a feature with a variable or another feature");
      case "sigmaCount":
        return this.#refuse(given, "sigma-count");
      case "modified":
      case "weightedSum":
      case "weightedSumZero":
      case "weightedMin":
      case "weightedMax":
      case "sugeno":
      case "quasiSugeno":
      case "owa":
        return this.#auxiliary(given);
    }
  }

  /** An exact cardinality is read as the conjunction of its two bounds. */
  #exactly({ kind, operands }: ConceptOf<"and" | "or">): ClassExpression | undefined {
    if (kind !== "and" || operands.length !== 2 || !operands.every((operand) => "count" in operand)) return undefined;
    const [least, most] = operands.map(this.expression);
    if (least.kind !== "ObjectMinCardinality" && least.kind !== "DataMinCardinality") return undefined;
    const { id: _, ...parts } = least;
    const [upper, exact] =
      parts.kind === "ObjectMinCardinality"
        ? [
            classExpression({ ...parts, kind: "ObjectMaxCardinality" }),
            classExpression({ ...parts, kind: "ObjectExactCardinality" }),
          ]
        : [
            classExpression({ ...parts, kind: "DataMaxCardinality" }),
            classExpression({ ...parts, kind: "DataExactCardinality" }),
          ];
    return most === upper ? exact : undefined;
  }

  #refuse(given: Concept, what: string): ClassExpression {
    this.#document.refusals.add(what, "export to fuzzyDL, which holds it");
    for (const operand of operandsOf(given)) this.expression(operand);
    return THING;
  }
}

/** The same for two expressions that differ only in the order of their operands, and for a few more. */
const unordered = (expression: ClassExpression): string =>
  expression.kind === "Class"
    ? expression.iri
    : functionalText({ kind: "SubClassOf", sub: expression, sup: THING })
        .split(/[ ()]+/)
        .sort()
        .join(" ");

/** The constructor, as fuzzyDL has it. */
const markOf = (given: Concept): string => /^\(([^ ]+)/.exec(conceptText(given))?.[1] ?? "name";
