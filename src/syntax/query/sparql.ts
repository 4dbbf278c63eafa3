import type * as sparql from "@traqula/rules-sparql-1-1";
import { innerTerm, propertiesFor, variable, variablesAmong, variablesOfFilter } from "../../fuzzy/filters.js";
import type { Filter, InlineTable, OptionalPattern, OrderKey, Query, QueryTerm } from "../../fuzzy/queries.js";
import { objectProperty } from "../../owl/expressions.js";
import { OWL, RDF, XSD } from "../../owl/vocabulary.js";
import { InputError, type Origin } from "../../support/problems.js";
import { ProblemList } from "../common/problem-list.js";
import type { Source } from "../source.js";
import type { QueryNames } from "./names.js";
import { filterOf, operandOf } from "./sparql-expressions.js";
import {
  type Branch,
  EMPTY,
  inScope,
  joined,
  merged,
  withColumnsUnbound,
  withDisjunctsAsRules,
  withOptional,
  withRowsAsRules,
} from "./sparql-patterns.js";
import { sparqlTree } from "./sparql-syntax.js";
import { HIDDEN, Terms } from "./sparql-terms.js";
import { boundVariablesOf, checkVariables } from "./variables.js";

export const parseSparql = (source: Source, names: QueryNames): Query => new Translation(source, names).query();

class Translation {
  readonly #text: string;
  readonly #terms: Terms;
  readonly #names: QueryNames;
  readonly #problems = new ProblemList();
  /** Those of the patterns, in the order in which they are met. */
  readonly #variables = new Set<string>();
  #steps = 0;

  constructor(source: Source, names: QueryNames) {
    this.#text = source.text;
    this.#terms = new Terms(source, names);
    this.#names = names;
  }

