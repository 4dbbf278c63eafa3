// Writes the least that an .xlsx workbook needs.
import { strToU8, zipSync } from "fflate";

/** An object stands for the inside of a `c` element, with its type or its number format. */
export type Cell = string | number | boolean | null | { xml: string; type?: string; format?: string };

export interface Sheet {
  readonly name?: string;
  readonly rows: readonly (readonly Cell[])[];
  readonly hidden?: boolean;
  readonly hiddenRows?: readonly number[];
  readonly merges?: readonly string[];
}

export const formatted = (value: number, format: string): Cell => ({ xml: `<v>${value}</v>`, format });

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const escaped = (text: string): string => text.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const relations = (targets: readonly (readonly [type: string, target: string])[]): string =>
  `<Relationships>${targets.map(([type, target], index) => `<Relationship Id="r${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join("")}</Relationships>`;

export function workbook(
  sheets: readonly Sheet[],
  date1904 = false,
  flag: (isSet: boolean) => unknown = Number,
): Uint8Array {
  const formats: string[] = [];
  const cellXml = (cell: Cell, address: string): string => {
    if (cell === null) return "";
    if (typeof cell === "string")
      return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
    if (typeof cell !== "object")
      return `<c r="${address}" t="${typeof cell === "number" ? "n" : "b"}"><v>${Number(cell)}</v></c>`;
    return `<c r="${address}" t="${cell.type ?? "n"}" s="${cell.format ? formats.push(cell.format) : 0}">${cell.xml}</c>`;
  };
  const sheetXml = ({ rows, hiddenRows = [], merges = [] }: Sheet): string => {
    const rowXml = rows.map((cells, index) => {
      const inside = cells.map((cell, at) => cellXml(cell, `${String.fromCharCode(65 + at)}${index + 1}`)).join("");
      return `<row r="${index + 1}" hidden="${flag(hiddenRows.includes(index + 1))}">${inside}</row>`;
    });
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
    return `<worksheet ${MAIN}><sheetData>${rowXml.join("")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  };
  const listed = sheets.map(
    ({ name, hidden }, index) =>
      `<sheet name="${name ?? `Sheet${index + 1}`}" sheetId="${index + 1}" r:id="r${index}"${hidden ? ' state="hidden"' : ""}/>`,
  );
  const parts: Record<string, string> = {
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/worksheets/sheet${index}.xml`, sheetXml(sheet)])),
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relations([
      ...sheets.map((_, index) => ["worksheet", `worksheets/sheet${index}.xml`] as const),
      ["styles", "styles.xml"],
    ]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr date1904="${flag(date1904)}"/><sheets>${listed.join("")}</sheets></workbook>`,
  };
  const codes = formats.map((code, index) => `<numFmt numFmtId="${200 + index}" formatCode="${escaped(code)}"/>`);
  const styles = formats.map((_, index) => `<xf numFmtId="${200 + index}" applyNumberFormat="1"/>`);
  parts["xl/styles.xml"] =
    `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join("")}</cellXfs></styleSheet>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
