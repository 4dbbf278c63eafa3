// What each column of an ordinary table means, as its heading and its first rows show.
import type { Iri } from "../../../owl/expressions.js";
import { RDF, RDFS } from "../../../owl/vocabulary.js";
import { InputError, located, type Origin, type Problem } from "../../../support/problems.js";
import type { Lexicon } from "../../common/lexicon.js";
import { iriInNamespace, localNameOf } from "../../common/name-index.js";
import { alternatives, excerpt } from "../../common/problem-list.js";
import { didYouMean } from "../../common/spelling.js";
import { isNumericType } from "../../common/value-types.js";
import type { Source } from "../../source.js";
import type { TableOptions } from "../options.js";
import { isTotalsRow, isUnitsRow, saysNothing } from "./asides.js";
import { degreeIn } from "./degrees.js";
import { isValue, type Layout, type Row, rowsOf, SAMPLE_LENGTH } from "./layout.js";
import { amountOf } from "./readings.js";
import { camelCase, type Heading, headingOf, keyOf, withSignsSpelt } from "./spelling.js";
import type { Term, Vocabulary } from "./vocabulary.js";

export interface Column {
  readonly index: number;
  /** Its unit may come from a row of units. */
  readonly heading: Heading;
  /** `new` is a data property that the ontology does not have, and `type` takes classes. */
  readonly kind: Term["kind"] | "new" | "annotation" | "type";
  readonly iri: Iri;
  /** Its first cells that say something. */
  readonly sample: readonly string[];
}

export interface Plan extends Layout {
  readonly idAt: number;
  /** Those of the first things. */
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  /** A column of row numbers without a heading. */
  readonly indexAt: number | undefined;
  readonly unitsRow: Row | undefined;
  readonly rowClass: Iri | undefined;
  /** About the headings. */
  readonly warnings: readonly Problem[];
}

const LABEL = `${RDFS}label`;

const HEADS_IDS = /(^|[\s_-])(id|no|nr|number|code|sku)\.?$/i;

const quoted = ({ text }: Heading): string => `"${excerpt(text)}"`;

export const isHeadedBy = (heading: Heading, wanted: string): boolean =>
  heading.text !== "" && [heading.text, heading.name].some((text) => keyOf(text) === keyOf(wanted));

export function planOf(
  { name: file, text }: Source,
  layout: Layout,
  lexicon: Lexicon,
  vocabulary: Vocabulary,
  options: TableOptions,
): Plan {
  const origin: Origin = { file, line: layout.header.line };
  const rowClass = options.rowClass === undefined ? undefined : classNamed(options.rowClass, lexicon, vocabulary);
  return located(origin, () => {
    const headings = layout.header.cells.map(headingOf);
    const rows = rowsOf(text, layout.delimiter, Infinity, layout.header.next);
    if (options.idColumn === undefined) requireHeadings(headings, vocabulary);
    const { idAt, indexAt } = idColumnOf(headings, rows, options.idColumn);
    const unitsRow = isUnitsRow(
      rows.map(({ cells }) => cells),
      idAt,
    )
      ? rows[0]
      : undefined;
    const things = rows.filter(
      (row) => row !== unitsRow && !isTotalsRow(row.cells, idAt) && row.cells[idAt] !== layout.header.cells[idAt],
    );

    const warnings: Problem[] = [];
    const matched = headings.flatMap((own, index): Column[] => {
      if (own.text === "") return [];
      const unit = unitsRow?.cells[index]?.replace(/^[([](.*)[)\]]$/, "$1") ?? "";
      const heading = { ...own, unit: own.unit ?? (saysNothing(unit) ? undefined : unit) };
      const sample = things.map(({ cells }) => cells[index] ?? "").filter((cell) => !saysNothing(cell));
      if (index === idAt) {
        const [term] = vocabulary.termsOf(heading).filter(({ kind }) => kind === "data");
        if (options.idColumn === undefined) warnings.push(...doubtsOfFirst(heading, sample, term, lexicon));
        return term ? [{ index, heading, sample, ...term }] : [];
      }
      const meaning = meaningOf(heading, sample, lexicon, vocabulary, (warning) => warnings.push(warning));
      return [{ index, heading, sample, ...meaning }];
    });
    const columns = withLabels(distinct(matched, lexicon), idAt);
    warnings.push(...nearMisses(columns, vocabulary));
    if (things.length === 0 && text.length < SAMPLE_LENGTH)
      warnings.push({ message: "this table has headings but no rows" });
    const placed = warnings.map((warning) => ({ ...warning, origin }));
    const names = things.map(({ cells }) => cells[idAt] ?? "");
    return { ...layout, idAt, names, indexAt, columns, unitsRow, rowClass, warnings: placed };
  });
}