  query(): Query {
    const terms = this.#terms;
    const tree = sparqlTree(this.#text, terms.locator);
    if (tree.type === "update") throw terms.refusal(tree, "SPARQL Update");
    if (tree.subType !== "select" && tree.subType !== "ask") throw terms.refusal(tree, tree.subType.toUpperCase());
    this.#checkClauses(tree);
    for (const definition of tree.context) terms.declare(definition);
    const origin = terms.origin(tree.where);
    const inner = this.#pattern(tree.where);
    const branches = tree.values ? joined(inner, this.#pattern(tree.values), origin) : inner;
    const variables = tree.subType === "ask" ? [] : tree.variables.flatMap((selected) => this.#selected(selected));
    this.#problems.throwIfAny();
    if (branches.some(({ atoms, annotations, tables }) => atoms.length + annotations.length + tables.length === 0))
      throw terms.refusal(tree.where, "an empty pattern");
    const { order: keys, limitOffset } = tree.solutionModifiers;
    const order = keys?.orderDefs.map((key) => this.#orderKey(key));
    const kept = [...variables, ...variablesAmong((order ?? []).flatMap(({ by }) => (by ? [innerTerm(by)] : [])))];
    const rules = branches
      .flatMap((branch) => withDisjunctsAsRules({ ...branch, head: variables, origin }))
      .flatMap((rule) => withRowsAsRules(rule, kept))
      .map((rule) => withColumnsUnbound(rule, this.#variables));
    for (const rule of rules) checkVariables(rule);
    const isSelect = tree.subType === "select" || undefined;
    return { variables, rules, order, offset: limitOffset?.offset, limit: limitOffset?.limit, isSelect };
  }

  #checkClauses({ datasets, solutionModifiers: { group, having } }: sparql.Query): void {
    const refused = { FROM: datasets.clauses.length > 0 && datasets, "GROUP BY": group, HAVING: having };
    for (const [name, clause] of Object.entries(refused))
      if (clause) this.#problems.absorb(this.#terms.refusal(clause, name));
  }

  /** As in the output, the degree is `?degree`, or `?degree_` if the pattern has a variable of that name. */
  #isDegree(name: string): boolean {
    return /^degree_*$/.test(name) && !this.#variables.has(name);
  }

  #selected(selected: sparql.QuerySelect["variables"][number]): string[] {
    if (selected.type === "wildcard") return [...this.#variables];
    if (selected.type === "term") return this.#isDegree(selected.value) ? [] : [selected.value];
    throw this.#terms.refusal(selected, "an expression or aggregate in SELECT");
  }

  #orderKey({ expression, descending }: sparql.Ordering): OrderKey {
    const by = operandOf(expression, this.#terms);
    if (by.kind === "variable" && this.#isDegree(by.name)) return { descending };
    const term = innerTerm(by);
    if (term.kind !== "variable" || this.#variables.has(term.name)) return { by, descending };
    throw new InputError({
      message: `?${term.name} is not in the pattern`,
      origin: this.#terms.origin(expression),
      hint: "order by one of its variables, or by ?degree",
    });
  }

  #pattern(pattern: sparql.Pattern): Branch[] {
    const attempt = <Part>(node: sparql.Pattern | sparql.TripleNesting | sparql.GraphNode, work: () => Part[]) =>
      this.#problems.attempt(work, this.#terms.origin(node)) ?? [];
    switch (pattern.subType) {
      case "bgp":
        return [merged(pattern.triples.flatMap((triple) => attempt(triple, () => this.#triples(triple))))];
      case "union":
        return pattern.patterns.flatMap((branch) => this.#pattern(branch));
      case "group":
        return this.#group(pattern.patterns);
      case "values":
        return [merged([{ tables: attempt(pattern, () => [this.#table(pattern)]) }])];
      default:
        this.#problems.absorb(
          this.#terms.refusal(pattern, pattern.subType === "select" ? "a subquery" : pattern.subType.toUpperCase()),
        );
        return [EMPTY];
    }
  }

  /** Its filters apply to all of it, wherever they stand. */
  #group(patterns: readonly sparql.Pattern[]): Branch[] {
    let branches = [EMPTY];
    for (const part of patterns) {
      if (part.subType === "optional") {
        const optional = this.#optional(part, branches);
        branches = branches.map((branch) => withOptional(branch, optional));
      } else if (part.subType !== "filter") branches = joined(branches, this.#pattern(part), this.#terms.origin(part));
    }
    const filters = this.#filters(patterns, branches);
    return filters.length === 0
      ? branches
      : branches.map((branch) =>
          merged([branch, { filters: filters.map((filter) => inScope(filter, boundVariablesOf(branch))) }]),
        );
  }

  #filters(patterns: readonly sparql.Pattern[], scope: readonly Branch[]): Filter[] {
    const expressions = patterns.flatMap((part) => (part.subType === "filter" ? [part.expression] : []));
    if (expressions.length === 0) return [];
    // A variable may only seem unbound, because its pattern is at fault.
    this.#problems.throwIfAny();
    const all = merged(scope);
    const bound = boundVariablesOf(all);
    const atoms = [all, ...all.optionals].flatMap((own) => own.atoms);
    const isBoolean = (name: string) =>
      propertiesFor(variable(name), atoms).some(
        (property) => this.#names.lexicon.valueTypeOf(property) === `${XSD}boolean`,
      );
    return expressions.map((expression) => {
      const filter = filterOf(expression, this.#terms, isBoolean);
      const unbound = variablesOfFilter(filter).find((name) => !bound.has(name));
      if (unbound === undefined) return filter;
      const hint = this.#isDegree(unbound) ? "to keep the answers from some degree on, use --min-degree" : undefined;
      throw new InputError({
        message: `?${unbound} is in no pattern of this filter's group`,
        origin: filter.origin,
        hint,
      });
    });
  }

  #optional(pattern: sparql.PatternOptional, outer: readonly Branch[]): OptionalPattern {
    const { patterns } = pattern;
    const other = patterns.find(({ subType }) => subType !== "bgp" && subType !== "filter");
    if (other)
      throw this.#terms.refusal(
        other,
        `${other.subType === "group" ? "a group" : other.subType.toUpperCase()} inside OPTIONAL`,
      );
    const inner = merged(patterns.flatMap((part) => (part.subType === "bgp" ? this.#pattern(part) : [])));
    const graded = [...inner.atoms.filter(({ kind }) => kind !== "data"), ...inner.shapes];
    if (graded.length > 0) {
      throw new InputError({
        message: "OPTIONAL is supported for annotations and data values, not for classes, roles or shapes",
        origin: graded[0].origin,
      });
    }
    return {
      atoms: inner.atoms.filter((atom) => atom.kind === "data"),
      annotations: inner.annotations,
      filters: this.#filters(patterns, [...outer, inner]),
      origin: this.#terms.origin(pattern),
    };
  }

  #table(pattern: sparql.PatternValues): InlineTable {
    const variables = pattern.variables.map(({ value }) => value);
    for (const name of variables) this.#variables.add(name);
    const valueIn = (node: sparql.GraphNode | undefined) => {
      const term = node && this.#terms.resource(node);
      return term?.kind === "literal" ? term.value : term?.kind === "individual" ? term.individual : undefined;
    };
    const rows = pattern.values.map((row) =>
      variables.map((name) => valueIn(Object.hasOwn(row, name) ? row[name] : undefined)),
    );
    return { variables, rows };
  }

  /** The atoms of a triple and of the `[ ... ]` in it. */
  #triples(node: sparql.TripleNesting | sparql.GraphNode): Partial<Branch>[] {
    if (node.type === "term") return [];
    if (node.type === "tripleCollection") {
      if (node.subType === "list") throw this.#terms.refusal(node, "an RDF list");
      return node.triples.flatMap((triple) => this.#triples(triple));
    }
    const { subject, predicate, object } = node;
    if (predicate.subType === "variable") throw this.#terms.refusal(predicate, "a variable as a predicate");
    const atoms = this.#path(subject, predicate, object, this.#terms.origin(node));
    return [...this.#triples(subject), ...atoms, ...this.#triples(object)];
  }

  #path(from: sparql.GraphNode, path: sparql.Path, to: sparql.GraphNode, origin: Origin): Partial<Branch>[] {
    if (path.type === "term") return [this.#atom(from, path, to, origin)];
    if (path.subType === "^") return this.#path(to, path.items[0], from, origin);
    if (path.subType !== "/") throw this.#terms.refusal(path, `the path operator ${path.subType}`);
    const step = (): sparql.TermBlank => ({
      type: "term",
      subType: "blankNode",
      label: `step${this.#steps++}`,
      loc: path.loc,
    });
    const stops = [from, ...path.items.slice(1).map(step), to];
    return path.items.flatMap((item, index) => this.#path(stops[index], item, stops[index + 1], origin));
  }

  #atom(from: sparql.GraphNode, predicate: sparql.TermIri, to: sparql.GraphNode, origin: Origin): Partial<Branch> {
    const [names, terms] = [this.#names, this.#terms];
    const annotation = terms.resolve(predicate, (name) => names.annotation(name));
    const termOf = (node: sparql.GraphNode): QueryTerm => {
      const term = annotation === undefined ? terms.individual(node) : terms.resource(node);
      if (term.kind === "variable" && !term.name.startsWith(HIDDEN)) this.#variables.add(term.name);
      return term;
    };
    const subject = termOf(from);
    if (annotation !== undefined)
      return { annotations: [{ property: annotation, subject, object: termOf(to), origin }] };
    const iri = terms.resolve(predicate, (name) => names.iri(name));
    if (iri === `${RDF}type`) {
      if (to.subType !== "namedNode") throw terms.refusal(to, "a class that is not named");
      const shape = terms.resolve(to, (name) => names.shape(name, false));
      if (shape) return { shapes: [{ ...shape, subject, origin }] };
      return {
        atoms: [{ kind: "concept", concept: terms.resolve(to, (name) => names.concept(name)), subject, origin }],
      };
    }
    if (iri === `${OWL}sameAs`) return { atoms: [{ kind: "equal", subject, object: termOf(to), origin }] };
    const property = terms.resolve(predicate, (name) => names.property(name));
    const object = termOf(to);
    return names.lexicon.isDataProperty(property)
      ? { atoms: [{ kind: "data", property, subject, object, origin }] }
      : { atoms: [{ kind: "role", role: objectProperty(property), subject, object, origin }] };
  }
}
