import { describe, expect, it } from "vitest";
import { uniformChain } from "../../src/truth/chain.js";
import { lattice } from "../../src/truth/lattice.js";
import type { Arrow, Level, Truth } from "../../src/truth/truth.js";

// biome-ignore format: a table to a line
const STRUCTURES: Record<string, Truth> = {
  minimum: uniformChain(5, "minimum"),
  Łukasiewicz: uniformChain(6, "lukasiewicz"),
  "an ordinal sum": uniformChain(7, { ordinalSum: [2, 3] as Level[] }),
  "the nilpotent minimum": uniformChain(4, { table: [[0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 2, 2], [0, 1, 2, 3]] as Level[][] }),
  "a 2 × 3 lattice": lattice([["a0", "a1", "a2", "b2"], ["a0", "b0", "b1", "b2"], ["a1", "b1"]], [["a1", "b1"], ["a2", "b0"]]),
};

describe.each(Object.entries(STRUCTURES))("the rules derived for %s", (_, truth) => {
  const { levels, leq } = truth;
  const pairs = levels.flatMap((x) => levels.map((y) => [x, y] as const));

  it("split a bound into cuts", () => {
    for (const [x, d] of pairs) {
      expect(truth.parts(d).every((j) => leq(j, x))).toBe(leq(d, x));
      expect(truth.beyond(d).some((j) => leq(j, x))).toBe(!leq(x, d));
    }
  });

  it.each(["and", "or", "meet", "join"] as const)("give exactly the minimal pairs of %s", (operator) => {
    for (const d of truth.irreducibles) {
      const reaching = pairs.filter(([x, y]) => leq(d, truth[operator](x, y)));
      const minimal = reaching.filter(([x, y]) => reaching.filter(([a, b]) => leq(a, x) && leq(b, y)).length === 1);
      expect(truth.minimalPairs(operator, d)).toEqual(minimal);
    }
  });

  const arrows: Arrow[] = ["residuum", "goedel", "kleene-dienes", "zadeh"];
  it.each(truth.isChain ? [...arrows, "lukasiewicz" as const] : arrows)("say exactly what %s says", (arrow) => {
    for (const d of levels) {
      const rules = truth.forcings(arrow, d);
      for (const [x, y] of pairs) {
        expect(rules.every(([a, b]) => !leq(a, x) || leq(b, y))).toBe(leq(d, truth.implies(arrow, x, y)));
      }
      for (const [a, b] of rules) expect(rules.filter(([x, y]) => leq(x, a) && leq(b, y))).toHaveLength(1);
    }
  });
});
