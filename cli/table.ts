// Text for people: aligned columns, and nothing in users' text that a terminal would obey.

const NOT_PLAIN = /[^ -~]/;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
/** A longer cell runs over instead of widening its whole column. */
const WIDEST_COLUMN = 72;

export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const STYLES = { bold: 1, red: 31, yellow: 33 } as const;

export const styled = (text: string, style: keyof typeof STYLES, colour: boolean): string =>
  colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

/** A measure of terminal columns that suits these texts. The general one is slow to load. */
export async function measureFor(texts: readonly string[]): Promise<(text: string) => number> {
  if (!texts.some((text) => NOT_PLAIN.test(text))) return (text) => text.length;
  const { default: stringWidth } = await import("string-width");
  return (text) => (NOT_PLAIN.test(text) ? stringWidth(text) : text.length);
}

/** The table's lines. */
export async function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  colour: boolean,
): Promise<string[]> {
  const cells = [header, ...rows].map((row) => row.map(printable));
  const widthOf = await measureFor(cells.flat());
  const widths = header.map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      cells.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0),
    ),
  );
  const pad = (cell: string, column: number): string =>
    column === header.length - 1 ? cell : cell + " ".repeat(Math.max(0, widths[column] - widthOf(cell)));
  return cells.map((row, index) => `${styled(row.map(pad).join("  ").trimEnd(), "bold", colour && index === 0)}\n`);
}
