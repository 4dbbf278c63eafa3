import type { Iri } from "../owl/expressions.js";

/** The namespace of names from fuzzyDL files. Stored output depends on it, so it never changes. */
export const LOCAL_NAMESPACE = "urn:crispify:name#";

const encodedByte = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;

const percentEncode = (character: string): string =>
  character < "\x80"
    ? encodedByte(character.charCodeAt(0))
    : [...new TextEncoder().encode(character)].map(encodedByte).join("");

export const iriOfName = (name: string): Iri =>
  LOCAL_NAMESPACE + name.replace(/[^\p{L}\p{M}\p{N}_.-]/gu, percentEncode);

/** A name from a fuzzyDL file as it was written, and any other IRI whole. */
export function nameOfIri(iri: Iri): string {
  if (!iri.startsWith(LOCAL_NAMESPACE)) return iri;
  const name = iri.slice(LOCAL_NAMESPACE.length);
  try {
    return name.includes("%") ? decodeURIComponent(name) : name;
  } catch {
    return iri;
  }
}
