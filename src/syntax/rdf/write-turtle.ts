import type { Axiom, Ontology } from "../../owl/axioms.js";
import { type Iri, isAnonymous, type Literal } from "../../owl/expressions.js";
import { RDF, XSD } from "../../owl/vocabulary.js";
import { entry } from "../../support/collections.js";
import { Prefixes } from "../owl/prefixes.js";
import { legalIri, XSD_STRING } from "../owl/terms.js";
import type { TurtleStyle, Writer } from "../owl/writer.js";
import { axiomDescriber, describeHeader } from "./describe.js";
import { Description, flatten, type Pair, type Term, value } from "./statements.js";
import { IRI_OF } from "./vocabulary.js";

const LINE_WIDTH = 100;
/** Deeper terms are not indented further, or the output would be quadratic in their depth. */
const MAX_INDENT = 8;
/** Names recur soon after their first use, and a stream of facts must not fill the memory with them. */
const MOST_SPELT = 1 << 12;

/** The escapes of a JSON string are all valid in Turtle. */
const onOneLine = (text: string): string => JSON.stringify(text);

/** Keeps line breaks and tabs as they are. That reads better, and the OWL API's own parser garbles their escapes. */
function asWritten(text: string): string {
  if (!/[\n\t]/.test(text)) return onOneLine(text);
  return `"""${text.replace(/[^\n\t]+/g, (run) => onOneLine(run).slice(1, -1))}"""`;
}

const SHORT_FORMS: Readonly<Record<Iri, RegExp | undefined>> = {
  [`${XSD}integer`]: /^(0|-?[1-9]\d*)$/,
  [`${XSD}decimal`]: /^-?(0|[1-9]\d*)\.\d+$/,
  [`${XSD}boolean`]: /^(true|false)$/,
};

/** Without a datatype, or without escapes for the quotation marks in a label. */
function shortLiteral({ lexical, datatype }: Literal): string | undefined {
  if (datatype !== XSD_STRING) return SHORT_FORMS[datatype]?.test(lexical) ? lexical : undefined;
  return lexical.includes('"') && !/'{3}|'$|\\|[^\n\P{Cc}]/u.test(lexical) ? `'''${lexical}'''` : undefined;
}

/** The OWL API's own parser garbles `\n` and `\t`, and reads these. */
const withCodes = (text: string): string =>
  onOneLine(text).replace(/\\./g, (code) => ({ "\\n": "\\u000A", "\\r": "\\u000D", "\\t": "\\u0009" })[code] ?? code);

function literalText({ lexical, datatype, language }: Literal, name: (iri: Iri) => string, quote = onOneLine): string {
  const quoted = quote(lexical);
  if (language) return `${quoted}@${language}`;
  return datatype === XSD_STRING ? quoted : `${quoted}^^${name(datatype)}`;
}

/** The statement of an axiom that is one triple, and its annotations, if they are to follow it as in RDF 1.2. */
function annotatedTriple(axiom: Axiom, describe: (axiom: Axiom) => Description, { annotating }: TurtleStyle) {
  if (annotating === undefined || !axiom.annotations?.some(({ property }) => property === annotating)) return undefined;
  const pairs = axiom.annotations.map((each): Pair => [each.property, value(each.value)]);
  return { triple: describe({ ...axiom, annotations: undefined }), pairs };
}

export function nTriplesWriter(ontology: Ontology, hasHeader: boolean, style: TurtleStyle = {}): Writer {
  const quote = style.isForPeople ? withCodes : onOneLine;
  const spelt = new Map<string, string>();
  const name = (node: string): string => {
    if (spelt.size === MOST_SPELT) spelt.clear();
    return entry(spelt, node, () => (isAnonymous(node) ? node : `<${legalIri(node)}>`));
  };
  const describeAxiom = axiomDescriber(ontology);
  const lines = (description: Description, end = " .\n"): string => {
    let text = "";
    flatten(description, (subject, predicate, object) => {
      text += `${name(subject)} ${name(predicate)} ${typeof object === "string" ? name(object) : literalText(object, name, quote)}${end}`;
    });
    return text;
  };
  const axiomText = (axiom: Axiom): string => {
    const annotated = annotatedTriple(axiom, describeAxiom, style);
    if (!annotated) return lines(describeAxiom(axiom));
    const [triple, about] = [lines(annotated.triple, ""), new Description(axiom)];
    const reifier = about.newLabel();
    about.node(annotated.pairs, [], reifier);
    return `${triple} .\n${reifier} <${RDF}reifies> <<( ${triple} )>> .\n${lines(about)}`;
  };
  return {
    head: () => (hasHeader ? lines(describeHeader(ontology)) : ""),
    batch: (axioms) => axioms.map(axiomText).join(""),
    tail: () => "",
  };
}

export function turtleWriter(ontology: Ontology, hasHeader: boolean, style: TurtleStyle = {}): Writer {
  const prefixes = new Prefixes(ontology.prefixes);
  const name = (node: string): string => (isAnonymous(node) ? node : prefixes.text(node));
  const pairText = ([predicate, object]: Pair, depth: number): string =>
    `${predicate === IRI_OF["rdf:type"] ? "a" : name(predicate)} ${termText(object, depth)}`;
  const termText = (term: Term, depth: number): string => {
    if (typeof term === "string") return name(term);
    if ("lexical" in term) return (style.isForPeople && shortLiteral(term)) || literalText(term, name, asWritten);
    if ("items" in term)
      return bracketed(
        "(",
        term.items.map((item) => termText(item, depth + 1)),
        "",
        ")",
        depth,
      );
    return bracketed(
      "[",
      term.pairs.map((each) => pairText(each, depth + 1)),
      " ;",
      "]",
      depth,
    );
  };

  // A statement stays open, so that the next can join it if it has the same subject.
  let isOpen = false;
  let openSubject: string | undefined;
  const statements = (description: Description): string => {
    let text = "";
    for (const { subject, pairs } of description.statements) {
      const joins = subject !== undefined && subject === openSubject;
      text += joins
        ? " ;\n  "
        : `${isOpen ? (style.isForPeople ? " .\n\n" : " .\n") : ""}${subject === undefined ? "[]" : name(subject)} `;
      text += pairs.map((each) => pairText(each, 1)).join(" ;\n  ");
      isOpen = true;
      openSubject = subject;
    }
    return text;
  };
  const describeAxiom = axiomDescriber(ontology);
  const axiomText = (axiom: Axiom): string => {
    const annotated = annotatedTriple(axiom, describeAxiom, style);
    if (!annotated) return statements(describeAxiom(axiom));
    return `${statements(annotated.triple)} {| ${annotated.pairs.map((each) => pairText(each, 1)).join(" ; ")} |}`;
  };
  const declarations = prefixes.declarations().map((prefix) => `@prefix ${prefix.name}: <${prefix.namespace}> .\n`);
  return {
    head: () => `${declarations.join("")}\n${hasHeader ? statements(describeHeader(ontology)) : ""}`,
    batch: (axioms) => axioms.map(axiomText).join(""),
    tail: () => (isOpen ? " .\n" : ""),
  };
}

/** On one line if that fits, and else a line for each part. */
function bracketed(open: string, parts: readonly string[], separator: string, close: string, depth: number): string {
  const indent = "  ".repeat(Math.min(depth, MAX_INDENT));
  const width = parts.reduce((sum, part) => sum + part.length + separator.length + 1, indent.length);
  if (width <= LINE_WIDTH) return `${open} ${parts.join(`${separator} `)} ${close}`;
  return `${open}\n${indent}  ${parts.join(`${separator}\n${indent}  `)}\n${indent}${close}`;
}
