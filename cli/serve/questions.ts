// From an HTTP request to the question in it: by the SPARQL 1.1 Protocol, or as JSON.
import type { IncomingMessage } from "node:http";
import type { Operation } from "../service/protocol.js";
import { preferredType, RESULT_TYPES } from "./media-types.js";
import type { Question } from "./orders.js";
import { Rejection } from "./replies.js";

const FORM = "application/x-www-form-urlencoded";
const QUERY = "application/sparql-query";
const UPDATE = "application/sparql-update";
const DATASET_PARAMETERS = ["default-graph-uri", "named-graph-uri", "using-graph-uri", "using-named-graph-uri"];

/** A request, with the part of its target after the `?`. */
export interface Asking {
  readonly request: IncomingMessage;
  readonly search: string;
  readonly maxBody: number;
}

const noUpdates = (): Rejection => new Rejection(400, "SPARQL Update is not supported: this endpoint is read-only");

/** One of those that are expected. */
function contentType({ headers }: IncomingMessage, expected: readonly string[]): string {
  const [type, ...parameters] = (headers["content-type"] ?? "")
    .toLowerCase()
    .split(";")
    .map((part) => part.trim());
  if (type === UPDATE) throw noUpdates();
  if (!expected.includes(type)) throw new Rejection(415, `the Content-Type must be ${expected.join(" or ")}`);
  if (parameters.some((parameter) => /^charset=(?!"?(utf-?8|us-ascii)"?$)/.test(parameter))) {
    throw new Rejection(415, "the charset must be UTF-8");
  }
  if ((headers["content-encoding"] ?? "identity") !== "identity") {
    throw new Rejection(415, "the body must not be compressed");
  }
  return type;
}

async function bodyOf({ request, maxBody }: Asking): Promise<string> {
  const tooLarge = () => new Rejection(413, `the body may have at most ${maxBody} bytes`, { hint: "raise --max-body" });
  if (Number(request.headers["content-length"]) > maxBody) throw tooLarge();
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    length += chunk.length;
    if (length > maxBody) throw tooLarge();
    chunks.push(chunk);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new Rejection(400, "the body is not UTF-8");
  }
}

/** URLSearchParams alone would replace what is not UTF-8, and so change the query. */
function parametersOf(encoded: string): URLSearchParams {
  try {
    for (const [escapes] of encoded.matchAll(/(?:%[\da-f]{2})+/gi)) decodeURIComponent(escapes);
  } catch {
    throw new Rejection(400, "the parameters are not percent-encoded UTF-8");
  }
  return new URLSearchParams(encoded);
}

function single(parameters: URLSearchParams, name: string): string | undefined {
  const [value, ...others] = parameters.getAll(name);
  if (others.length > 0) throw new Rejection(400, `there must be only one ${name}`);
  return value;
}

export async function sparqlQuestion(asking: Asking): Promise<Question> {
  const { request, search } = asking;
  const posted = request.method === "POST" ? contentType(request, [FORM, QUERY]) : undefined;
  const parameters = parametersOf(posted === FORM ? `${search}&${await bodyOf(asking)}` : search);
  if (posted === QUERY) parameters.append("query", await bodyOf(asking));
  if (parameters.has("update")) throw noUpdates();
  // Forms send an empty field along.
  const dataset = DATASET_PARAMETERS.find((name) => parameters.getAll(name).some((iri) => iri !== ""));
  if (dataset) throw new Rejection(400, `${dataset} is not supported: the one graph is the ontology that was loaded`);
  const query = single(parameters, "query");
  if (!query) throw new Rejection(400, "no query was given", { hint: "use /sparql?query=..., or POST one" });
  const type = preferredType(request.headers.accept);
  if (!type) throw new Rejection(406, `the Accept header must allow one of ${RESULT_TYPES.join(", ")}`);
  const top = single(parameters, "top");
  const options = { top: top === undefined ? top : Number(top), minDegree: single(parameters, "minDegree") };
  return { kind: "sparql", type, request: { query, ...options } };
}

export async function apiQuestion(asking: Asking, operation: Operation): Promise<Question> {
  const { request, search } = asking;
  if (request.method !== "POST") {
    const parameters = parametersOf(search);
    const entries = [...parameters.keys()].map((name) => [name, single(parameters, name)]);
    return { kind: "api", operation, json: JSON.stringify(Object.fromEntries(entries)) };
  }
  if (search !== "") throw new Rejection(400, "a POST has its request in the body, and none in the URL");
  contentType(request, ["application/json"]);
  return { kind: "api", operation, json: (await bodyOf(asking)) || "{}" };
}
