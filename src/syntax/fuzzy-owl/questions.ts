import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { type Signature, signatureOf, signatureOfAxioms } from "../../fuzzy/signature.js";
import type { Ontology } from "../../owl/axioms.js";
import type { Iri, Literal } from "../../owl/expressions.js";
import { signatureOf as owlSignatureOf } from "../../owl/signature.js";
import { entry } from "../../support/collections.js";
import { InputError, type Origin, type Problem } from "../../support/problems.js";
import { localNameOf } from "../common/name-index.js";
import { Reading } from "../common/reading.js";
import { readFuzzyDl } from "../fuzzydl/read.js";

const irisIn = (signature: object): Iri[] => Object.values(signature).flatMap((iris: Set<Iri>) => [...iris]);

/** Without what other files say of their own things under the same local names. */
function seenFrom(file: Ontology, whole: FuzzyOntology): FuzzyOntology {
  const own = new Set(irisIn(owlSignatureOf(file.axioms)));
  const names = new Set([...own].map(localNameOf));
  const isNamesake = (iri: Iri): boolean => !own.has(iri) && names.has(localNameOf(iri));
  const without = <Value>(table: ReadonlyMap<Iri, Value> = new Map()) =>
    new Map([...table].filter(([iri]) => !isNamesake(iri)));
  const axioms = irisIn(signatureOf(whole)).some(isNamesake)
    ? whole.axioms.filter((axiom) => !irisIn(signatureOfAxioms([axiom])).some(isNamesake))
    : whole.axioms;
  const { shapes, modifiers } = whole.definitions ?? {};
  const definitions = { shapes: without(shapes), modifiers: without(modifiers), truthConstants: new Map() };
  return { ...whole, axioms, definitions, questions: [], shows: [] };
}

/** Reads the questions that an export has kept in an annotation of a file. They are about that file's names. */
export async function readQuestions(
  value: Literal | string,
  file: Ontology,
  origin: Origin | undefined,
  reading: Reading,
): Promise<void> {
  const placed = ({ message, hint }: Problem): Problem => ({ message: `crispify:questions: ${message}`, hint, origin });
  if (typeof value === "string") throw new InputError(placed({ message: "expected a string, found an IRI" }));
  const warn = (warning: Problem): void => reading.warn(placed(warning));
  const context = seenFrom(file, reading.ontology({}));
  const known = signatureOf(context);
  const own = new Reading({ context, warn, monitor: reading.monitor });
  try {
    await readFuzzyDl([{ name: "", text: `(use-iris) ${value.lexical}` }], own);
    own.problems.throwIfAny();
  } catch (failure) {
    throw failure instanceof InputError ? new InputError(...failure.problems.map(placed)) : failure;
  }
  const { axioms, mappings, annotations, settings } = own;
  if (axioms.length + mappings.length + annotations.length + Object.keys(settings.values).length > 0)
    throw new InputError(placed({ message: "expected only questions, show- statements and truth constants" }));
  if (own.firstComment) reading.firstComment ??= origin;
  for (const question of own.questions) reading.questions.push({ ...question, origin });
  for (const show of own.shows) reading.shows.push({ ...show, origin });
  for (const [iri, degree] of own.truthConstants) {
    const first = entry(reading.truthConstants, iri, () => degree);
    if (first !== degree) warn({ message: `${localNameOf(iri)} is ${degree} only here, and ${first} in other files` });
  }

  // An editor that renames something does not look into this text.
  const asked = signatureOf(own.ontology({}));
  for (const kind of Object.keys(asked) as (keyof Signature)[]) {
    for (const iri of asked[kind])
      if (!known[kind].has(iri)) warn({ message: `${localNameOf(iri)} occurs nowhere else` });
  }
}
