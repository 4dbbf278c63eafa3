// The rules of a query with each atom replaced by the ladder of its cuts.
import type { Compilation } from "../../../compile/index.js";
import { dataValueOf } from "../../../datatypes/values.js";
import type { QueryAtom, QueryRule, QueryTerm, Score, ShapeAtom } from "../../../fuzzy/queries.js";
import { oneOf } from "../../../owl/build.js";
import type { ClassExpression, Iri, ObjectPropertyExpression } from "../../../owl/expressions.js";
import { InputError } from "../../../support/problems.js";
import type { PatternAtom, PatternTerm, ValueTest } from "../../../tableau/joins/patterns.js";
import type { Level, Truth } from "../../../truth/truth.js";

/** The cut for each irreducible level. A filter has the same cut for all, so it holds to degree 1 or not at all. */
export type Ladder<Cut> = (level: Level) => Cut;

interface Scored {
  readonly subject: PatternTerm;
  readonly alias?: string;
  /** The least level that a scored part may have. */
  readonly least?: Level;
}

export type ClassPart = Scored & { readonly kind: "class"; readonly cut: Ladder<ClassExpression> };

export type LinkPart = Scored & { readonly object: PatternTerm } & (
    | { readonly kind: "object"; readonly cut: Ladder<ObjectPropertyExpression> }
    | { readonly kind: "data"; readonly cut: Ladder<Iri> }
  );

export type Part = ClassPart | LinkPart;

export interface Body {
  readonly head: readonly PatternTerm[];
  readonly parts: readonly Part[];
  readonly score?: Score;
  /** The levels of the aliases that no part bears any more. */
  readonly fixed: ReadonlyMap<string, Level>;
  readonly test?: ValueTest<PatternTerm>;
}

/** A rule that leaves a test of some variables to the matching. */
export interface MatchedRule extends QueryRule {
  readonly test?: ValueTest<PatternTerm>;
}

const variableOf = (term: PatternTerm): string | undefined => ("variable" in term ? term.variable : undefined);

export const termsOf = (part: Part | PatternAtom): PatternTerm[] =>
  part.kind === "class" ? [part.subject] : [part.subject, part.object];

export function termKey(term: PatternTerm): string {
  if ("variable" in term) return `?${term.variable}`;
  return "literal" in term ? `"${dataValueOf(term.literal).key}` : `<${term.individual}`;
}

function patternTerm(term: QueryTerm): PatternTerm {
  if (term.kind === "variable") return { variable: term.name };
  return term.kind === "literal" ? { literal: term.value } : { individual: term.individual };
}

/** Empty if the rule can never match. */
export function bodiesOf(rule: MatchedRule, compilation: Compilation): Body[] {
  const { truth, real } = compilation.semantics;
  if (rule.score && (real || !truth.isChain)) {
    const message = `a score needs a finite chain of degrees, not ${real ? "all of [0,1]" : "a lattice"}`;
    throw new InputError({
      message,
      origin: rule.origin,
      hint: real ? "give a number of degrees with --degrees" : undefined,
    });
  }
  const equalities = rule.atoms.filter((atom) => atom.kind === "equal");
  const required = equalities.filter((atom) => !isOptional(atom, rule, compilation));
  const parts = rule.atoms.flatMap((atom) => partsOf(atom, rule, compilation));
  const head = rule.head.map((variable) => ({ variable }));
  let bodies = unified({ head, parts, score: rule.score, fixed: new Map(), test: rule.test }, required, truth);
  if (rule.score) {
    for (const atom of equalities) if (atom.alias && !required.includes(atom)) throw scoredEquality(atom);
    // A role of degree 0 is no edge, so a match without it is a query of its own.
    for (const part of parts) {
      const { alias } = part;
      if (part.kind === "class" || alias === undefined || part.least !== truth.bottom) continue;
      bodies = bodies.flatMap((body) => [body, withAliasAt(body, alias, truth.bottom)]);
    }
  }
  const valued = new Set(
    rule.atoms.flatMap((atom) => (atom.kind === "data" ? [termKey(patternTerm(atom.object))] : [])),
  );
  const isBound = (body: Body, term: PatternTerm) =>
    body.parts.some((part) => part.kind === "data" && termKey(part.object) === termKey(term));
  // An answer variable for a data value must get one from the ontology.
  return bodies.filter((body) =>
    body.head.every((term) => !valued.has(termKey(term)) || "literal" in term || isBound(body, term)),
  );
}

const scoredEquality = ({ origin }: QueryAtom): InputError =>
  new InputError({ message: "an equality cannot be part of a score", origin, hint: "write the two cases as a union" });

