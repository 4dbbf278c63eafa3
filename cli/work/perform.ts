import { CrispifyError, InconsistentOntology, LimitError } from "../../src/index.js";
import { asFailure, describeFailure } from "../failure.js";
import { EXIT, type Job, type Outcome, type Send } from "../job.js";
import { runCommand } from "./commands.js";
import { Invocation } from "./invocation.js";
import { place } from "./problems.js";

export function reportFailure(invocation: Invocation, error: unknown): Outcome {
  if (!(error instanceof CrispifyError)) {
    const failure = asFailure(error);
    invocation.say(describeFailure(failure));
    return { status: failure.status, failure: failure.message };
  }
  const [{ origin, message }] = error.problems;
  const failure = origin ? `${place(origin)}: ${message}` : message;
  if (error instanceof InconsistentOntology) {
    invocation.showErrors([{ message: failure, hint: invocation.explainHint() }]);
    invocation.noteIgnored();
    return { status: EXIT.negative, failure };
  }
  invocation.showErrors(error.problems);
  return { status: error instanceof LimitError ? EXIT.limit : EXIT.badInput, failure };
}

/** Does a job and reports what is to be written, but writes nothing itself. `timeout` is for each call of the library. */
export async function perform(job: Job, send: Send, timeout?: number): Promise<Outcome> {
  const invocation = new Invocation(job, send, timeout);
  try {
    const status = await runCommand(invocation);
    invocation.output.flush();
    invocation.noteIgnored();
    return { status, ignored: invocation.ignored() };
  } catch (error) {
    return { ...reportFailure(invocation, error), ignored: invocation.ignored() };
  } finally {
    await invocation.said();
  }
}
