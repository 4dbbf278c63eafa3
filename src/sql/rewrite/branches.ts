// The rewriting of a query: a branch for each rule, each set of its atoms that is matched, and each placement.
import { type QueryRule, termsOf } from "../../fuzzy/queries.js";
import { LIMITS } from "../../support/limits.js";
import { LimitError } from "../../support/problems.js";
import { areAlike, type Branch, Brancher } from "./branch.js";
import type { Context } from "./join.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";
import { keyOf, type Pattern, patternsOf, unifierOf } from "./patterns.js";
import { type Place, placementsOf } from "./placements.js";

/** Undefined stands for a placement that makes two individuals one. */
function* branchersOf(context: Context, pattern: Pattern): Generator<Brancher | undefined> {
  const { rule, matched, values } = pattern;
  const equalities = matched.flatMap((atom) =>
    atom.kind === "equal" ? [[keyOf(atom.subject), keyOf(atom.object)] as const] : [],
  );
  const sameAs = unifierOf(equalities);
  if (!sameAs) return yield undefined;
  const individuals = (terms: string[]) => [...new Set(terms.filter((term) => !values.has(term)).map(sameAs))];
  const terms = individuals(matched.flatMap(termsOf).map(keyOf));
  const fixed = individuals([...rule.head.map((name) => `?${name}`), ...terms.filter((term) => term.startsWith("="))]);
  const links = matched.flatMap((atom) =>
    atom.kind === "role"
      ? [{ role: atom.role, subject: sameAs(keyOf(atom.subject)), object: sameAs(keyOf(atom.object)) }]
      : [],
  );
  for (const { places, equalities: more } of placementsOf(context.terminology, terms, fixed, links)) {
    const merged = unifierOf([...equalities, ...more]);
    yield merged && new Brancher(context, pattern, (term) => places.get(sameAs(term)) as Place, merged);
  }
}

export function branchesOf(context: Context, rules: readonly QueryRule[]): Branch[] {
  const all: (readonly [QueryRule, Brancher | undefined])[] = [];
  for (const rule of rules) {
    for (const pattern of patternsOf(rule)) {
      for (const brancher of branchersOf(context, pattern)) {
        if (all.push([rule, brancher]) <= LIMITS.sqlBranches) continue;
        const message = `in SQL this query has more than ${LIMITS.sqlBranches} branches`;
        throw new LimitError({ message, origin: rule.origin, hint: "use fewer aliases, or --method load" });
      }
    }
  }
  const branches: Branch[] = [];
  for (const [{ origin }, brancher] of all) {
    const branch = obstaclesAt(origin, () => brancher?.branch());
    if (!branch) continue;
    if (branches[0]?.head.some((output, at) => !areAlike(output, branch.head[at])))
      throw new Obstacle("an answer variable with values of different datatypes", origin);
    branches.push(branch);
  }
  return branches;
}
