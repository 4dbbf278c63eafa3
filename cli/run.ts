// The main thread, from the arguments to the exit status.
import { type Destination, discardDrafts, fileOutput, Inputs, standardOutput } from "./destination.js";
import { asFailure, describeFailure } from "./failure.js";
import { type ExitStatus, pathsRead } from "./job.js";
import { conclude, deliver, type Listener } from "./listener.js";
import { type Invocation, parseArguments } from "./program.js";
import { tryQuickly } from "./quick.js";
import { Supervisor } from "./supervisor.js";
import { isTerminal, Terminal } from "./terminal.js";

const terminal = new Terminal();

/** Results on a terminal take the place of the progress line. */
function screen(statusIsResult: boolean): Destination {
  const destination = standardOutput(statusIsResult);
  if (!isTerminal(1)) return destination;
  return {
    ...destination,
    write(text, written) {
      terminal.settle();
      destination.write(text, written);
    },
  };
}

function cleanUp(): void {
  terminal.settle();
  discardDrafts();
}

/** Until this is called there is nothing to clean up, and a signal ends the process even if this thread is busy. */
function cleanUpOnExit(): void {
  process.on("exit", cleanUp);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      cleanUp();
      // Dying of the signal tells a calling shell to stop as well.
      process.kill(process.pid, signal);
    });
  }
}

async function dispatch({ job, limits, output, batch }: Invocation): Promise<ExitStatus> {
  const isLimited = limits.seconds !== undefined || limits.megabytes !== undefined;
  const quick = batch || isLimited ? undefined : await tryQuickly(job);
  cleanUpOnExit();
  if (job.progress) terminal.animate();
  if (batch) return (await import("./batch.js")).convertAll(job, limits, batch, terminal, screen(true));

  const inputs = new Inputs(pathsRead(job));
  const listener: Listener = {
    inputs,
    destination:
      output === undefined ? screen(["check", "entails"].includes(job.task.command)) : fileOutput(output, inputs),
    message: (text) => terminal.message(text),
    progress: (progress) => terminal.progress(progress),
  };
  for (const report of quick?.reports ?? []) deliver(report, listener, () => {});
  const outcome = quick?.outcome ?? (await new Supervisor(limits).run(job, listener));
  return (await conclude(outcome, listener)).status;
}

async function exit(status: ExitStatus): Promise<never> {
  await terminal.flushed();
  process.exit(status);
}

function fail(error: unknown): Promise<never> {
  const failure = asFailure(error);
  terminal.message(describeFailure(failure));
  return exit(failure.status);
}

export async function run(words: readonly string[]): Promise<never> {
  process.on("uncaughtException", fail);
  try {
    return await exit(await dispatch(parseArguments(words)));
  } catch (error) {
    return fail(error);
  }
}
