import { describe, expect, it } from "vitest";
import { chainThrough, levelAbove, levelBelow, uniformChain } from "../../src/truth/chain.js";
import { decimalText, fraction, parseNumeral } from "../../src/truth/numbers.js";
import type { Level } from "../../src/truth/truth.js";

const at = (level: number) => level as Level;
const table = (rows: number[][]) => ({ table: rows as Level[][] });

describe("a chain", () => {
  it("has the Łukasiewicz operators", () => {
    const { and, or, implies, opposite } = uniformChain(11, "lukasiewicz");
    expect([and(at(7), at(6)), and(at(3), at(4)), or(at(3), at(4)), or(at(7), at(6))]).toEqual([3, 0, 7, 10]);
    expect([implies("residuum", at(7), at(4)), implies("goedel", at(7), at(4)), opposite(at(7))]).toEqual([7, 4, 3]);
    expect([implies("kleene-dienes", at(7), at(2)), implies("zadeh", at(7), at(6))]).toEqual([3, 0]);
  });

  it("is Łukasiewicz within the blocks of an ordinal sum, and the minimum across them", () => {
    const { and } = uniformChain(5, { ordinalSum: [at(2)] });
    expect([and(at(3), at(3)), and(at(1), at(1)), and(at(3), at(1)), and(at(2), at(2))]).toEqual([2, 0, 1, 2]);
  });

  it("holds any rationals, with their complements", () => {
    const truth = chainThrough([fraction(15, 22), fraction(1, 2)]);
    expect(truth.levels.map(truth.text)).toEqual(["0", "7/22", "0.5", "15/22", "1"]);
    expect(truth.isUniform).toBe(false);
    expect([levelBelow(truth, fraction(3, 5)), levelAbove(truth, fraction(3, 5))]).toEqual([2, 3]);
    expect([levelBelow(truth, fraction(-1)), levelAbove(truth, fraction(2))]).toEqual([undefined, undefined]);
  });

  it("labels degrees by their names", () => {
    const truth = uniformChain(["none", "low", "full"], "minimum");
    expect([truth.label(at(1)), truth.value(at(1))?.valueOf()]).toEqual(["low", 0.5]);
    expect(() => uniformChain(["a", "b", "a"], "minimum")).toThrow("the degree a is listed twice");
    expect(() => uniformChain(1, "minimum")).toThrow("at least 2");
  });

  // biome-ignore format: a table to a line
  it.each([
    ["needs 3 rows of 3 entries", 3, [[0, 0], [0, 1]]],
    ["1 is not neutral, as 0.5 ⊗ 1 = 0", 3, [[0, 0, 0], [0, 0, 0], [0, 0, 2]]],
    ["not commutative, as 1/3 ⊗ 2/3 = 0 but 2/3 ⊗ 1/3 = 1/3", 4, [[0, 0, 0, 0], [0, 0, 0, 1], [0, 1, 1, 2], [0, 1, 2, 3]]],
    ["not monotone, as 1/3 ⊗ 1/3 = 1/3 but 1/3 ⊗ 2/3 = 0", 4, [[0, 0, 0, 0], [0, 1, 0, 1], [0, 0, 2, 2], [0, 1, 2, 3]]],
    ["not associative", 4, [[0, 0, 0, 0], [0, 0, 1, 1], [0, 1, 1, 2], [0, 1, 2, 3]]],
  ])("refuses a table: %s", (message, size, rows) => {
    expect(() => uniformChain(size, table(rows))).toThrow(message);
  });
});

describe("numerals", () => {
  it.each([
    ["0.25", "0.25"],
    [".5", "0.5"],
    ["-3.1556926E7", "-31556926"],
    ["125e-5", "0.00125"],
    ["-1/8", "-0.125"],
    ["1/3", undefined],
  ])("%s is the decimal %s", (text, decimal) => {
    expect(decimalText(parseNumeral(text)?.value ?? fraction(99))).toBe(decimal);
  });

  it.each(["", ".", "high", "1/0", "1e99999", "NaN"])("%j is none", (text) => {
    expect(parseNumeral(text)).toBeUndefined();
  });
});
