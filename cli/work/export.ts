import { exportChunks } from "../../src/index.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import type { Invocation } from "./invocation.js";

export async function exportFiles(invocation: Invocation, { format, annotate }: TaskOf<"export">): Promise<ExitStatus> {
  const chunks = exportChunks(await invocation.read(), { ...invocation.control, format, annotate });
  for await (const chunk of chunks) invocation.output.print(chunk);
  return EXIT.done;
}
