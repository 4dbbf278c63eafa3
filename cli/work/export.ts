import { Failure } from "../failure.js";
import type { ExitStatus, TaskOf } from "../job.js";
import type { Invocation } from "./invocation.js";

export async function exportFiles(_invocation: Invocation, _task: TaskOf<"export">): Promise<ExitStatus> {
  throw new Failure("export is not built yet");
}
