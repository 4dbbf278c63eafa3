// `annotate` holds the annotations of names and of the ontology. The rest becomes comments, with a warning.
import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Annotation } from "../../owl/axioms.js";
import { type Iri, isAnonymous } from "../../owl/expressions.js";
import { isBuiltIn } from "../../owl/signature.js";
import type { Origin, Warn } from "../../support/problems.js";
import { CRISPIFY } from "../fuzzy-owl/vocabulary.js";
import { comment, fuzzyDlText } from "./write.js";
import { isWritableIri, type NamedTermWriter } from "./write-named.js";
import { list, nameText, valueText } from "./write-terms.js";

export class AnnotationWriter {
  readonly #ontology: FuzzyOntology;
  readonly #write: NamedTermWriter;
  /** The annotation properties and datatypes that are declared again by their use. */
  readonly #used = new Set<Iri>();
  readonly #commented: (Origin | undefined)[] = [];

  constructor(ontology: FuzzyOntology, write: NamedTermWriter) {
    this.#ontology = ontology;
    this.#write = write;
    const { annotations, axioms, definitions } = ontology;
    for (const { property } of annotations) this.#used.add(property);
    for (const iri of [...(definitions?.shapes.keys() ?? []), ...(definitions?.modifiers.keys() ?? [])])
      this.#used.add(iri);
    for (const axiom of axioms) {
      if (axiom.kind === "datatypeDefinition") this.#used.add(axiom.datatype);
      if (axiom.kind === "nonLogical" && axiom.axiom.kind === "AnnotationAssertion")
        this.#used.add(axiom.axiom.property);
    }
  }

  ofOntology(): string[] {
    return this.#ontology.annotations.flatMap((annotation) => this.#annotate(undefined, annotation, undefined));
  }

  nonLogical(outer: AxiomOf<"nonLogical">): string[] {
    const { axiom, origin } = outer;
    if (axiom.kind === "AnnotationAssertion") return this.#annotate(axiom.subject, axiom, origin);
    if (axiom.kind === "Declaration") {
      const { entity, iri, annotations = [] } = axiom;
      const isLost =
        (entity === "Datatype" || entity === "AnnotationProperty") &&
        !this.#used.has(iri) &&
        !isBuiltIn(iri) &&
        !iri.startsWith(CRISPIFY);
      if (!isLost) return annotations.flatMap((annotation) => this.#annotate(iri, annotation, origin));
    }
    this.#commented.push(origin);
    return [this.around(outer, fuzzyDlText(outer))];
  }

  /** A statement, and after it what is said about it. */
  around({ annotations, origin }: Pick<Axiom, "annotations" | "origin">, statement: string): string {
    if (!annotations?.length) return statement;
    this.#commented.push(origin);
    return `${statement} ${comment(annotations.map(annotationText).join("; "))}`;
  }

  report(warn: Warn): void {
    const count = this.#commented.length;
    if (count === 0) return;
    const what =
      count === 1
        ? "1 annotation or declaration stands only as a comment"
        : `${count} annotations or declarations stand only as comments`;
    warn({
      message: `${what}, and will not be read back`,
      origin: this.#commented.find((origin) => origin),
      hint: "fuzzyDL keeps the annotations of names and of the ontology, but not those of axioms, nor axioms about annotation properties",
    });
  }

  /** Without a subject it is about the ontology. */
  #annotate(subject: string | undefined, annotation: Annotation, origin: Origin | undefined): string[] {
    const write = this.#write;
    const { property, value, annotations } = annotation;
    const names = [subject ?? [], property, typeof value === "string" ? value : value.datatype].flat();
    if (!names.every((name) => isAnonymous(name) || isWritableIri(name))) {
      this.#commented.push(origin);
      return [comment(subject === undefined ? "*ontology*" : nameText(subject), annotationText(annotation))];
    }
    const valueWritten =
      typeof value === "string"
        ? write.iri(value)
        : write.value({ ...value, lexical: value.lexical.replace(/\r\n?/g, "\n") });
    const about = subject === undefined ? "*ontology*" : write.name(subject);
    return [this.around({ annotations, origin }, list("annotate", about, write.name(property), valueWritten))];
  }
}

function annotationText({ property, value, annotations = [] }: Annotation): string {
  const inner = annotations.map((annotation) => `[${annotationText(annotation)}]`);
  return [nameText(property), typeof value === "string" ? nameText(value) : valueText(value), ...inner].join(" ");
}
