// A role may turn out to have data values anywhere in any file, so that is settled before any axiom is read.

import type { Iri } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { isFuzzyNumber } from "./definitions.js";
import { FEATURE_TYPES } from "./ranges.js";
import { atomsIn } from "./rule-forms.js";
import { isName, isNumber, type Scope } from "./scope.js";
import { isAtom, keywordOf, type List, type Node } from "./tree.js";

export interface Document {
  readonly scope: Scope;
  readonly statements: readonly List[];
}

const LINKING = new Set(["implies-role", "equivalent-roles", "disjoint-roles", "define-modified-role"]);

const DEFUZZIFICATIONS = ["defuzzify-som?", "defuzzify-mom?", "defuzzify-lom?"];

const declaresFeature = ({ keyword, items: [, , type] }: List): boolean =>
  keyword === "define-concrete-feature" ||
  (keyword === "range" && type?.kind === "word" && FEATURE_TYPES.has(type.text.toLowerCase()));

function describesValues(scope: Scope, node: Node | undefined): boolean {
  if (node === undefined) return false;
  const { shapes, faulty, modifiers } = scope.symbols;
  if (isAtom(node)) return shapes.get(node.text) !== undefined || faulty.has(node.text) || FEATURE_TYPES.has(node.text);
  const [head, operand] = node.items;
  if (node.kind === "[") return true;
  if (node.kind === "{")
    return head !== undefined && (head.kind !== "word" || isNumber(head) || isFuzzyNumber(scope, head));
  if (node.keyword === "shape" || node.keyword === "datatype") return modifiers.get(node.keyword) === undefined;
  if (node.keyword === "modified") return describesValues(scope, node.items.at(-1));
  return node.items.length === 2 ? describesValues(scope, operand) : isFuzzyNumber(scope, node);
}

/** The role that a list uses with data values, if it does. */
function roleWithValues(scope: Scope, { keyword, items }: List): Node | undefined {
  switch (keyword) {
    case "=":
    case ">=":
    case "<=":
      return items[1];
    case "some":
    case "all":
    case "range":
      return describesValues(scope, items[2]) ? items[1] : undefined;
    case "at-least":
    case "at-most":
      return describesValues(scope, items[3]) ? items[2] : undefined;
    case "value":
    case "not-value":
      return items.length > 3 ? items[2] : undefined;
    default:
      return DEFUZZIFICATIONS.includes(keyword) ? items[3] : undefined;
  }
}

function noteDeclarations(scope: Scope, statement: List): void {
  const { dataProperties, features, stringFeatures, booleanFeatures, lexicon } = scope.symbols;
  const [, first, ...rest] = statement.items;
  if (statement.keyword === "declare" && first?.kind === "word" && first.text.toLowerCase() === "data-property") {
    for (const name of rest.filter(isName)) {
      const iri = scope.property(name);
      if (!lexicon.signature.roles.has(iri)) dataProperties.add(iri);
    }
  } else if (declaresFeature(statement) && isName(first)) {
    const iri = scope.property(first);
    if (lexicon.signature.roles.has(iri)) return;
    dataProperties.add(iri);
    if (!features.has(iri)) features.set(iri, scope.origin(statement));
    const type = rest[0]?.kind === "word" ? rest[0].text.toLowerCase() : undefined;
    if (type === "*string*") stringFeatures.add(iri);
    if (type === "*boolean*") booleanFeatures.add(iri);
  }
}

/** The forms that fuzzyDL itself has, in which a role with data values is a feature. */
const FEATURE_USES = new Set(["=", ">=", "<=", "some", "all", "range", ...DEFUZZIFICATIONS]);

/** The other atoms of a rule name no feature: (>= ?a 5) compares two values. */
const isAboutNames = (atom: Node): boolean => ["instance", "value"].includes(keywordOf(atom));

function noteUses(scope: Scope, list: List, declared: ReadonlySet<Iri>, statement: List): void {
  const role = roleWithValues(scope, list);
  if (isName(role)) {
    const { dataProperties, features, lexicon } = scope.symbols;
    const iri = scope.property(role);
    if (!declared.has(iri) && !features.has(iri) && !lexicon.signature.roles.has(iri)) {
      dataProperties.add(iri);
      // A conclusion claims only what it states.
      if (FEATURE_USES.has(list.keyword) && !scope.reading.context) features.set(iri, scope.origin(statement));
    }
  }
  const isRule = list === statement && list.keyword === "implies-rule";
  for (const item of isRule ? list.items.flatMap(atomsIn).filter(isAboutNames) : list.items) {
    if (item.kind === "(") noteUses(scope, item, declared, statement);
  }
}

interface Links {
  /** Roles that are of one sort. */
  readonly alike: Map<Iri, Iri[]>;
  readonly below: Map<Iri, Iri[]>;
}

function noteLinks(scope: Scope, { keyword, items }: List, { alike, below }: Links): void {
  if (!LINKING.has(keyword)) return;
  const roles =
    keyword === "implies-role"
      ? items.slice(1, 3)
      : keyword === "define-modified-role"
        ? [items[1], items[3]]
        : items.slice(1);
  const iris = roles.filter(isName).map((role) => scope.property(role));
  iris.forEach((iri, index) => {
    const next = iris[(index + 1) % iris.length];
    entry(alike, iri, () => []).push(next);
    const isAbove = keyword === "equivalent-roles" || (keyword === "implies-role" && index === 1);
    if (isAbove) entry(below, iri, () => []).push(next);
  });
}

/** Fills in the data properties and features of the symbols that the documents share. */
export function findFeatures(documents: readonly Document[]): void {
  const links: Links = { alike: new Map(), below: new Map() };
  const each = (note: (scope: Scope, statement: List) => void): void => {
    for (const { scope, statements } of documents) {
      for (const statement of statements) scope.reading.problems.attempt(() => note(scope, statement));
    }
  };
  const { dataProperties, stringFeatures, booleanFeatures, lexicon } = documents[0].scope.symbols;
  each(noteDeclarations);
  const declared = new Set(dataProperties);
  each((scope, statement) => {
    noteUses(scope, statement, declared, statement);
    noteLinks(scope, statement, links);
  });
  // A role above or below a feature has data values too, but nothing says that it has only one.
  for (const iri of dataProperties) {
    for (const linked of links.alike.get(iri) ?? [])
      if (!lexicon.signature.roles.has(linked)) dataProperties.add(linked);
  }
  for (const typed of [stringFeatures, booleanFeatures]) {
    for (const iri of typed) for (const sub of links.below.get(iri) ?? []) typed.add(sub);
  }
}
