import type * as owl from "../../owl/axioms.js";
import type { DataRange, Iri } from "../../owl/expressions.js";
import { InputError, type Origin } from "../../support/problems.js";
import { localNameOf } from "../common/name-index.js";
import type { Reading } from "../common/reading.js";
import { DEGREE_PROPERTY, degreeError } from "./degree-annotation.js";
import type { PlacedLabel } from "./fuzzy-datatypes.js";
import { labelError } from "./label.js";
import { isBlank, type Label, type Labels } from "./labels.js";

/** What has to be known before any axiom is lifted. */
export interface Placement {
  /** The labels on entities and ontologies. */
  readonly placed: readonly PlacedLabel[];
  readonly datatypeDefinitions: ReadonlyMap<Iri, readonly DataRange[]>;
}

/** The kinds of label of which an entity has at most one. */
const DEFINING: readonly Label["kind"][] = ["modifier", "datatype", "concept", "role"];

/** Finds the label of an ontology, or else what is `sought`. */
export type LocateHeader = (ontology: owl.Ontology, sought?: RegExp) => Origin | undefined;

export function placeLabels(
  ontologies: readonly owl.Ontology[],
  labels: Labels,
  reading: Reading,
  locate: LocateHeader,
): Placement {
  const placed: PlacedLabel[] = [];
  const defining = new Map<string, PlacedLabel>();
  const datatypeDefinitions = new Map<Iri, DataRange[]>();
  const notice = passedOver(labels, reading);
  const place = (subject: Iri, annotation: owl.Annotation, origin: Origin | undefined): void => {
    const { property, value } = annotation;
    if (!labels.isLabelProperty(property) || isBlank(value)) return;
    reading.problems.attempt(() => {
      const label = { ...labels.parse(value), subject, origin };
      const key = `${label.kind} ${subject}`;
      const earlier = defining.get(key);
      if (!earlier) placed.push(label);
      else if (contentOf(earlier) !== contentOf(label)) {
        const related = [{ message: "the other label", origin: earlier.origin }];
        throw new InputError({ message: `${localNameOf(subject)} has two different fuzzy labels`, origin, related });
      }
      if (DEFINING.includes(label.kind)) defining.set(key, label);
    }, origin);
  };
  for (const ontology of ontologies) {
    for (const annotation of ontology.annotations) {
      notice(annotation, () => locate(ontology));
      if (labels.isLabelProperty(annotation.property)) place(`${ontology.iri ?? ""}#`, annotation, locate(ontology));
    }
    for (const axiom of ontology.axioms) {
      for (const annotation of axiom.annotations ?? []) notice(annotation, () => axiom.origin);
      if (axiom.kind === "AnnotationAssertion" || axiom.kind === "DataPropertyAssertion") {
        notice({ property: axiom.property, value: axiom.value }, () => axiom.origin);
        place(axiom.subject, axiom, axiom.origin);
      } else if (axiom.kind === "Declaration") {
        for (const annotation of axiom.annotations ?? []) place(axiom.iri, annotation, axiom.origin);
      } else if (axiom.kind === "DatatypeDefinition") {
        datatypeDefinitions.set(axiom.datatype, [...(datatypeDefinitions.get(axiom.datatype) ?? []), axiom.range]);
      }
    }
  }
  return { placed, datatypeDefinitions };
}

/** Reports labels that would have no effect: those on annotations, and once for each property the empty and the misnamed. */
function passedOver(labels: Labels, { problems, ignore, warn }: Reading) {
  const reported = new Set<Iri>();
  const isFilledLabel = ({ property, value }: owl.Annotation) => labels.isLabelProperty(property) && !isBlank(value);
  const isDegree = ({ property }: owl.Annotation) => property === DEGREE_PROPERTY;
  const holds = ({ annotations = [] }: owl.Annotation, isSought: typeof isDegree): boolean =>
    annotations.some((inner) => isSought(inner) || holds(inner, isSought));
  return (annotation: owl.Annotation, origin: () => Origin | undefined): void => {
    const { property, value } = annotation;
    if (annotation.annotations && holds(annotation, isFilledLabel))
      problems.absorb(labelError("a label cannot stand on an annotation", "put it on the axiom itself"), origin());
    if (annotation.annotations && holds(annotation, isDegree))
      problems.absorb(degreeError("a degree cannot stand on an annotation", "put it on the axiom itself"), origin());
    if (typeof value === "string") return;
    const isLabel = labels.isLabelProperty(property);
    if (isLabel ? !isBlank(value) : !/^\s*(?:<\?.*?\?>\s*)?(?:<|&lt;)\s*fuzzyOwl2\b/i.test(value.lexical)) return;
    const message = isLabel
      ? "fuzzyLabel: an empty label has no effect"
      : `the fuzzy labels under ${localNameOf(property)} have no effect: their property must be called fuzzyLabel`;
    if (reported.has(property)) return;
    reported.add(property);
    (isLabel ? warn : ignore)({ message, origin: origin() });
  };
}

const contentOf = ({ root }: Label): string =>
  JSON.stringify(root, (_, value) =>
    value instanceof Map ? [...value].sort() : typeof value === "string" ? value.trim() : value,
  );
