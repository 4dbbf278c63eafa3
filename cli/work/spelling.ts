// How names, values and the scope of a result are spelt.
import {
  isDegree,
  isUnbound,
  type Literal,
  labelsOf,
  nameOf,
  type Ontology,
  type ReportedDegree,
  type Scope,
} from "../../src/index.js";
import { degreeText, shortDegree } from "./numbers.js";

export type Value = string | Literal;

export const XSD = "http://www.w3.org/2001/XMLSchema#";
const RATIONAL = "http://www.w3.org/2002/07/owl#rational";
const BARE_DATATYPE = /#(boolean|decimal|double|float|integer|int|long|short|byte|\w+Integer|unsigned\w+)$/;

/** For programs: a name from a fuzzyDL file as written, any other IRI whole, a literal's lexical form. */
export const plain = (value: Value): string => (typeof value === "string" ? nameOf(value) : value.lexical);

function decoded(local: string): string {
  try {
    return decodeURIComponent(local);
  } catch {
    return local;
  }
}

function literalText(value: Literal): string {
  if (isUnbound(value)) return "";
  if (isDegree(value)) return degreeText(value);
  if (value.datatype === RATIONAL) return value.lexical;
  if (value.datatype.startsWith(XSD) && BARE_DATATYPE.test(value.datatype)) return value.lexical;
  return JSON.stringify(value.lexical) + (value.language ? `@${value.language}` : "");
}

/**
 * For people: with the ontology's prefixes, and strings in quotes. With `labels`, a label takes the place of a name,
 * which follows it in brackets if the label alone could mean something else.
 */
export function abbreviator(ontology: Ontology, labels = false): (value: Value) => string {
  const longestFirst = Object.entries(ontology.prefixes).sort(([, a], [, b]) => b.length - a.length);
  const labelOf = labels ? labelsOf(ontology) : undefined;
  const nameText = (value: string): string => {
    const name = nameOf(value);
    if (name !== value) return name;
    const match = longestFirst.find(([, iri]) => value.startsWith(iri) && /^[^/#?]+$/.test(value.slice(iri.length)));
    return match ? `${match[0]}:${decoded(value.slice(match[1].length))}` : value;
  };
  return (value) => {
    if (typeof value !== "string") return literalText(value);
    const label = labelOf?.(value);
    if (!label) return nameText(value);
    return label.isShared ? `${label.text} (${nameText(value)})` : label.text;
  };
}

export const oneLine = (text: string): string => text.replace(/\s+/g, " ");

export const topOf = ({ degrees }: Scope): ReportedDegree => (degrees === "real" ? 1 : degrees[degrees.length - 1]);

const LONGEST_LISTING = 8;

function listing(degrees: readonly ReportedDegree[]): string {
  const top = degrees.length - 1;
  const isUniform = degrees.every(
    (degree, index) => typeof degree === "number" && Math.abs(degree - index / top) < 1e-6,
  );
  const spelt = degrees.map(shortDegree);
  if (degrees.length <= (isUniform ? 4 : LONGEST_LISTING)) return spelt.join(", ");
  return [...spelt.slice(0, isUniform ? 2 : 4), "...", spelt[top]].join(", ");
}

/** Which logic and degrees a result is for. */
export function scopeLine({ logic, negation, degrees, rounded, holdsOverReals, places }: Scope): string {
  const rounding = rounded ? "; values are rounded to these" : "";
  if (logic === "classical") return `logic: classical${rounded ? "; values are rounded to 0 and 1" : ""}\n`;
  const named = logic === "zadeh" || logic === "lukasiewicz" ? logic : `${logic}, ${negation} negation`;
  const inSql = places === undefined ? "" : `, to ${places} places; answered in SQL`;
  if (degrees === "real") return `logic: ${named}; degrees: all of [0,1]${inSql}\n`;
  const reach = holdsOverReals ? "; the result holds over [0,1] too" : "";
  return `logic: ${named}; ${degrees.length} degrees: ${listing(degrees)}${rounding}${reach}\n`;
}
