import { entry } from "../../support/collections.js";
import { LIMITS } from "../../support/limits.js";
import { LimitError, type Origin } from "../../support/problems.js";
import type { Locator } from "../common/locator.js";
import type { ProblemList } from "../common/problem-list.js";
import { checkLimit } from "../owl/terms.js";
import { headingOf, SECTIONS } from "./sections.js";

export interface Atom {
  readonly kind: "word" | "string";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface List {
  readonly kind: "(" | "[" | "{";
  readonly items: readonly Node[];
  /** The first item in lower case, if it is a word and the brackets are round; otherwise empty. */
  readonly keyword: string;
  readonly start: number;
  readonly end: number;
}

export type Node = Atom | List;

export const isAtom = (node: Node): node is Atom => node.kind === "word" || node.kind === "string";

export const keywordOf = (node: Node | undefined): string => (node?.kind === "(" ? node.keyword : "");

export const partOfWord = ({ text, start, end }: Atom, from: number, to: number): Atom => ({
  kind: "word",
  text: text.slice(from, to),
  start: start + from,
  end: to === text.length ? end : start + to,
});

const CLOSERS = { "(": ")", "[": "]", "{": "}" } as const;

/** A node on one line, without comments. */
export function textOf(node: Node): string {
  if (isAtom(node)) return node.kind === "word" ? node.text : `"${node.text.replaceAll('"', '""')}"`;
  return node.kind + node.items.map(textOf).join(" ") + CLOSERS[node.kind];
}

// Commas are white space. A # starts a comment only where a token could start.
const BLANK = /[\s,\u200b]+|[#%][^\n\r]*/y;
const WORD = /[<>]?=|<[a-z][a-z\d+.-]*:[^\s<>"]*>(?![^\s,()[\]{}])|[^\s,\u200b()[\]{}"%=]+/iy;

/** A statement and the shape or literal at its core are not levels of nesting. */
const DEEPEST = LIMITS.nesting + 4;

/** Splits a text into bracketed statements. After a fault it goes on at the next line that starts with a bracket. */
export class TreeParser {
  /** Not counting the headings of an exported file. */
  firstComment: Origin | undefined;
  readonly #text: string;
  readonly #locator: Locator;
  readonly #problems: ProblemList;
  /** Some systems save an accented letter as a letter and an accent; it is the same name. */
  readonly #needsComposing: boolean;
  readonly #keywords = new Map<string, string>();
  #at = 0;

  constructor(text: string, locator: Locator, problems: ProblemList) {
    this.#text = text;
    this.#locator = locator;
    this.#problems = problems;
    this.#needsComposing = text.normalize() !== text;
  }

  next(): List | undefined {
    while (this.#skipBlanks()) {
      const start = this.#at;
      const first = this.#text[start];
      const statement = first === "(" ? this.#statement() : undefined;
      if (statement) return statement;
      if (first === ")") this.#report("this bracket closes nothing", start, start + 1);
      else if (first !== "(") {
        const hint = "a statement stands in round brackets, and a comment starts with # or %";
        this.#report("expected a statement", start, start + 1, hint);
      }
      const resumption = /\n\(/g;
      resumption.lastIndex = start;
      this.#at = resumption.exec(this.#text)?.index ?? this.#text.length;
    }
    return undefined;
  }

  #statement(): List | undefined {
    const open: { kind: List["kind"]; start: number; firstItem: number }[] = [];
    // The items of all open lists. A list takes its own when it closes, in an array with no room to spare.
    const pending: Node[] = [];
    let tooDeepAt: number | undefined;
    /** The terms so far in the expression that is open. A form counts by its keyword. */
    let terms = 0;
    while (this.#skipBlanks()) {
      const start = this.#at;
      const character = this.#text[start];
      if (character === "(" || character === "[" || character === "{") {
        if (open.length === 1) terms = 0;
        if (open.push({ kind: character, start, firstItem: pending.length }) > DEEPEST) tooDeepAt ??= start;
        this.#at++;
      } else if (character === ")" || character === "]" || character === "}") {
        const { kind, start: opening, firstItem } = open[open.length - 1];
        if (character !== CLOSERS[kind])
          return this.#report(`expected ${CLOSERS[kind]}, found ${character}`, start, start + 1);
        const items = pending.splice(firstItem);
        const keyword = kind === "(" && items[0]?.kind === "word" ? this.#keyword(items[0].text) : "";
        const list = { kind, items, keyword, start: opening, end: ++this.#at };
        open.pop();
        if (open.length === 0) return tooDeepAt === undefined ? list : this.#refuseDepth(tooDeepAt);
        pending.push(list);
      } else {
        const atom = character === '"' ? this.#string() : this.#word();
        if (!atom) return undefined;
        pending.push(atom);
        if (open.length > 1 && ++terms > LIMITS.expressionSize)
          checkLimit("expressionSize", terms, () => this.#locator.origin(open[1].start, open[1].start + 1));
      }
    }
    return this.#report("this bracket is never closed", open[0].start, open[0].start + 1);
  }

  /** One copy of each, for keywords are looked up in many tables. */
  #keyword(word: string): string {
    return entry(this.#keywords, word, () => word.toLowerCase());
  }

  #word(): Atom {
    const start = this.#at;
    WORD.lastIndex = start;
    WORD.test(this.#text);
    this.#at = WORD.lastIndex;
    const text = this.#text.slice(start, this.#at);
    return { kind: "word", text: this.#needsComposing ? text.normalize() : text, start, end: this.#at };
  }

  /** A quotation mark inside a string is doubled. */
  #string(): Atom | undefined {
    const start = this.#at;
    let close = this.#text.indexOf('"', start + 1);
    while (close >= 0 && this.#text[close + 1] === '"') close = this.#text.indexOf('"', close + 2);
    const content = this.#text.slice(start + 1, close);
    // A string may hold line breaks, but one that then ends where another seems to start has lost its own end.
    if (close < 0 || (content.includes("\n") && /[^\s,)\]}]/.test(this.#text.charAt(close + 1))))
      return this.#report("this string is never closed", start, start + 1);
    this.#at = close + 1;
    return { kind: "string", text: content.replaceAll('""', '"'), start, end: this.#at };
  }

  /** True if anything follows. */
  #skipBlanks(): boolean {
    while (this.#at < this.#text.length) {
      const code = this.#text.charCodeAt(this.#at);
      if (code === 0x20 || code === 0x0a) this.#at++;
      else if (code > 0x25 && code < 0x7f && code !== 0x2c) return true;
      else {
        BLANK.lastIndex = this.#at;
        if (!BLANK.test(this.#text)) return true;
        if (code === 0x23 || code === 0x25) this.#noteComment(this.#at, BLANK.lastIndex);
        this.#at = BLANK.lastIndex;
      }
    }
    return false;
  }

  #noteComment(start: number, end: number): void {
    if (!this.firstComment && !SECTIONS.map(headingOf).includes(this.#text.slice(start, end)))
      this.firstComment = this.#locator.origin(start, end);
  }

  #report(message: string, start: number, end: number, hint?: string): undefined {
    this.#problems.add({ message, origin: this.#locator.origin(start, end), hint });
  }

  #refuseDepth(at: number): never {
    const message = `expressions may be nested at most ${LIMITS.nesting} deep`;
    throw new LimitError({
      message,
      origin: this.#locator.origin(at, at + 1),
      hint: "name a part with define-concept",
    });
  }
}
