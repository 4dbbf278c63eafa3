import { describe, expect, it } from "vitest";
import { lattice } from "../../src/truth/lattice.js";

const chains = (text: string) => text.split(", ").map((chain) => chain.split(" "));
const swaps = (text: string) => chains(text).map(([x, y]) => [x, y] as const);
const DIAMOND = chains("no p yes, no q yes");

describe("a lattice", () => {
  it("has a cut for each join-irreducible element", () => {
    const truth = lattice(DIAMOND, swaps("p p, q q"));
    const [p, q] = truth.irreducibles;
    expect([p, q, truth.meet(p, q), truth.join(p, q)].map(truth.text)).toEqual(["p", "q", "no", "yes"]);
    expect([truth.opposite(p), truth.implies("residuum", p, truth.bottom)].map(truth.text)).toEqual(["p", "q"]);
    expect(truth.parts(truth.top)).toEqual([p, q]);
  });

  it("is a chain if its order is total", () => {
    const truth = lattice(chains("b c, a b"));
    expect([truth.isChain, truth.hasOpposites, ...truth.levels.map(truth.text)]).toEqual([true, true, "a", "b", "c"]);
  });

  it.each([
    ["a b c, c a", "the degrees are not ordered: a < b < c < a"],
    ["o p, o q", "p and q have no least upper bound"],
    ["o a c i, o b d i, a d, b c", "have no greatest lower bound"],
    ["o a i, o b i, o c i", "not distributive: a ∧ (b ∨ c) = a but (a ∧ b) ∨ (a ∧ c) = o"],
    ["o a b i, o c i", "not distributive: b ∧ (a ∨ c) = b but (b ∧ a) ∨ (b ∧ c) = a"],
  ])("is not %s", (order, message) => {
    expect(() => lattice(chains(order))).toThrow(message);
  });

  it.each([
    ["p p", "swaps q with nothing"],
    ["p q, p p", "swaps p with both q and p"],
    ["p r", "swaps r, which is not in the lattice"],
  ])("has no negation %s", (pairs, message) => {
    expect(() => lattice(DIAMOND, swaps(pairs))).toThrow(message);
  });

  it("needs a negation that reverses the order", () => {
    expect(() => lattice(chains("o a b i"), swaps("a a, b b"))).toThrow("a ≤ b, but ¬b = b is not below ¬a = a");
  });
});
