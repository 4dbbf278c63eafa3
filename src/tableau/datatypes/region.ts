import type { DataValue } from "./values.js";

/** A subset of one value space. Operands and values are always of the same space. */
export interface Region {
  intersect(other: this): Region;
  /** Within its space. */
  complement(): Region;
  has(value: DataValue): boolean;
  /** Exact up to `limit`; beyond it, any greater number. */
  count(limit: number): number;
  /** Only for a region that `count` has shown to be small. */
  values(): Iterable<DataValue>;
}

/** All or nothing of an infinite space that has no facets. */
export class Whole implements Region {
  constructor(private readonly full: boolean) {}

  intersect(other: Whole): Whole {
    return this.full ? other : this;
  }

  complement(): Whole {
    return new Whole(!this.full);
  }

  has(): boolean {
    return this.full;
  }

  count(): number {
    return this.full ? Number.POSITIVE_INFINITY : 0;
  }

  values(): DataValue[] {
    return [];
  }
}
