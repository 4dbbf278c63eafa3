// Whether a table has a row for each fact or a row for each thing.
import { distance } from "fastest-levenshtein";
import { InputError } from "../../support/problems.js";
import type { Lexicon, NameKind } from "../common/lexicon.js";
import { localNameOf } from "../common/name-index.js";
import type { Source } from "../source.js";
import { isTypePredicate } from "./facts.js";
import { findHeader, type Header, impliedHeader, missingHeader } from "./header.js";
import type { TableOptions } from "./options.js";
import { findLayout, isValue, rowsOf, SAMPLE_LENGTH } from "./wide/layout.js";
import { isHeadedBy, type Plan, planOf } from "./wide/plan.js";
import { headingOf } from "./wide/spelling.js";
import { Vocabulary } from "./wide/vocabulary.js";

export type Shape =
  { readonly kind: "triples"; readonly header: Header } | { readonly kind: "wide"; readonly plan: Plan };

const ROWS_COMPARED = 50;

/** `text` has at least the table's first SAMPLE_LENGTH characters, with lines that end in \n. */
export function shapeOf({ name, text }: Source, lexicon: Lexicon, options: TableOptions): Shape {
  const head = { name, text: text.slice(0, SAMPLE_LENGTH) };
  const stated = findHeader(head.text);
  if (stated) return { kind: "triples", header: stated };
  // Once its headings are names, a column that spells them would make the table pass for triples.
  const wasWide = lexicon.ontology.axioms.some(({ kind, origin }) => kind === "nonLogical" && origin?.file === name);
  const implied = wasWide ? undefined : impliedHeader(head.text);
  const vocabulary = new Vocabulary(lexicon);
  if (implied && startsWithFact(cellsOf(head.text, implied.delimiter), lexicon, options.idColumn))
    return { kind: "triples", header: implied };

  const layout = findLayout(head, (cell) => {
    const heading = headingOf(cell);
    if (options.idColumn !== undefined && isHeadedBy(heading, options.idColumn)) return true;
    return vocabulary.termsOf(heading).some(({ kind }) => kind !== "class");
  });
  if (!layout && implied) return { kind: "triples", header: implied };
  if (!layout) throw new InputError(missingHeader(name));
  const below = cellsOf(head.text, layout.delimiter, layout.header.next);
  // Triples under a header in other words.
  if (!wasWide && options.idColumn === undefined && layout.header.cells.length <= 4 && areMostlyFacts(below, lexicon))
    throw new InputError(missingHeader(name));
  return { kind: "wide", plan: planOf(head, layout, lexicon, vocabulary, options) };
}

type Cells = readonly string[];

const cellsOf = (text: string, delimiter: string, start?: { line: number; offset: number }): Cells[] =>
  rowsOf(text, delimiter, ROWS_COMPARED, start).map(({ cells }) => cells);

function isKnown(kind: NameKind, cell: string, lexicon: Lexicon): boolean {
  try {
    return lexicon.find(kind, cell) !== undefined;
  } catch (failure) {
    // An ambiguous name is a name.
    if (failure instanceof InputError) return true;
    throw failure;
  }
}

/** An `a` may well be a heading or a grade, so it takes a class to make it a predicate. */
const isMembership = ([, predicate = "", object = ""]: Cells, lexicon: Lexicon): boolean =>
  isTypePredicate(predicate, lexicon) && (object.includes(":") || isKnown("class", object, lexicon));

const isFact = (cells: Cells, lexicon: Lexicon): boolean =>
  Boolean(cells[2]) && (isMembership(cells, lexicon) || isKnown("property", cells[1], lexicon));

const lettersOf = (word: string): string => [...word].sort().join("");

/** Its predicate may be off by a letter, or have two of them swapped. */
function isAlmostFact([, predicate = ""]: Cells, lexicon: Lexicon): boolean {
  const { roles, dataProperties } = lexicon.signature;
  const written = predicate.toLowerCase();
  const isMeant = (name: string) => {
    const slips = distance(written, name);
    return slips < 2 || (slips === 2 && lettersOf(written) === lettersOf(name));
  };
  if (isTypePredicate(predicate, lexicon)) return true;
  return written.length > 2 && [...roles, ...dataProperties].some((iri) => isMeant(localNameOf(iri).toLowerCase()));
}

const areMostlyFacts = (rows: readonly Cells[], lexicon: Lexicon): boolean =>
  rows.length > 0 && 2 * rows.filter((cells) => isFact(cells, lexicon)).length >= rows.length;

/** Triples that have no error are facts in every row. The other signs let faulty triples keep their errors. */
function startsWithFact([first, ...rest]: readonly Cells[], lexicon: Lexicon, idColumn: string | undefined): boolean {
  if (first === undefined || first.length < 3) return true;
  if (areMostlyFacts([first], lexicon) && (rest.length === 0 || areMostlyFacts(rest, lexicon))) return true;
  if (idColumn !== undefined && first.some((cell) => isHeadedBy(headingOf(cell), idColumn))) return false;
  const [subject, predicate, ...others] = first;
  if (isMembership(first, lexicon) || (rest.length === 0 && isTypePredicate(predicate, lexicon))) return true;
  // A heading does not come again in its column, except with all the others.
  const repeats = (cells: Cells) => (cells[0] === subject || cells[1] === predicate) && cells.join() !== first.join();
  if (
    !isKnown("property", others[0], lexicon) &&
    rest.length > 0 &&
    [first, ...rest].every((cells) => isAlmostFact(cells, lexicon))
  )
    return true;
  return areMostlyFacts(rest, lexicon) || rest.some(repeats) || (others.some(isValue) && !isValue(predicate));
}
