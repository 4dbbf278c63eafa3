// The terms of one SPARQL query, and where they stand in its text.
import type * as sparql from "@traqula/rules-sparql-1-1";
import type { QueryTerm } from "../../fuzzy/queries.js";
import { literal } from "../../owl/expressions.js";
import { RDF } from "../../owl/vocabulary.js";
import { InputError, type Origin } from "../../support/problems.js";
import { resolveIri } from "../common/iri.js";
import { Locator } from "../common/locator.js";
import { located } from "../common/problem-list.js";
import type { Source } from "../source.js";
import type { QueryNames } from "./names.js";

export type Located = Pick<sparql.Term, "loc">;

/** Starts the names of blank nodes and of the steps along a path, as it starts no variable's. */
export const HIDDEN = "_:";

export class Terms {
  readonly locator: Locator;
  readonly #text: string;
  readonly #names: QueryNames;
  readonly #prefixes = new Map<string, string>();
  #base: string | undefined;

  constructor(source: Source, names: QueryNames) {
    this.#text = source.text;
    this.locator = new Locator(source);
    this.#names = names;
  }

  declare(definition: sparql.ContextDefinition): void {
    const iri = this.#absolute(definition.value.value);
    if (definition.subType === "base") this.#base = iri;
    else this.#prefixes.set(definition.key, iri);
  }

  /** A term whose name, if it is one, must be an individual's. */
  individual(node: sparql.GraphNode): QueryTerm {
    return this.#term(node, (name) => this.#names.individual(name));
  }

  /** A term whose name may also be a class's, a property's, or one in an annotation. */
  resource(node: sparql.GraphNode): QueryTerm {
    return this.#term(node, (name) => this.#names.resource(name));
  }

  resolve<Result>(term: sparql.TermIri, lookUp: (written: string) => Result): Result {
    return located(
      () => this.origin(term),
      () => lookUp(this.#written(term)),
    );
  }

  origin({ loc }: Located): Origin {
    const isPlaced = loc.sourceLocationType === "source" && loc.start <= loc.end;
    return isPlaced ? this.locator.origin(loc.start, loc.end) : this.locator.origin(0, this.#text.trimEnd().length);
  }

  refusal(node: Located, what: string): InputError {
    const hint =
      "a query is SELECT or ASK over basic graph patterns, with UNION, FILTER, VALUES, OPTIONAL, ORDER BY, LIMIT and OFFSET";
    return new InputError({ message: `${what} is not supported`, origin: this.origin(node), hint });
  }

  #term(node: sparql.GraphNode, lookUp: (written: string) => string): QueryTerm {
    if (node.type === "tripleCollection") return this.#term(node.identifier, lookUp);
    switch (node.subType) {
      case "variable":
        return { kind: "variable", name: node.value };
      case "blankNode":
        return { kind: "variable", name: HIDDEN + node.label };
      case "namedNode":
        return { kind: "individual", individual: this.resolve(node, lookUp) };
      case "literal": {
        const { value, langOrIri } = node;
        if (typeof langOrIri === "string")
          return { kind: "literal", value: { lexical: value, datatype: `${RDF}langString`, language: langOrIri } };
        return {
          kind: "literal",
          value: literal(value, langOrIri && this.resolve(langOrIri, (name) => this.#names.datatype(name))),
        };
      }
    }
  }

  /** The name as a rule would have it. Without a base, a relative IRI is a local name. */
  #written(term: sparql.TermIri): string {
    if (!("prefix" in term)) {
      const iri = this.#absolute(term.value);
      return iri.includes(":") ? `<${iri}>` : iri;
    }
    const local = term.value.replace(/\\(.)/g, "$1");
    const namespace = this.#prefixes.get(term.prefix);
    return namespace === undefined ? `${term.prefix}:${local}` : `<${namespace}${local}>`;
  }

  #absolute(iri: string): string {
    return this.#base === undefined ? iri : resolveIri(iri, this.#base);
  }
}
