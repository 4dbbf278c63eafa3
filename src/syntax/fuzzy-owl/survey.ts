import type * as owl from "../../owl/axioms.js";
import type { DataRange, Iri } from "../../owl/expressions.js";
import { InputError, type Origin } from "../../owl/problems.js";
import { localNameOf } from "../common/name-index.js";
import type { Reading } from "../common/reading.js";
import type { PlacedLabel } from "./fuzzy-datatypes.js";
import type { Label, Labels } from "./labels.js";

/** What has to be known before any axiom is lifted. */
export interface Survey {
  /** The labels on entities and ontologies. */
  readonly placed: readonly PlacedLabel[];
  readonly datatypeDefinitions: ReadonlyMap<Iri, readonly DataRange[]>;
}

/** The kinds of label of which an entity has at most one. */
const DEFINING: readonly Label["kind"][] = ["modifier", "datatype", "concept", "role"];

export type LocateHeader = (ontology: owl.Ontology) => Origin | undefined;

export function survey(
  ontologies: readonly owl.Ontology[],
  labels: Labels,
  reading: Reading,
  locate: LocateHeader,
): Survey {
  const placed: PlacedLabel[] = [];
  const defining = new Map<string, PlacedLabel>();
  const datatypeDefinitions = new Map<Iri, DataRange[]>();
  const place = (subject: Iri, { property, value }: owl.Annotation, origin: Origin | undefined): void => {
    if (!labels.isLabelProperty(property)) return;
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
      if (labels.isLabelProperty(annotation.property)) place(`${ontology.iri ?? ""}#`, annotation, locate(ontology));
    }
    for (const axiom of ontology.axioms) {
      if (axiom.kind === "AnnotationAssertion" || axiom.kind === "DataPropertyAssertion") {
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

const contentOf = ({ root }: Label): string =>
  JSON.stringify(root, (_, value) =>
    value instanceof Map ? [...value].sort() : typeof value === "string" ? value.trim() : value,
  );
