#!/usr/bin/env node
import { isatty } from "node:tty";
import { type Destination, discardDrafts, fileOutput, Inputs, standardOutput } from "./destination.js";
import { asFailure, describeFailure } from "./failure.js";
import { type ExitStatus, pathsRead } from "./job.js";
import { type Invocation, parseArguments } from "./program.js";
import { Supervisor } from "./supervisor.js";
import { Terminal } from "./terminal.js";

const terminal = new Terminal();

/** Results on a terminal take the place of the progress line. */
function screen(): Destination {
  const destination = standardOutput();
  return {
    ...destination,
    write(text, written) {
      if (isatty(1)) terminal.settle();
      destination.write(text, written);
    },
  };
}

async function perform({ job, limits, output, batch }: Invocation): Promise<ExitStatus> {
  if (job.progress) terminal.animate();
  if (batch) return (await import("./batch.js")).convertAll(job, limits, batch, terminal, screen());
  const inputs = new Inputs(pathsRead(job));
  const { status } = await new Supervisor(limits).run(job, {
    inputs,
    destination: output === undefined ? screen() : fileOutput(output, inputs),
    message: (text) => terminal.message(text),
    progress: (progress) => terminal.progress(progress),
  });
  return status;
}

function cleanUp(): void {
  terminal.settle();
  discardDrafts();
}

async function exit(status: number): Promise<never> {
  await terminal.flushed();
  process.exit(status);
}

function fail(error: unknown): Promise<never> {
  const failure = asFailure(error);
  terminal.message(describeFailure(failure));
  return exit(failure.status);
}

process.on("exit", cleanUp).on("uncaughtException", fail);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.once(signal, () => {
    cleanUp();
    // Dying of the signal tells a calling shell to stop as well.
    process.kill(process.pid, signal);
  });
}

try {
  await exit(await perform(parseArguments(process.argv.slice(2))));
} catch (error) {
  await fail(error);
}
