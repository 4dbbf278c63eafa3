import type { Iri, Literal } from "../../owl/expressions.js";
import { isBuiltIn } from "../../owl/signature.js";
import { grown } from "../../support/collections.js";
import { detached } from "../owl/document.js";
import { normalLiteral } from "../owl/terms.js";
import { IRI_OF, KEYWORDS, type Keyword } from "./vocabulary.js";

/** An RDF term, as its number in one graph. */
export type Node = number;
/** A triple, as its number in one graph. They are numbered in the order of the document. */
export type Triple = number;
export const NONE = -1;

/** In RDF 1.2, a node that stands for a triple, which the graph need not state. */
export interface Reification {
  readonly reifier: Node;
  readonly parts: readonly [subject: Node, predicate: Node, object: Node];
  readonly line: number;
}

const SWRL = "http://www.w3.org/2003/11/swrl";
const RDF_TYPE: Node = KEYWORDS.indexOf("rdf:type");
const FIRST_CAPACITY = 256;
const RECENT_SLOTS = 4096;
const HUB_SIZE = 64;

// The columns of a triple.
const SUBJECT = 0;
const PREDICATE = 1;
const OBJECT = 2;
const LINE = 3;
const NEXT = 4;
const COLUMNS = 5;

/** The distinct triples of one document, as integers: each term is stored once, and a triple takes 20 bytes. */
export class Graph {
  readonly file: string;
  readonly prefixes = new Map<string, Iri>();
  readonly reifications: Reification[] = [];
  size = 0;
  /** Undefined for a blank node. The keywords come first, so that their nodes are their indices. */
  readonly #terms: (Iri | Literal | undefined)[] = [];
  readonly #named = new Map<Iri, Node>();
  readonly #reserved = new Set<Node>();
  readonly #blanks = new Map<string, Node>();
  readonly #literals = new Map<string, Map<string, Node>>();
  #triples = new Int32Array(FIRST_CAPACITY * COLUMNS);
  /** For each node, its first and its last triple as a subject. */
  #ends = new Int32Array(2 * FIRST_CAPACITY);
  /** The triples of subjects that have too many to search, by predicate and object. */
  readonly #hubs = new Map<Node, Map<string, Triple>>();
  /** Recently seen IRIs, by their length and ending. Most lookups end here, without hashing the whole IRI. */
  readonly #recent = new Int32Array(RECENT_SLOTS);

  constructor(file: string) {
    this.file = file;
    for (const keyword of KEYWORDS) this.namedNode(IRI_OF[keyword]);
  }

  get nodeCount(): number {
    return this.#terms.length;
  }

