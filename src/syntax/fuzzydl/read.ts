import type { Axiom } from "../../fuzzy/axioms.js";
import { LOCAL_NAMESPACE } from "../../fuzzy/names.js";
import { excerpt } from "../common/problem-list.js";
import type { Reading } from "../common/reading.js";
import { didYouMean, nearest } from "../common/spelling.js";
import type { Source } from "../source.js";
import { AXIOMS } from "./axioms.js";
import { CONSTRAINTS, isInequality, readInequality } from "./constraints.js";
import { DEFINITIONS } from "./definitions.js";
import { type Document, findFeatures } from "./features.js";
import { type Form, readForm } from "./forms.js";
import { MAPPINGS } from "./mappings.js";
import { QUESTIONS } from "./questions.js";
import { Scope } from "./scope.js";
import { SETTINGS } from "./settings.js";
import { checkShapeStatement, isEquivalence, nameShape } from "./shapes-as-concepts.js";
import { SHOWS } from "./shows.js";
import { Symbols } from "./symbols.js";
import { type List, TreeParser } from "./tree.js";
import { warnOfVariables } from "./variable-warnings.js";

/** Adds fuzzyDL files to an ontology. Whatever one of them declares holds in all, wherever it stands. */
export async function readFuzzyDl(sources: readonly Source[], reading: Reading): Promise<void> {
  const symbols = new Symbols(reading);
  const usesIris = symbols.lexicon.homeNamespace() !== LOCAL_NAMESPACE;
  const documents: Document[] = [];
  for (const source of sources) documents.push(await parse(new Scope(source, reading, symbols, usesIris)));
  readSettings(documents);
  symbols.degreeNames = new Set(reading.degreeNames());
  readDefinitions(documents);
  findFeatures(documents);
  for (const { scope, statements } of documents) {
    for (const statement of statements) {
      reading.problems.attempt(() => readStatement(scope, statement));
      if (reading.monitor.step()) await reading.monitor.pause();
    }
  }
  readShows(documents);
  // A statement with an error has not counted its variables.
  if (reading.problems.isEmpty) warnOfVariables(reading, symbols);
  addFeatureAxioms(reading.axioms, symbols);
  reading.isFuzzy = true;
}

async function parse(scope: Scope): Promise<Document> {
  const { problems, monitor } = scope.reading;
  const parser = new TreeParser(scope.source.text, scope.locator, problems);
  const statements: List[] = [];
  for (let statement = parser.next(); statement; statement = parser.next()) {
    statements.push(statement);
    if (monitor.step()) await monitor.pause();
  }
  scope.reading.firstComment ??= parser.firstComment;
  return { scope, statements };
}

function readIfIn(table: ReadonlyMap<string, Form<void>>, scope: Scope, statement: List): void {
  const form = table.get(statement.keyword);
  if (form) scope.reading.problems.attempt(() => readForm(scope, form, statement));
}

function readSettings(documents: readonly Document[]): void {
  for (const { scope, statements } of documents)
    for (const statement of statements) readIfIn(SETTINGS, scope, statement);
}

/** An equivalence that names a shape is a definition, but like any axiom it may stand before what it uses. */
function readDefinitions(documents: readonly Document[]): void {
  const namings: (() => boolean | undefined)[] = [];
  for (const { scope, statements } of documents) {
    for (const statement of statements) {
      readIfIn(DEFINITIONS, scope, statement);
      if (!isEquivalence(statement)) continue;
      const naming = () => scope.reading.problems.attempt(() => nameShape(scope, statement));
      if (!naming()) namings.push(naming);
    }
  }
  for (let hasNamed = true; hasNamed; ) hasNamed = namings.filter((naming) => naming()).length > 0;
}

function readStatement(scope: Scope, statement: List): void {
  const { keyword } = statement;
  const axiomForm = AXIOMS.get(keyword) ?? CONSTRAINTS.get(keyword);
  if (axiomForm) {
    if (checkShapeStatement(scope, statement)) return;
    const origin = scope.origin(statement);
    for (const axiom of readForm(scope, axiomForm, statement))
      scope.reading.axioms.push(Object.assign(axiom, { origin: axiom.origin ?? origin }));
    return;
  }
  const questionForm = QUESTIONS.get(keyword);
  if (questionForm) scope.reading.questions.push(readForm(scope, questionForm, statement));
  else if (MAPPINGS.has(keyword)) readIfIn(MAPPINGS, scope, statement);
  else if (!SETTINGS.has(keyword) && !DEFINITIONS.has(keyword) && !SHOWS.has(keyword)) {
    if (!isInequality(statement) || isMisspeltCompare(statement)) throw refusal(scope, statement);
    scope.reading.axioms.push({ ...readInequality(scope, statement), origin: scope.origin(statement) });
  }
}

const isMisspeltCompare = ({ keyword, items }: List): boolean =>
  items.length === 4 && nearest(keyword, ["compare"]) !== undefined;

function readShows(documents: readonly Document[]): void {
  for (const { scope, statements } of documents) {
    const { problems, shows } = scope.reading;
    for (const statement of statements) {
      const form = SHOWS.get(statement.keyword);
      for (const show of (form && problems.attempt(() => readForm(scope, form, statement))) ?? [])
        shows.push({ ...show, origin: scope.origin(statement) });
    }
  }
}

function refusal(scope: Scope, statement: List): Error {
  const [head] = statement.items;
  if (head?.kind !== "word") return scope.expected(statement, "a statement");
  const known = [AXIOMS, CONSTRAINTS, QUESTIONS, SETTINGS, DEFINITIONS, SHOWS, MAPPINGS].flatMap((table) => [
    ...table.keys(),
  ]);
  return scope.error(head, `unknown statement ${excerpt(head.text)}`, didYouMean(statement.keyword, known));
}

function addFeatureAxioms(axioms: Axiom[], { features }: Symbols): void {
  const functional = new Set(axioms.filter((axiom) => axiom.kind === "functionalData").map(({ property }) => property));
  for (const [property, origin] of features) {
    axioms.push({ kind: "crisp", entity: "DataProperty", iri: property, origin });
    if (!functional.has(property)) axioms.push({ kind: "functionalData", property, origin });
  }
}
