// JSON with the place of every value.
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { InputError, type Origin } from "../../support/problems.js";
import { Locator } from "../common/locator.js";
import { excerpt } from "../common/problem-list.js";
import { checkLimit } from "../owl/terms.js";
import type { Source } from "../source.js";

export type { Node as JsonNode };

/** A level of an expression takes an object, a list and the object around that. */
const BRACKETS_PER_LEVEL = 3;

export const entriesOf = (object: Node): [key: string, value: Node][] =>
  (object.children ?? []).map(({ children = [] }) => [children[0].value, children[1]]);

export class Json {
  readonly root: Node;
  readonly #locator: Locator;
  readonly #text: string;
  #firstUses: Map<string, Node> | undefined;

  constructor(source: Source) {
    this.#locator = new Locator(source);
    this.#text = source.text;
    this.#checkNesting();
    const errors: ParseError[] = [];
    const root = parseTree(source.text, errors, { disallowComments: true });
    if (!root || errors.length > 0) {
      const [first] = errors;
      const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
      throw new InputError({ message: `not JSON: ${cause.toLowerCase()}`, origin: this.originOf(first) });
    }
    this.root = root;
    this.#checkValues(root);
  }

  originOf({ offset, length }: Pick<Node, "offset" | "length">): Origin {
    return this.#locator.origin(offset, offset + Math.max(length, 1));
  }

  /** The value of a key of the outermost object. */
  member(key: string): Node | undefined {
    return findNodeAtLocation(this.root, [key]);
  }

  /** The first key or string with this text. */
  find(text: string): Node | undefined {
    if (!this.#firstUses) {
      const uses = new Map<string, Node>();
      const visit = (node: Node): void => {
        if (node.type === "string" && !uses.has(node.value)) uses.set(node.value, node);
        node.children?.forEach(visit);
      };
      visit(this.root);
      this.#firstUses = uses;
    }
    return this.#firstUses.get(text);
  }

  /** The parser is recursive. */
  #checkNesting(): void {
    let depth = 0;
    for (const { 0: token, index } of this.#text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]/g)) {
      if (token.length === 1) depth += token === "[" || token === "{" ? 1 : -1;
      checkLimit("nesting", depth / BRACKETS_PER_LEVEL, () => this.originOf({ offset: index, length: 1 }));
    }
  }

  /** JSON allows both of these, and its readers then lose something. */
  #checkValues(node: Node): void {
    if (node.type === "number") {
      const written = this.#text.slice(node.offset, node.offset + node.length);
      if (Number.isFinite(node.value) && (Number.isSafeInteger(node.value) || /[.e]/i.test(written))) return;
      throw new InputError({
        message: `${excerpt(written)} is too large for a number in JSON`,
        origin: this.originOf(node),
        hint: 'write it as a string, with a "@type"',
      });
    }
    const keys = new Set<string>();
    for (const [key, value] of node.type === "object" ? entriesOf(node) : []) {
      if (keys.has(key)) {
        const message = `the key ${JSON.stringify(excerpt(key))} is given twice`;
        throw new InputError({ message, origin: this.originOf(value), hint: "put several values in a list" });
      }
      keys.add(key);
    }
    for (const child of node.children ?? []) this.#checkValues(child);
  }
}
