// What the writers of fuzzyDL and of Fuzzy OWL 2 share.
import { LOCAL_NAMESPACE } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { signatureOf } from "../../fuzzy/signature.js";
import type { Iri } from "../../owl/expressions.js";
import { isBuiltIn } from "../../owl/signature.js";
import { InputError, type Origin, type Problem } from "../../support/problems.js";
import { Lexicon } from "./lexicon.js";
import type { Prefixes } from "./name-index.js";

/** Gathers all that a format cannot hold, so that one run names it all. */
export class Refusals {
  /** Of the statement that is being written. */
  origin: Origin | undefined;
  /** Repeats included. */
  count = 0;
  readonly #format: string;
  readonly #problems = new Map<string, Problem>();

  constructor(format: string) {
    this.#format = format;
  }

  add(what: string, hint?: string): void {
    this.#note({ message: `${this.#format} cannot hold ${what}`, hint });
  }

  /** Runs a check that throws. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (failure) {
      if (!(failure instanceof InputError)) throw failure;
      for (const problem of failure.problems) this.#note(problem);
      return undefined;
    }
  }

  /** The first of each kind comes before all repeats, for a long list is not shown to its end. */
  throwIfAny(): void {
    if (this.count === 0) return;
    const problems = [...this.#problems.values()];
    const firsts = new Map(problems.toReversed().map((problem) => [problem.message, problem]));
    const isRepeat = (problem: Problem): number => Number(firsts.get(problem.message) !== problem);
    throw new InputError(...problems.sort((a, b) => isRepeat(a) - isRepeat(b)).slice(0, MOST_REFUSALS));
  }

  #note(problem: Problem): void {
    const origin = problem.origin ?? this.origin;
    this.count++;
    this.#problems.set(JSON.stringify([problem.message, origin]), { ...problem, origin });
  }
}

const MOST_REFUSALS = 10_000;

/** Finds the name of a shape or a modifier. Of two names for the same line, it is the one that the user wrote. */
export class NamesOfDefinitions<Value> {
  readonly #byIdentity = new Map<Value, string>();
  readonly #byContent = new Map<string, string>();
  readonly #contentOf: (value: Value) => string;

  constructor(contentOf: (value: Value) => string) {
    this.#contentOf = contentOf;
  }

  add(value: Value, name: string): void {
    const content = this.#contentOf(value);
    if (!this.#byIdentity.has(value)) this.#byIdentity.set(value, name);
    if (!this.#byContent.has(content)) this.#byContent.set(content, name);
  }

  get(value: Value): string | undefined {
    return this.#byIdentity.get(value) ?? this.#byContent.get(this.#contentOf(value));
  }
}

export function entitiesOf(ontology: FuzzyOntology): Set<Iri> {
  const { classes, roles, dataProperties, individuals } = signatureOf(ontology);
  return new Set([...classes, ...roles, ...dataProperties, ...individuals]);
}

/** The namespace of short and of new names. Those of RDF and OWL take no new names. */
export function homeOf(ontology: FuzzyOntology): Iri {
  const usual = Lexicon.of(ontology).homeNamespace();
  return isBuiltIn(usual) ? LOCAL_NAMESPACE : usual;
}

/** The user's prefixes, and one for the names from fuzzyDL files where those are not at home. */
export function prefixesFor({ prefixes, definitions }: FuzzyOntology, entities: Iterable<Iri>, home: Iri): Prefixes {
  const names = [...entities, ...(definitions?.shapes.keys() ?? []), ...(definitions?.modifiers.keys() ?? [])];
  const isMixed = home !== LOCAL_NAMESPACE && names.some((iri) => iri.startsWith(LOCAL_NAMESPACE));
  return isMixed ? withPrefix(prefixes, "local", LOCAL_NAMESPACE) : prefixes;
}

export const withPrefix = (prefixes: Prefixes, name: string, namespace: Iri): Prefixes =>
  Object.hasOwn(prefixes, name) || Object.values(prefixes).includes(namespace)
    ? prefixes
    : { ...prefixes, [name]: namespace };

/** The IRI that an ontology without one gets in OWL, where other programs find `fuzzyLabel` by it. */
export const impliedOntologyIri = (home: Iri): Iri => home.replace(/#$/, "");
