import { type Signature, signatureOf } from "../../fuzzy/signature.js";
import type { Literal } from "../../owl/expressions.js";
import { InputError, type Origin, type Problem } from "../../support/problems.js";
import { localNameOf } from "../common/name-index.js";
import { Reading } from "../common/reading.js";
import { readFuzzyDl } from "../fuzzydl/read.js";

/** Reads the questions that an export has kept in an annotation. They are about the names of the ontology. */
export async function readQuestions(
  value: Literal | string,
  origin: Origin | undefined,
  reading: Reading,
): Promise<void> {
  const placed = ({ message, hint }: Problem): Problem => ({ message: `crispify:questions: ${message}`, hint, origin });
  if (typeof value === "string") throw new InputError(placed({ message: "expected a string, found an IRI" }));
  const warn = (warning: Problem): void => reading.warn(placed(warning));
  const context = reading.ontology({});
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
  for (const question of own.questions) reading.questions.push({ ...question, origin });
  for (const show of own.shows) reading.shows.push({ ...show, origin });
  for (const [iri, degree] of own.truthConstants) reading.truthConstants.set(iri, degree);

  // An editor that renames something does not look into this text.
  const asked = signatureOf(own.ontology({}));
  for (const kind of Object.keys(asked) as (keyof Signature)[]) {
    for (const iri of asked[kind])
      if (!known[kind].has(iri)) warn({ message: `${localNameOf(iri)} occurs nowhere else` });
  }
}
