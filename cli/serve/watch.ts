// `--watch`. Files are polled, which treats renames, links and network drives alike.
import { setTimeout as sleep } from "node:timers/promises";
import type { Engine } from "./engine.js";
import { stampOf } from "./stamps.js";

const POLL_MILLISECONDS = 200;

/**
 * Waits until some file differs from what was read, and then until none is still being written. A database may be
 * written to all the time, and its last commit can be read at any moment.
 */
async function change({ consulted }: Engine, signal: AbortSignal): Promise<void> {
  const asRead = consulted.map(({ stamp }) => stamp);
  for (let before = asRead; !signal.aborted; ) {
    await sleep(POLL_MILLISECONDS);
    const now = consulted.map(({ path }) => stampOf(path));
    const isSettled = consulted.every(({ kind }, at) => kind === "database" || now[at] === before[at]);
    if (isSettled && now.some((stamp, at) => stamp !== asRead[at])) return;
    before = now;
  }
}

export async function reloadOnChange(engine: Engine, note: (text: string) => void, signal: AbortSignal): Promise<void> {
  for (;;) {
    await change(engine, signal);
    if (signal.aborted) return;
    const failed = await engine.load();
    if (signal.aborted) return;
    note(`crispify: ${failed ? "not reloaded; still serving" : "reloaded; now serving"} version ${engine.version}\n`);
  }
}
