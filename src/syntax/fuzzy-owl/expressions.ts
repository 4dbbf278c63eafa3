import { type Concept, concept, conceptName, type FuzzyRange } from "../../fuzzy/concepts.js";
import { type ClassExpression, type DataRange, dataRange, type Individual, type Iri } from "../../owl/expressions.js";
import { InputError } from "../../owl/problems.js";
import { localNameOf } from "../common/name-index.js";

const nominal = (individuals: readonly Individual[]): Concept =>
  concept({ kind: "oneOf", members: individuals.map((individual) => ({ individual, degree: "1" })) });

/** Reads class expressions and data ranges as fuzzy ones. */
export class ExpressionLifter {
  readonly #shapes: ReadonlyMap<Iri, FuzzyRange>;
  readonly #plain = new Map<ClassExpression, Concept>();
  readonly #shaped = new Map<ClassExpression, Concept>();
  /** Grows whenever something with a fuzzy datatype in it is lifted. */
  shapesMet = 0;

  constructor(shapes: ReadonlyMap<Iri, FuzzyRange>) {
    this.#shapes = shapes;
  }

  readonly concept = (expression: ClassExpression): Concept => {
    const plain = this.#plain.get(expression);
    if (plain) return plain;
    const shaped = this.#shaped.get(expression);
    if (shaped) {
      this.shapesMet++;
      return shaped;
    }
    const before = this.shapesMet;
    const lifted = this.#lift(expression);
    (this.shapesMet > before ? this.#shaped : this.#plain).set(expression, lifted);
    return lifted;
  };

  shape(datatype: Iri): FuzzyRange | undefined {
    const shape = this.#shapes.get(datatype);
    if (shape) this.shapesMet++;
    return shape;
  }

  range(range: DataRange): FuzzyRange {
    return (range.kind === "Datatype" && this.shape(range.iri)) || { kind: "crisp", range: this.crispRange(range) };
  }

  crispRange(range: DataRange): DataRange {
    if (range.kind === "DataComplementOf") this.crispRange(range.operand);
    if ("operands" in range) for (const operand of range.operands) this.crispRange(operand);
    const iri = range.kind === "Datatype" ? range.iri : range.kind === "DatatypeRestriction" ? range.datatype : "";
    if (!this.#shapes.has(iri)) return range;
    throw new InputError({
      message: `the fuzzy datatype ${localNameOf(iri)} cannot be part of another data range`,
      hint: "give it a restriction of its own, and combine the class expressions",
    });
  }

  #lift(expression: ClassExpression): Concept {
    switch (expression.kind) {
      case "Class":
        return conceptName(expression.iri);
      case "ObjectIntersectionOf":
      case "ObjectUnionOf": {
        const kind = expression.kind === "ObjectUnionOf" ? "or" : "and";
        return concept({ kind, connective: "logic", operands: expression.operands.map(this.concept) });
      }
      case "ObjectComplementOf":
        return concept({ kind: "not", operand: this.concept(expression.operand) });
      case "ObjectOneOf":
        return nominal(expression.individuals);
      case "ObjectSomeValuesFrom":
      case "ObjectAllValuesFrom": {
        const kind = expression.kind === "ObjectSomeValuesFrom" ? "some" : "all";
        return concept({ kind, role: expression.property, filler: this.concept(expression.filler) });
      }
      case "ObjectHasValue":
        return concept({ kind: "some", role: expression.property, filler: nominal([expression.value]) });
      case "ObjectHasSelf":
        return concept({ kind: "self", role: expression.property });
      case "ObjectMinCardinality":
      case "ObjectMaxCardinality":
      case "ObjectExactCardinality": {
        const parts = {
          count: expression.cardinality,
          role: expression.property,
          filler: this.concept(expression.filler),
        };
        return counted(expression.kind, concept({ kind: "atLeast", ...parts }), concept({ kind: "atMost", ...parts }));
      }
      case "DataSomeValuesFrom":
      case "DataAllValuesFrom": {
        const kind = expression.kind === "DataSomeValuesFrom" ? "dataSome" : "dataAll";
        return concept({ kind, property: expression.property, range: this.range(expression.range) });
      }
      case "DataHasValue": {
        const { property, value } = expression;
        const range = this.shape(value.datatype) ?? this.range(dataRange({ kind: "DataOneOf", literals: [value] }));
        return concept({ kind: "dataSome", property, range });
      }
      case "DataMinCardinality":
      case "DataMaxCardinality":
      case "DataExactCardinality": {
        const parts = {
          count: expression.cardinality,
          property: expression.property,
          range: this.range(expression.range),
        };
        return counted(
          expression.kind,
          concept({ kind: "dataAtLeast", ...parts }),
          concept({ kind: "dataAtMost", ...parts }),
        );
      }
    }
  }
}

function counted(kind: `${string}Cardinality`, atLeast: Concept, atMost: Concept): Concept {
  if (kind.endsWith("MinCardinality")) return atLeast;
  return kind.endsWith("MaxCardinality")
    ? atMost
    : concept({ kind: "and", connective: "logic", operands: [atLeast, atMost] });
}
