// From a task to its command, which calls the library and presents what it finds.
import { InconsistentOntology } from "../../src/index.js";
import { EXIT, type ExitStatus, type Task, type TaskOf } from "../job.js";
import { classify } from "./classify.js";
import type { Invocation, Work } from "./invocation.js";
import { realize } from "./memberships.js";
import { query } from "./query.js";
import { run } from "./questions.js";
import { openReasoner } from "./reasoner.js";
import { abbreviator } from "./spelling.js";
import { check, entails } from "./verdicts.js";

export async function runCommand(invocation: Invocation): Promise<ExitStatus> {
  const { task } = invocation.job;
  if (task.command === "compile") return (await import("./compile.js")).compileFiles(invocation, task);
  if (task.command === "export") return (await import("./export.js")).exportFiles(invocation, task);
  if (task.command === "serve") throw new Error("a server is no job");
  const { reasoner, close } = await openReasoner(invocation);
  try {
    return await ask({ invocation, reasoner, spell: abbreviator(reasoner.ontology, invocation.job.labels) }, task);
  } catch (error) {
    if (error instanceof InconsistentOntology && invocation.job.format === "json") {
      const { scope } = await reasoner.check();
      invocation.output.printAll(invocation.json({ consistent: false }, scope));
      invocation.output.flush();
    }
    throw error;
  } finally {
    await close();
  }
}

async function ask(work: Work, task: Exclude<Task, { command: "compile" | "export" | "serve" }>): Promise<ExitStatus> {
  switch (task.command) {
    case "check":
      return check(work, task);
    case "run":
      return run(work);
    case "query":
      return query(work, task);
    case "classify":
      return classify(work);
    case "realize":
      return realize(work);
    case "entails":
      return entails(work, task);
    case "explain":
      return (await import("./explain.js")).explain(work, task);
    case "rewrite":
      return rewrite(work, task);
  }
}

async function rewrite({ invocation, reasoner }: Work, task: TaskOf<"rewrite">): Promise<ExitStatus> {
  const { minDegree, top, sql: dialect, misnamed } = task;
  if (misnamed) {
    const message = `${misnamed} is written in ${dialect ? "SQL" : "SPARQL"}, which is not what its extension says`;
    invocation.control.onWarning?.({ message, hint: "--sql chooses SQL" });
  }
  const query = await invocation.query(task.query);
  const { scope, ...result } = await (dialect
    ? reasoner.rewriteToSql(query, { dialect, minDegree, top })
    : reasoner.rewrite(query, { minDegree }));
  await invocation.present(scope, {
    json: () => result,
    forPeople: async () => [`${("sql" in result ? result.sql : result.sparql).trimEnd()}\n`],
  });
  return EXIT.done;
}
