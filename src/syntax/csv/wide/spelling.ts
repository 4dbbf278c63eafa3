// The words of ordinary tables: headings, units, and what people write for yes, no and nothing.

/** A heading, with the unit that it gives in brackets or as a sign at its end. */
export interface Heading {
  readonly text: string;
  readonly name: string;
  readonly unit: string | undefined;
}

const WITH_UNIT = /^(.+?)\s*(?:\(([^()]*)\)|\[([^[\]]*)\]|\{([^{}]*)\}|(?:,|\/|\sin)?\s*([%\p{Sc}]))$/u;

export function headingOf(cell: string): Heading {
  const text = cell.replaceAll("\u200b", "").replace(/\s+/g, " ").trim();
  const plain = text.normalize("NFKC").replace(/\s*[:?*]+$/, "");
  const [, name = plain, ...units] = WITH_UNIT.exec(plain) ?? [];
  return { text, name, unit: units.find((unit) => unit !== undefined)?.trim() };
}

/** Names that differ only in case, spaces or punctuation have the same key. */
export const keyOf = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}+#]/gu, "") || name;

const SIGNS: Readonly<Record<string, string>> = {
  "%": "percent",
  "€": "eur",
  $: "usd",
  "£": "gbp",
  "+": "plus",
  "#": "sharp",
};

/** For headings that only a sign tells apart, as "Margin" and "Margin %". */
export const withSignsSpelt = (text: string): string => text.replace(/[%€$£+#]/g, (sign) => ` ${SIGNS[sign]} `);

/** "Screen Size" as screenSize, and "RAM" as ram. */
export function camelCase(text: string): string {
  const words = text.normalize("NFKC").match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [text];
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => word.replace(/^./u, (first) => (index === 0 ? first.toLowerCase() : first.toUpperCase())))
    .join("");
}

/** No fact, in any column. */
export const isMissing = (cell: string): boolean => cell === "" || (cell.length < 5 && /^#?n(\/a|\.a\.)$/i.test(cell));

/** No fact either, except in a column of text, where NA may be Namibia. */
export const isPlaceholder = (cell: string): boolean => /^(na|nan|null|none|[-–—?]+)$/i.test(cell);

/** Stands for a formula that was saved without its value. */
export const NOT_COMPUTED = "#NOT_COMPUTED!";

/** What a spreadsheet shows for a formula that failed. */
export const isErrorValue = (cell: string): boolean => cell[0] === "#" && /^#([A-Z/0_]{3,}[!?]|#{2,})$/.test(cell);

const YES = /^(y|yes|true|ja|oui|s[ií]|wahr|vrai|[✓✔☑✅]\ufe0f?)$/iu;
const NO = /^(n|no|false|nein|non|falsch|faux|[✗✘☐❌])$/iu;

export const yesOrNo = (cell: string): boolean | undefined =>
  YES.test(cell) ? true : NO.test(cell) ? false : undefined;

/** Where only yes or no can be meant, a cross is yes too. */
export const tickOf = (cell: string): boolean | undefined =>
  /^(x|1(\.0+)?)$/i.test(cell) ? true : /^0(\.0+)?$/.test(cell) ? false : yesOrNo(cell);

const SPELLINGS_OF_UNITS = [
  "€ eur euro euros",
  "$ usd us$ dollar dollars",
  "£ gbp",
  "¥ jpy yen cny",
  "₹ inr",
  "% percent pct",
  "h hr hrs hour hours",
  "min mins minute minutes",
  "s sec secs second seconds",
  "d day days",
  "yr yrs year years",
  'in inch inches " ″ ”',
  "lb lbs",
  "m meter meters metre metres",
  "g gram grams",
  "kg kilogram kilograms",
];

const UNITS = new Map(
  SPELLINGS_OF_UNITS.map((line) => line.split(" ")).flatMap((words) => words.map((word) => [word, words[0]] as const)),
);

/** One spelling for each unit. */
export const unitKey = (unit: string): string => {
  const word = unit.normalize("NFKC").toLowerCase().replace(/\.$/, "");
  return UNITS.get(unit) ?? UNITS.get(word) ?? word;
};

export const isCurrency = (unit: string): boolean =>
  /\p{Sc}|^(chf|cad|aud|sek|nok|dkk|pln|czk|kr|zł)$/u.test(unitKey(unit));

const MEASURE = /^([kmcμgt]?(m[23]?|g|l|b|s|w|wh|ah|hz|v|j|cal|pa|px)|°[cf]?|ft|oz|mi|mph|rpm|pcs|bar)$/;

/** Whether a cell is surely a unit, and no short word. */
export function isUnit(cell: string): boolean {
  if (/^[([]\D.*[)\]]$/.test(cell)) return true;
  const isSimple = (part: string) => UNITS.has(unitKey(part)) || isCurrency(part) || MEASURE.test(unitKey(part));
  return !/^\d|\p{Sc}\s*\d/u.test(cell) && cell.split("/").every(isSimple);
}

const TOTAL = [
  "(grand ?|sub-? ?|sous-)?totals?( g[eé]n[eé]ral)?|totale|totaal|sum|(gesamt|zwischen)?summe|somme|suma",
  "(ins)?gesamt|(gesamt)?ergebnis|итого|всего|合計|合计|总计|합계",
  "averages?|avg|mean|median|médiane|mittelwert|durchschnitt|moyenne|promedio|gemiddelde|среднее|平均",
].join("|");
const JUST_TOTAL = new RegExp(`^(${TOTAL})\\.?$`, "i");
const WITH_TOTAL = new RegExp(`^(${TOTAL})(\\P{L}|$)|\\s(sub)?total:?$`, "iu");

/** "Total sales" may well head a row of totals, but "Total Recall" does not. */
export const mentionsTotal = (cell: string): boolean => WITH_TOTAL.test(cell);

export const isTotal = (cell: string): boolean => mentionsTotal(cell) && JUST_TOTAL.test(headingOf(cell).name);

/** These stand beside totals, but are names too. */
export const isStatistic = (cell: string): boolean =>
  /^(min(imum)?|max(imum)?|count|anzahl|all|overall|std|st(d|andard)?\.? ?dev(iation)?)[.:]?$/i.test(cell);

/** In the text of a workbook a line break in a cell is U+2028, so that each row keeps its number. */
export const withLineBreaks = (cell: string): string => cell.replaceAll("\u2028", "\n");

/** A name that is wrapped in its cell, or copied from a web page, is the same name. */
export const nameIn = (cell: string): string =>
  /[^\S ]/.test(cell)
    ? cell
        .split(/[^\S ]/)
        .map((part) => part.trim())
        .filter(Boolean)
        .join(" ")
    : cell;
