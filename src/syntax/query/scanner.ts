import type { Iri } from "../../owl/expressions.js";
import { InputError, type Origin } from "../../support/problems.js";
import { Locator } from "../common/locator.js";
import type { Source } from "../source.js";

export interface Token {
  readonly text: string;
  readonly groups: readonly (string | undefined)[];
  readonly origin: Origin;
}

const BLANK = /\s+|#[^\n\r]*/y;
const PREFIX = /prefix\s+([^\s:(]*):\s*<([^\s<>]*)>/iy;

/** Reads a query token by token. The parser says which it expects, for `a-b` is a name in an atom but not in a score. */
export class Scanner {
  readonly #text: string;
  readonly #locator: Locator;
  #at = 0;

  constructor(source: Source) {
    this.#text = source.text;
    this.#locator = new Locator(source);
  }

  /** Where the next token starts. */
  mark(): number {
    let at = this.#at;
    for (BLANK.lastIndex = at; BLANK.test(this.#text); ) at = BLANK.lastIndex;
    return at;
  }

  since(mark: number): Origin {
    return this.#locator.origin(mark, Math.max(this.#at, mark));
  }

  atEnd(): boolean {
    return this.mark() === this.#text.length;
  }

  sees(token: RegExp): boolean {
    return this.peek(token) !== null;
  }

  peek(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.mark();
    return token.exec(this.#text);
  }

  take(token: RegExp): Token | undefined {
    const start = this.mark();
    token.lastIndex = start;
    const match = token.exec(this.#text);
    if (!match) return undefined;
    this.#at = token.lastIndex;
    return { text: match[0], groups: match.slice(1), origin: this.since(start) };
  }

  expect(token: RegExp, what: string, hint?: string): Token {
    const found = this.take(token);
    if (!found) throw this.expected(what, hint);
    return found;
  }

  expected(what: string, hint?: string): InputError {
    const start = this.atEnd() ? this.#at : this.mark();
    const found = this.atEnd() ? "" : (/^[?\p{L}\p{N}_]+|./su.exec(this.#text.slice(start, start + 60))?.[0] ?? "");
    const message = `expected ${what}, found ${found === "" ? "the end of the query" : found}`;
    return new InputError({ message, origin: this.#locator.origin(start, start + found.length), hint });
  }

  prefixDeclarations(): Map<string, Iri> {
    const prefixes = new Map<string, Iri>();
    for (let found = this.take(PREFIX); found; found = this.take(PREFIX))
      prefixes.set(found.groups[0] ?? "", found.groups[1] ?? "");
    return prefixes;
  }
}
