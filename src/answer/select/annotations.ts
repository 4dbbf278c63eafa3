// The annotations of an ontology, indexed once for all its queries.
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { QueryValue } from "../../fuzzy/queries.js";
import type { Iri } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { joinKey, readValue } from "../values/order.js";

export interface Statement {
  readonly subject: string;
  readonly value: QueryValue;
}

/** The same for a text in any language. */
export function textKey(value: QueryValue): string {
  const data = typeof value === "string" ? undefined : readValue(value);
  return data?.space === "string" || data?.space === "tagged" ? `"${data.text}` : joinKey(value);
}

/** Those of one property. */
export class Statements {
  readonly all: Statement[] = [];
  #bySubject: Map<string, Statement[]> | undefined;
  #byText: Map<string, Statement[]> | undefined;

  about(subject: string): readonly Statement[] {
    this.#bySubject ??= this.#indexBy((own) => own.subject);
    return this.#bySubject.get(subject) ?? [];
  }

  /** With this value or, if it is a text, that text in any language. */
  saying(value: QueryValue): readonly Statement[] {
    this.#byText ??= this.#indexBy((own) => textKey(own.value));
    return this.#byText.get(textKey(value)) ?? [];
  }

  #indexBy(keyOf: (statement: Statement) => string): Map<string, Statement[]> {
    const index = new Map<string, Statement[]>();
    for (const statement of this.all) entry(index, keyOf(statement), () => []).push(statement);
    return index;
  }
}

const known = new WeakMap<FuzzyOntology["axioms"], Map<Iri, Statements>>();

export function statementsOf({ axioms }: FuzzyOntology, property: Iri): Statements {
  let byProperty = known.get(axioms);
  if (!byProperty) {
    byProperty = new Map();
    for (const own of axioms) {
      if (own.kind === "nonLogical" && own.axiom.kind === "AnnotationAssertion")
        entry(byProperty, own.axiom.property, () => new Statements()).all.push(own.axiom);
    }
    known.set(axioms, byProperty);
  }
  return byProperty.get(property) ?? new Statements();
}
