import { iriOfName } from "../../fuzzy/names.js";
import type { Iri } from "../../owl/expressions.js";
import type { Origin } from "../../support/problems.js";
import type { Lexicon } from "../common/lexicon.js";
import { localNameOf } from "../common/name-index.js";
import type { Reading } from "../common/reading.js";
import type { Domain } from "../common/shapes.js";
import { VariableTable } from "./variable-table.js";

/** The shapes, modifiers or truth constants of an ontology, by the names that fuzzyDL files use for them. */
export class DefinitionTable<Value> {
  readonly #byIri: Map<Iri, Value>;
  readonly #byName = new Map<string, Value | undefined>();
  /** The statements that made the definitions of the files being read. */
  readonly statements = new Map<string, { readonly text: string; readonly origin: Origin }>();

  constructor(byIri: Map<Iri, Value>) {
    this.#byIri = byIri;
    for (const [iri, value] of byIri) {
      const name = localNameOf(iri);
      this.#byName.set(name, this.#byName.has(name) ? undefined : value);
      this.#byName.set(`<${iri}>`, value);
    }
  }

  get(name: string): Value | undefined {
    return this.#byName.get(name);
  }

  iriOf(name: string): Iri {
    const own = iriOfName(name);
    if (this.#byIri.has(own)) return own;
    return [...this.#byIri.keys()].find((iri) => name === localNameOf(iri) || name === `<${iri}>`) ?? own;
  }

  names(): Iterable<string> {
    return this.#byName.keys();
  }

  set(name: string, iri: Iri, value: Value): void {
    this.#byName.set(name, value);
    this.#byIri.set(iri, value);
  }
}

/** What the fuzzyDL files of one ontology share. */
export class Symbols {
  /** The names of the other files, and of the premise if these are a conclusion. */
  readonly lexicon: Lexicon;
  readonly shapes;
  readonly modifiers;
  readonly truthConstants;
  readonly dataProperties: Set<Iri>;
  /** The data properties that are crisp and functional without saying so, and the statements that make them so. */
  readonly features = new Map<Iri, Origin>();
  /** The features that are declared `*string*`, and the roles below them. */
  readonly stringFeatures = new Set<Iri>();
  readonly booleanFeatures = new Set<Iri>();
  readonly variables = new VariableTable();
  /** The roles of the axioms and questions, once all are read and something asks. */
  roles: ReadonlySet<Iri> | undefined;
  /** Names whose definition is faulty: their uses need no error of their own. */
  readonly faulty = new Set<string>();
  /** Whether a file declares a prefix or a namespace, and the first namespace that one declares. */
  declaresIris = false;
  namespace: Iri | undefined;
  degreeNames: ReadonlySet<string> = new Set();
  fuzzyNumberDomain: Domain | undefined;

  constructor(reading: Reading) {
    this.lexicon = reading.lexicon();
    this.shapes = new DefinitionTable(reading.shapes);
    this.modifiers = new DefinitionTable(reading.modifiers);
    this.truthConstants = new DefinitionTable(reading.truthConstants);
    this.dataProperties = new Set(this.lexicon.signature.dataProperties);
  }
}
