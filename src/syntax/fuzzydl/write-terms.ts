import type Fraction from "fraction.js";
import {
  BOTTOM,
  type BrokenLine,
  type Concept,
  type FuzzyRange,
  type Implication,
  type Role,
  TOP,
} from "../../fuzzy/concepts.js";
import { numberLiteral } from "../../fuzzy/literals.js";
import { iriOfName, nameOfIri } from "../../fuzzy/names.js";
import type { Expression, FeatureExpression } from "../../fuzzy/variables.js";
import {
  ANY_LITERAL,
  type DataRange,
  type Iri,
  isAnonymous,
  type Literal,
  TOP_OBJECT_PROPERTY,
} from "../../owl/expressions.js";
import { STANDARD_PREFIXES, XSD } from "../../owl/vocabulary.js";
import { exactText } from "../../truth/numbers.js";
import { isNumeral, parseNumber } from "../common/numbers.js";

export const KEYWORD_PREFIX: Record<Implication, string> = {
  logic: "",
  goedel: "g-",
  lukasiewicz: "l-",
  "kleene-dienes": "kd-",
  zadeh: "z-",
};

const WEIGHTED_KEYWORDS = {
  weightedSum: "w-sum",
  weightedSumZero: "w-sum-zero",
  weightedMin: "w-min",
  weightedMax: "w-max",
};

/** Lists of parts are spliced in, and missing parts left out. */
export const list = (...parts: readonly (string | undefined | readonly string[])[]): string =>
  `(${parts
    .flat()
    .filter((part) => part !== undefined)
    .join(" ")})`;

export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export const PLAIN_WORD = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_'@./+-]*$/u;

export const word = (text: string): string => (PLAIN_WORD.test(text) ? text : quoted(text));

const isLocal = (iri: Iri): boolean => iriOfName(nameOfIri(iri)) === iri;

export const lineText = ({ points }: BrokenLine): string => list(points.map((point) => list(point.map(exactText))));

/** The name of a variable, or the local name of an entity. */
export const plainName = (name: string): string => (isNumeral(name) ? quoted(name) : word(name));

/** Writes every shape and modifier in place, and every IRI in full, so that a term can be read by itself. */
export class TermWriter {
  name(iri: Iri): string {
    if (isAnonymous(iri)) return iri;
    if (!isLocal(iri)) {
      const standard = Object.entries(STANDARD_PREFIXES).find(
        ([, namespace]) => iri.startsWith(namespace) && PLAIN_WORD.test(iri.slice(namespace.length)),
      );
      return standard ? `${standard[0]}:${iri.slice(standard[1].length)}` : `<${iri}>`;
    }
    return plainName(nameOfIri(iri));
  }

  role({ iri, inverse }: Role): string {
    const name = iri === TOP_OBJECT_PROPERTY.iri ? "*universal*" : this.name(iri);
    return inverse ? list("inv", name) : name;
  }

  value({ lexical, datatype, language }: Literal): string {
    if (language !== undefined) return list("literal", quoted(lexical), `@${language}`);
    if (datatype === `${XSD}string`) return quoted(lexical);
    if (datatype === `${XSD}boolean` && (lexical === "true" || lexical === "false")) return lexical;
    const number = parseNumber(lexical);
    const plain = number && numberLiteral(number);
    return plain?.lexical === lexical && plain.datatype === datatype
      ? lexical
      : list("literal", quoted(lexical), this.name(datatype));
  }

  dataRange(range: DataRange): string {
    switch (range.kind) {
      case "Datatype":
        return range === ANY_LITERAL ? "*top*" : list("datatype", this.name(range.iri));
      case "DatatypeRestriction":
        return list(
          "datatype",
          this.name(range.datatype),
          range.facets.map(({ facet, value }) => list(this.name(facet), this.value(value))),
        );
      case "DataOneOf":
        return range.literals.length === 0 ? "*bottom*" : `{${range.literals.map(this.value, this).join(" ")}}`;
      case "DataComplementOf":
        return list("not", this.dataRange(range.operand));
      case "DataIntersectionOf":
        return list("and", range.operands.map(this.dataRange, this));
      case "DataUnionOf":
        return list("or", range.operands.map(this.dataRange, this));
    }
  }

  range(range: FuzzyRange): string {
    switch (range.kind) {
      case "crisp":
        return this.dataRange(range.range);
      case "shape":
        return list(
          "shape",
          lineText(range.line),
          range.domain?.map(exactText),
          range.integer ? "*integer*" : undefined,
        );
      case "modified":
        return list("modified", this.modifier(range.modifier), this.range(range.base));
    }
  }

