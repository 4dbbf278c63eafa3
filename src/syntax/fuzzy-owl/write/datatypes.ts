// Shapes and modifiers as labelled datatypes.
import type Fraction from "fraction.js";
import type { BrokenLine, FuzzyRange } from "../../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../../fuzzy/ontology.js";
import { signatureOf } from "../../../fuzzy/signature.js";
import { ANY_LITERAL, type DataRange, dataRange, datatype, type Iri } from "../../../owl/expressions.js";
import type { Warn } from "../../../support/problems.js";
import { exactText } from "../../../truth/numbers.js";
import { NamesOfDefinitions } from "../../common/exporting.js";
import { localNameOf } from "../../common/name-index.js";
import { excerpt } from "../../common/problem-list.js";
import { SHAPE_PARAMETERS } from "../../common/shapes.js";
import { standardModifier, standardShape } from "../../common/standard-shapes.js";
import { lineText, rangeText } from "../../fuzzydl/write-terms.js";
import { dataJunction } from "../../owl/terms.js";
import type { Document } from "./document.js";
import { interval, piecesOf } from "./intervals.js";
import { element, label } from "./labels.js";

type Shape = Extract<FuzzyRange, { kind: "shape" }>;

/** Whether one label can say it. */
const hasLabel = (range: FuzzyRange): boolean =>
  range.kind === "modified"
    ? standardModifier(range.modifier) !== undefined && hasLabel(range.base)
    : range.kind === "shape" && standardShape(range.line, range.domain) !== undefined;

const named = (keys: readonly string[], values: readonly Fraction[]) =>
  Object.fromEntries(values.map((value, index) => [keys[index], exactText(value)]));

export class DatatypeWriter {
  /** The user's definitions, under the IRIs that they are written with. */
  readonly shapes = new Map<Iri, FuzzyRange>();
  readonly modifiers = new Map<Iri, BrokenLine>();
  readonly #document: Document;
  readonly #shapeIris = new NamesOfDefinitions<FuzzyRange>(rangeText);
  readonly #modifierIris = new NamesOfDefinitions<BrokenLine>(lineText);

  constructor(ontology: FuzzyOntology, document: Document, warn: Warn) {
    this.#document = document;
    const taken = new Set(signatureOf(ontology).classes);
    for (const axiom of ontology.axioms) if (axiom.kind === "datatypeDefinition") taken.add(axiom.datatype);
    const freeName = (iri: Iri, what: string): Iri => {
      const name = localNameOf(iri);
      const free = taken.has(iri) ? document.newName(`${name} ${what}`, iri) : iri;
      const hint = "in OWL a datatype shares its name with no class and no other datatype";
      if (free !== iri) warn({ message: `the ${what} ${name} is written as ${localNameOf(free)}`, hint });
      taken.add(free);
      return free;
    };
    const leaveOut = (iri: Iri): void =>
      warn({ message: `the name ${localNameOf(iri)} is left out, for Fuzzy OWL 2 has no label for its points` });
    for (const [iri, shape] of ontology.definitions?.shapes ?? []) {
      if (hasLabel(shape)) this.shapes.set(freeName(iri, "shape"), shape);
      else leaveOut(iri);
    }
    for (const [iri, line] of ontology.definitions?.modifiers ?? []) {
      if (standardModifier(line)) this.modifiers.set(freeName(iri, "modifier"), line);
      else leaveOut(iri);
    }
    for (const [iri, shape] of this.shapes) this.#shapeIris.add(shape, iri);
    for (const [iri, line] of this.modifiers) this.#modifierIris.add(line, iri);
    for (const [iri, line] of this.modifiers) this.#defineModifier(iri, line);
    for (const [iri, shape] of this.shapes) this.#defineShape(iri, shape);
  }

