// The formats of SPARQL results, and which of them a client prefers.
import Negotiator from "negotiator";

/** Of those that a client likes equally, the first is taken. */
export const RESULT_TYPES = [
  "application/sparql-results+json",
  "application/sparql-results+xml",
  "text/csv",
  "text/tab-separated-values",
  "application/json",
  "application/xml",
] as const;

export type ResultType = (typeof RESULT_TYPES)[number];

/** Offered with their charset, since some clients name it. */
const OFFERS = RESULT_TYPES.map((type) => `${type};charset=utf-8`);

export function preferredType(accept: string | undefined): ResultType | undefined {
  const offer = new Negotiator({ headers: { accept: accept?.trim() || "*/*" } }).mediaType(OFFERS);
  return offer === undefined ? undefined : RESULT_TYPES[OFFERS.indexOf(offer)];
}
