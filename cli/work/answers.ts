// The answers to a query in each format. Possible answers are kept apart from certain ones in all of them.
import {
  degreeLiteral,
  isDegree,
  isUnbound,
  type QueryAnswer,
  type QueryResult,
  type ReportedDegree,
} from "../../src/index.js";
import { table } from "../table.js";
import type { Row } from "./csv.js";
import { degreeText } from "./numbers.js";
import { plain, type Value, XSD } from "./spelling.js";

export const OPEN_HEADING = "\nneither proved nor refuted:\n";

/** For programs: a part of a score is a degree like any other, and a variable without a value is null. */
export const cellOf = (value: Value): ReportedDegree | null =>
  isUnbound(value) ? null : isDegree(value) ? value.degree : plain(value);

export const answerAsJson = ({ values, degree, fraction }: QueryAnswer): object => ({
  values: values.map(cellOf),
  degree,
  fraction,
});

export function answersAsJson({ variables, parts, answers, complete, possible }: QueryResult): object {
  return {
    variables,
    parts,
    answers: answers.map(answerAsJson),
    complete,
    possible: complete ? undefined : possible.map(answerAsJson),
  };
}

export async function answersAsTable(
  { variables, parts, answers, complete, possible }: QueryResult,
  spell: (value: Value) => string,
  colour: boolean,
): Promise<string[]> {
  const rows = (found: readonly QueryAnswer[]) => found.map((row) => [...row.values.map(spell), degreeText(row)]);
  const columns = variables.map((variable) => (parts?.includes(variable) ? variable : `?${variable}`));
  const none = complete ? "no answers\n" : "no answers were found\n";
  const certain = answers.length > 0 ? await table([...columns, "degree"], rows(answers), colour) : [none];
  if (possible.length === 0) return certain;
  return certain.concat(OPEN_HEADING, await table([...columns, "at most"], rows(possible), colour));
}

/** A name for an added column that no variable has. */
const columnName = (name: string, variables: readonly string[]): string =>
  variables.includes(name) ? columnName(`${name}_`, variables) : name;

export function* answersAsRows({ variables, answers, possible }: QueryResult): Generator<Row> {
  const line = (fields: Row, certain: string): Row => (possible.length === 0 ? fields : [...fields, certain]);
  yield line([...variables, columnName("degree", variables)], columnName("certain", variables));
  const field = (value: Value) => cellOf(value) ?? undefined;
  for (const { values, degree } of answers) yield line([...values.map(field), degree], "true");
  for (const { values, degree } of possible) yield line([...values.map(field), degree], "false");
}

function sparqlTerm(value: Value): object {
  if (typeof value === "string") {
    return value.startsWith("_:") ? { type: "bnode", value: value.slice(2) } : { type: "uri", value };
  }
  const { lexical, datatype, language } = value;
  if (language) return { type: "literal", value: lexical, "xml:lang": language };
  return { type: "literal", value: lexical, datatype: datatype === `${XSD}string` ? undefined : datatype };
}

/** SPARQL 1.1 Query Results JSON, with the degree as one more variable. */
export function answersAsSparqlJson(
  { variables, answers, complete, possible }: QueryResult,
  isBoolean = variables.length === 0,
): object {
  const vars = [...variables, columnName("degree", variables)];
  const binding = ({ values, degree }: QueryAnswer): object =>
    Object.fromEntries(
      [...values, degreeLiteral({ degree })].flatMap((value, column) =>
        isUnbound(value) ? [] : [[vars[column], sparqlTerm(value)]],
      ),
    );
  const body = isBoolean
    ? { head: {}, boolean: answers.length > 0, degree: answers[0]?.degree ?? 0, fraction: answers[0]?.fraction }
    : { head: { vars }, results: { bindings: answers.map(binding) } };
  return { ...body, complete, possible: complete ? undefined : { bindings: possible.map(binding) } };
}