  range(range: FuzzyRange): DataRange {
    if (range.kind === "crisp") return range.range;
    if (hasLabel(range)) return datatype(this.#shape(range));
    if (range.kind === "shape") return this.#union(range);
    if (lineText(range.modifier) === "((0 1) (1 0))" && range.base.kind !== "crisp")
      return dataRange({ kind: "DataComplementOf", operand: this.range(range.base) });
    if (standardModifier(range.modifier))
      this.#document.refusals.add(`a modifier of ${excerpt(rangeText(range.base))}`);
    else this.modifier(range.modifier);
    return ANY_LITERAL;
  }

  /** Its name in a label. */
  modifier(line: BrokenLine): string {
    const standard = standardModifier(line);
    if (!standard) {
      this.#document.refusals.add(`the modifier ${excerpt(lineText(line))}`, "it has linear and triangular modifiers");
      return "";
    }
    let iri = this.#modifierIris.get(line);
    if (iri === undefined) {
      const words = [`${standard.name}-modifier`, ...standard.parameters.map(exactText)];
      iri = this.#document.newName(words.join(" "), lineText(line));
      this.#modifierIris.add(line, iri);
      this.#defineModifier(iri, line);
    }
    return this.#document.nameInLabel(iri);
  }

  #shape(shape: FuzzyRange): Iri {
    let iri = this.#shapeIris.get(shape);
    if (iri === undefined) {
      iri = this.#document.newName(this.#words(shape).join(" "), rangeText(shape));
      this.#shapeIris.add(shape, iri);
      this.#defineShape(iri, shape);
    }
    return iri;
  }

  #words(shape: FuzzyRange): string[] {
    if (shape.kind === "modified") return [this.modifier(shape.modifier), localNameOf(this.#shape(shape.base))];
    if (shape.kind === "crisp") return [];
    const { name = "", parameters = [] } = standardShape(shape.line, shape.domain) ?? {};
    return [name, ...[...(shape.domain ?? []), ...parameters].map(exactText), ...(shape.integer ? ["integer"] : [])];
  }

  #defineModifier(iri: Iri, line: BrokenLine): void {
    const { name, parameters = [] } = standardModifier(line) ?? {};
    const attributes = { type: name, ...named(name === "linear" ? ["c"] : SHAPE_PARAMETERS.triangular, parameters) };
    this.#document.declare("Datatype", iri);
    this.#document.annotate(iri, label("modifier", element("Modifier", attributes)));
  }

  #defineShape(iri: Iri, shape: FuzzyRange): void {
    const document = this.#document;
    const define = (attributes: Record<string, string>) =>
      document.annotate(iri, label("datatype", element("Datatype", attributes)));
    document.declare("Datatype", iri);
    if (shape.kind === "modified")
      define({
        type: "modified",
        modifier: this.modifier(shape.modifier),
        base: document.nameInLabel(this.#shape(shape.base)),
      });
    const standard = shape.kind === "shape" && standardShape(shape.line, shape.domain);
    if (!standard) return;
    define({ type: standard.name.replace("-", ""), ...named(SHAPE_PARAMETERS[standard.name], standard.parameters) });
    if (shape.domain || shape.integer)
      document.add({ kind: "DatatypeDefinition", datatype: iri, range: interval(shape.domain, shape.integer) });
  }

  /** Any other line is a union of pieces, each of which is a standard shape between two bounds. */
  #union(shape: Shape): DataRange {
    const { line, domain, integer } = shape;
    const pieces = piecesOf(line);
    if (!pieces) {
      const hint = "it has no shape that is level or has a spike at a degree between 0 and 1";
      this.#document.refusals.add(`the shape ${excerpt(lineText(line))}`, hint);
      return ANY_LITERAL;
    }
    const operands = pieces.map(([piece, within]) => {
      const own = this.range({ kind: "shape", line: piece });
      return within ? dataJunction("DataIntersectionOf", [own, interval(within)]) : own;
    });
    const bounds = domain || integer ? [interval(domain, integer)] : [];
    return dataJunction("DataIntersectionOf", [dataJunction("DataUnionOf", operands), ...bounds]);
  }
}
