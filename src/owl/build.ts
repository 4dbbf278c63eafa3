// Constructors that drop what owl:Thing and owl:Nothing make trivial.
import {
  type ClassExpression,
  classExpression,
  type DataRange,
  dataRange,
  type Individual,
  NOTHING,
  type ObjectPropertyExpression,
  THING,
} from "./expressions.js";

function junction(
  kind: "ObjectIntersectionOf" | "ObjectUnionOf",
  given: readonly ClassExpression[],
  neutral: ClassExpression,
  absorbing: ClassExpression,
): ClassExpression {
  if (given.length === 2) {
    const [first, second] = given;
    if (first === absorbing || second === neutral || first === second) return first;
    if (second === absorbing || first === neutral) return second;
    return classExpression({ kind, operands: [first, second] });
  }
  const distinct = new Set(given);
  if (distinct.has(absorbing)) return absorbing;
  distinct.delete(neutral);
  const operands = [...distinct];
  return operands.length > 1 ? classExpression({ kind, operands }) : (operands[0] ?? neutral);
}

export const intersectionOf = (operands: readonly ClassExpression[]): ClassExpression =>
  junction("ObjectIntersectionOf", operands, THING, NOTHING);

export const unionOf = (operands: readonly ClassExpression[]): ClassExpression =>
  junction("ObjectUnionOf", operands, NOTHING, THING);

export function complementOf(operand: ClassExpression): ClassExpression {
  if (operand === THING) return NOTHING;
  if (operand === NOTHING) return THING;
  if (operand.kind === "ObjectComplementOf") return operand.operand;
  return classExpression({ kind: "ObjectComplementOf", operand });
}

export const oneOf = (individuals: readonly Individual[]): ClassExpression =>
  individuals.length === 0 ? NOTHING : classExpression({ kind: "ObjectOneOf", individuals });

export const someValuesFrom = (property: ObjectPropertyExpression, filler: ClassExpression): ClassExpression =>
  filler === NOTHING ? NOTHING : classExpression({ kind: "ObjectSomeValuesFrom", property, filler });

export const allValuesFrom = (property: ObjectPropertyExpression, filler: ClassExpression): ClassExpression =>
  filler === THING ? THING : classExpression({ kind: "ObjectAllValuesFrom", property, filler });

export const hasValue = (property: ObjectPropertyExpression, value: Individual): ClassExpression =>
  classExpression({ kind: "ObjectHasValue", property, value });

export const hasSelf = (property: ObjectPropertyExpression): ClassExpression =>
  classExpression({ kind: "ObjectHasSelf", property });

export function minCardinality(
  cardinality: number,
  property: ObjectPropertyExpression,
  filler: ClassExpression,
): ClassExpression {
  if (cardinality <= 0) return THING;
  if (cardinality === 1 || filler === NOTHING) return someValuesFrom(property, filler);
  return classExpression({ kind: "ObjectMinCardinality", cardinality, property, filler });
}

export function maxCardinality(
  cardinality: number,
  property: ObjectPropertyExpression,
  filler: ClassExpression,
): ClassExpression {
  if (cardinality < 0) return NOTHING;
  return filler === NOTHING ? THING : classExpression({ kind: "ObjectMaxCardinality", cardinality, property, filler });
}

export const complementRange = (operand: DataRange): DataRange =>
  operand.kind === "DataComplementOf" ? operand.operand : dataRange({ kind: "DataComplementOf", operand });
