import type Fraction from "fraction.js";
import type { Concept, Degree, Role } from "../../fuzzy/concepts.js";
import { LOCAL_NAMESPACE } from "../../fuzzy/names.js";
import {
  type Individual,
  type Iri,
  inverseOf,
  isAnonymous,
  objectProperty,
  TOP_OBJECT_PROPERTY,
} from "../../owl/expressions.js";
import { InputError, type Origin, type Warn } from "../../support/problems.js";
import type { NameKind } from "../common/lexicon.js";
import { Locator } from "../common/locator.js";
import { iriInNamespace, type Prefixes, spelledIri } from "../common/name-index.js";
import { isNumeral, numericDegree, parseNumber } from "../common/numbers.js";
import { excerpt, located } from "../common/problem-list.js";
import type { Reading } from "../common/reading.js";
import { didYouMean } from "../common/spelling.js";
import type { Source } from "../source.js";
import type { DefinitionTable, Symbols } from "./symbols.js";
import { type Atom, isAtom, keywordOf, type Node, textOf } from "./tree.js";

const ONLY_ASSERTIONS = "only instance and related take a variable or an expression as their degree";

const EXPECTED_NAMES: Record<NameKind, string> = {
  class: "a concept name",
  property: "a role",
  individual: "an individual",
};

/** One file: reads the names, numbers and degrees in it, and knows where its nodes stand. */
export class Scope {
  readonly source: Source;
  readonly locator: Locator;
  readonly reading: Reading;
  readonly symbols: Symbols;
  /** What this file declares for itself. */
  ownNamespace: Iri | undefined;
  readonly ownPrefixes = new Map<string, Iri>();
  /** The concept names met so far. */
  readonly concepts = new Map<string, Concept>();
  #usesIris: boolean;
  #prefixes: Prefixes | undefined;
  readonly #individuals = new Map<string, Individual>();
  readonly #properties = new Map<string, Iri>();

  constructor(source: Source, reading: Reading, symbols: Symbols, usesIris: boolean) {
    this.source = source;
    this.locator = new Locator(source);
    this.reading = reading;
    this.symbols = symbols;
    this.#usesIris = usesIris;
  }

  /** Whether `<...>` and prefixed names are IRIs and `_:...` is anonymous, as they are not in fuzzyDL's own files. */
  get usesIris(): boolean {
    return this.#usesIris || this.symbols.declaresIris;
  }

  set usesIris(uses: boolean) {
    this.#usesIris = uses;
  }

  /** The IRI that a word writes out. It is asked for only after the settings, and so the prefixes, have been read. */
  spelled(word: string): Iri | undefined {
    const { reading, symbols, ownPrefixes } = this;
    this.#prefixes ??= { ...reading.header.prefixes, ...symbols.lexicon.prefixes, ...Object.fromEntries(ownPrefixes) };
    return spelledIri(word, this.#prefixes);
  }

  /** The IRI of a name that no other file has. */
  newIri(name: string): Iri {
    return iriInNamespace(this.ownNamespace ?? this.symbols.namespace ?? LOCAL_NAMESPACE, name);
  }

  origin({ start, end }: Node): Origin {
    return this.locator.origin(start, end);
  }

  error(node: Node, message: string, hint?: string): InputError {
    return new InputError({ message, origin: this.origin(node), hint });
  }

  expected(node: Node, what: string, hint?: string): InputError {
    return this.error(node, `expected ${what}, found ${excerpt(textOf(node))}`, hint);
  }

  /** Runs work whose errors are about `node`. */
  at<Result>(node: Node, work: () => Result): Result {
    return located(() => this.origin(node), work);
  }

  warnAt(node: Node): Warn {
    return (warning) => this.reading.warn({ ...warning, origin: this.origin(node) });
  }

  /** The items of a list in round brackets. */
  items(node: Node, what: string): readonly Node[] {
    if (node.kind !== "(") throw this.expected(node, what);
    return node.items;
  }

  pair(node: Node, what: string): readonly Node[] {
    if (node.kind !== "(" || node.items.length !== 2) throw this.expected(node, what);
    return node.items;
  }

  name(node: Node, what = "a name"): string {
    if (!isAtom(node)) throw this.expected(node, what);
    const { text } = node;
    if (!isName(node)) {
      throw this.expected(node, what, didYouMean(text, ["*top*", "*bottom*", "*universal*"]));
    }
    return node.kind === "string" ? node.text.normalize() : node.text;
  }

  /** The entity of that name in the other files, or else a new one. */
  iri(kind: NameKind, node: Node): Iri {
    const name = this.name(node, EXPECTED_NAMES[kind]);
    const { lexicon } = this.symbols;
    if (node.kind === "word" && this.usesIris) {
      const spelled = kind === "individual" && isAnonymous(name) ? name : this.spelled(name);
      if (spelled !== undefined) return spelled;
    }
    if (this.ownNamespace !== undefined) return this.newIri(name);
    return this.at(node, () => lexicon.find(kind, name)) ?? this.newIri(name);
  }

  individual(node: Node): Individual {
    return this.#remembered(this.#individuals, "individual", node);
  }

  property(node: Node): Iri {
    return this.#remembered(this.#properties, "property", node);
  }

  #remembered(known: Map<string, Iri>, kind: NameKind, node: Node): Iri {
    if (node.kind !== "word") return this.iri(kind, node);
    let iri = known.get(node.text);
    if (iri === undefined) {
      iri = this.iri(kind, node);
      known.set(node.text, iri);
    }
    return iri;
  }

