import type { Scope } from "../../src/index.js";

const ROWS_PER_PIECE = 1000;

/** One line of JSON in pieces, because a long result may not fit in one string. The scope's keys come last. */
export function* jsonLine(result: object, scope?: Scope): Generator<string> {
  let separator = "{";
  for (const [key, value] of Object.entries({ ...result, ...scope })) {
    if (value === undefined) continue;
    yield `${separator}${JSON.stringify(key)}:`;
    separator = ",";
    if (!Array.isArray(value) || value.length <= ROWS_PER_PIECE) {
      yield JSON.stringify(value);
      continue;
    }
    for (let start = 0; start < value.length; start += ROWS_PER_PIECE) {
      yield (start === 0 ? "[" : ",") + JSON.stringify(value.slice(start, start + ROWS_PER_PIECE)).slice(1, -1);
    }
    yield "]";
  }
  yield "}\n";
}
