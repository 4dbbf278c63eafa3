import { InputError, type Warn } from "../../support/problems.js";
import { alternatives, excerpt } from "../common/problem-list.js";
import type { TableOptions } from "../csv/options.js";
import { findLayout, rowsOf } from "../csv/wide/layout.js";
import type { ByteChunks } from "../decoding/bytes.js";
import { damaged, workbookParts } from "./archive.js";
import { hiddenRows, type Sheet, sheetText } from "./sheet.js";

const named = (sheets: readonly Sheet[]): string => alternatives(sheets.map(({ name }) => `"${excerpt(name)}"`));

/** One sheet of an .xlsx workbook, as CSV. */
export async function workbookText(
  file: string,
  chunks: ByteChunks,
  tables: TableOptions,
  warn?: Warn,
): Promise<string> {
  const parts = await workbookParts(file, chunks);
  // The command is CommonJS, and can load this package only as an ES module.
  const { convertBinary } = await import("@borgar/xlsx-convert");
  const workbook = await convertBinary(parts, "workbook.xlsx", { skipMerged: false, skipStyledEmptyCells: true }).catch(
    () => {
      throw damaged(file);
    },
  );
  const sheets = workbook.sheets.filter(Boolean);
  const candidates = (
    tables.sheet === undefined ? sheets.filter(({ hidden }) => !hidden) : [sheetNamed(file, sheets, tables.sheet)]
  )
    .map((sheet) => ({ sheet, text: sheetText(file, workbook, sheet, tables) }))
    .filter(({ text }) => text !== "");
  const withTables = candidates.filter(({ text }) => holdsTable(text));
  const [chosen, ...others] = withTables.length > 0 ? withTables : candidates;
  if (!chosen) return "";

  if (others.length > 0) {
    const hint = `choose with --sheet: ${named([chosen, ...others].map(({ sheet }) => sheet))}`;
    if (!warn) throw new InputError({ message: `${file} has several sheets`, hint });
    warn({ message: `${file} has several sheets, of which only ${named([chosen.sheet])} is read`, hint });
  }
  const hidden = hiddenRows(chosen.sheet, chosen.text);
  if (hidden.length > 0) {
    const more = hidden.length > 1 ? `, like ${hidden.length - 1} more` : "";
    const message = `this row is hidden or filtered out${more}, but is read`;
    warn?.({ message, origin: { file, line: hidden[0] }, hint: "to leave a row out, delete it" });
  }
  return chosen.text;
}

/** Notes have one column, or no rows under what might be their headings. */
function holdsTable(text: string): boolean {
  const { header } = findLayout({ name: "sheet.csv", text }) ?? {};
  return (
    header !== undefined && header.cells.filter(Boolean).length > 1 && rowsOf(text, ",", 1, header.next).length > 0
  );
}

function sheetNamed(file: string, sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined);
  if (sheet) return sheet;
  throw new InputError({ message: `${file} has no sheet "${excerpt(wanted)}"`, hint: `choose ${named(sheets)}` });
}