function classNamed(name: string, lexicon: Lexicon, vocabulary: Vocabulary): Iri {
  const classes = vocabulary.termsOf(headingOf(name)).filter(({ kind }) => kind === "class");
  const known = lexicon.find("class", name) ?? (classes.length === 1 ? classes[0].iri : undefined);
  if (known !== undefined) return known;
  if (name.trim() === "") throw new InputError({ message: "the class of the rows has no name" });
  return vocabulary.iriOf(name) ?? iriInNamespace(lexicon.homeNamespace(), name.trim().normalize());
}

function requireHeadings(headings: readonly Heading[], vocabulary: Vocabulary): void {
  const value = headings.find(({ text }) => isValue(text));
  if (!value || headings.some((heading) => vocabulary.termsOf(heading).length > 0)) return;
  throw new InputError({
    message: `this table needs a header row, but its first row holds the value ${quoted(value)}`,
    hint: "give each column a heading; if these are headings, name the first with --id-column",
  });
}

function idColumnOf(headings: readonly Heading[], rows: readonly Row[], wanted: string | undefined) {
  const cellsAt = (index: number) => rows.map(({ cells }) => cells[index] ?? "").filter(Boolean);
  const first = headings.findIndex(({ text }, index) => text !== "" || cellsAt(index).length > 0);
  // Data frames write the number of each row into a first column without a name.
  const isIndex = headings[first].text === "" && cellsAt(first).every((cell) => /^\d+$/.test(cell));
  if (wanted === undefined) {
    const next = headings[first + 1]?.text;
    const hasNames = isIndex && next && (HEADS_IDS.test(next) || cellsAt(first + 1).some((cell) => !amountOf(cell)));
    return hasNames ? { idAt: first + 1, indexAt: first } : { idAt: first, indexAt: undefined };
  }
  const exact = headings.findIndex(({ text }) => text === wanted);
  const idAt = exact >= 0 ? exact : headings.findIndex((heading) => isHeadedBy(heading, wanted));
  if (idAt >= 0) return { idAt, indexAt: isIndex && idAt !== first ? first : undefined };
  const texts = headings.map(({ text }) => text).filter(Boolean);
  throw new InputError({
    message: `there is no column "${excerpt(wanted)}" to name the things`,
    hint: didYouMean(wanted, texts) ?? `the headings are ${excerpt(texts.join(", "))}`,
  });
}

/** A first column of measurements is unlikely to be meant as names. */
function doubtsOfFirst(
  heading: Heading,
  sample: readonly string[],
  term: Term | undefined,
  lexicon: Lexicon,
): Problem[] {
  const isNumeric = term !== undefined && isNumericType(lexicon.valueTypeOf(term.iri) ?? "");
  const isMeasured = sample.length > 0 && sample.every(isValue) && sample.some((cell) => /\D/.test(cell));
  if (!isNumeric && !isMeasured) return [];
  const message = `the things are named by the first column, ${quoted(heading)}, which holds values`;
  return [{ message, hint: "choose the column of names with --id-column" }];
}

