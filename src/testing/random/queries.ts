import Fraction from "fraction.js";
import { conceptName } from "../../fuzzy/concepts.js";
import type { Query, QueryAtom, QueryRule, QueryTerm, Score } from "../../fuzzy/queries.js";
import type { Dice } from "./dice.js";
import { CLASSES, LITERALS, type Vocabulary } from "./vocabulary.js";

const VARIABLES = ["x", "y", "z", "w"];
const variable = (name: string): QueryTerm => ({ kind: "variable", name });

export function rollQuery(words: Vocabulary): Query {
  const { dice } = words;
  const variables = VARIABLES.slice(0, dice.pick([0, 1, 1, 1, 2]));
  if (words.has("data") && dice.chance(0.05)) variables.push("v");
  const scored = words.has("arithmetic") && dice.chance(0.2);
  return { variables, rules: dice.times(1, dice.pick([1, 1, 2]), () => rollRule(words, variables, scored)) };
}

/** A tree of role atoms, with further atoms that may close cycles. */
function rollRule(words: Vocabulary, head: readonly string[], scored: boolean): QueryRule {
  const { dice } = words;
  const terms = dice.times(Math.max(1, head.length), dice.pick([3, 3, 4]), (i) => variable(VARIABLES[i]));
  const constant = (): QueryTerm => ({ kind: "individual", individual: words.individual() });
  const term = () => (dice.chance(0.1) ? constant() : dice.pick(terms));
  const member = (subject: QueryTerm): QueryAtom => ({
    kind: "concept",
    concept: conceptName(dice.pick(CLASSES)),
    subject,
  });
  const edge = (subject: QueryTerm, object: QueryTerm): QueryAtom => ({
    kind: "role",
    role: words.role(),
    subject,
    object,
  });
  const data = (object: QueryTerm): QueryAtom => ({
    kind: "data",
    property: words.property(),
    subject: term(),
    object,
  });
  const skeleton = terms.flatMap((own, i) => {
    if (i === 0 || dice.chance(0.1)) return terms.length === 1 || i > 0 || dice.chance(0.3) ? [member(own)] : [];
    const parent = dice.pick(terms.slice(0, i));
    return [dice.chance(0.75) ? edge(parent, own) : edge(own, parent)];
  });
  const extra = dice.times(0, 2, () =>
    dice.choose<QueryAtom>(
      [8, () => member(term())],
      [5, () => edge(term(), term())],
      [1, () => ({ kind: "equal", subject: dice.pick(terms), object: term() })],
      [
        words.weight(1, "data"),
        () => data(dice.chance(0.5) ? variable("v") : { kind: "literal", value: dice.pick(LITERALS) }),
      ],
    ),
  );
  const atoms = [...skeleton, ...extra, ...(head.includes("v") ? [data(variable("v"))] : [])];
  if (!skeleton.some((atom) => atom.subject === terms[0] || ("object" in atom && atom.object === terms[0])))
    atoms.push(member(terms[0]));
  const filtering = dice.pick([0, 0, 0.3, 1]);
  const used = atoms.map((atom, i): QueryAtom => {
    if (atom.kind === "equal") return atom;
    if (scored && (i === 0 || dice.chance(0.5))) return { ...atom, alias: `d${i}` };
    return dice.chance(filtering) ? { ...atom, threshold: words.positiveDegree() } : atom;
  });
  return scored
    ? {
        head,
        atoms: used,
        score: rollScore(
          dice,
          used.flatMap(({ alias }) => alias ?? []),
        ),
      }
    : { head, atoms: used };
}

function rollScore(dice: Dice, aliases: readonly string[]): Score {
  if (aliases.length > 1) {
    const split = dice.between(1, aliases.length - 1);
    const operands = [aliases.slice(0, split), aliases.slice(split)].map((part) => rollScore(dice, part));
    return { kind: dice.pick(["sum", "product", "min", "max"]), operands };
  }
  const alias: Score = { kind: "alias", name: aliases[0] };
  const constant: Score = { kind: "constant", value: new Fraction(dice.between(1, 3), 4) };
  return dice.chance(0.5)
    ? alias
    : { kind: dice.pick(["product", "product", "sum", "min"]), operands: [constant, alias] };
}
