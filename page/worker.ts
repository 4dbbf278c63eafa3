// The library, off the page's thread. It has one task at a time, and is stopped by being terminated.
import type { LocatedProblem, Operation, Refusal, Reply } from "../cli/service/protocol.js";
import { locatedProblem, refusalOf, respond } from "../cli/service/respond.js";
import { decode, InputError, type Ontology, type Problem, Reasoner, read } from "../src/index.js";
import type { Decoded, Decoding, Input, Task } from "./messages.js";

interface Loaded {
  readonly ontology: Ontology;
  readonly warnings: readonly LocatedProblem[];
  reasoner: Reasoner;
}

let loading: Promise<Loaded>;

function collector() {
  const warnings: LocatedProblem[] = [];
  return { warnings, onWarning: (warning: Problem) => void warnings.push(locatedProblem(warning)) };
}

async function decoded(file: File, { tables, encoding }: Decoding): Promise<Decoded> {
  const { warnings, onWarning } = collector();
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError({ message: `cannot read ${file.name}`, hint: "if it is a folder, choose the files in it" });
  });
  const options = { tables, encoding, onWarning };
  return { source: await decode(file.name, new Uint8Array(bytes), options), warnings };
}

async function load({ sources, tables }: Input): Promise<Loaded> {
  const { warnings, onWarning } = collector();
  const ontology = await read(sources, { tables, onWarning });
  return { ontology, warnings, reasoner: new Reasoner(ontology) };
}

/** Advice in the place of the library's hints that cannot be followed in a browser, by a word of those. */
const ADVICE = [
  ["npm install z3-solver", "this page does not include it: install z3-solver beside crispify, and use crispify serve"],
  ["loadMappings", "a browser reaches no database: use crispify serve with --database"],
];

const forBrowser = ({ error, problems }: Refusal): Refusal => ({
  error,
  problems: problems.map((problem) => ({
    ...problem,
    hint: ADVICE.find(([word]) => problem.hint?.includes(word))?.[1] ?? problem.hint,
  })),
});

async function answer(operation: Operation, request: object): Promise<Reply<Operation>> {
  const loaded = await loading;
  // Every run starts with this operation. A reasoner warns only once, so a used one would leave the run without warnings.
  if (operation === "ontology") loaded.reasoner = new Reasoner(loaded.ontology);
  const reply = await respond(loaded.reasoner, operation, request);
  if ("error" in reply) return forBrowser(reply);
  return operation === "ontology" ? { ...reply, warnings: loaded.warnings } : reply;
}

function perform(task: Task): Promise<unknown> {
  if (task.kind === "decode") return decoded(task.file, task);
  if (task.input) loading = load(task.input);
  return answer(task.operation, task.request);
}

addEventListener("message", async ({ data }: MessageEvent<Task>) => postMessage(await perform(data).catch(refusalOf)));
