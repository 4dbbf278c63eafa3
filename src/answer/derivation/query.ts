// The degree of a query without answer variables: that of its best match, or else the match that comes nearest.
import type Fraction from "fraction.js";
import { valueFiltersOf } from "../../fuzzy/filters.js";
import type { Query, QueryAtom, QueryRule, Score, ShapeAtom } from "../../fuzzy/queries.js";
import { ZERO } from "../../propagation/scale.js";
import { decimalText, fraction } from "../../truth/numbers.js";
import { scoreOf } from "../rows.js";
import { losingMost } from "./aggregations.js";
import { numberText } from "./degrees.js";
import { ruleTerm, testOf } from "./filters.js";
import { type Atom, Matcher } from "./matches.js";
import type { Prover, Way } from "./prover.js";
import { type Calculation, leaf, passedOn, type Step, step, type Topic } from "./step.js";

type Enough = (match: Calculation, tried: number) => boolean;
type Use = Pick<QueryAtom, "alias" | "threshold">;

function atomOf(atom: QueryAtom | ShapeAtom): Atom {
  const subject = ruleTerm(atom.subject);
  if ("shape" in atom) return { kind: "DataRangeAtom", predicate: atom.range, terms: [subject] };
  if (atom.kind === "concept") return { kind: "ClassAtom", predicate: atom.concept, terms: [subject] };
  const terms = [subject, ruleTerm(atom.object)];
  if (atom.kind === "role") return { kind: "ObjectPropertyAtom", predicate: atom.role, terms };
  if (atom.kind === "data") return { kind: "DataPropertyAtom", predicate: atom.property, terms };
  return { kind: "SameIndividualAtom", predicate: undefined, terms };
}

/** `isEnough` tells, from a match and the number of those before it, that no more need be tried. */
export function queryStep(prover: Prover, { rules }: Query, topic: Topic, isEnough?: Enough): Step {
  const ways = rules.map((rule) => ({
    ...prover.best(topic, "below", matchesOf(prover, rule, isEnough), 1),
    defines: true,
  }));
  if (ways.length === 0)
    return step(topic, leaf("missing", ZERO, "a list, a label or a filter of the query rules it out"));
  const best = prover.best(topic, "below", ways);
  const [only] = best.parts;
  return best.kind === "and" && best.parts.length === 1 ? only : best;
}

function* matchesOf(prover: Prover, rule: QueryRule, isEnough?: Enough): Iterable<Way> {
  let tried = 0;
  const uses: readonly (QueryAtom | ShapeAtom)[] = [...rule.atoms, ...(rule.shapes ?? [])];
  const atoms = [...uses.map(atomOf), ...valueFiltersOf(rule).map((filter) => testOf(prover, filter))];
  for (const { steps } of new Matcher(prover, atoms, "all").matches(new Map())) {
    const way = rule.score ? scored(prover, rule.score, uses, steps) : conjoined(prover, uses, steps);
    yield { ...way, defines: true };
    if (isEnough?.(way, tried++)) return;
  }
}

/** An atom with a threshold only lets a match through, or not. */
function gated({ degrees }: Prover, found: Step, { threshold }: Use = {}): Step {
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

function conjoined(prover: Prover, uses: readonly Use[], steps: readonly (Step | undefined)[]): Calculation {
  const parts = steps.flatMap((found, at) => (found ? [gated(prover, found, uses[at])] : []));
  const unmet = steps.some((found, at) => !found && !isMetByNothing(prover, uses[at]));
  const way = prover.connectives.and(parts);
  return unmet && way.level !== ZERO ? { ...leaf("and", ZERO, "a value is missing"), parts } : way;
}

const isMetByNothing = ({ degrees }: Prover, { threshold }: Use = {}): boolean =>
  threshold !== undefined && degrees.threshold(threshold) === ZERO;

function scored(prover: Prover, score: Score, uses: readonly Use[], steps: readonly (Step | undefined)[]): Calculation {
  const { degrees } = prover;
  const aliases = new Map<string, Fraction>();
  const parts: Step[] = [];
  const partAliases: (string | undefined)[] = [];
  let unmet: Step | "missing" | undefined;
  for (const [at, found] of steps.entries()) {
    const use = uses[at] ?? {};
    const isCondition = use.alias === undefined || use.threshold !== undefined;
    const part = found && gated(prover, found, use);
    if (found && use.alias !== undefined) aliases.set(use.alias, degrees.number(found));
    if (isCondition && (part ? part.level === ZERO : !isMetByNothing(prover, use)) && typeof unmet !== "object")
      unmet = part ?? "missing";
    if (!part) continue;
    parts.push(part);
    partAliases.push(use.alias);
  }
  if (unmet)
    return { ...leaf("score", ZERO, "a condition fails"), parts, limiting: unmet === "missing" ? undefined : unmet };
  const degreeOf = (alias: string) => aliases.get(alias) ?? fraction(0);
  const number = scoreOf(score, degreeOf);
  const atBest = (raised?: string) => scoreOf(score, (alias) => (alias === raised ? fraction(1) : degreeOf(alias)));
  return {
    kind: "score",
    parts,
    number,
    level: degrees.scale.floor(number),
    formula: () => scoreText(score, degreeOf),
    limiting: losingMost(
      parts,
      partAliases.map((alias) => atBest(alias).sub(number)),
    ),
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
