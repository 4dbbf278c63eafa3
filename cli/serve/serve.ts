import { Failure } from "../failure.js";
import type { ExitStatus, TaskOf } from "../job.js";
import type { Invocation } from "../program.js";
import type { Terminal } from "../terminal.js";

export async function serve(_invocation: Invocation, _task: TaskOf<"serve">, _terminal: Terminal): Promise<ExitStatus> {
  throw new Failure("serve is not built yet");
}
