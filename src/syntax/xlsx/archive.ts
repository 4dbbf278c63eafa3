// The zip archive of a workbook. It is unpacked here, within a limit, since the library that reads it sets none.
import { type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import { LIMITS } from "../../support/limits.js";
import { CrispifyError, InputError, LimitError } from "../../support/problems.js";
import { type ByteChunks, concatenate } from "../decoding/bytes.js";
import { asExcelWrites } from "./dialects.js";

/** Pictures, charts, comments, pivot tables and links to other files hold no cells. */
const NEEDLESS = /(^|\/)(drawings|charts|pivot\w+|externalLinks|\w*sheets\/_rels)\/|comments|calcChain/i;

const SAVE_AS = "save it as .xlsx or as CSV";

export const damaged = (file: string): InputError =>
  new InputError({ message: `${file} is a spreadsheet or a zip archive that is damaged or cut short` });

function checkSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.workbookBytes) return;
  const message = `${file} unpacks to more than ${LIMITS.workbookBytes} bytes`;
  throw new LimitError({ message, hint: "save the sheet as CSV, which may have any size" });
}

/** An archive of those parts alone that cells need, none of them packed. */
export async function workbookParts(file: string, chunks: ByteChunks): Promise<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  let packed = 0;
  for await (const chunk of chunks) {
    packed += chunk.length;
    checkSize(file, packed);
    pieces.push(chunk);
  }
  const names = new Set<string>();
  let unpacked = 0;
  const filter = ({ name, originalSize, size }: UnzipFileInfo): boolean => {
    names.add(name);
    if (!/\.(xml|rels)$/i.test(name) || NEEDLESS.test(name)) return false;
    // A part is never given more room than it claims.
    unpacked += Math.max(originalSize, size);
    checkSize(file, unpacked);
    return true;
  };
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(concatenate(pieces), { filter });
  } catch (failure) {
    throw failure instanceof CrispifyError ? failure : damaged(file);
  }
  checkKind(file, names);
  for (const name of Object.keys(parts)) parts[name] = asExcelWrites(parts[name]);
  return zipSync(parts, { level: 0 }).slice().buffer;
}

function checkKind(file: string, names: ReadonlySet<string>): void {
  const refuse = (what: string, hint: string) => new InputError({ message: `${file} is ${what}`, hint });
  if (names.has("content.xml")) throw refuse("an OpenDocument file such as .ods, which is not read", SAVE_AS);
  if (names.has("xl/workbook.bin")) throw refuse("a binary workbook (.xlsb), which is not read", SAVE_AS);
  if (names.has("Index/Document.iwa")) throw refuse("a Numbers document, which is not read", SAVE_AS);
  if (![...names].some((name) => /workbook\d*\.xml$/i.test(name)))
    throw refuse("a zip archive, but no .xlsx workbook", "unpack it, and name the files in it");
}
