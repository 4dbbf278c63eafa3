// The IRIs that the compiler makes up. Stored output depends on them: a change needs a new FORMAT_VERSION.
import type { Iri } from "../owl/expressions.js";

export const FORMAT_VERSION = 1;

/** The properties that describe a compiled ontology and its cuts. */
export const VOCABULARY = "urn:crispify:vocabulary#";
export const CUT_NAMESPACE = "urn:crispify:cut:";
export const AUXILIARY_NAMESPACE = "urn:crispify:aux#";

const encodeDegree = (degree: string): string => encodeURIComponent(degree).replaceAll("%2F", "/");

/** `degree` is a name or an exact number. Its colons are escaped, so the IRI can be taken apart again. */
export const cutIri = (source: Iri, degree: string): Iri => `${CUT_NAMESPACE}${encodeDegree(degree)}:${source}`;

export const auxiliaryIri = (key: string, suffix = ""): Iri => AUXILIARY_NAMESPACE + key + suffix;

export function keyOfAuxiliary(iri: Iri): string | undefined {
  return iri.startsWith(AUXILIARY_NAMESPACE) ? iri.slice(AUXILIARY_NAMESPACE.length).split("-")[0] : undefined;
}

/** A 64-bit hash that is an XML name. */
export function digest(text: string): string {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (let i = 0; i < text.length + 4; i++) {
    // The four rounds past the end spread the last characters over both halves.
    high = Math.imul(high ^ (text.charCodeAt(i) | 0), 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ high, 0x85ebca6b);
    low ^= low >>> 13;
    high = (high + low) | 0;
  }
  const half = (bits: number) => (bits >>> 0).toString(36).padStart(7, "0");
  return `n${half(high)}${half(low)}`;
}
