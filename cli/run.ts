// The main thread, from the arguments to the exit status.
import { isatty } from "node:tty";
import { isServer, withoutPassword, withPassword } from "./database/passwords.js";
import { type Destination, inTurn } from "./destination/destination.js";
import { Inputs } from "./destination/inputs.js";
import { openOutput } from "./destination/open.js";
import { discardDrafts } from "./destination/regular-file.js";
import { standardOutput } from "./destination/streams.js";
import { asFailure, describeFailure, describeWarning } from "./failure.js";
import { type ExitStatus, type Job, pathsRead } from "./job.js";
import { conclude, deliver, type Listener } from "./listener.js";
import { printableLines } from "./printable.js";
import { type Invocation, parseArguments } from "./program.js";
import { tryQuickly } from "./quick.js";
import { Terminal } from "./terminal.js";
import { TimeLimit } from "./time-limit.js";

const terminal = new Terminal();

/** On a terminal, results take the place of the progress line, and only our own colours may be escape sequences. */
function screenFor({ colour }: Job, statusIsResult: boolean): Destination {
  const destination = inTurn("standard output", standardOutput(statusIsResult));
  if (!isatty(1)) return destination;
  return {
    ...destination,
    write(data) {
      terminal.settle();
      return destination.write(colour.results || typeof data !== "string" ? data : printableLines(data));
    },
  };
}

function cleanUp(): void {
  terminal.settle();
  discardDrafts();
}

/** Until this is called there is nothing to clean up, and a signal ends the process even if this thread is busy. */
function cleanUpOnExit({ database = "" }: Job): void {
  process.on("exit", cleanUp);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, async () => {
      if (isServer(database)) await (await import("./supervisor.js")).cancelStatements();
      cleanUp();
      // Dying of the signal tells a calling shell to stop as well.
      process.kill(process.pid, signal);
    });
  }
}

async function performOne({ job, limits, output }: Invocation, limit: TimeLimit): Promise<ExitStatus> {
  const isLimited = limits.seconds !== undefined || limits.megabytes !== undefined;
  const quick = isLimited ? undefined : await tryQuickly(job);
  cleanUpOnExit(job);
  if (job.progress) terminal.animate();
  const inputs = new Inputs([...pathsRead(job), job.database ?? ""]);
  const screen = screenFor(job, ["check", "entails"].includes(job.task.command));
  const listener: Listener = {
    inputs,
    destination: output === undefined ? screen : await openOutput(output, { inputs, limit, screen }),
    message: (text) => terminal.message(text),
    progress: (progress) => terminal.progress(progress),
  };
  for (const report of quick?.reports ?? []) await deliver(report, listener);
  if (quick) return (await conclude(quick.outcome, listener, limit)).status;
  const { Supervisor } = await import("./supervisor.js");
  const outcome = await new Supervisor(limits.megabytes).run(job, listener, limit);
  return (await conclude(outcome, listener, limit)).status;
}

async function dispatch(invocation: Invocation, limit: TimeLimit): Promise<ExitStatus> {
  const { job, limits, batch, warnings } = invocation;
  for (const warning of job.quiet ? [] : warnings) terminal.message(describeWarning(warning));
  if (job.task.command === "serve") return (await import("./serve/serve.js")).serve(invocation, job.task, terminal);
  if (!batch) return performOne(invocation, limit);
  cleanUpOnExit(job);
  if (job.progress) terminal.animate();
  return (await import("./batch.js")).convertAll(job, limits, batch, terminal, screenFor(job, true));
}

function parseSafely(words: readonly string[]): Invocation {
  const invocation = parseArguments(words.map(withoutPassword));
  const { job } = invocation;
  return { ...invocation, job: { ...job, database: job.database && withPassword(job.database, words) } };
}

export async function run(words: readonly string[]): Promise<never> {
  let limit = new TimeLimit();

  async function exit(status: ExitStatus): Promise<never> {
    // Messages that nobody takes in time change no verdict.
    await limit.bound(terminal.flushed()).catch(() => {});
    process.exit(status);
  }

  function fail(error: unknown): Promise<never> {
    const failure = asFailure(error);
    terminal.message(describeFailure(failure));
    return exit(failure.status);
  }

  process.on("uncaughtException", fail);
  try {
    const invocation = parseSafely(words);
    limit = new TimeLimit(invocation.limits.seconds);
    const status = await dispatch(invocation, limit);
    // In a batch the time counts anew for each file, and for the messages at the end.
    if (invocation.batch) limit = new TimeLimit(invocation.limits.seconds);
    return await exit(status);
  } catch (error) {
    return fail(error);
  }
}
