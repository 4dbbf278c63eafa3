// The entry of a worker thread: performs each job that it is sent.
import { parentPort } from "node:worker_threads";
import { CrispifyError, InconsistentOntology, LimitError } from "../../src/index.js";
import { asFailure, describeFailure } from "../failure.js";
import { EXIT, type Job, type Outcome } from "../job.js";
import { send } from "./channel.js";
import { perform } from "./commands.js";
import { Context } from "./context.js";

async function outcomeOf(context: Context): Promise<Outcome> {
  try {
    return { status: await perform(context) };
  } catch (error) {
    await context.said();
    if (error instanceof CrispifyError) {
      const isInconsistent = error instanceof InconsistentOntology;
      const hint = isInconsistent ? context.explainHint() : undefined;
      await context.showErrors(error.problems.map((problem) => (hint ? { ...problem, hint } : problem)));
      const status = isInconsistent ? EXIT.negative : error instanceof LimitError ? EXIT.limit : EXIT.badInput;
      return { status, failure: error.message.split("\n")[0] };
    }
    const failure = asFailure(error);
    send({ kind: "message", text: describeFailure(failure) });
    return { status: failure.status, failure: failure.message };
  }
}

parentPort?.on("message", async (job: Job) => {
  const context = new Context(job);
  const outcome = await outcomeOf(context);
  await context.said();
  if (outcome.failure === undefined) context.output.flush();
  send({ kind: "finished", outcome });
});
