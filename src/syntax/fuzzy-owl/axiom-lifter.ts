import type { Axiom } from "../../fuzzy/axioms.js";
import type { Degree } from "../../fuzzy/concepts.js";
import type * as owl from "../../owl/axioms.js";
import type { Origin } from "../../support/problems.js";
import { parseNumber } from "../common/numbers.js";
import type { Reading } from "../common/reading.js";
import { liftAxiom } from "./axioms.js";
import { annotatedDegree, degreeError } from "./degree-annotation.js";
import { ExpressionLifter } from "./expressions.js";
import type { FuzzyDatatypes } from "./fuzzy-datatypes.js";
import { labelError } from "./label.js";
import { boundIn, type Label, type Labels, passOverOwnLogic } from "./labels.js";
import { admitRule } from "./rules.js";
import { AUXILIARY, QUESTIONS } from "./vocabulary.js";

/** An axiom's annotations, taken apart. */
interface Annotated {
  /** Unset if there is no label. */
  readonly degree: Degree | undefined;
  readonly annotations: readonly owl.Annotation[] | undefined;
}

const UNANNOTATED: Annotated = { degree: undefined, annotations: undefined };

const isSameDegree = (first: Degree, second: Degree): boolean =>
  first === second || parseNumber(first)?.equals(parseNumber(second) ?? -1) === true;

/** Adds OWL axioms to a reading, with the degrees of their labels. */
export class AxiomLifter {
  /** Whether a class has been marked as auxiliary. */
  hasAuxiliaries = false;
  readonly #labels: Labels;
  readonly #datatypes: FuzzyDatatypes;
  readonly #reading: Reading;
  readonly #expressions: ExpressionLifter;
  readonly #degrees = new Map<Label, Degree>();

  constructor(labels: Labels, datatypes: FuzzyDatatypes, reading: Reading) {
    this.#labels = labels;
    this.#datatypes = datatypes;
    this.#reading = reading;
    this.#expressions = new ExpressionLifter(reading.shapes);
  }

  add(given: owl.Axiom): void {
    if (this.#servesLabels(given)) return;
    if (given.kind === "AnnotationAssertion" && given.property === AUXILIARY) this.hasAuxiliaries = true;
    if (given.kind === "DLSafeRule" && !admitRule(given, this.#reading)) return;
    const { degree = "1", annotations } = given.annotations ? this.#takeApart(given, given.annotations) : UNANNOTATED;
    const axiom = annotations === given.annotations ? given : { ...given, annotations };
    const shapesBefore = this.#expressions.shapesMet;
    const lifted: Axiom & { original?: owl.Axiom; annotations?: Annotated["annotations"] } = liftAxiom(
      axiom,
      degree,
      this.#expressions,
    );
    const hasShape = this.#expressions.shapesMet > shapesBefore;
    const isGraded = degree !== "1" && "degree" in lifted;
    if (degree !== "1" && !isGraded) {
      this.#reading.ignore(
        {
          message: `the degree ${degree} has no effect on a ${given.kind} axiom, which holds fully`,
          origin: given.origin,
          hint: "only assertions, rules, SubClassOf and sub-property axioms take a degree",
        },
        `degree on ${given.kind}`,
      );
    }
    if (hasShape) this.#reading.isFuzzy = true;
    else if (!isGraded) lifted.original = axiom;
    if (annotations) lifted.annotations = annotations;
    this.#reading.axioms.push(lifted);
  }

  /** Labels themselves, what is said about their property, and the domains of fuzzy datatypes. */
  #servesLabels(axiom: owl.Axiom): boolean {
    const labels = this.#labels;
    if (axiom.kind === "DatatypeDefinition") return this.#datatypes.isFuzzy(axiom.datatype);
    if (axiom.kind === "Declaration")
      return axiom.entity.endsWith("Property") && (labels.isLabelProperty(axiom.iri) || axiom.iri === QUESTIONS);
    if (axiom.kind === "SubAnnotationPropertyOf")
      return [axiom.sub, axiom.sup].some((iri) => labels.isLabelProperty(iri));
    if (axiom.kind === "AnnotationAssertion" && /[#/:]fuzzyLabel$/i.test(axiom.subject)) return true;
    const mayName =
      axiom.kind === "AnnotationAssertion" ||
      axiom.kind === "DataPropertyAssertion" ||
      axiom.kind === "AnnotationPropertyDomain" ||
      axiom.kind === "AnnotationPropertyRange";
    return mayName && labels.isLabelProperty(axiom.property);
  }

  #takeApart({ kind, origin }: owl.Axiom, annotations: readonly owl.Annotation[]): Annotated {
    const { labels, stated, others } = this.#labels.split(annotations);
    if (others.length === annotations.length) return { degree: undefined, annotations };
    this.#reading.isFuzzy ||= labels.length + stated.length > 0;
    // A label on a declaration is about the entity.
    const degrees = kind === "Declaration" ? [] : labels.map((label) => this.#degreeOf(label, origin));
    for (const value of stated) degrees.push(annotatedDegree(value, this.#reading.degreeNames()));
    if (degrees.some((degree) => !isSameDegree(degree, degrees[0]))) {
      const conflict = `one axiom has the degrees ${degrees.join(" and ")}`;
      throw stated.length > 0 ? degreeError(conflict, "keep one of them") : labelError(conflict, "keep one label");
    }
    return { degree: degrees[0], annotations: others.length > 0 ? others : undefined };
  }

  #degreeOf(label: Label, origin: Origin | undefined): Degree {
    let degree = this.#degrees.get(label);
    if (degree === undefined) {
      if (label.kind !== "axiom") throw labelError(`a label of the type ${label.kind} does not belong on an axiom`);
      passOverOwnLogic(label, origin, this.#reading.ignore);
      degree = boundIn(label, this.#reading.degreeNames());
      this.#degrees.set(label, degree);
    }
    return degree;
  }
}
