import type { State } from "../calculus/state.js";
import { DECISION, type Fact, SEEN } from "./trail.js";

/**
 * The first unique implication point. Precondition: `level`, above 0, is the highest in the conflict.
 * Returns true facts that lead to the conflict: first the only one at `level`, then the highest of the rest.
 */
export function analyze(
  state: State,
  conflict: readonly Fact[],
  level: number,
  onSeen: (variable: number) => void,
): Fact[] {
  const { facts, levels, marks } = state.trail;
  const earlier: Fact[] = [];
  let unresolved = 0;
  let position = state.trail.size;
  for (let premises = conflict; ; premises = state.premisesOf(facts[position] >> 1)) {
    for (const fact of premises) {
      const variable = fact >> 1;
      if (marks[variable] & SEEN || levels[variable] === 0) continue;
      marks[variable] |= SEEN;
      onSeen(variable);
      if (levels[variable] === level) unresolved++;
      else earlier.push(fact);
    }
    do position--;
    while ((marks[facts[position] >> 1] & SEEN) === 0 || levels[facts[position] >> 1] !== level);
    marks[facts[position] >> 1] &= ~SEEN;
    if (--unresolved === 0) break;
  }
  const needed = earlier.filter((fact) => !followsFromSeen(state, fact));
  for (const fact of earlier) marks[fact >> 1] &= ~SEEN;
  return [facts[position], ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
}

function followsFromSeen(state: State, fact: Fact): boolean {
  const { reasons, marks, levels } = state.trail;
  if (reasons[fact & ~1] === DECISION) return false;
  return state.premisesOf(fact >> 1).every((premise) => marks[premise >> 1] & SEEN || levels[premise >> 1] === 0);
}

/** The decisions that the true facts rest on. */
export function decisionsBehind(state: State, facts: readonly Fact[]): Fact[] {
  const { reasons, levels } = state.trail;
  const decisions: Fact[] = [];
  const cone = new Set(facts);
  for (const fact of cone) {
    if (levels[fact >> 1] === 0) continue;
    if (reasons[fact & ~1] === DECISION) decisions.push(fact);
    for (const premise of state.premisesOf(fact >> 1)) cone.add(premise);
  }
  return decisions;
}
