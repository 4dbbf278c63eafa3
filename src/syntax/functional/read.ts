import type { Individual, Iri } from "../../owl/expressions.js";
import type { Document, Reading } from "../owl/document.js";
import { Scanner } from "../owl/scanner.js";
import { checkLimit } from "../owl/terms.js";
import type { Source } from "../source.js";
import { DocumentBuilder } from "./builder.js";
import type { Form, Tree } from "./tree.js";

export function readFunctional(source: Source, reading: Reading): Promise<Document> {
  const scanner = new Scanner(source);
  const anonymous = reading.anonymousIndividuals(() => source.text);
  return scanner.diagnostics.attempt(async () => {
    while (scanner.accept("Prefix")) {
      scanner.expect("(");
      scanner.declarePrefix("=");
      scanner.expect(")");
    }
    scanner.expect("Ontology");
    scanner.expect("(");
    const iri = optionalIri(scanner);
    const versionIri = optionalIri(scanner);
    const builder = new DocumentBuilder(scanner.diagnostics, reading);
    while (!scanner.accept(")")) {
      if (scanner.token.kind !== "word" || isAtIri(scanner)) throw scanner.expected('an axiom or ")"');
      builder.add(form(scanner, anonymous, 0));
      if (reading.monitor.step()) await reading.monitor.pause();
      reading.monitor.report("reading", scanner.previousEnd, source.text.length);
    }
    if (scanner.token.kind !== "end")
      throw scanner.expected("nothing after the ontology", 'is there a ")" too many above?');
    return builder.finish({ iri, versionIri, prefixes: Object.fromEntries(scanner.prefixes) });
  });
}

const isAtIri = ({ token }: Scanner): boolean =>
  token.kind === "iri" || (token.kind === "word" && token.text.includes(":"));

const optionalIri = (scanner: Scanner): Iri | undefined => (isAtIri(scanner) ? scanner.iri() : undefined);

type Anonymous = (label: string) => Individual;

function form(scanner: Scanner, anonymous: Anonymous, depth: number): Form {
  const { start } = scanner.token;
  checkLimit("nesting", depth, () => scanner.diagnostics.origin(scanner.token));
  const head = scanner.token.kind === "word" ? scanner.take().text : "";
  if (!scanner.accept("(")) throw scanner.expected(`"(" after ${head}`, `if ${head} is a name, write :${head}`);
  const children: Tree[] = [];
  while (!scanner.accept(")")) children.push(tree(scanner, anonymous, depth + 1));
  return { kind: "form", head, children, start, end: scanner.previousEnd };
}

function tree(scanner: Scanner, anonymous: Anonymous, depth: number): Tree {
  const { kind, text, start, end } = scanner.token;
  if (kind === "string") return { kind: "literal", literal: scanner.literal(), start, end: scanner.previousEnd };
  if (kind === "word" && text.startsWith("_:"))
    return { kind: "name", name: anonymous(scanner.take().text), start, end };
  if (isAtIri(scanner)) return { kind: "name", name: scanner.iri(), start, end };
  if (kind === "word" && /^\d+$/.test(text)) return { kind: "number", value: Number(scanner.take().text), start, end };
  if (kind === "word" || scanner.isAt("(")) return form(scanner, anonymous, depth);
  throw scanner.expected('a term or ")"');
}
