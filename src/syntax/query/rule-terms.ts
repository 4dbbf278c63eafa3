// The constants in a rule. One that is written without a datatype takes that of the property that it meets.
import { parseLiteral, shortName } from "../../datatypes/values.js";
import type { QueryTerm } from "../../fuzzy/queries.js";
import { type Iri, type Literal, literal } from "../../owl/expressions.js";
import { RDF, XSD } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { parseNumber } from "../common/numbers.js";
import { excerpt, located } from "../common/problem-list.js";
import { isNumericType, numberOfType } from "../common/value-types.js";
import type { QueryNames } from "./names.js";
import type { WrittenTerm } from "./rule-syntax.js";

const isTimeType = (type: Iri): boolean => /#(date|time|g[YMD]|\w*[dD]uration)/.test(type) && type.startsWith(XSD);

function nameTerm(
  { kind, text, language, datatype, origin }: WrittenTerm,
  lookUp: (name: string) => string,
): QueryTerm {
  if (kind === "variable") return { kind, name: text };
  if (language ?? datatype) throw new InputError({ message: "expected an individual, found a data value", origin });
  return {
    kind: "individual",
    individual: located(
      () => origin,
      () => lookUp(text),
    ),
  };
}

export const individualTerm = (term: WrittenTerm, names: QueryNames): QueryTerm =>
  nameTerm(term, (name) => names.individual(name));

/** Anything may have an annotation: an individual, a class or a property. */
export const resourceTerm = (term: WrittenTerm, names: QueryNames): QueryTerm =>
  nameTerm(term, (name) => names.resource(name));

/** The value of an annotation may be a name too. */
export const annotationTerm = (term: WrittenTerm, names: QueryNames): QueryTerm =>
  term.kind === "word" && !bareLiteral(term.text, undefined) ? resourceTerm(term, names) : valueTerm(term, names);

export function valueTerm(term: WrittenTerm, names: QueryNames, property?: Iri): QueryTerm {
  if (term.kind === "variable") return { kind: "variable", name: term.text };
  const type = property && names.lexicon.valueTypeOf(property);
  return {
    kind: "literal",
    value: located(
      () => term.origin,
      () => literalOf(term, names, type),
    ),
  };
}

/** A constant of another kind than the property's values would make the comparison the same for them all. */
export function comparedTerm(term: WrittenTerm, names: QueryNames, property: Iri | undefined): QueryTerm {
  const result = valueTerm(term, names, property);
  const type = property && names.lexicon.valueTypeOf(property);
  if (result.kind !== "literal" || !type || term.datatype) return result;
  const [wanted, found] = [kindOf(type), kindOf(result.value.datatype)];
  if (!wanted || wanted === found) return result;
  throw new InputError({
    message: `expected ${wanted}, as the property has, found ${found ?? "another value"}`,
    origin: term.origin,
    hint: wanted === "a string" ? "a string stands in double quotes" : EXAMPLES[type.slice(XSD.length)],
  });
}

const EXAMPLES: Record<string, string | undefined> = {
  date: "write it as 2024-05-31",
  dateTime: "write it as 2024-05-31T00:00:00",
  dateTimeStamp: "write it as 2024-05-31T00:00:00Z",
};

export function kindOf(type: Iri): string | undefined {
  if (isNumericType(type)) return "a number";
  if (type === `${XSD}string` || type === `${RDF}langString`) return "a string";
  if (type === `${XSD}boolean`) return "true or false";
  return isTimeType(type) ? `an ${shortName(type)}` : undefined;
}

const validLiteral = (text: string, type: Iri | undefined): Literal | undefined =>
  type !== undefined && isTimeType(type) && parseLiteral(literal(text, type)) ? literal(text, type) : undefined;

function bareLiteral(text: string, type: Iri | undefined): Literal | undefined {
  if (text === "true" || text === "false") return literal(text, `${XSD}boolean`);
  const number = parseNumber(text);
  if (number) return numberOfType(number, type);
  return validLiteral(text, `${XSD}date`) ?? validLiteral(text, `${XSD}dateTime`);
}

function literalOf({ kind, text, language, datatype }: WrittenTerm, names: QueryNames, type: Iri | undefined): Literal {
  if (language !== undefined) return { lexical: text, datatype: `${RDF}langString`, language };
  if (datatype !== undefined) return literal(text, names.datatype(datatype));
  const value = validLiteral(text, type) ?? (kind === "string" ? literal(text) : bareLiteral(text, type));
  if (value) return value;
  throw new InputError({
    message: `expected a data value, found ${excerpt(text)}`,
    hint: /^\d{4}-/.test(text) ? "a date is written as 2024-05-31" : "a string stands in double quotes",
  });
}
