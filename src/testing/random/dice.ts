import { Arbitrary, type Random, Stream, Value } from "fast-check";

export type Choice<Result> = readonly [weight: number, make: () => Result];

export class Dice {
  constructor(private readonly random: Random) {}

  between(min: number, max: number): number {
    return this.random.nextInt(min, max);
  }

  chance(probability: number): boolean {
    return this.between(0, 999) < 1000 * probability;
  }

  pick<const Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** From `min` to `max` different items, as far as there are that many. */
  some<Item>(items: readonly Item[], min: number, max = min): Item[] {
    const left = [...items];
    return this.times(min, max, () => left.splice(this.between(0, Math.max(0, left.length - 1)), 1)).flat();
  }

  times<Item>(min: number, max: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(min, max) }, (_, index) => make(index));
  }

  /** Weights are whole numbers, and 0 rules a choice out. */
  choose<Result>(...choices: readonly Choice<Result>[]): Result {
    let left = this.between(
      1,
      choices.reduce((total, [weight]) => total + weight, 0),
    );
    for (const [weight, make] of choices) {
      left -= weight;
      if (left <= 0) return make();
    }
    throw new RangeError("every choice is ruled out");
  }
}

class Rolled<Item> extends Arbitrary<Item> {
  constructor(
    private readonly roll: (dice: Dice) => Item,
    private readonly simpler: (item: Item) => Iterable<Item>,
  ) {
    super();
  }

  generate(random: Random): Value<Item> {
    return new Value(this.roll(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(_: unknown): _ is Item {
    return false;
  }

  shrink(item: Item): Stream<Value<Item>> {
    return new Stream(this.#values(item));
  }

  *#values(item: Item): IterableIterator<Value<Item>> {
    for (const simpler of this.simpler(item)) yield new Value(simpler, undefined);
  }
}

/** An arbitrary that shrinks by the structure of its values: fast-check's own cannot replace a term by a subterm. */
export const rolled = <Item>(
  roll: (dice: Dice) => Item,
  simpler: (item: Item) => Iterable<Item> = () => [],
): Arbitrary<Item> => new Rolled(roll, simpler);
