// The answers to a query in the four formats of SPARQL 1.1 Query Results.
import { degreeLiteral, type QueryResult } from "../../src/index.js";
import { answersAsSparqlJson } from "../work/answers.js";
import { omissionsOf } from "../work/ignored.js";
import { jsonLine } from "../work/json.js";
import { scopeLine, XSD } from "../work/spelling.js";
import type { ResultType } from "./media-types.js";
import { Rejection, type Reply } from "./replies.js";

interface Term {
  readonly type: "uri" | "bnode" | "literal";
  readonly value: string;
  readonly datatype?: string;
  readonly "xml:lang"?: string;
}

type Binding = Readonly<Partial<Record<string, Term>>>;

/** SPARQL Results JSON, from which the other formats are written. */
type Document =
  | { readonly head: { readonly vars: readonly string[] }; readonly results: { readonly bindings: readonly Binding[] } }
  | { readonly boolean: boolean; readonly degree: number | string };

type Row = readonly (Term | undefined)[];

/** A variable may be called `constructor`. */
const termOf = (binding: Binding, name: string) => (Object.hasOwn(binding, name) ? binding[name] : undefined);

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const hexOf = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");

function xmlText(text: string): string {
  const [illegal] = NOT_IN_XML.exec(text) ?? [];
  if (illegal !== undefined) {
    throw new Rejection(406, `an answer holds the character U+${hexOf(illegal)}, which XML cannot carry`, {
      hint: "ask for application/sparql-results+json",
    });
  }
  return text.replace(/[&<>"\p{Cc}\u2028]/gu, (character) => ENTITIES[character] ?? `&#x${hexOf(character)};`);
}

function xmlTerm({ type, value, datatype, "xml:lang": language }: Term): string {
  const attribute = language ? ` xml:lang="${xmlText(language)}"` : datatype ? ` datatype="${xmlText(datatype)}"` : "";
  return `<${type}${attribute}>${xmlText(value)}</${type}>`;
}

/** The format has no room for remarks but links to metadata. */
function* xmlLines(document: Document, { complete, scope }: QueryResult): Generator<string> {
  const remarks = [
    ...(complete ? [] : ["incomplete"]),
    ...(scope.ignored?.length ? ["ignored-input"] : []),
    ...("boolean" in document ? [`degree:${encodeURIComponent(document.degree)}`] : []),
  ];
  const variables = "boolean" in document ? [] : document.head.vars;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n  <head>\n';
  for (const name of variables) yield `    <variable name="${xmlText(name)}"/>\n`;
  for (const remark of remarks) yield `    <link href="urn:crispify:${remark}"/>\n`;
  yield "  </head>\n";
  if ("boolean" in document) {
    yield `  <boolean>${document.boolean}</boolean>\n</sparql>\n`;
    return;
  }
  yield "  <results>\n";
  for (const binding of document.results.bindings) {
    const bound = variables.map((name) => {
      const term = termOf(binding, name);
      return term ? `<binding name="${xmlText(name)}">${xmlTerm(term)}</binding>` : "";
    });
    yield `    <result>${bound.join("")}</result>\n`;
  }
  yield "  </results>\n</sparql>\n";
}

const FALSE: Term = { type: "literal", value: "false", datatype: `${XSD}boolean` };

/** A table has no Boolean form, and nothing but a column can mark it as incomplete. */
function tableOf(document: Document, { complete }: QueryResult): { names: readonly string[]; rows: Row[] } {
  let names: readonly string[];
  let rows: Row[];
  if ("boolean" in document) {
    const { boolean, degree } = document;
    const { lexical, datatype } = degreeLiteral({ degree });
    names = ["boolean", "degree"];
    rows = [
      [
        { ...FALSE, value: String(boolean) },
        { type: "literal", value: lexical, datatype },
      ],
    ];
  } else {
    names = document.head.vars;
    rows = document.results.bindings.map((binding) => names.map((name) => termOf(binding, name)));
  }
  if (complete) return { names, rows };
  let mark = "complete";
  while (names.includes(mark)) mark += "_";
  return { names: [...names, mark], rows: rows.map((row) => [...row, FALSE]) };
}

function csvField(term: Term | undefined): string {
  const text = term === undefined ? "" : term.type === "bnode" ? `_:${term.value}` : term.value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const turtleIri = (iri: string): string =>
  `<${iri.replace(/[\p{Cc} <>"{}|^`\\]/gu, (character) => `\\u${hexOf(character)}`)}>`;

function tsvField(term: Term | undefined): string {
  if (term === undefined) return "";
  const { type, value, datatype, "xml:lang": language } = term;
  if (type !== "literal") return type === "uri" ? turtleIri(value) : `_:${value}`;
  // Every escape of JSON is one of Turtle.
  return JSON.stringify(value) + (language ? `@${language}` : datatype ? `^^${turtleIri(datatype)}` : "");
}

function pieces(document: Document, result: QueryResult, type: ResultType): Iterable<string> {
  switch (type) {
    case "application/sparql-results+json":
    case "application/json":
      return jsonLine({ ...document, ...result.scope, ignored: omissionsOf(result.scope.ignored ?? []) });
    case "application/sparql-results+xml":
    case "application/xml":
      return xmlLines(document, result);
    case "text/csv": {
      const { names, rows } = tableOf(document, result);
      return [names, ...rows.map((row) => row.map(csvField))].map((fields) => `${fields.join(",")}\r\n`);
    }
    case "text/tab-separated-values": {
      const { names, rows } = tableOf(document, result);
      const header = names.map((name) => `?${name}`);
      return [header, ...rows.map((row) => row.map(tsvField))].map((fields) => `${fields.join("\t")}\n`);
    }
  }
}

/** Throws a Rejection if the format cannot hold the answers. */
export function resultsReply(result: QueryResult, type: ResultType, isSelect = false): Reply {
  const { complete, scope } = result;
  const headers = {
    "Crispify-Complete": String(complete),
    "Crispify-Ignored": String(omissionsOf(scope.ignored ?? []).length),
    "Crispify-Scope": scopeLine(scope)
      .trimEnd()
      .replace(/[^ -~]+/g, encodeURIComponent),
  };
  const document = answersAsSparqlJson(result, result.variables.length === 0 && !isSelect) as Document;
  const body = [...pieces(document, result, type)].join("");
  return { status: 200, type, body, headers };
}
