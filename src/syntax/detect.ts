import { findHeader } from "./csv/header.js";
import type { Source } from "./source.js";

/** `other` is left to the OWL readers. */
export type SourceKind = "fuzzydl" | "csv" | "empty" | "other";

/** Tells the formats apart by how a text starts: the first 64 KB are enough, unless they are all comments. */
export function detectFormat({ text }: Source): SourceKind {
  const blank = /[\s\u200b]+|[#%][^\n\r]*/y;
  let start = 0;
  while (blank.test(text)) start = blank.lastIndex;
  if (start === text.length) return "empty";
  if (findHeader(text)) return "csv";
  // Turtle may start with a list too, but its members are not bare words.
  return /^\((?!\s*(<|[\w-]*:|["[]))/.test(text.slice(start, start + 200)) ? "fuzzydl" : "other";
}