  /** Without brackets. */
  sum(expression: Expression | FeatureExpression): string {
    const { constant, variables } = expression;
    const features = "features" in expression ? expression.features : [];
    const terms: (readonly [factor: Fraction, name?: string])[] = [
      ...features.map(({ factor, property }) => [factor, this.name(property)] as const),
      ...variables.map(({ factor, variable }) => [factor, plainName(variable)] as const),
    ];
    if (terms.length === 0 || !constant.equals(0)) terms.push([constant]);
    const product = (factor: Fraction, name?: string): string =>
      name === undefined ? exactText(factor) : factor.equals(1) ? name : `${exactText(factor)} * ${name}`;
    const signed = terms.map(([factor, name], index) =>
      index === 0 ? product(factor, name) : `${factor.lt(0) ? "-" : "+"} ${product(factor.abs(), name)}`,
    );
    return signed.join(" ");
  }

  /** In brackets, unless it is one word that cannot pass for a value. */
  expression(expression: Expression | FeatureExpression): string {
    const text = this.sum(expression);
    return /[ "]|^(true|false)$/i.test(text) ? list(text) : text;
  }

  concept(concept: Concept): string {
    switch (concept.kind) {
      case "name":
        return this.name(concept.iri);
      case "constant":
        return concept === TOP ? "*top*" : concept === BOTTOM ? "*bottom*" : list("constant", word(concept.degree));
      case "not":
        return list("not", this.concept(concept.operand));
      case "and":
      case "or":
        if (concept.operands.length === 0) return this.concept(concept.kind === "and" ? TOP : BOTTOM);
        return list(KEYWORD_PREFIX[concept.connective] + concept.kind, concept.operands.map(this.concept, this));
      case "implies":
        return list(
          `${KEYWORD_PREFIX[concept.implication]}implies`,
          this.concept(concept.antecedent),
          this.concept(concept.consequent),
        );
      case "some":
      case "all":
        return list(concept.kind, this.role(concept.role), this.concept(concept.filler));
      case "atLeast":
      case "atMost":
        return list(
          concept.kind === "atLeast" ? "at-least" : "at-most",
          String(concept.count),
          this.role(concept.role),
          this.concept(concept.filler),
        );
      case "self":
        return list("self", this.role(concept.role));
      case "oneOf":
        if (concept.members.length === 0) return this.concept(BOTTOM);
        return list(
          "one-of",
          concept.members.map(({ individual, degree }) =>
            degree === "1" ? this.name(individual) : list(word(degree), this.name(individual)),
          ),
        );
      case "dataSome":
      case "dataAll":
        return list(
          concept.kind === "dataSome" ? "some" : "all",
          this.name(concept.property),
          this.range(concept.range),
        );
      case "dataAtLeast":
      case "dataAtMost":
        return list(
          concept.kind === "dataAtLeast" ? "at-least" : "at-most",
          String(concept.count),
          this.name(concept.property),
          this.range(concept.range),
        );
      case "modified":
        return list("modified", this.modifier(concept.modifier), this.concept(concept.operand));
      case "threshold":
        return list(`[${concept.comparison} ${word(concept.degree)}]`, this.concept(concept.operand));
      case "variableThreshold":
        return list(`[${concept.comparison} ${plainName(concept.variable)}]`, this.concept(concept.operand));
      case "featureComparison":
        return list(concept.relation, this.name(concept.property), this.expression(concept.expression));
      case "weightedSum":
      case "weightedSumZero":
      case "weightedMin":
      case "weightedMax":
        return list(
          WEIGHTED_KEYWORDS[concept.kind],
          concept.terms.map((term) => list(exactText(term.weight), this.concept(term.concept))),
        );
      case "sugeno":
      case "quasiSugeno":
        return list(
          concept.kind === "sugeno" ? "sugeno" : "q-sugeno",
          list(concept.terms.map(({ weight }) => exactText(weight))),
          list(concept.terms.map((term) => this.concept(term.concept))),
        );
      case "owa":
        return list("owa", list(concept.weights.map(exactText)), list(concept.operands.map(this.concept, this)));
      case "sigmaCount": {
        const counted = concept.individuals && `{${concept.individuals.map(this.name, this).join(" ")}}`;
        return list(
          "sigma-count",
          this.role(concept.role),
          this.concept(concept.filler),
          counted,
          this.quantifier(concept.quantifier),
        );
      }
    }
  }

  modifier(line: BrokenLine): string {
    return lineText(line);
  }

  /** A shape in a `show-` statement, which prints its name. */
  shown(iri: Iri, shape: FuzzyRange): string {
    return list(this.name(iri), this.range(shape));
  }

  quantifier(line: BrokenLine): string {
    return lineText(line);
  }
}

export const IN_PLACE = new TermWriter();

export const nameText = (iri: Iri): string => IN_PLACE.name(iri);
export const roleText = (role: Role): string => IN_PLACE.role(role);
export const valueText = (value: Literal): string => IN_PLACE.value(value);
export const rangeText = (range: FuzzyRange): string => IN_PLACE.range(range);
export const conceptText = (concept: Concept): string => IN_PLACE.concept(concept);
export const sumText = (expression: Expression | FeatureExpression): string => IN_PLACE.sum(expression);
