import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import type { Iri } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { parseNumber } from "../common/numbers.js";
import { REAL } from "../common/value-types.js";
import { FEATURE_TYPES } from "./ranges.js";
import { list, type TermWriter, valueText } from "./write-terms.js";

/** `(range F *real*)` and the like also make F crisp and functional, so they suit only a property that is both. */
export class FeatureWriter {
  readonly #write: TermWriter;
  readonly #ranges = new Map<Axiom, string[]>();
  readonly #features = new Set<Iri>();

  constructor(axioms: readonly Axiom[], write: TermWriter) {
    this.#write = write;
    const crisp = new Set(
      axioms.flatMap((own) => (own.kind === "crisp" && own.entity === "DataProperty" ? own.iri : [])),
    );
    const functional = new Set(axioms.flatMap((own) => (own.kind === "functionalData" ? own.property : [])));
    for (const axiom of axioms) {
      if (axiom.kind !== "dataRange" || !crisp.has(axiom.property) || !functional.has(axiom.property)) continue;
      const type = featureType(axiom);
      if (!type) continue;
      this.#ranges.set(axiom, type);
      this.#features.add(axiom.property);
    }
  }

  /** fuzzyDL itself wants to hear that a feature is functional before its range. */
  declaration(iri: Iri): string {
    return list(this.#features.has(iri) ? "functional" : "declare data-property", this.#write.name(iri));
  }

  text(axiom: Axiom): string | undefined {
    if (axiom.kind === "dataRange" && this.#ranges.has(axiom))
      return list("range", this.#write.name(axiom.property), this.#ranges.get(axiom));
    const isImplied = axiom.kind === "crisp" && axiom.entity === "DataProperty" && this.#features.has(axiom.iri);
    return isImplied ? this.declaration(axiom.iri) : undefined;
  }
}

function featureType({ range: filler }: AxiomOf<"dataRange">): string[] | undefined {
  if (filler.kind !== "crisp") return undefined;
  const { range } = filler;
  const type =
    range.kind === "Datatype" ? range.iri : range.kind === "DatatypeRestriction" ? range.datatype : undefined;
  const [keyword] = [...FEATURE_TYPES].find(([, iri]) => iri === type) ?? [];
  if (range.kind !== "DatatypeRestriction" || !keyword) return keyword ? [keyword] : undefined;
  const facets = range.facets.map(({ facet }) => facet.slice(XSD.length)).join();
  const bounds = range.facets.map(({ value }) => valueText(value));
  const [min, max] = bounds.map(parseNumber);
  if (facets !== "minInclusive,maxInclusive" || !min || !max || min.gt(max)) return undefined;
  return type === REAL || (keyword === "*integer*" && min.d === 1n && max.d === 1n) ? [keyword, ...bounds] : undefined;
}
