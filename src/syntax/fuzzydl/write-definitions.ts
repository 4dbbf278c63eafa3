import type Fraction from "fraction.js";
import type { BrokenLine, FuzzyRange } from "../../fuzzy/concepts.js";
import type { Definitions } from "../../fuzzy/ontology.js";
import { exactText } from "../../truth/numbers.js";
import { localNameOf } from "../common/name-index.js";
import { beyondDoubles } from "../common/shapes.js";
import { standardModifier, standardShape } from "../common/standard-shapes.js";
import type { NamedTermWriter } from "./write-named.js";
import { lineText, list, plainName } from "./write-terms.js";

const call = (kind: string, parameters: readonly string[]): string => `${kind}(${parameters.join(", ")})`;

const endText = (end: Fraction): string =>
  end.abs().equals(beyondDoubles()) ? `${end.lt(0) ? "-" : ""}*infinity*` : exactText(end);

/** Those that a file can state, each after what it uses. Any other is written in place. */
export function writableDefinitions(given: Definitions | undefined): Definitions {
  const modifiers = new Map([...(given?.modifiers ?? [])].filter(([, line]) => standardModifier(line)));
  const depthOf = (shape: FuzzyRange): number => (shape.kind === "modified" ? 1 + depthOf(shape.base) : 0);
  const isShape = (shape: FuzzyRange): boolean =>
    shape.kind === "modified" ? isShape(shape.base) : shape.kind === "shape";
  const shapes = [...(given?.shapes ?? [])].filter(([, shape]) => isShape(shape));
  shapes.sort(([, a], [, b]) => depthOf(a) - depthOf(b));
  return { modifiers, shapes: new Map(shapes), truthConstants: given?.truthConstants ?? new Map() };
}

export const truthConstantTexts = ({ truthConstants }: Definitions): string[] =>
  [...truthConstants].map(([iri, degree]) => list("define-truth-constant", plainName(localNameOf(iri)), degree));

export const definitionTexts = (definitions: Definitions, write: NamedTermWriter): string[] => [
  ...truthConstantTexts(definitions),
  ...[...definitions.modifiers].map(([iri, line]) => modifierText(write.modifiers.get(iri), line)),
  ...[...definitions.shapes].map(([iri, shape]) => shapeText(write.shapes.get(iri), shape, write)),
];

function modifierText(name: string | undefined, line: BrokenLine): string {
  const standard = standardModifier(line);
  return list(
    "define-modifier",
    name,
    standard && call(`${standard.name}-modifier`, standard.parameters.map(exactText)),
  );
}

function shapeText(name: string | undefined, shape: FuzzyRange, write: NamedTermWriter): string {
  if (shape.kind !== "shape") {
    if (shape.kind === "crisp") throw new Error("a crisp range is no definition");
    const [modifier, base] = [write.modifier(shape.modifier), write.shapeName(shape.base)];
    if (base !== undefined) return list("define-fuzzy-concept", name, call("modified", [modifier, base]));
    return list("define-concept", name, list("modified", modifier, write.range(shape.base)));
  }
  const { line, domain, integer } = shape;
  const standard = standardShape(line, domain);
  const mark = integer ? "*integer*" : undefined;
  if (standard?.name === "triangular" && !domain && !integer)
    return list("define-fuzzy-number", name, call("", standard.parameters.map(exactText)));
  if (!standard || !domain) return list("define-shape", name, lineText(line), domain?.map(endText), mark);
  const [a, b, c, d] = standard.parameters;
  const isCrisp = standard.name === "trapezoidal" && a.equals(b) && c.equals(d);
  const parameters = [...domain.map(endText), ...(isCrisp ? [a, d] : standard.parameters).map(exactText)];
  return list("define-fuzzy-concept", name, call(isCrisp ? "crisp" : standard.name, parameters), mark);
}
