import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 200;

/** The candidate that `written` most likely stands for, if any is near enough. */
export function nearest(written: string, candidates: Iterable<string>): string | undefined {
  if (written.length > LONGEST_WORD) return undefined;
  const wanted = written.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(4, Math.floor((wanted.length + 2) / 3) + 1, wanted.length);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const found = distance(wanted, candidate.toLowerCase());
    if (found < bestDistance) [best, bestDistance] = [candidate, found];
  }
  return best;
}

export function didYouMean(written: string, candidates: Iterable<string>): string | undefined {
  const suggestion = nearest(written, candidates);
  return suggestion === undefined ? undefined : `did you mean ${suggestion}?`;
}
