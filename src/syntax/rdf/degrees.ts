import type { Iri } from "../../owl/expressions.js";
import { DEGREE_PROPERTY } from "../fuzzy-owl/degree-annotation.js";
import { isLabelProperty } from "../fuzzy-owl/label.js";

/** Without such an annotation its axiom would hold fully, so the mapping from RDF must not lose one. */
export const statesDegree = (property: Iri | undefined): boolean =>
  property !== undefined && (property === DEGREE_PROPERTY || isLabelProperty(property));