  namedNode(iri: Iri): Node {
    let slot = iri.length;
    for (let i = Math.max(slot - 4, 0); i < iri.length; i++) slot = (slot * 31 + iri.charCodeAt(i)) % RECENT_SLOTS;
    if (this.#terms[this.#recent[slot]] !== iri) this.#recent[slot] = this.#named.get(iri) ?? this.#newName(iri);
    return this.#recent[slot];
  }

  blankNode(label?: string): Node {
    if (label === undefined) return this.#newNode(undefined);
    const known = this.#blanks.get(label);
    if (known !== undefined) return known;
    const node = this.#newNode(undefined);
    this.#blanks.set(detached(label), node);
    return node;
  }

  literalNode(text: string, type?: Iri, tag?: string): Node {
    const { lexical, datatype, language } = normalLiteral(text, type, tag);
    const family = language ? `@${language}` : datatype;
    let nodes = this.#literals.get(family);
    if (!nodes) {
      nodes = new Map();
      this.#literals.set(family, nodes);
    }
    const known = nodes.get(lexical);
    if (known !== undefined) return known;
    const literal = normalLiteral(detached(lexical), datatype, language);
    const node = this.#newNode(literal);
    nodes.set(literal.lexical, node);
    return node;
  }

  /** Adds a triple unless it is there already. */
  add(subject: Node, predicate: Node, object: Node, line: number): Triple {
    const known = this.find(subject, predicate, object);
    if (known !== NONE) return known;
    const triple = this.size++;
    const row = triple * COLUMNS;
    if (row === this.#triples.length) this.#triples = grown(this.#triples, 2 * this.#triples.length);
    const triples = this.#triples;
    triples[row + SUBJECT] = subject;
    triples[row + PREDICATE] = predicate;
    triples[row + OBJECT] = object;
    triples[row + LINE] = line;
    triples[row + NEXT] = NONE;
    const last = this.#ends[2 * subject + 1];
    if (last === NONE) this.#ends[2 * subject] = triple;
    else triples[last * COLUMNS + NEXT] = triple;
    this.#ends[2 * subject + 1] = triple;
    this.#hubs.get(subject)?.set(`${predicate} ${object}`, triple);
    return triple;
  }

  subject(triple: Triple): Node {
    return this.#triples[triple * COLUMNS + SUBJECT];
  }

  predicate(triple: Triple): Node {
    return this.#triples[triple * COLUMNS + PREDICATE];
  }

  object(triple: Triple): Node {
    return this.#triples[triple * COLUMNS + OBJECT];
  }

  origin(triple: Triple): { file: string; line: number } {
    return { file: this.file, line: this.#triples[triple * COLUMNS + LINE] };
  }

  /** The keyword of a triple's predicate. */
  verb(triple: Triple): Keyword | undefined {
    return this.keyword(this.predicate(triple));
  }

  /** With `next`, runs through the triples of a subject until NONE. */
  first(subject: Node): Triple {
    return this.#ends[2 * subject];
  }

  next(triple: Triple): Triple {
    return this.#triples[triple * COLUMNS + NEXT];
  }

  about(subject: Node): Triple[] {
    const triples: Triple[] = [];
    for (let triple = this.first(subject); triple !== NONE; triple = this.next(triple)) triples.push(triple);
    return triples;
  }

  /** The first triple of a subject with a predicate. */
  having(subject: Node, verb: Keyword): Triple {
    let triple = this.first(subject);
    while (triple !== NONE && this.verb(triple) !== verb) triple = this.next(triple);
    return triple;
  }

  isA(subject: Node, type: Keyword): boolean {
    return this.find(subject, RDF_TYPE, KEYWORDS.indexOf(type)) !== NONE;
  }

  /** The triples of a list, unless it is broken or circular. */
  cells(list: Node): { first: Triple; rest: Triple }[] | undefined {
    const cells = new Map<Node, { first: Triple; rest: Triple }>();
    for (let node = list; !this.#endsList(node, cells.size); ) {
      const first = this.having(node, "rdf:first");
      const rest = this.having(node, "rdf:rest");
      if (first === NONE || rest === NONE || cells.has(node)) return undefined;
      cells.set(node, { first, rest });
      node = this.object(rest);
    }
    return [...cells.values()];
  }

  keyword(node: Node): Keyword | undefined {
    return node < KEYWORDS.length ? KEYWORDS[node] : undefined;
  }

  /** Whether a node is in the vocabulary of RDF, OWL, XML Schema or SWRL. */
  isReserved(node: Node): boolean {
    return node < KEYWORDS.length || this.#reserved.has(node);
  }

  isBlank(node: Node): boolean {
    return this.#terms[node] === undefined;
  }

  iri(node: Node): Iri | undefined {
    const term = this.#terms[node];
    return typeof term === "string" ? term : undefined;
  }

  literal(node: Node): Literal | undefined {
    const term = this.#terms[node];
    return typeof term === "object" ? term : undefined;
  }

  /** A text that differs between different graphs, and not between spellings of one. */
  fingerprint(): string {
    let hash = 0;
    for (let triple = 0; triple < this.size; triple++) {
      for (const column of [SUBJECT, PREDICATE, OBJECT]) {
        hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) + this.#triples[triple * COLUMNS + column];
      }
    }
    return `${hash} ${this.#terms.map((term) => (typeof term === "object" ? term.lexical : term)).join()}`;
  }

  /** Published lists also end in a misspelling of rdf:nil. */
  #endsList(node: Node, length: number): boolean {
    return this.keyword(node) === "rdf:nil" || (length > 0 && this.isReserved(node) && this.first(node) === NONE);
  }

  #newName(iri: Iri): Node {
    const copy = detached(iri);
    const node = this.#newNode(copy);
    this.#named.set(copy, node);
    if (isBuiltIn(copy) || copy.startsWith(SWRL)) this.#reserved.add(node);
    return node;
  }

  #newNode(term: Iri | Literal | undefined): Node {
    const node = this.#terms.push(term) - 1;
    if (2 * node === this.#ends.length) this.#ends = grown(this.#ends, 2 * this.#ends.length);
    this.#ends[2 * node] = this.#ends[2 * node + 1] = NONE;
    return node;
  }

  find(subject: Node, predicate: Node, object: Node): Triple {
    const hub = this.#hubs.get(subject);
    if (hub) return hub.get(`${predicate} ${object}`) ?? NONE;
    let searched = 0;
    for (let triple = this.first(subject); triple !== NONE; triple = this.next(triple), searched++) {
      if (this.object(triple) === object && this.predicate(triple) === predicate) return triple;
    }
    if (searched >= HUB_SIZE) {
      const keyed = this.about(subject).map(
        (triple) => [`${this.predicate(triple)} ${this.object(triple)}`, triple] as const,
      );
      this.#hubs.set(subject, new Map(keyed));
    }
    return NONE;
  }
}
