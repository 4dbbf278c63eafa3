// A workbook stores dates, times and percentages as numbers, and only their formats tell them apart.
import { exactText } from "../../truth/numbers.js";
import { parseNumber } from "../common/numbers.js";
import { isUnit } from "../csv/wide/spelling.js";

const DAY_SECONDS = 86_400;
/** The number of 1970-01-01 in each of the two date systems. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
const LAST_DAY = 2_958_465;

export type DateSystem = keyof typeof UNIX_EPOCH;

/** Spreadsheets show and keep 15 digits. Those beyond are the noise of binary arithmetic, as in 0.30000000000000004. */
function decimal(value: number, factor = 1): string {
  if (Number.isSafeInteger(value) && factor === 1) return String(value);
  const exact = parseNumber(value.toPrecision(15));
  return exact ? exactText(exact.mul(factor)) : "#NUM!";
}

function clock(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

function moment(value: number, system: DateSystem): string {
  // The system of 1900 counts a 29 February that this year did not have.
  const days = value - UNIX_EPOCH[system] + (system === 1900 && value < 60 ? 1 : 0);
  return new Date(Math.round(days * DAY_SECONDS) * 1000).toISOString().slice(0, 19).replace("T00:00:00", "");
}

/** The currency or the unit that a format shows beside its numbers. */
export function unitOf(format: string): string | undefined {
  const shown = format.split(";")[0].matchAll(/\[\$([^\]-]*)[^\]]*\]|"([^"]*)"|_.|(\p{Sc})/gu);
  return [...shown].map(([, ...texts]) => texts.join("").trim()).find(isUnit);
}

/** How the numbers that have a format are written. A format never rounds them. */
export function spellerOf(format: string, system: DateSystem): (value: number) => string {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]/gi, "").split(";")[0];
  const isTime = /[hs]|\[m/i.test(codes);
  if (isTime || /[ymd]/i.test(codes)) {
    const hasDate = !isTime || /[yd]/i.test(codes);
    return (value) => {
      if (!(value >= 0 && value <= LAST_DAY)) return decimal(value);
      return hasDate || (value >= 1 && !codes.includes("["))
        ? moment(value, system)
        : clock(Math.round(value * DAY_SECONDS));
    };
  }
  if (codes.includes("%")) return (value) => `${decimal(value, 100)}%`;
  // Postal codes and article numbers.
  if (/^0{2,}$/.test(format))
    return (value) =>
      Number.isInteger(value) && value >= 0 ? decimal(value).padStart(format.length, "0") : decimal(value);
  return (value) => decimal(value);
}
