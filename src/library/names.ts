import { iriOfName } from "../fuzzy/names.js";
import { type Iri, isAnonymous } from "../owl/expressions.js";

const ABSOLUTE_IRI = /^[a-z][a-z0-9+.-]*:[^\s<>"{}|\\^`]+$/i;

/** An absolute IRI or a `_:label` as it is, and for any other name the IRI that it has in a fuzzyDL file. */
export const iriOf = (name: string): Iri => (ABSOLUTE_IRI.test(name) || isAnonymous(name) ? name : iriOfName(name));
