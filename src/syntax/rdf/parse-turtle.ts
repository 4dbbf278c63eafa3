import { Lexer } from "n3";
import type { Monitor } from "../../support/monitor.js";
import { InputError } from "../../support/problems.js";
import type { Base } from "../owl/base.js";
import { feed } from "../owl/document.js";
import type { Source } from "../source.js";
import { addQuad, type GraphQuad, graphFactory } from "./factory.js";
import { Graph } from "./graph.js";
import { LenientParser } from "./lenient-parser.js";

interface Token {
  readonly type: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

interface ParseError extends Error {
  readonly context?: { readonly line: number; readonly token?: Token };
}

/** n3's parser as it is used here: on a minimal stream, with our own terms. */
interface StreamingParser {
  parse(
    input: { on(event: string, listener: (chunk?: string) => void): void },
    onQuad: (error: ParseError | null, quad: GraphQuad | null) => void,
    onPrefix: (name: string, namespace: { value: string }) => void,
  ): void;
}

const IRI = /<[a-z][a-z\d+.-]*:[^\s<>]*>/.source;
const NODE = `(?:${IRI}|_:[^\\s<"]*[^\\s<".])`;
const LITERAL = `"[^"\\\\\\n]*(?:\\\\.[^"\\\\\\n]*)*"(?:@[a-z\\d-]+|\\^\\^${IRI})?`;
/** A comment, or a statement of N-Quads with its graph name if it has one. */
const QUAD = `\\s+|#.*|${NODE}[ \\t]*${IRI}[ \\t]*(?:${NODE}|${LITERAL})[ \\t]*(${NODE})?[ \\t]*\\.`;
const EXTENSION_WITHOUT_QUADS = /\.(?:ttl|nt|n3|trig)(?:\.gz)?$/i;

/** The line of the first statement with a graph name, if all up to it is N-Quads. */
function firstQuadLine(text: string): number | undefined {
  for (const { 1: graphName, index } of text.matchAll(new RegExp(QUAD, "giy"))) {
    if (graphName !== undefined) return text.slice(0, index).split("\n").length;
  }
  return undefined;
}

/**
 * Reads Turtle, N-Triples, TriG or N-Quads. Named graphs are merged. TriG contains the first two, and only in N-Quads
 * is a fourth term a graph name: elsewhere it shows that a comma is missing.
 */
export async function parseTurtle(source: Source, base: Base, monitor: Monitor): Promise<Graph> {
  try {
    return await parse(source, "TriG", base, monitor);
  } catch (failure) {
    const line = failure instanceof InputError ? firstQuadLine(source.text) : undefined;
    if (line === undefined) throw failure;
    if (!EXTENSION_WITHOUT_QUADS.test(source.name)) return parse(source, "N-Quads", base, monitor);
    throw new InputError({
      message: "this statement has four terms, and a triple has three",
      origin: { file: source.name, line },
      hint: "if the fourth names a graph, the file is N-Quads: give it the extension .nq",
    });
  }
}

async function parse(source: Source, format: "TriG" | "N-Quads", base: Base, monitor: Monitor): Promise<Graph> {
  const { name: file, text } = source;
  const graph = new Graph(file);
  const listeners = new Map<string, (chunk?: string) => void>();
  const lexer: Lexer & { previousToken?: Token } = new Lexer({ n3: false, lineMode: format === "N-Quads" });
  // A triple arrives with the token after its object, which may be on a later line.
  const line = (): number => lexer.previousToken?.line ?? 1;
  const options = { lexer, format, factory: graphFactory(graph, line) };
  (new LenientParser(options, base) as unknown as StreamingParser).parse(
    { on: (event, listener) => listeners.set(event, listener) },
    (error, quad) => {
      if (error) throw syntaxError(error, file, error.context?.token?.type === "eof" ? line() : undefined);
      if (quad) addQuad(graph, quad, ("line" in quad.object && quad.object.line) || line());
    },
    (name, namespace) => graph.prefixes.set(name, namespace.value),
  );
  await feed(text, monitor, (chunk) => listeners.get("data")?.(chunk));
  listeners.get("end")?.();
  return graph;
}

function syntaxError({ message, context }: ParseError, file: string, lastLine: number | undefined): InputError {
  if (lastLine !== undefined) {
    const origin = { file, line: lastLine };
    return new InputError({
      message: "the file ends inside a statement",
      origin,
      hint: 'it is cut short, or a "." is missing',
    });
  }
  const token = context?.token;
  const position = token && { column: token.start + 1, length: Math.max(token.end - token.start, 1) };
  const cause = message.replace(/ on line \d+\.$/, "").slice(0, 200);
  return new InputError({
    message: cause[0].toLowerCase() + cause.slice(1),
    origin: { file, line: context?.line ?? 1, ...position },
  });
}
