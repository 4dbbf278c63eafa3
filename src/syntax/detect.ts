import { findHeader, HEAD_LENGTH, impliedHeader } from "./csv/header.js";
import { detectOwlSyntax } from "./owl/detect.js";
import type { Source } from "./source.js";

/** `other` is left to the OWL readers. */
export type SourceKind = "fuzzydl" | "csv" | "empty" | "other";

/** Turtle may start with a list too, but its members are not bare words. */
const FUZZYDL_START = /^\((?!\s*(<|[\w-]*:|["[]))/;

/** A title or another language's comment, and then a statement: fuzzyDL's reader has the best word on that. */
const FUZZYDL_AFTER_NOISE = /^(;|\/[/*]|[^<@:(\n]*\n)[\s\S]*\((define-|instance |implies |related )/;

/** Tells the formats apart by how a text starts: the first 64 KB are enough, unless they are all comments. */
export function detectFormat({ text }: Source): SourceKind {
  const blank = /[\s\u200b]+|[#%][^\n\r]*/y;
  let start = 0;
  while (blank.test(text)) start = blank.lastIndex;
  if (start === text.length) return "empty";
  if (findHeader(text)) return "csv";
  const head = text.slice(start, start + HEAD_LENGTH);
  if (FUZZYDL_START.test(head) || FUZZYDL_AFTER_NOISE.test(head)) return "fuzzydl";
  return detectOwlSyntax(text) === undefined && impliedHeader(text) ? "csv" : "other";
}
