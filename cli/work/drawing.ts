// The boxes and arrows that show a graded class hierarchy, for Graphviz and for the page.
import type { Hierarchy, Scope } from "../../src/index.js";
import { degreeText } from "./numbers.js";
import { topOf } from "./spelling.js";

export interface Arrow {
  /** Places in the list of boxes. */
  readonly from: number;
  readonly to: number;
  readonly kind: "full" | "partial" | "open";
  /** Empty for a full inclusion. */
  readonly label: string;
}

export interface Drawing {
  /** The classes in each box. */
  readonly boxes: readonly (readonly string[])[];
  readonly arrows: readonly Arrow[];
}

/**
 * Classes that include each other fully share a box. An arrow is left out where a full inclusion before or after
 * another arrow of the same degree gives it, which is sound for every implication.
 */
export function drawingOf({ subsumptions, possible = [] }: Hierarchy, scope: Scope): Drawing {
  const top = String(topOf(scope));
  const labels = new Map<string, string>();
  const above = new Map<string, Map<string, string>>();
  for (const row of subsumptions) {
    const exact = row.fraction ?? String(row.degree);
    if (!labels.has(exact)) labels.set(exact, degreeText(row));
    above.set(row.sub, (above.get(row.sub) ?? new Map()).set(row.super, exact));
    if (!above.has(row.super)) above.set(row.super, new Map());
  }
  for (const name of possible.flatMap((row) => [row.sub, row.super])) if (!above.has(name)) above.set(name, new Map());
  const degreeOf = (sub: string, sup: string): string | undefined => above.get(sub)?.get(sup);

  const boxes = new Map<string, string[]>();
  const boxed = new Set<string>();
  for (const [name, supers] of above) {
    if (boxed.has(name)) continue;
    const equivalents = [...supers.keys()].filter((sup) => supers.get(sup) === top && degreeOf(sup, name) === top);
    boxes.set(name, [name, ...equivalents]);
    for (const equivalent of equivalents) boxed.add(equivalent);
  }

  const places = new Map([...boxes.keys()].map((name, index) => [name, index]));
  const arrows: Arrow[] = [];
  function draw(sub: string, sup: string, kind: Arrow["kind"], label: string): void {
    const [from, to] = [places.get(sub), places.get(sup)];
    if (from !== undefined && to !== undefined) arrows.push({ from, to, kind, label });
  }
  for (const sub of boxes.keys()) {
    const inclusions = [...(above.get(sub) ?? [])].filter(([sup]) => boxes.has(sup));
    for (const [sup, degree] of inclusions) {
      const follows = inclusions.some(([middle, first]) => {
        const second = degreeOf(middle, sup);
        return (first === top && second === degree) || (first === degree && second === top);
      });
      if (follows) continue;
      if (degree === top) draw(sub, sup, "full", "");
      else draw(sub, sup, "partial", labels.get(degree) ?? degree);
    }
  }
  for (const row of possible) draw(row.sub, row.super, "open", `at most ${degreeText(row)}`);
  return { boxes: [...boxes.values()], arrows };
}