  isData(node: Node): boolean {
    return (
      (node.kind === "string" || (node.kind === "word" && !node.text.startsWith("*"))) &&
      this.symbols.dataProperties.has(this.property(node))
    );
  }

  dataProperty(node: Node): Iri {
    if (!this.isData(node))
      throw this.expected(node, "a feature", "a role links either individuals or data values, never both");
    return this.property(node);
  }

  role(node: Node): Role {
    if (node.kind === "word" && node.text.toLowerCase() === "*universal*") return TOP_OBJECT_PROPERTY;
    if (!isAtom(node)) {
      if (keywordOf(node) !== "inv" || node.items.length !== 2) throw this.expected(node, "a role or (inv R)");
      return inverseOf(this.role(node.items[1]));
    }
    const iri = this.property(node);
    if (!this.symbols.dataProperties.has(iri)) return objectProperty(iri);
    throw new InputError({
      message: `${excerpt(node.text)} has data values, so it cannot link individuals too`,
      origin: this.origin(node),
      related: [this.symbols.features.get(iri)].flatMap((origin) =>
        origin ? [{ message: "it is a feature here", origin }] : [],
      ),
    });
  }

  /** A numeral or a truth constant. */
  number(node: Node): Fraction {
    const value =
      node.kind === "word" ? parseNumber(this.symbols.truthConstants.get(node.text) ?? node.text) : undefined;
    if (!value) throw this.expected(node, "a number");
    return value;
  }

  degree(node: Node): Degree {
    if (node.kind === "(") {
      const hint = node.items.some(hasOperator) ? ONLY_ASSERTIONS : "is a bracket missing before it?";
      throw this.expected(node, "a degree", hint);
    }
    if (!isAtom(node)) throw this.expected(node, "a degree");
    const { degreeNames, truthConstants, faulty } = this.symbols;
    if (degreeNames.has(node.text)) return node.text;
    const degree = this.at(node, () => numericDegree(truthConstants.get(node.text) ?? node.text));
    if (degree !== undefined) return degree;
    if (faulty.has(node.text)) throw new InputError();
    const hint = didYouMean(node.text, [...degreeNames, ...truthConstants.names()]);
    throw this.error(node, `${excerpt(node.text)} is not a declared degree`, hint ?? ONLY_ASSERTIONS);
  }

  /** Whether it is one degree as it stands, and so neither a variable nor an expression. */
  isDegree(node: Node): boolean {
    if (!isAtom(node)) return false;
    const { degreeNames, truthConstants } = this.symbols;
    return isNumeral(node.text) || degreeNames.has(node.text) || truthConstants.get(node.text) !== undefined;
  }

  defined<Value>(table: DefinitionTable<Value>, node: Node, what: string): Value {
    const name = this.name(node, `a ${what}`);
    const value = table.get(name);
    if (value !== undefined) return value;
    if (this.symbols.faulty.has(name)) throw new InputError();
    throw this.error(node, `unknown ${what} ${excerpt(name)}`, didYouMean(name, table.names()));
  }
}

/** A sign, or a word with the `*` of a product in it, which is not that of `*top*`. */
export const hasOperator = (node: Node): boolean =>
  node.kind === "word" && /^[+-]$|\*/.test(node.text) && !/^\*[a-z]+\*$/i.test(node.text);

/** `*` and `=` are signs, except in quotes and in an IRI. */
export const isName = (node: Node | undefined): node is Atom =>
  node?.kind === "string" || (node?.kind === "word" && (!/[*=]/.test(node.text) || /^<.+:.*>$/.test(node.text)));

export const isNumber = (node: Node | undefined): boolean => node?.kind === "word" && isNumeral(node.text);
