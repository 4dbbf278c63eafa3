import type { Degree } from "../../../fuzzy/concepts.js";
import type * as owl from "../../../owl/axioms.js";
import { type Iri, type Literal, literal } from "../../../owl/expressions.js";
import { OWL, XSD } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import { isNumeral } from "../../common/numbers.js";
import { functionalText } from "../../functional/write.js";
import { DEGREE_PROPERTY } from "../degree-annotation.js";
import type { Lowered } from "./axioms.js";
import { degreeElement, label } from "./labels.js";

interface Grading {
  readonly labelProperty: Iri;
  readonly degreeNames: readonly string[];
  readonly annotatesTriples: boolean;
}

const contentOf = (axiom: owl.Axiom): string => functionalText({ ...axiom, annotations: undefined });

/** Puts the degrees on the axioms. */
export function withDegrees(lowered: readonly Lowered[], grading: Grading): owl.Axiom[] {
  const labels = new Map<Degree, Literal>();
  const graded = new Set(lowered.filter(({ degree = "1" }) => degree !== "1").map(({ axiom }) => contentOf(axiom)));
  // In RDF the triple of an annotated axiom is no axiom itself. If it is meant as one too, it has to say so.
  const isHidden = (axiom: owl.Axiom): boolean =>
    graded.size > 0 && !axiom.annotations?.length && graded.has(contentOf(axiom));
  return lowered.map(({ axiom, degree }) => {
    if (degree === undefined || (degree === "1" && !isHidden(axiom))) return axiom;
    const annotation =
      grading.annotatesTriples && isOneTriple(axiom)
        ? { property: DEGREE_PROPERTY, value: degreeLiteral(degree, grading.degreeNames) }
        : {
            property: grading.labelProperty,
            value: entry(labels, degree, () => label("axiom", degreeElement(degree))),
          };
    return { ...axiom, annotations: [annotation, ...(axiom.annotations ?? [])] };
  });
}

function degreeLiteral(degree: Degree, names: readonly string[]): Literal {
  if (names.includes(degree) || !isNumeral(degree)) return literal(degree);
  if (degree.includes("/")) return literal(degree, `${OWL}rational`);
  return literal(degree, degree.includes(".") ? `${XSD}decimal` : `${XSD}integer`);
}

/** Without a blank node of its own, or one for its annotations. */
function isOneTriple(axiom: owl.Axiom): boolean {
  if (axiom.annotations?.some(({ annotations }) => annotations?.length)) return false;
  if (axiom.kind === "ClassAssertion") return axiom.expression.kind === "Class";
  if (axiom.kind === "SubClassOf") return axiom.sub.kind === "Class" && axiom.sup.kind === "Class";
  if (axiom.kind === "SubObjectPropertyOf")
    return axiom.chain.length === 1 && !axiom.chain[0].inverse && !axiom.sup.inverse;
  return ["ObjectPropertyAssertion", "DataPropertyAssertion", "SubDataPropertyOf"].includes(axiom.kind);
}
