import { propertiesFor, variable, variablesOfAnnotations, variablesOfFilter } from "../../fuzzy/filters.js";
import type { AnnotationAtom, Filter, Operand, Query, QueryAtom, QueryRule, ShapeAtom } from "../../fuzzy/queries.js";
import { objectProperty } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { located, ProblemList } from "../common/problem-list.js";
import { isCall, isTextTest, textFilter } from "./functions.js";
import type { QueryNames } from "./names.js";
import {
  COMPARE,
  scanRule,
  type WrittenAtom,
  type WrittenRule,
  type WrittenTerm,
  type WrittenTest,
} from "./rule-syntax.js";
import { annotationTerm, comparedTerm, individualTerm, resourceTerm, valueTerm } from "./rule-terms.js";
import type { Scanner } from "./scanner.js";
import { boundVariablesOf, checkVariables, sortsOf } from "./variables.js";

const NEXT_RULE = /[^\s(),;?]*\s*\([^()]*\)\s*(?:<-|:-|←)/y;

export function parseRules(scanner: Scanner, names: QueryNames): Query {
  const problems = new ProblemList();
  const written: WrittenRule[] = [];
  const rules: QueryRule[] = [];
  // A name of the ontology comes before a function.
  const isFunction = (name: string) =>
    (isCall(name.toLowerCase()) || isTextTest(name.toLowerCase())) && !names.isPredicate(name);
  const partPlaces = ({ head, parts }: WrittenRule) => parts.map((part) => head.indexOf(part)).join();
  do {
    const rule = scanRule(scanner, isFunction);
    if (!scanner.take(/[;.]/y) && !scanner.atEnd() && !scanner.sees(NEXT_RULE))
      throw scanner.expected("a comma, a semicolon or the end of the query");
    const [first = rule] = written;
    if (rule.head.length !== first.head.length) {
      problems.add({ message: "the rules of a union must have equally many answer variables", origin: rule.origin });
    } else if (partPlaces(rule) !== partPlaces(first)) {
      problems.add({
        message: "the rules of a union must have their aliases in the same columns",
        origin: rule.origin,
      });
    }
    written.push(rule);
    rules.push(new Resolution(rule, names, problems).rule());
  } while (!scanner.atEnd());
  problems.throwIfAny();
  for (const [at, rule] of rules.entries()) checkVariables(rule, written[at].parts);
  const [{ head, parts }] = written;
  return { variables: head, ...(parts.length > 0 ? { parts } : {}), rules };
}

class Resolution {
  readonly #atoms: QueryAtom[] = [];
  readonly #shapes: ShapeAtom[] = [];
  readonly #filters: Filter[] = [];
  readonly #annotations: AnnotationAtom[] = [];

  constructor(
    private readonly written: WrittenRule,
    private readonly names: QueryNames,
    private readonly problems: ProblemList,
  ) {}

