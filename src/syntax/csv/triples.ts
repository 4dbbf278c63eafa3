import type { Axiom } from "../../fuzzy/axioms.js";
import { InputError, type Origin, type Warn } from "../../support/problems.js";
import type { Lexicon } from "../common/lexicon.js";
import { excerpt } from "../common/problem-list.js";
import { Facts, type Retention } from "./facts.js";
import { type Header, hasDegrees, missingHeader, REQUIRED_COLUMNS, strayCell, strayRows } from "./header.js";
import type { LookAlikes } from "./look-alikes.js";
import type { Report } from "./report.js";
import type { RowReader } from "./rows.js";

const COLUMNS: readonly string[] = [...REQUIRED_COLUMNS, "degree"];

const WAY_OUT = "correct or remove these rows, or change the ontology so that it allows them";

/** Reads rows of a subject, a predicate, an object and a degree. */
export class Triples implements RowReader {
  readonly delimiter: string;
  readonly start: RowReader["start"];
  readonly #header: Header;
  readonly #facts: Facts;
  readonly #report: Report;
  /** Where the subject, predicate, object and degree stand. */
  readonly #positions: readonly number[];
  #origin: Origin | undefined;

  constructor(
    file: string,
    header: Header,
    lexicon: Lexicon,
    report: Report,
    retention: Retention,
    warn: Warn,
    lookAlikes?: LookAlikes,
  ) {
    this.delimiter = header.delimiter;
    this.start = { line: header.nextLine, offset: header.end };
    this.#header = header;
    const warnHere: Warn = (warning) => warn({ ...warning, origin: this.#origin });
    this.#facts = new Facts(lexicon, header.delimiter, retention, warnHere, lookAlikes);
    this.#report = report;
    this.#positions = COLUMNS.map((name) => header.columns.indexOf(name));
    checkHeader(file, header, warn);
    if (this.#facts.standsAlone) {
      // Nothing would catch a header in other words.
      if (header.line === 0) throw new InputError(missingHeader(file));
      const message = "no ontology says which predicates have data values, so every object is read as an individual";
      warn({ message, origin: { file, line: header.line } });
    }
  }

  read(cells: readonly string[], origin: Origin, facts: Axiom[]): void {
    this.#origin = origin;
    try {
      const axiom = this.#axiomOf(cells, origin);
      if (axiom) facts.push(axiom);
    } catch (failure) {
      // An object is judged by its predicate. A subject, a degree or a row's shape can be wrong under any.
      const isAboutValue = failure instanceof InputError && /^expected|is not a valid/.test(failure.message);
      const topic = isAboutValue ? cleaned(cells[this.#positions[1]]) : "";
      this.#report.absorb(failure, origin, { topic, cells: cells.map((cell) => cell.trim()), wayOut: WAY_OUT });
    }
  }

  #axiomOf(cells: readonly string[], origin: Origin): Axiom | undefined {
    const { columns, delimiter } = this.#header;
    const [subjectAt, predicateAt, objectAt, degreeAt] = this.#positions;
    const subject = cleaned(cells[subjectAt]);
    const predicate = cleaned(cells[predicateAt]);
    const object = cleaned(cells[objectAt]);
    // Data frames write the number of each row into a first column without a name.
    for (let index = columns[0] === "" && /^\d+$/.test(cells[0]) ? 1 : 0; index < cells.length; index++) {
      if (columns[index] || cleaned(cells[index]) === "") continue;
      throw new InputError(strayCell(cells[index], delimiter));
    }
    if (subject === "" || predicate === "" || object === "") {
      if (cells.every((cell) => cleaned(cell) === "")) return undefined;
      throw new InputError({
        message: `this row has no ${REQUIRED_COLUMNS[[subject, predicate, object].indexOf("")]}`,
      });
    }
    // Tables that were joined end to end repeat their header.
    if (
      predicate.length === "predicate".length &&
      `${subject},${predicate},${object}`.toLowerCase() === REQUIRED_COLUMNS.join()
    )
      return undefined;
    return this.#facts.axiom(subject, predicate, object, degreeAt < 0 ? "" : cleaned(cells[degreeAt]), origin);
  }
}

const cleaned = (cell = ""): string => cell.trim();

function checkHeader(file: string, header: Header, warn: Warn): void {
  const { columns, strayLine } = header;
  const origin = { file, line: header.line || 1 };
  if (header.line === 0) {
    const hint = "if the first row holds headings, name the column of the things with --id-column";
    warn({ message: `there is no header, so the columns are read as ${columns.join()}`, origin, hint });
  }
  const repeated = COLUMNS.find((name) => columns.indexOf(name) !== columns.lastIndexOf(name));
  if (repeated) throw new InputError({ message: `there are two columns named ${repeated}`, origin });
  const unknown = columns.filter((name) => name !== "" && !COLUMNS.includes(name));
  const listed = unknown.map((name) => `"${excerpt(name)}"`).join(", ");
  if (unknown.length > 0 && !hasDegrees(header)) {
    throw new InputError({
      message: `unknown column ${listed}`,
      origin,
      hint: "if it holds the degrees, call it degree; if not, remove it",
    });
  }
  if (unknown.length > 0) warn({ message: `ignored the column ${listed}`, origin });
  if (strayLine !== undefined) warn(strayRows(file, strayLine));
}
