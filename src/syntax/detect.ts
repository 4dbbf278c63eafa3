import { findHeader, HEAD_LENGTH, type Header, impliedHeader, isNamedTable } from "./csv/header.js";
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
  const head = text.slice(start, start + HEAD_LENGTH);
  const header = findHeader(text);
  if (header && !mayBeComment(text, header)) return "csv";
  if (FUZZYDL_START.test(head)) return "fuzzydl";
  if (detectOwlSyntax(text) !== undefined) return "other";
  if (header) return "csv";
  if (FUZZYDL_AFTER_NOISE.test(head.replace(/^[ \t]*[#%].*/gm, ""))) return "fuzzydl";
  return impliedHeader(text) ? "csv" : "other";
}

/** As `detectFormat`, and also knows ordinary tables, which have no sure sign and take more code to tell. */
export async function kindOf(source: Source): Promise<SourceKind> {
  const kind = detectFormat(source);
  const isUnknown = kind === "other" && detectOwlSyntax(source.text) === undefined;
  if (kind === "csv" || kind === "empty" || !(isUnknown || isNamedTable(source.name))) return kind;
  // A title such as "(draft)" or "Source: http://..." looks like another format. The name alone does not outweigh that.
  const { findLayout } = await import("./csv/wide/layout.js");
  return findLayout(isUnknown ? source : { ...source, name: "" }) ? "csv" : kind;
}

/** A column may be called `#`, so such a line is a header unless the rest of the text is of another format. */
const mayBeComment = (text: string, { line }: Header): boolean =>
  /[#%].*(?:subject|predicate|object)/i.test(text.slice(0, HEAD_LENGTH).split(/\r\n|\r|\n/)[line - 1]);
