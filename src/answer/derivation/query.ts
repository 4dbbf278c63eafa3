// The degree of a query without answer variables: that of its best match, or else the match that comes nearest.
import type Fraction from "fraction.js";
import { valueFiltersOf } from "../../fuzzy/filters.js";
import type { Query, QueryAtom, QueryRule, Score, ShapeAtom } from "../../fuzzy/queries.js";
import { ZERO } from "../../propagation/scale.js";
import { decimalText, fraction } from "../../truth/numbers.js";
import { scoreOf } from "../rows.js";
import { numberText } from "./degrees.js";
import { ruleTerm, testOf } from "./filters.js";
import { type Atom, type Match, Matcher, valueIn } from "./matches.js";
import type { Prover, Way } from "./prover.js";
import { type Calculation, leaf, passedOn, type Step, step, type Topic } from "./step.js";
import { withSource } from "./values.js";

type Enough = (match: Calculation, tried: number) => boolean;
type Use = Pick<QueryAtom, "alias" | "threshold">;

/** One atom of a match. It has no step if an earlier one has failed to find its variable. */
interface Found {
  readonly use: Use;
  readonly step: Step | undefined;
}

function atomOf(atom: QueryAtom | ShapeAtom): Atom {
  const subject = ruleTerm(atom.subject);
  if ("shape" in atom) return { kind: "DataRangeAtom", predicate: atom.range, terms: [subject] };
  if (atom.kind === "concept") return { kind: "ClassAtom", predicate: atom.concept, terms: [subject] };
  const terms = [subject, ruleTerm(atom.object)];
  if (atom.kind === "role") return { kind: "ObjectPropertyAtom", predicate: atom.role, terms };
  if (atom.kind === "data") return { kind: "DataPropertyAtom", predicate: atom.property, terms };
  return { kind: "SameIndividualAtom", predicate: undefined, terms };
}

/** Why a rule of the query has no match, whatever the degrees. */
export interface Obstacle {
  readonly what: string;
  readonly how: string;
}

/** `isEnough` tells, from a match and the number of those before it, that no more need be tried. */
export function queryStep(
  prover: Prover,
  { rules }: Query,
  topic: Topic,
  obstacles: readonly Obstacle[] = [],
  isEnough?: Enough,
): Step {
  const ways: Calculation[] = [
    ...rules.map((rule) => prover.best(topic, "below", matchesOf(prover, rule, isEnough), 1)),
    ...obstacles.map(({ what, how }) => ({ ...leaf("test", ZERO, how), label: () => what })),
  ];
  const all = ways.map((way) => ({ ...way, defines: true }));
  return prover.best(topic, "below", all);
}

function* matchesOf(prover: Prover, rule: QueryRule, isEnough?: Enough): Iterable<Way> {
  let tried = 0;
  const uses: readonly (QueryAtom | ShapeAtom)[] = [...rule.atoms, ...(rule.shapes ?? [])];
  const atoms = [...uses.map(atomOf), ...valueFiltersOf(rule).map((filter) => testOf(prover, filter))];
  for (const match of new Matcher(prover, atoms, "all").matches(new Map())) {
    const found = withoutTestedValues(prover, atoms, uses, match);
    const way = rule.score ? scored(prover, rule.score, found) : conjoined(prover, found);
    yield { ...way, defines: true };
    if (isEnough?.(way, tried++)) return;
  }
}

/** A stated value needs no line of its own beside a shape or a filter that shows it. That line takes its place in the file. */
function withoutTestedValues(prover: Prover, atoms: readonly Atom[], uses: readonly Use[], match: Match): Found[] {
  const { binding, steps } = match;
  const found = steps.map((own, at): Found | undefined => ({ use: uses[at] ?? {}, step: own }));
  for (const [at, { kind, terms }] of atoms.entries()) {
    const [own, { alias, threshold }] = [steps[at], uses[at] ?? {}];
    const isPlain = alias === undefined && threshold === undefined && own?.level === prover.degrees.scale.top;
    if (kind !== "DataPropertyAtom" || !isPlain || own.kind !== "fact") continue;
    const place = atoms.findIndex(
      (test, index) =>
        (test.kind === "Test" || test.kind === "DataRangeAtom") &&
        found[index]?.step === steps[index] &&
        test.terms.some((term) => valueIn(term, binding) === valueIn(terms[1], binding)),
    );
    const test = steps[place];
    if (!test) continue;
    found[place] = { use: uses[place] ?? {}, step: step(test.topic, withSource(test, own)) };
    found[at] = undefined;
  }
  return found.filter((own) => own !== undefined);
}

