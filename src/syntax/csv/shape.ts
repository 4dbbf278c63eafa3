// Whether a table has a row for each fact or a row for each thing.
import { InputError } from "../../support/problems.js";
import type { Lexicon } from "../common/lexicon.js";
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
  const implied = impliedHeader(head.text);
  const vocabulary = new Vocabulary(lexicon);
  if (implied && startsWithFact(cellsOf(head.text, implied.delimiter), lexicon, vocabulary))
    return { kind: "triples", header: implied };

  const layout = findLayout(head, (cell) => {
    const heading = headingOf(cell);
    if (options.idColumn !== undefined && isHeadedBy(heading, options.idColumn)) return 1;
    return Number(vocabulary.termsOf(heading).some(({ kind }) => kind !== "class"));
  });
  if (!layout && implied) return { kind: "triples", header: implied };
  if (!layout) throw new InputError(missingHeader(name));
  const below = cellsOf(head.text, layout.delimiter, layout.header.next);
  // Triples under a header in other words.
  if (options.idColumn === undefined && layout.header.cells.length <= 4 && areMostlyFacts(below, lexicon))
    throw new InputError(missingHeader(name));
  return { kind: "wide", plan: planOf(head, layout, lexicon, vocabulary, options) };
}

type Cells = readonly string[];

const cellsOf = (text: string, delimiter: string, start?: { line: number; offset: number }): Cells[] =>
  rowsOf(text, delimiter, ROWS_COMPARED, start).map(({ cells }) => cells);

function isPredicate(cell: string, lexicon: Lexicon): boolean {
  try {
    return isTypePredicate(cell, lexicon) || lexicon.find("property", cell) !== undefined;
  } catch (failure) {
    // An ambiguous name is a name.
    if (failure instanceof InputError) return true;
    throw failure;
  }
}

function areMostlyFacts(rows: readonly Cells[], lexicon: Lexicon): boolean {
  const facts = rows.filter(([, predicate = "", object]) => object && isPredicate(predicate, lexicon));
  return facts.length > 0 && 2 * facts.length >= rows.length;
}

/** In triples that have no error every row has a predicate. The other signs let faulty triples keep their errors. */
function startsWithFact([first, ...rest]: readonly Cells[], lexicon: Lexicon, vocabulary: Vocabulary): boolean {
  if (first === undefined || first.length < 3) return true;
  const [, predicate, object] = first;
  if (isTypePredicate(predicate, lexicon)) return true;
  if (rest.length === 0) return isPredicate(predicate, lexicon);
  if (areMostlyFacts(rest, lexicon) || rest.some((cells) => cells[1] === predicate && cells[2] !== object)) return true;
  return isValue(object) && !isValue(predicate) && vocabulary.termsOf(headingOf(object)).length === 0;
}
