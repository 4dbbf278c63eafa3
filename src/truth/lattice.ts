import { uniformChain } from "./chain.js";
import { type Binary, levelsBelow, truthOf } from "./structure.js";
import { type Level, StructureError, type Truth } from "./truth.js";

type Chains = readonly (readonly string[])[];
type Swaps = readonly (readonly [string, string])[];

/**
 * The distributive lattice that the ascending `chains` span, with the meet as its t-norm. `swaps` are the pairs of a
 * De Morgan negation, in which the bottom and the top need no mention. A total order gives a chain with names.
 */
export function lattice(chains: Chains, swaps?: Swaps): Truth {
  const lowerOf = lowerNeighbours(chains);
  const names = ascending(lowerOf);
  if (names.length < 2) throw new StructureError("a lattice needs at least 2 degrees");
  const levels = levelsBelow(names.length);
  const levelOf = new Map(levels.map((level) => [names[level], level]));
  const lower = names.map((name) => [...(lowerOf.get(name) ?? [])].flatMap((other) => levelOf.get(other) ?? []));
  const upper = levels.map((x) => levels.filter((y) => lower[y].includes(x)));
  const meet = bounds(levels, lower, names, "greatest lower");
  const join = bounds(levels.toReversed(), upper, names, "least upper");
  const irreducibles = levels.filter((x) => lower[x].reduce(join, levels[0]) !== x);
  checkDistributive(irreducibles, meet, join, names);
  const opposite = swaps && negation(swaps, levelOf, meet, names);
  if (irreducibles.length === names.length - 1) return uniformChain(names, "minimum");
  return truthOf({ size: names.length, irreducibles, meet, join, and: meet, opposite, names });
}

function lowerNeighbours(chains: Chains): Map<string, Set<string>> {
  const lowerOf = new Map<string, Set<string>>();
  for (const chain of chains) {
    chain.forEach((name, i) => {
      const lower = lowerOf.get(name) ?? new Set();
      lowerOf.set(name, i === 0 ? lower : lower.add(chain[i - 1]));
    });
  }
  return lowerOf;
}

/** Each name after all that lie below it. */
function ascending(lowerOf: ReadonlyMap<string, ReadonlySet<string>>): string[] {
  const done = new Set<string>();
  const path: string[] = [];
  const visit = (name: string): void => {
    if (done.has(name)) return;
    if (path.includes(name)) {
      const cycle = [...path.slice(path.indexOf(name)), name].reverse();
      throw new StructureError(`the degrees are not ordered: ${cycle.join(" < ")}`);
    }
    path.push(name);
    for (const lower of lowerOf.get(name) ?? []) visit(lower);
    path.pop();
    done.add(name);
  };
  for (const name of lowerOf.keys()) visit(name);
  return [...done];
}

/** The bound of x and y is the element that reaches, through `neighbours`, exactly what both of them reach. */
function bounds(
  order: readonly Level[],
  neighbours: readonly Level[][],
  names: readonly string[],
  kind: string,
): Binary {
  const size = order.length;
  const reach: bigint[] = [];
  for (const x of order) reach[x] = neighbours[x].reduce((set, y) => set | reach[y], 1n << BigInt(x));
  const byReach = new Map(order.map((x) => [reach[x].toString(32), x]));
  const table = new Uint16Array(size * size);
  for (const x of order) {
    for (let y = x; y < size; y++) {
      const bound = byReach.get((reach[x] & reach[y]).toString(32));
      if (bound === undefined) {
        throw new StructureError(`the degrees form no lattice: ${names[x]} and ${names[y]} have no ${kind} bound`);
      }
      table[x * size + y] = table[y * size + x] = bound;
    }
  }
  return (x, y) => table[x * size + y] as Level;
}

/** A finite lattice is distributive when no irreducible lies below a join without lying below one of its operands. */
function checkDistributive(irreducibles: readonly Level[], meet: Binary, join: Binary, names: readonly string[]): void {
  const levels = levelsBelow(names.length);
  for (const j of irreducibles) {
    let x = levels[0];
    for (const y of levels.filter((level) => meet(j, level) !== j)) {
      if (meet(j, join(x, y)) === j) {
        const [a, b, c, distributed] = [j, x, y, join(meet(j, x), meet(j, y))].map((level) => names[level]);
        throw new StructureError(
          `the lattice is not distributive: ${a} ∧ (${b} ∨ ${c}) = ${a} but (${a} ∧ ${b}) ∨ (${a} ∧ ${c}) = ${distributed}`,
        );
      }
      x = join(x, y);
    }
  }
}

function negation(swaps: Swaps, levelOf: ReadonlyMap<string, Level>, meet: Binary, names: readonly string[]) {
  const levels = levelsBelow(names.length);
  const opposites: Level[] = [];
  for (const swap of [[names[0], names[names.length - 1]], ...swaps]) {
    const [x, y] = swap.map((name) => {
      const level = levelOf.get(name);
      if (level === undefined) throw new StructureError(`the negation swaps ${name}, which is not in the lattice`);
      return level;
    });
    for (const [from, to] of [
      [x, y],
      [y, x],
    ]) {
      opposites[from] ??= to;
      if (opposites[from] === to) continue;
      throw new StructureError(
        `the negation swaps ${names[from]} with both ${names[opposites[from]]} and ${names[to]}`,
      );
    }
  }
  const unpaired = levels.find((x) => opposites[x] === undefined);
  if (unpaired !== undefined) throw new StructureError(`the negation swaps ${names[unpaired]} with nothing`);
  for (const x of levels) {
    const y = levels.find((y) => meet(x, y) === x && meet(opposites[x], opposites[y]) !== opposites[y]);
    if (y === undefined) continue;
    const [a, b, notA, notB] = [x, y, opposites[x], opposites[y]].map((level) => names[level]);
    throw new StructureError(
      `the negation does not reverse the order: ${a} ≤ ${b}, but ¬${b} = ${notB} is not below ¬${a} = ${notA}`,
    );
  }
  return (x: Level): Level => opposites[x];
}
