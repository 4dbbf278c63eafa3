/** A property of sets that, once it holds, holds of every larger one. */
export type Holds<Item> = (items: readonly Item[]) => Promise<boolean>;

/** A short prefix that has the property, given that all the candidates together have it. */
export async function sufficientPrefix<Item>(
  candidates: readonly Item[],
  holds: Holds<Item>,
): Promise<readonly Item[]> {
  let length = 16;
  while (length < candidates.length && !(await holds(candidates.slice(0, length)))) length *= 4;
  return candidates.slice(0, length);
}

/** A minimal subset that has the property, given that all the candidates have it. Likely ones should come first. */
export async function minimalSubset<Item>(candidates: readonly Item[], holds: Holds<Item>): Promise<readonly Item[]> {
  if (candidates.length === 0 || (await holds([]))) return [];
  return quickXplain([], await sufficientPrefix(candidates, holds), holds);
}

/** Junker's divide and conquer. `kept` lacks the property, and has it together with the candidates. */
async function quickXplain<Item>(
  kept: readonly Item[],
  candidates: readonly Item[],
  holds: Holds<Item>,
): Promise<readonly Item[]> {
  if (candidates.length === 1) return candidates;
  const [early, late] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
  const withEarly = kept.concat(early);
  if (await holds(withEarly)) return quickXplain(kept, early, holds);
  const neededLate = await quickXplain(withEarly, late, holds);
  const withLate = kept.concat(neededLate);
  return (await holds(withLate)) ? neededLate : (await quickXplain(withLate, early, holds)).concat(neededLate);
}
