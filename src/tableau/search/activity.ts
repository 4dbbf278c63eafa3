import { ACTIVE_IN_CONFLICTS, type Trail } from "./trail.js";

interface Entry {
  readonly variable: number;
  score: number;
  /** In the heap, or -1. */
  position: number;
}

const GROWTH_PER_CONFLICT = 1 / 0.95;
const RESCALE_ABOVE = 1e100;

/** The variables of recent conflicts, most active first. Few of a tableau's variables ever get here. */
export class Activity {
  readonly #trail: Trail;
  readonly #entries = new Map<number, Entry>();
  readonly #heap: Entry[] = [];
  #increment = 1;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  bump(variable: number): void {
    let entry = this.#entries.get(variable);
    if (!entry) {
      entry = { variable, score: 0, position: -1 };
      this.#entries.set(variable, entry);
      this.#trail.marks[variable] |= ACTIVE_IN_CONFLICTS;
    }
    entry.score += this.#increment;
    if (entry.position >= 0) this.#rise(entry, entry.position);
  }

  decay(): void {
    this.#increment *= GROWTH_PER_CONFLICT;
    if (this.#increment < RESCALE_ABOVE) return;
    for (const entry of this.#entries.values()) entry.score /= RESCALE_ABOVE;
    this.#increment /= RESCALE_ABOVE;
  }

  readonly restore = (variable: number): void => {
    const entry = this.#entries.get(variable);
    if (entry && entry.position < 0) this.#rise(entry, this.#heap.length);
  };

  pop(): number | undefined {
    const last = this.#heap.pop();
    if (!last) return undefined;
    const top = this.#heap[0] ?? last;
    if (top !== last) this.#sink(last);
    top.position = -1;
    return top.variable;
  }

  clear(): void {
    if (this.#entries.size === 0) return;
    for (const variable of this.#entries.keys()) this.#trail.marks[variable] &= ~ACTIVE_IN_CONFLICTS;
    this.#entries.clear();
    this.#heap.length = 0;
  }

  #place(entry: Entry, position: number): void {
    this.#heap[position] = entry;
    entry.position = position;
  }

  #rise(entry: Entry, from: number): void {
    let position = from;
    for (; position > 0 && this.#heap[(position - 1) >> 1].score < entry.score; position = (position - 1) >> 1) {
      this.#place(this.#heap[(position - 1) >> 1], position);
    }
    this.#place(entry, position);
  }

  #sink(entry: Entry): void {
    const heap = this.#heap;
    let position = 0;
    for (let child = 1; child < heap.length; child = 2 * position + 1) {
      if (child + 1 < heap.length && heap[child + 1].score > heap[child].score) child++;
      if (heap[child].score <= entry.score) break;
      this.#place(heap[child], position);
      position = child;
    }
    this.#place(entry, position);
  }
}
