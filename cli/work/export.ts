import { exportChunks, loadMappings } from "../../src/index.js";
import { openDatabase } from "../database/open.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import type { Invocation } from "./invocation.js";

export async function exportFiles(invocation: Invocation, { format, annotate }: TaskOf<"export">): Promise<ExitStatus> {
  const { job, control, output } = invocation;
  let ontology = await invocation.read();
  invocation.noteUnusedDatabase(ontology);
  if (job.database !== undefined) {
    const database = openDatabase(job.database);
    ontology = await loadMappings(ontology, database, control).finally(database.close);
  }
  for await (const chunk of exportChunks(ontology, { ...control, format, annotate })) output.print(chunk);
  return EXIT.done;
}