  /** Comparisons come last, for only the atoms tell whether a constant in one is a name or a value. */
  rule(): QueryRule {
    const { head, atoms, tests, score, origin } = this.written;
    const faults = atoms.filter((atom) => !this.problems.attempt(() => this.#addAtom(atom) ?? true, atom.origin));
    const betweenVariables = tests.filter(
      ({ operator, terms }) => operator === "=" && terms.every(({ kind }) => kind === "variable"),
    );
    for (const test of faults.length > 0 ? [] : new Set([...betweenVariables, ...tests]))
      this.problems.attempt(() => this.#addTest(test), test.origin);
    const some = <Item>(items: readonly Item[]) => (items.length > 0 ? items : undefined);
    return {
      head,
      atoms: this.#atoms,
      shapes: some(this.#shapes),
      filters: some(this.#filters),
      annotations: some(this.#annotations),
      score,
      origin,
    };
  }

  #addAtom(atom: WrittenAtom): undefined {
    const { names } = this;
    const { predicate, terms, inverse, alias, origin, threshold: bound } = atom;
    if (terms.length !== 1 && terms.length !== 2)
      throw new InputError({ message: "an atom has one argument for a class or two for a property" });
    const threshold =
      bound &&
      located(
        () => bound.origin,
        () => names.lexicon.degree(bound.text),
      );
    const bare = terms.find(({ kind, text }) => kind === "word" && this.#lacksItsMark(text));
    if (bare) {
      const hint = `a variable starts with ?, as in ?${bare.text}`;
      throw new InputError({ message: `unknown name ${bare.text}`, origin: bare.origin, hint });
    }
    const use = { threshold, alias, origin };
    const lookUp = <Found>(find: (name: string) => Found): Found =>
      located(
        () => predicate.origin,
        () => find(predicate.text),
      );
    if (terms.length === 1) {
      if (inverse) throw new InputError({ message: "only a role has an inverse" });
      const shape = lookUp((name) => names.shape(name, this.#isValue(terms[0])));
      if (shape) this.#shapes.push({ ...shape, subject: valueTerm(terms[0], names), ...use });
      else {
        const concept = lookUp((name) => names.concept(name));
        if (this.#isValue(terms[0])) {
          const message = `${predicate.text} is a class, and ?${terms[0].text} stands for a data value`;
          throw new InputError({ message, hint: "a class applies to an individual, and a shape to a value" });
        }
        this.#atoms.push({ kind: "concept", concept, subject: individualTerm(terms[0], names), ...use });
      }
      return;
    }
    const annotation = lookUp((name) => names.annotation(name));
    if (annotation !== undefined) {
      if (inverse || threshold !== undefined || alias !== undefined)
        throw new InputError({ message: "an annotation has no degree and no inverse" });
      const [subject, object] = [resourceTerm(terms[0], names), annotationTerm(terms[1], names)];
      const anyLanguage = object.kind === "literal" && object.value.datatype === `${XSD}string` && !terms[1].datatype;
      this.#annotations.push({ property: annotation, subject, object, anyLanguage, origin });
      return;
    }
    const property = lookUp((name) => names.property(name));
    const subject = individualTerm(terms[0], names);
    if (!names.lexicon.isDataProperty(property)) {
      const role = objectProperty(property, inverse);
      this.#atoms.push({ kind: "role", role, subject, object: individualTerm(terms[1], names), ...use });
    } else if (inverse) throw new InputError({ message: "a data property has no inverse" });
    else this.#atoms.push({ kind: "data", property, subject, object: valueTerm(terms[1], names, property), ...use });
  }

  /** Whether a word that names nothing is spelt like a variable of the rule. */
  #lacksItsMark(word: string): boolean {
    const { head, atoms, tests, parts } = this.written;
    const isVariable =
      (head.includes(word) && !parts.includes(word)) ||
      [...atoms, ...tests].some(({ terms }) => terms.some(({ kind, text }) => kind === "variable" && text === word));
    return isVariable && this.names.isUnknown(word);
  }

  #isValue({ kind, text }: WrittenTerm): boolean {
    return this.written.atoms.some(
      ({ predicate, terms: [, object] }) =>
        kind === "variable" &&
        object?.kind === kind &&
        object.text === text &&
        this.names.isDataProperty(predicate.text),
    );
  }

  #addTest({ operator, terms, origin }: WrittenTest): void {
    const { names } = this;
    const variables = terms.filter(({ kind }) => kind === "variable").map(({ text }) => text);
    const sort = variables.map((name) => sortsOf(this.#atoms).get(name)).find((own) => own !== undefined);
    const isAnnotated = (name: string) =>
      variablesOfAnnotations(this.#annotations).includes(name) && !sortsOf(this.#atoms).has(name);
    const isPlain = terms.every(({ kind }) => kind !== "call");
    const [property] = variables.flatMap((name) => propertiesFor(variable(name), this.#atoms));
    if (operator === "=" && isPlain && !variables.some(isAnnotated)) {
      const [subject, object] = terms.map((term) =>
        sort === "literal" ? valueTerm(term, names, property) : individualTerm(term, names),
      );
      this.#atoms.push({ kind: "equal", subject, object, origin });
      return;
    }
    const individuals = variables.filter((name) => sortsOf(this.#atoms).get(name) === "individual");
    if (individuals.length > 0) this.#checkNames(operator, individuals, variables);
    if (
      variables.length === 0 &&
      isPlain &&
      !isTextTest(operator) &&
      terms.some(({ text }) => names.isPredicate(text))
    ) {
      throw new InputError({
        message: "a comparison is between values, and this names a class or property",
        hint: COMPARE,
      });
    }
    const operandOf = (term: WrittenTerm): Operand => {
      const name = term.text.toLowerCase();
      if (term.operand && isCall(name)) return { kind: name, operand: operandOf(term.operand) };
      if (isTextTest(operator) || !isPlain) return valueTerm(term, names);
      if (sort === "individual") return individualTerm(term, names);
      return sort === "literal" ? comparedTerm(term, names, property) : annotationTerm(term, names);
    };
    // As in an annotation's atom, a string without a language stands for that text in any.
    const isText = isPlain && terms.some(({ kind, language, datatype }) => kind === "string" && !language && !datatype);
    const operands = terms.map((term): Operand => {
      const operand = operandOf(term);
      return isText && term.kind === "variable" && isAnnotated(term.text) ? { kind: "str", operand } : operand;
    });
    const filter: Filter = isTextTest(operator)
      ? textFilter(operator, operands, origin)
      : { kind: "compare", comparison: operator, left: operands[0], right: operands[1], origin };
    const bound = boundVariablesOf({ atoms: this.#atoms, annotations: this.#annotations });
    const unbound = variablesOfFilter(filter).find((name) => !bound.has(name));
    if (unbound !== undefined) throw new InputError({ message: `?${unbound} is in no atom of this rule` });
    this.#filters.push(filter);
  }

  /** Different names are different individuals only under unique names, and elements without names cannot be told apart. */
  #checkNames(operator: WrittenTest["operator"], individuals: readonly string[], variables: readonly string[]): void {
    const sorts = sortsOf(this.#atoms);
    if ((operator !== "!=" && operator !== "=") || variables.some((name) => sorts.get(name) === "literal")) {
      throw new InputError({
        message: `?${individuals[0]} stands for an individual, and ${operator} is for data values here`,
        hint: COMPARE,
      });
    }
    if (operator === "!=" && !this.names.lexicon.ontology.settings.uniqueNames) {
      throw new InputError({
        message: "!= between individuals needs unique names",
        hint: "use --unique-names, or compare the names themselves: str(?x) != str(?y)",
      });
    }
    const named = [...this.written.head, ...variablesOfAnnotations(this.#annotations)];
    const hidden = individuals.find((name) => !named.includes(name));
    if (hidden === undefined) return;
    throw new InputError({
      message: `${operator} cannot compare ?${hidden} here, since it may match an element without a name`,
      hint: `make ?${hidden} an answer variable`,
    });
  }
}
