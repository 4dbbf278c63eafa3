// Rules as they are written, before any name is looked up.
import type { Score, TextTest, ValueComparison } from "../../fuzzy/queries.js";
import { LIMITS } from "../../support/limits.js";
import { InputError, type Origin } from "../../support/problems.js";
import { didYouMean } from "../common/spelling.js";
import { isCall, isTextTest } from "./functions.js";
import type { Scanner, Token } from "./scanner.js";
import { ALIAS, ScoreParser } from "./scores.js";

export interface WrittenTerm {
  readonly kind: "variable" | "word" | "string" | "call";
  readonly text: string;
  /** What a call applies to. */
  readonly operand?: WrittenTerm;
  readonly language?: string;
  readonly datatype?: string;
  readonly origin: Origin;
}

export interface WrittenAtom {
  readonly predicate: WrittenTerm;
  readonly inverse?: boolean;
  readonly terms: readonly WrittenTerm[];
  readonly threshold?: Token;
  readonly alias?: string;
  readonly origin: Origin;
}

export interface WrittenTest {
  readonly operator: ValueComparison | TextTest;
  readonly terms: readonly WrittenTerm[];
  readonly origin: Origin;
}

export interface WrittenRule {
  readonly head: readonly string[];
  /** The aliases in the head. */
  readonly parts: readonly string[];
  readonly atoms: readonly WrittenAtom[];
  readonly tests: readonly WrittenTest[];
  readonly score?: Score;
  readonly origin: Origin;
}

const VARIABLE = /\?([\p{L}\p{M}\p{N}_]+)/uy;
const STRING = /"((?:[^"\\\n]|\\.)*)"/y;
/** A full stop at the end belongs to the word only before a bracket or a comma. */
const WORD = /<[^\s<>"]+>|[^\s(),;=<>"?!^]+(?=[(),])|[^\s(),;=<>"?!^]*[^\s(),;=<>"?!^.]/y;
const COMPARISON = /[<>!=]=|<>|[<>=≤≥≠]/y;
const SPELLINGS: Record<string, ValueComparison> = { "==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=" };
const CALL = /([a-z]+)\s*\(/iy;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
export const COMPARE = "compare the value of a property, as in price(?x, ?p), ?p < 900";
const EXAMPLE = "a rule looks like q(?x) <- hasPart(?x, ?y), Overused(?y)";
const CLASS_EXAMPLE = "to ask for the members of a class, write q(?x) <- TheClass(?x)";

type IsFunction = (name: string) => boolean;

export function scanRule(scanner: Scanner, isFunction: IsFunction): WrittenRule {
  const start = scanner.mark();
  const hint = scanner.sees(/[\p{L}_][\p{L}\p{N}_:-]*\s*$/uy) ? CLASS_EXAMPLE : EXAMPLE;
  scanner.expect(/[^\s(),;?]*\s*\(/y, "a rule's head or a SPARQL query", hint);
  const columns = untilClosed(
    scanner,
    () => scanner.take(ALIAS) ?? scanner.expect(VARIABLE, "an answer variable such as ?x"),
  );
  scanner.expect(/<-|:-|←/y, "<-", EXAMPLE);
  const aliases = new Set<string>();
  const items = scanItem(scanner, aliases, isFunction);
  while (scanner.take(/,/y)) items.push(...scanItem(scanner, aliases, isFunction));
  const score = scanner.take(/score\b/iy) && new ScoreParser(scanner, aliases).sum();
  const atoms = items.filter((item) => "predicate" in item);
  const parts = columns.filter(({ text }) => !text.startsWith("?"));
  for (const part of parts) checkPart(part, aliases, atoms, score);
  return {
    head: columns.map(({ text }) => text.replace("?", "")),
    parts: parts.map(({ text }) => text),
    atoms,
    tests: items.filter((item) => "operator" in item),
    score,
    origin: scanner.since(start),
  };
}

function checkPart(
  { text, origin }: Token,
  aliases: ReadonlySet<string>,
  atoms: readonly WrittenAtom[],
  score?: Score,
): void {
  if (!aliases.has(text)) {
    const message = `expected an answer variable such as ?x, found ${text}`;
    throw new InputError({ message, origin, hint: didYouMean(text, aliases) });
  }
  if (!score) {
    const hint = `end the rule with one, as in score ${[...aliases].join(" + ")}`;
    throw new InputError({
      message: `the column ${text} shows a part of a score, and this rule has none`,
      origin,
      hint,
    });
  }
  if (atoms.some(({ terms }) => terms.some((term) => term.kind === "variable" && term.text === text)))
    throw new InputError({
      message: `the column ${text} has the name of the variable ?${text}`,
      origin,
      hint: "give it another alias",
    });
}

function untilClosed<Item>(scanner: Scanner, item: () => Item): Item[] {
  if (scanner.take(/\)/y)) return [];
  const items = [item()];
  while (scanner.take(/,/y)) items.push(item());
  scanner.expect(/\)/y, "a comma or )");
  return items;
}