function isOptional(
  { threshold, alias, origin }: QueryAtom,
  { score }: QueryRule,
  { semantics }: Compilation,
): boolean {
  return threshold === undefined
    ? score !== undefined && alias !== undefined
    : semantics.levelAtLeast(threshold, origin) === 0;
}

const partsOf = (atom: QueryAtom, rule: QueryRule, compilation: Compilation): Part[] =>
  atom.kind === "equal" ? [] : usedPartsOf(gradedPart(atom, compilation), atom, rule, compilation);

/** What a threshold, an alias and the rule's score make of a part. */
export function usedPartsOf(
  part: Part,
  atom: QueryAtom | ShapeAtom,
  { score }: QueryRule,
  { semantics }: Compilation,
): Part[] {
  const { truth } = semantics;
  const threshold = atom.threshold === undefined ? undefined : semantics.levelAtLeast(atom.threshold, atom.origin);
  if (score && atom.alias !== undefined) return [{ ...part, alias: atom.alias, least: threshold ?? truth.bottom }];
  if (threshold !== undefined && semantics.outOfRange(atom.threshold ?? "1") > 0) {
    throw new InputError({ message: `no degree reaches the threshold ${atom.threshold}`, origin: atom.origin });
  }
  const filter = threshold ?? (score && truth.irreducibles[0]);
  return filter === undefined ? [part] : truth.parts(filter).map((level) => filterAt(part, level));
}

function gradedPart(atom: Exclude<QueryAtom, { kind: "equal" }>, compilation: Compilation): Part {
  const subject = patternTerm(atom.subject);
  if (atom.kind === "concept")
    return { kind: "class", subject, cut: (level) => compilation.cut(atom.concept, level, "sufficient") };
  const object = patternTerm(atom.object);
  if (atom.kind === "role")
    return { kind: "object", subject, object, cut: (level) => compilation.roleCut(atom.role, level) };
  const value = "literal" in object ? { literal: compilation.dataValue(atom.property, object.literal) } : object;
  return { kind: "data", subject, object: value, cut: (level) => compilation.dataCut(atom.property, level) };
}

const filterAt = (part: Part, level: Level): Part =>
  ({ ...part, alias: undefined, least: undefined, cut: () => part.cut(level) }) as Part;

/** The matches in which a scored part reaches `level`, scored as if it had just that. */
export function withAliasAt(body: Body, alias: string, level: Level): Body {
  const parts = body.parts.flatMap((part) =>
    part.alias !== alias ? [part] : level === 0 ? [] : [filterAt(part, level)],
  );
  return { ...body, parts, fixed: new Map(body.fixed).set(alias, level) };
}

function unified(body: Body, equalities: readonly Extract<QueryAtom, { kind: "equal" }>[], truth: Truth): Body[] {
  // The sides ride along in the head, so that each substitution reaches the later ones too.
  const sides = equalities.flatMap(({ subject, object }) => [patternTerm(subject), patternTerm(object)]);
  const fixed = new Map(equalities.flatMap(({ alias }) => (alias === undefined ? [] : [[alias, truth.top] as const])));
  let current: Body | undefined = { ...body, fixed, head: [...sides, ...body.head] };
  for (let left = equalities.length; left > 0 && current; left--) {
    const [first, second, ...head]: readonly PatternTerm[] = current.head;
    current = equated({ ...current, head }, first, second);
  }
  return current ? [current] : [];
}

/** The body in which two terms are one, or undefined if they cannot be. */
export function equated(body: Body, first: PatternTerm, second: PatternTerm): Body | undefined {
  const [from, to] = "variable" in first ? [first, second] : [second, first];
  if (termKey(from) === termKey(to)) return body;
  if ("individual" in from && "individual" in to) {
    return { ...body, parts: [...body.parts, { kind: "class", subject: from, cut: () => oneOf([to.individual]) }] };
  }
  if (!("variable" in from)) return undefined;
  const replace = (term: PatternTerm): PatternTerm => (variableOf(term) === from.variable ? to : term);
  const parts = body.parts.map((part): Part => {
    const subject = replace(part.subject);
    return part.kind === "class" ? { ...part, subject } : { ...part, subject, object: replace(part.object) };
  });
  const test = body.test && { ...body.test, terms: body.test.terms.map(replace) };
  return isWellSorted(parts) ? { ...body, head: body.head.map(replace), parts, test } : undefined;
}

/** No term is both an individual and a data value. */
function isWellSorted(parts: readonly Part[]): boolean {
  const values = parts.flatMap((part) => (part.kind === "data" ? [part.object] : []));
  const individuals = parts.flatMap((part) => (part.kind === "object" ? termsOf(part) : [part.subject]));
  const valueKeys = new Set(values.map(termKey));
  return (
    !values.some((term) => "individual" in term) &&
    !individuals.some((term) => "literal" in term || valueKeys.has(termKey(term)))
  );
}
