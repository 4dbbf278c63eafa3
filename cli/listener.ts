import type { Progress } from "../src/index.js";
import type { Destination, Inputs } from "./destination.js";
import type { Outcome, Report } from "./job.js";

/** Where the reports of one job go. */
export interface Listener {
  readonly inputs: Inputs;
  readonly destination: Destination;
  message(text: string): void;
  progress(progress: Progress): void;
}

export function deliver(report: Report, listener: Listener, written: () => void): void {
  switch (report.kind) {
    case "output":
      listener.destination.write(report.text, written);
      break;
    case "message":
      listener.message(report.text);
      break;
    case "progress":
      listener.progress(report.progress);
      break;
    case "opened":
      listener.inputs.add(report.path);
      break;
    default:
      report satisfies never;
  }
}

/** Keeps the output if the job has a result, and discards it if not. */
export async function conclude(outcome: Outcome, { destination }: Listener): Promise<Outcome> {
  try {
    if (outcome.failure === undefined) await destination.commit();
    return outcome;
  } finally {
    destination.discard();
  }
}
