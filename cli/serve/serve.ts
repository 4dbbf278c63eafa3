// `crispify serve`, from listening to Ctrl-C.
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { codeOf, describeWarning, Failure } from "../failure.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import type { Invocation } from "../program.js";
import { defaultMegabytes } from "../supervisor.js";
import type { Terminal } from "../terminal.js";
import { Engine } from "./engine.js";
import { asHost, isWildcard } from "./guard.js";
import { httpServer } from "./http.js";
import { pageFiles } from "./page.js";
import { reloadOnChange } from "./watch.js";

const NO_SUCH_HOST = ["this machine has no such address", "give --host one of its own, or leave it out"] as const;

const LISTENING_FAILURES: Readonly<Partial<Record<string, readonly [reason: string, hint: string]>>> = {
  EADDRINUSE: ["the port is in use", "choose another with --port; --port 0 picks a free one"],
  EACCES: ["permission denied", "choose a port above 1023 with --port"],
  EADDRNOTAVAIL: NO_SUCH_HOST,
  ENOTFOUND: NO_SUCH_HOST,
  EAI_AGAIN: NO_SUCH_HOST,
};

async function listen(server: Server, { host, port }: TaskOf<"serve">): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (error) {
    const [reason, hint] = LISTENING_FAILURES[codeOf(error) ?? ""] ?? [(error as Error).message];
    throw new Failure(`cannot listen on ${asHost(host)}:${port}: ${reason}`, hint);
  }
}

/** A second signal of the same kind ends the process at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => controller.abort());
  return controller.signal;
}

export async function serve(
  { job, limits }: Invocation,
  task: TaskOf<"serve">,
  terminal: Terminal,
): Promise<ExitStatus> {
  const say = (text: string): void => terminal.message(text);
  const note = job.quiet ? () => {} : say;
  const signal = interruption();
  const interrupted = once(signal, "abort").then(() => undefined);
  const megabytes = limits.megabytes ?? defaultMegabytes();
  const engine = new Engine({ job: { ...job, progress: false }, megabytes, say }, task);
  const server = httpServer(engine, task, pageFiles(join(__dirname, "../page")));
  try {
    // A port that is in use should not have to wait for the loading. Early requests wait in the queue.
    const { address, port } = await listen(server, task);
    const failed = await Promise.race([engine.load(), interrupted]);
    if (failed || signal.aborted) return failed?.status ?? EXIT.done;
    if (!/^(127\.|::1$)/.test(address)) {
      note(describeWarning("whoever can reach this address can read the ontology: there is no password"));
    }
    const url = `http://${isWildcard(address) ? "127.0.0.1" : asHost(address)}:${port}/`;
    process.stdout.on("error", () => {}).write(`page:   ${url}\nSPARQL: ${url}sparql\n`);
    await Promise.race([interrupted, ...(task.watch ? [reloadOnChange(engine, note, signal)] : [])]);
    return EXIT.done;
  } finally {
    server.close().closeAllConnections();
    await engine.close();
  }
}
