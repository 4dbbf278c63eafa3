// Numbers and dates as people write them. Each has two readings, one for each of two conventions.

/** A cell in its standard spelling under the first convention and under the second, where it is valid under them. */
export type Readings = readonly [first: string | undefined, second: string | undefined];

export interface Amount {
  /** With a decimal point, and with a decimal comma. */
  readonly readings: Readings;
  /** The sign or word before or after the number. */
  readonly unit: string | undefined;
}

const numeral = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^(?:[1-9]\d{0,2}(?:([${group}'’\s])\d{3})(?:\1\d{3})*(?:[${mark}]\d*)?|[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?|(?:\d+(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[+-]?\d+)?)$`,
    "i",
  );

const WITH_POINT = numeral(".", ",");
const WITH_COMMA = numeral(",", ".");

const AMOUNT =
  /^([+-]?)(?:([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?=\s))\s?)?([+-]?)([.,]?\d(?:[\d.,'’\s]*\d)?\.?(?:[eE][+-]?\d+)?)\s?([%"″”\p{Sc}]|[°\p{L}][\p{L}°²³/]{0,11}\.?)?$/u;

const halfWidth = (cell: string): string =>
  cell.replace(/[\uff01-\uff5e\uffe5]/g, (character) => character.normalize("NFKC")).replace(/\u2212|^–/, "-");

export function amountOf(cell: string): Amount | undefined {
  const [, outerSign, before, innerSign, digits, after] =
    AMOUNT.exec(halfWidth(cell).replace(/(?<=\d[.,])[-–]{1,2}(?!\d)/, "00")) ?? [];
  if (digits === undefined || (outerSign && innerSign) || (before && after)) return undefined;
  const sign = outerSign + innerSign === "-" ? "-" : "";
  const first = WITH_POINT.test(digits) ? sign + digits.replace(/[,'’\s]/g, "") : undefined;
  const isLakh = /,.*,/.test(digits);
  const second =
    WITH_COMMA.test(digits) && !isLakh ? sign + digits.replace(/[.'’\s]/g, "").replace(",", ".") : undefined;
  return (first ?? second) === undefined ? undefined : { readings: [first, second], unit: before ?? after };
}

/** Whether some cells have a decimal comma beyond doubt, and none has a decimal point. */
export function showDecimalComma(cells: readonly string[]): boolean {
  const isOnly = (choice: 0 | 1) => (cell: string) => {
    const readings = /\d[.,]/.test(cell) ? amountOf(cell)?.readings : undefined;
    return readings !== undefined && readings[1 - choice] === undefined;
  };
  return cells.some(isOnly(1)) && !cells.some(isOnly(0));
}

const MONTHS = "january february march april may june july august september october november december".split(" ");

const monthOf = (word: string): string => String(MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1);

const TIME = /(?:,? |T)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?(?: ?([ap])m|(Z|[+-]\d\d:\d\d))?$/i;

function timeOf([, hour, minute, second = ":00", half, zone = ""]: RegExpExecArray): string {
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  return `T${String(hours).padStart(2, "0")}:${minute}${second}${zone}`;
}

/** With the day first, and with the month first. A year has four digits. */
export function dateOf(cell: string): Readings | undefined {
  const time = TIME.exec(cell);
  const date = time ? cell.slice(0, time.index) : cell;
  const spelt = (year: string, month: string, day: string): string | undefined => {
    const isValid =
      new Date(Date.UTC(Number(year), Number(month) - 1, Number(day))).getUTCMonth() + 1 === Number(month);
    return isValid ? `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}${time ? timeOf(time) : ""}` : undefined;
  };
  const both = (text: string | undefined): Readings | undefined => (text === undefined ? undefined : [text, text]);

  const yearFirst = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(date);
  if (yearFirst) return both(spelt(yearFirst[1], yearFirst[3], yearFirst[4]));
  const dayAndName = /^(\d\d?)\.?[ -]([a-z]{3,9})\.?[ -](\d{4})$/i.exec(date);
  if (dayAndName) return both(spelt(dayAndName[3], monthOf(dayAndName[2]), dayAndName[1]));
  const nameAndDay = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i.exec(date);
  if (nameAndDay) return both(spelt(nameAndDay[3], monthOf(nameAndDay[1]), nameAndDay[2]));

  const [, one, separator, other, year] = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/.exec(date) ?? [];
  if (year === undefined) return undefined;
  // Nobody who puts the month first writes points.
  if (separator === ".") return both(spelt(year, other, one));
  const readings = [spelt(year, other, one), spelt(year, one, other)] as const;
  return (readings[0] ?? readings[1]) === undefined ? undefined : readings;
}
