// Published labels are often not well-formed XML (bare attribute values, raw angle brackets), so no XML parser will do.
import type Fraction from "fraction.js";
import type { Iri } from "../../owl/expressions.js";
import { unescapeXml } from "../../support/canonical-xml.js";
import { InputError } from "../../support/problems.js";
import { localNameOf } from "../common/name-index.js";
import { parseNumber } from "../common/numbers.js";
import { excerpt } from "../common/problem-list.js";
import { ADDITION } from "./vocabulary.js";

/** The names of elements and attributes are in lower case. */
export interface LabelElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: LabelElement[];
  text: string;
  /** The attributes and children that have been given a meaning, and the element itself if its text has. */
  readonly used: Set<string | LabelElement>;
}

/** No kind of label nests more than a few elements. */
const DEEPEST = 16;

const IGNORED = /<!--[\s\S]*?-->|<\?[\s\S]*?\?>/y;
const TEXT = /[^<]+|<[a-z][a-z\d+.-]*:[^\s<>]*>/iy;
const START_TAG = /<\s*([a-z]\w*)/iy;
const ATTRIBUTE = /\s*([a-z][\w:.-]*)\s*=\s*(?:"([^"]*)"|'([^']*)'|[“”„]([^“”]*)[“”]|((?:[^\s>/]|\/(?!\s*>))+))/iy;
const TAG_END = /\s*(\/?)\s*>/y;
const END_TAG = /<\s*\/\s*(\w+)\s*>/y;

/** The property has no fixed namespace. */
export const isLabelProperty = (iri: Iri): boolean =>
  iri === ADDITION || localNameOf(iri).toLowerCase() === "fuzzylabel";

export const labelError = (message: string, hint?: string): InputError =>
  new InputError({ message: `fuzzyLabel: ${message}`, hint });

/** The `fuzzyOwl2` element of a label. */
export function parseLabel(written: string): LabelElement {
  // Some programs escape a label once too often.
  const text = written.includes("<") ? written : unescapeXml(written);
  const document: LabelElement = { name: "", attributes: new Map(), children: [], text: "", used: new Set() };
  const open = [document];
  let at = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const match = token.exec(text);
    if (match) at = token.lastIndex;
    return match;
  };
  const unreadable = (): InputError =>
    labelError(`cannot read ${JSON.stringify(excerpt(text.slice(at).trim().split("\n")[0]))}`);
  while (at < text.length) {
    const parent = open[open.length - 1];
    if (take(IGNORED)) continue;
    const content = take(TEXT);
    if (content) {
      parent.text += unescapeXml(content[0]);
      continue;
    }
    const closed = take(END_TAG)?.[1];
    if (closed !== undefined) {
      if (closed.toLowerCase() !== open.pop()?.name)
        throw labelError(`</${excerpt(closed)}> does not close the element before it`);
      continue;
    }
    const name = take(START_TAG)?.[1].toLowerCase();
    if (name === undefined || open.length > DEEPEST) throw unreadable();
    const attributes = new Map<string, string>();
    for (let found = take(ATTRIBUTE); found; found = take(ATTRIBUTE)) {
      if (attributes.has(found[1].toLowerCase())) throw labelError(`the attribute ${excerpt(found[1])} is given twice`);
      attributes.set(found[1].toLowerCase(), unescapeXml(found[2] ?? found[3] ?? found[4] ?? found[5]).trim());
    }
    const end = take(TAG_END);
    if (!end) throw at === text.length ? labelError("the label ends inside a tag") : unreadable();
    const element: LabelElement = { name, attributes, children: [], text: "", used: new Set() };
    parent.children.push(element);
    if (!end[1]) open.push(element);
  }
  if (open.length > 1) throw labelError(`<${excerpt(open[open.length - 1].name)}> is never closed`);
  const [root, ...more] = document.children;
  if (root?.name !== "fuzzyowl2" || more.length > 0) throw labelError("expected one <fuzzyOwl2> element");
  if (document.text.trim()) throw labelError(`${quoted(document.text)} stands outside <fuzzyOwl2>`);
  return root;
}

const quoted = (text: string): string => JSON.stringify(excerpt(text.trim()));

/** Refuses what is left of a label that has been read, which would else say less than its author meant. */
export function requireAllUsed(element: LabelElement, hint?: string): void {
  const { name, attributes, children, text, used } = element;
  const refuse = (part: string) => labelError(`${part} has no meaning in this <${excerpt(name)}>`, hint);
  for (const [key, value] of attributes) {
    const isOfXml = /^(?:xml|xsi:)/.test(key);
    if (value !== "" && !used.has(key) && !isOfXml) throw refuse(`${excerpt(key)}=${quoted(value)}`);
  }
  if (text.trim() !== "" && !used.has(element)) throw refuse(`the text ${quoted(text)}`);
  for (const child of children) {
    if (!used.has(child)) throw refuse(`<${excerpt(child.name)}>`);
    requireAllUsed(child, hint);
  }
}

export function textOf(element: LabelElement): string {
  element.used.add(element);
  return element.text.trim();
}

export function allAttributes({ attributes, used }: LabelElement): [name: string, value: string][] {
  for (const name of attributes.keys()) used.add(name);
  return [...attributes].filter(([name]) => !name.startsWith("xmlns"));
}

export function attribute({ attributes, used }: LabelElement, name: string): string {
  used.add(name.toLowerCase());
  const value = attributes.get(name.toLowerCase());
  if (!value) throw labelError(`the attribute ${name} is missing`);
  return value;
}

export function numberIn(text: string): Fraction {
  const value = parseNumber(text.trim());
  if (value) return value;
  throw labelError(
    `"${excerpt(text)}" is not a number`,
    /^\d+,\d+$/.test(text) ? "write decimals with a point" : undefined,
  );
}

/** The children of one name, or all. */
export function childrenOf({ children, used }: LabelElement, name?: string): LabelElement[] {
  const found = children.filter((child) => name === undefined || child.name === name.toLowerCase());
  for (const child of found) used.add(child);
  return found;
}

export function onlyChild(element: LabelElement, name: string): LabelElement {
  const found = childrenOf(element, name);
  if (found.length !== 1) throw labelError(`expected one <${name}> element, found ${found.length}`);
  return found[0];
}
