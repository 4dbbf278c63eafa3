// Checks a request that came as JSON.
import { InputError } from "../../src/index.js";
import { ONTOLOGY_FORMATS } from "../formats.js";
import type { Operation, Requests } from "./protocol.js";

interface Field {
  readonly expected: string;
  readonly isRequired?: boolean;
  accepts(value: unknown): boolean;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isCell = (value: unknown): boolean => value === null || isText(value) || Number.isFinite(value);
const TEXT: Field = { expected: "a string", accepts: isText };
const oneOf = (choices: readonly string[]): Field => ({
  expected: `one of ${choices.join(", ")}`,
  accepts: (value) => choices.some((choice) => choice === value),
});

const FIELDS: { readonly [Name in Operation]: Record<keyof Requests[Name], Field> } = {
  ontology: {},
  query: {
    query: { ...TEXT, isRequired: true },
    top: { expected: "a whole number above 0", accepts: (value) => Number.isInteger(value) && Number(value) > 0 },
    minDegree: { expected: "a degree", accepts: (value) => isText(value) || Number.isFinite(value) },
  },
  explain: {
    query: TEXT,
    answer: {
      expected: "a list of an answer's values",
      accepts: (value) => Array.isArray(value) && value.every(isCell),
    },
    class: TEXT,
  },
  classify: {},
  compile: { format: oneOf(ONTOLOGY_FORMATS) },
  export: { format: oneOf(["fuzzydl", ...ONTOLOGY_FORMATS]) },
};

/** An unknown key is an error, since a misspelt `top` or `minDegree` would change the answer unseen. */
export function checked<Name extends Operation>(operation: Name, request: unknown): Requests[Name] {
  if (typeof request !== "object" || request === null || Array.isArray(request)) {
    throw new InputError({ message: "the request must be a JSON object" });
  }
  const fields: Readonly<Record<string, Field>> = FIELDS[operation];
  const given = new Map(Object.entries(request).filter(([, value]) => value !== undefined && value !== null));
  for (const [key, value] of given) {
    if (!Object.hasOwn(fields, key)) {
      const hint = `${operation} takes ${Object.keys(fields).join(", ") || "no keys"}`;
      throw new InputError({ message: `unknown key ${JSON.stringify(key.slice(0, 40))}`, hint });
    }
    if (!fields[key].accepts(value)) throw new InputError({ message: `${key} must be ${fields[key].expected}` });
  }
  for (const [key, { isRequired }] of Object.entries(fields)) {
    if (isRequired && !given.has(key)) throw new InputError({ message: `the request has no ${key}` });
  }
  return Object.fromEntries(given) as Requests[Name];
}