function meaningOf(
  heading: Heading,
  sample: readonly string[],
  lexicon: Lexicon,
  vocabulary: Vocabulary,
  warn: (warning: Problem) => void,
): Pick<Column, "kind" | "iri"> {
  const terms = vocabulary.termsOf(heading);
  if (terms.length === 1) return terms[0];
  if (terms.length > 1) return chosenAmong(terms, heading, sample, lexicon, warn);
  const spelled = vocabulary.iriOf(heading.name);
  if (spelled === `${RDF}type`) return { kind: "type", iri: spelled };
  if (spelled === LABEL || spelled === `${RDFS}comment`) return { kind: "annotation", iri: spelled };
  if (spelled !== undefined) return { kind: "data", iri: lexicon.require("property", heading.name, "declare it") };
  if (keyOf(heading.text) === "label") return { kind: "annotation", iri: LABEL };
  return { kind: "new", iri: iriInNamespace(lexicon.homeNamespace(), camelCase(heading.name)) };
}

/** Many an ontology has both a class Maker and a role maker. The cells tell which is meant, or else the spelling. */
function chosenAmong(
  terms: readonly Term[],
  heading: Heading,
  sample: readonly string[],
  lexicon: Lexicon,
  warn: (warning: Problem) => void,
): Term {
  const areDegrees = sample.every((cell) => degreeIn(cell, heading, lexicon) !== undefined);
  const fitting = terms.filter(({ kind }) => kind === "data" || (kind === "class") === areDegrees);
  if (fitting.length === 1) return fitting[0];
  const exact = fitting.filter(({ iri }) => localNameOf(iri) === heading.name);
  const spell = ({ iri }: Term) =>
    terms.filter((other) => localNameOf(other.iri) === localNameOf(iri)).length > 1 ? `<${iri}>` : localNameOf(iri);
  const choices = alternatives((fitting.length > 0 ? fitting : terms).map(spell));
  if (exact.length !== 1)
    throw new InputError({ message: `the heading ${quoted(heading)} is ambiguous`, hint: `write ${choices}` });
  warn({ message: `the heading ${quoted(heading)} could mean ${choices}, and is read as it is spelt` });
  return exact[0];
}

/** New columns that differ in their unit keep it in their names. A role may come in several columns. */
function distinct(columns: readonly Column[], lexicon: Lexicon): Column[] {
  const twinOf = (column: Column, among: readonly Column[]) =>
    among.find((other) => other !== column && other.iri === column.iri);
  const named = columns.map((column) =>
    column.kind === "new" && twinOf(column, columns)
      ? { ...column, iri: iriInNamespace(lexicon.homeNamespace(), camelCase(withSignsSpelt(column.heading.text))) }
      : column,
  );
  for (const column of named) {
    const twin = column.kind === "role" || column.kind === "type" ? undefined : twinOf(column, named);
    if (!twin) continue;
    throw new InputError({
      message: `the columns ${quoted(column.heading)} and ${quoted(twin.heading)} both mean ${localNameOf(column.iri)}`,
      hint: "rename or remove one of them",
    });
  }
  return named;
}

/** Where the things go by a code, their names are their labels too. */
function withLabels(columns: readonly Column[], idAt: number): readonly Column[] {
  const names = columns.find(
    ({ heading, index, kind }) => keyOf(heading.text) === "name" && index !== idAt && kind !== "class",
  );
  if (!names || columns.some(({ iri }) => iri === LABEL)) return columns;
  return [...columns, { ...names, kind: "annotation", iri: LABEL }];
}

function nearMisses(columns: readonly Column[], vocabulary: Vocabulary): Problem[] {
  const isFree = (term: Term) => columns.every(({ iri }) => iri !== term.iri);
  return columns.flatMap(({ kind, heading, iri }) => {
    const close = kind === "new" ? vocabulary.closeTo(heading, isFree) : undefined;
    if (close === undefined) return [];
    const message = `the heading ${quoted(heading)} is not in the ontology, and becomes the data property ${localNameOf(iri)}`;
    return [{ message, hint: `did you mean ${close}?` }];
  });
}