/** An atom with a threshold only lets a match through, or not. */
function gated({ degrees }: Prover, found: Step, { threshold }: Use): Step {
  if (threshold === undefined) return found;
  const passes = degrees.scale.leq(degrees.threshold(threshold), found.level);
  const topic: Topic = {
    subject: found.topic.subject,
    words: (withSubject) => `${found.topic.words(withSubject)} ≥ ${threshold}`,
  };
  return step(topic, {
    ...passedOn("threshold", found, passes ? "yes" : "no"),
    level: passes ? degrees.scale.top : ZERO,
  });
}

function conjoined(prover: Prover, atoms: readonly Found[]): Calculation {
  const parts = atoms.flatMap(({ use, step: found }) => (found ? [gated(prover, found, use)] : []));
  const unmet = atoms.some(({ use, step: found }) => !found && !isMetByNothing(prover, use));
  const way = prover.connectives.and(parts);
  return unmet && way.level !== ZERO ? { ...leaf("and", ZERO, "a value is missing"), parts } : way;
}

const isMetByNothing = ({ degrees }: Prover, { threshold }: Use): boolean =>
  threshold !== undefined && degrees.threshold(threshold) === ZERO;

const aliasesIn = (score: Score): string[] =>
  score.kind === "constant" ? [] : score.kind === "alias" ? [score.name] : score.operands.flatMap(aliasesIn);

function scored(prover: Prover, score: Score, atoms: readonly Found[]): Calculation {
  const { degrees } = prover;
  const aliases = new Map<string, Fraction>();
  const parts: Step[] = [];
  const partAliases: (string | undefined)[] = [];
  let unmet: Step | "missing" | undefined;
  // The parts come in the order of the formula, and mere conditions after them.
  const order = aliasesIn(score);
  const placeOf = ({ use: { alias = "" } }: Found) => (order.includes(alias) ? order.indexOf(alias) : order.length);
  for (const { use, step: found } of atoms.toSorted((x, y) => placeOf(x) - placeOf(y))) {
    const isCondition = use.alias === undefined || use.threshold !== undefined;
    const part = found && gated(prover, found, use);
    if (found && use.alias !== undefined) aliases.set(use.alias, degrees.number(found));
    if (isCondition && (part ? part.level === ZERO : !isMetByNothing(prover, use)) && typeof unmet !== "object")
      unmet = part ?? "missing";
    if (!found || !part) continue;
    // The score takes the atom's own degree, so a threshold that is passed is not shown in its place.
    parts.push(use.alias !== undefined && part.level !== ZERO ? found : part);
    partAliases.push(use.alias);
  }
  if (unmet)
    return { ...leaf("score", ZERO, "a condition fails"), parts, limiting: unmet === "missing" ? undefined : unmet };
  const degreeOf = (alias: string) => aliases.get(alias) ?? fraction(0);
  const number = scoreOf(score, degreeOf);
  return {
    kind: "score",
    parts,
    number,
    level: degrees.scale.floor(number),
    formula: () => scoreText(score, degreeOf),
    outcome: (values) => scoreOf(score, (alias) => values[partAliases.indexOf(alias)] ?? fraction(0)),
  };
}

function scoreText(score: Score, degreeOf: (alias: string) => Fraction): string {
  if (score.kind === "constant") return numberText(score.value);
  if (score.kind === "alias") return numberText(degreeOf(score.name));
  const texts = score.operands.map((operand) => scoreText(operand, degreeOf));
  if (score.kind === "sum") return texts.join(" + ");
  if (score.kind !== "product") return `${score.kind}(${texts.join(", ")})`;
  const factors = score.operands.map((operand, at) => {
    const text = operand.kind === "sum" ? `(${texts[at]})` : texts[at];
    if (at === 0) return text;
    // A division was read as a product with the reciprocal.
    const isDivisor =
      operand.kind === "constant" &&
      operand.value.n === 1n &&
      (score.operands[at - 1].kind === "sum" || decimalText(operand.value) === undefined);
    return isDivisor ? `/ ${operand.value.d}` : `× ${text}`;
  });
  return factors.join(" ");
}
