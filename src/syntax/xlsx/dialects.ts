// Valid spellings that other programs than Excel write, and that the library would misread.
import { strFromU8, strToU8 } from "fflate";

const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  // LibreOffice says "true" of a hidden row and of dates that count from 1904.
  [/(<(?:\w+:)?(?:row|workbookPr)\s[^<>]*\b(?:hidden|date1904)=)["']true["']/g, '$1"1"'],
  // A date in ISO 8601 is good as text, and would be moved by the machine's time zone.
  [/(<(?:\w+:)?c\s[^<>]*\bt=)["']d["']/g, '$1"str"'],
  // How a Japanese name is pronounced is no part of it.
  [/(<(?:\w+:)?rPh\s[^<>]*><(?:\w+:)?t\b[^<>]*>)[^<]*/g, "$1"],
];

/** A row and its first cell may leave their places unsaid. The library can count on from such a cell, but not to it. */
function withFirstCellsPlaced(xml: string): string {
  let row = 0;
  const rowStart = /<(?:\w+:)?row\b([^<>]*)>(\s*<(?:\w+:)?c\b(?![^<>]*\sr=))?/g;
  return xml.replace(rowStart, (whole, attributes: string, unplaced: string | undefined) => {
    row = Number(/\sr=["'](\d+)/.exec(attributes)?.[1] ?? row + 1);
    return unplaced ? `${whole} r="A${row}"` : whole;
  });
}

export function asExcelWrites(part: Uint8Array): Uint8Array {
  const xml = strFromU8(part);
  const respelt = RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), withFirstCellsPlaced(xml));
  return respelt === xml ? part : strToU8(respelt);
}