function scanTerm(scanner: Scanner, what: string): WrittenTerm {
  const variable = scanner.take(VARIABLE);
  if (variable) return { kind: "variable", text: variable.text.slice(1), origin: variable.origin };
  const quoted = scanner.take(STRING);
  if (!quoted) {
    const { text, origin } = scanner.expect(WORD, what);
    return { kind: "word", text, origin };
  }
  return {
    kind: "string",
    text: quoted.text.slice(1, -1).replace(/\\(.)/g, (_, character) => ESCAPES[character] ?? character),
    language: scanner
      .take(/@[a-z]+(?:-[a-z\d]+)*/iy)
      ?.text.slice(1)
      .toLowerCase(),
    datatype: scanner.take(/\^\^/y) && scanner.expect(WORD, "a datatype").text,
    origin: quoted.origin,
  };
}

/** The function whose call comes next, if one does. */
function nextFunction(scanner: Scanner, isFunction: IsFunction): string {
  const name = scanner.peek(CALL)?.[1];
  return name !== undefined && isFunction(name) ? name.toLowerCase() : "";
}

function scanOperand(scanner: Scanner, isFunction: IsFunction, depth = 0): WrittenTerm {
  const start = scanner.mark();
  const text = nextFunction(scanner, isFunction);
  if (!isCall(text) || depth > LIMITS.nesting) return scanTerm(scanner, "a variable or a constant");
  scanner.take(CALL);
  const operand = scanOperand(scanner, isFunction, depth + 1);
  scanner.expect(/\)/y, ")");
  return { kind: "call", text, operand, origin: scanner.since(start) };
}

/** A chain such as 500 < ?p < 900 is one comparison for each operator. */
function scanComparisons(scanner: Scanner, first: WrittenTerm, start: number, isFunction: IsFunction): WrittenTest[] {
  const tests: WrittenTest[] = [];
  for (let left = first; tests.length === 0 || scanner.sees(COMPARISON); ) {
    const { text } = scanner.expect(COMPARISON, "a comparison such as <= or =");
    const right = scanOperand(scanner, isFunction);
    tests.push({ operator: SPELLINGS[text] ?? text, terms: [left, right], origin: scanner.since(start) });
    left = right;
  }
  return tests;
}

function scanItem(scanner: Scanner, aliases: Set<string>, isFunction: IsFunction): (WrittenAtom | WrittenTest)[] {
  const start = scanner.mark();
  const negation = scanner.take(/!|not\s+(?=[^\s(=])|not\s*(?=\([^()]*\()/iy);
  if (negation)
    throw new InputError({
      message: "a query cannot negate an atom",
      origin: negation.origin,
      hint: "define the complement as a class in the ontology",
    });
  const name = nextFunction(scanner, isFunction);
  if (isCall(name)) return scanComparisons(scanner, scanOperand(scanner, isFunction), start, isFunction);
  if (isTextTest(name) && scanner.take(CALL)) {
    const terms = untilClosed(scanner, () => scanOperand(scanner, isFunction));
    return [{ operator: name, terms, origin: scanner.since(start) }];
  }
  const wrapped = scanner.take(/inv\s*\((?=[^()]*\)\s*\()/y) !== undefined;
  const inverse = wrapped || scanner.take(/\^/y) !== undefined;
  const first = scanTerm(scanner, "an atom");
  if (wrapped) scanner.expect(/\)/y, ")");
  const argument = () => scanTerm(scanner, "a variable or a constant");
  if (first.kind === "variable" || (!inverse && scanner.sees(COMPARISON)))
    return scanComparisons(scanner, first, start, isFunction);
  scanner.expect(/\(/y, `( after ${first.text}`);
  const terms = untilClosed(scanner, argument);
  const early = scanThreshold(scanner);
  const alias = scanAlias(scanner, aliases);
  const threshold = early ?? scanThreshold(scanner);
  return [{ predicate: first, inverse, terms, alias, threshold, origin: scanner.since(start) }];
}

function scanThreshold(scanner: Scanner): Token | undefined {
  if (scanner.take(/>=|≥/y)) return scanner.expect(WORD, "a degree");
  const other = scanner.take(/<=|[<>=≤]/y);
  if (other)
    throw new InputError({
      message: `a threshold is a lower bound, written >=, not ${other.text}`,
      origin: other.origin,
      hint: `for a filter, ${COMPARE}`,
    });
  return undefined;
}

function scanAlias(scanner: Scanner, aliases: Set<string>): string | undefined {
  if (!scanner.take(/as\b/iy)) return undefined;
  const { text, origin } = scanner.expect(ALIAS, "an alias");
  if (aliases.has(text)) throw new InputError({ message: `the alias ${text} is used twice`, origin });
  aliases.add(text);
  return text;
}
