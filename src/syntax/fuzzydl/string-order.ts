// OWL has no facet for the order of strings, but the strings after a given one form a regular language.
import { type DataRange, dataRange, datatype, literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";

const ANY = "[\\s\\S]";

const escaped = (character: string): string =>
  character === "\t" ? "\\t" : character === "\n" ? "\\n" : character.replace(/[\\|.?*+(){}[\]^-]/, "\\$&");

/** A later string either goes on after the bound or has a higher code point where the two first differ. */
function after(bound: string, orEqual: boolean): DataRange {
  // The tab is the lowest character that a string can hold.
  const pattern = [...bound].reduceRight(
    (rest, character) => `(${escaped(character)}${rest}|[^\\t-${escaped(character)}]${ANY}*)`,
    orEqual ? `${ANY}*` : `${ANY}+`,
  );
  return dataRange({
    kind: "DatatypeRestriction",
    datatype: `${XSD}string`,
    facets: [{ facet: `${XSD}pattern`, value: literal(pattern) }],
  });
}

export const stringsFrom = (bound: string): DataRange => after(bound, true);

export const stringsUpTo = (bound: string): DataRange =>
  dataRange({
    kind: "DataIntersectionOf",
    operands: [datatype(`${XSD}string`), dataRange({ kind: "DataComplementOf", operand: after(bound, false) })],
  });
