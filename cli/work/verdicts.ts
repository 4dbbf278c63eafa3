// `check` and `entails`, whose verdict is yes, no or, over real degrees, null.
import { type Problem, type Scope, Undecided } from "../../src/index.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import type { Invocation, Work } from "./invocation.js";
import { modelAsJson, modelAsTables } from "./memberships.js";

interface Open {
  readonly scope: Scope;
  readonly problems: readonly Problem[];
}

/** Unlike a time-out, being undecided does not depend on the clock, and is reported as a result. */
const orOpen = <Result>(call: Promise<Result>): Promise<Result | Open> =>
  call.catch((error: unknown) => {
    if (error instanceof Undecided && error.scope) return { scope: error.scope, problems: error.problems };
    throw error;
  });

const isOpen = (result: object): result is Open => "problems" in result;

const inWords = (verdict: boolean | null, yes: string, no: string): string =>
  `${verdict === null ? "unknown" : verdict ? yes : no}\n`;

function leaveOpen(invocation: Invocation, { problems }: Open): ExitStatus {
  invocation.output.flush();
  invocation.showErrors(problems);
  return EXIT.limit;
}

export async function check(work: Work, task: TaskOf<"check">): Promise<ExitStatus> {
  const { invocation, reasoner } = work;
  const verdict = await orOpen(reasoner.check());
  const consistent = isOpen(verdict) ? null : verdict.consistent;
  const sought = consistent && task.model ? await orOpen(reasoner.model()) : undefined;
  const model = sought && (isOpen(sought) ? null : sought);
  const last = sought ?? verdict;
  await invocation.present(last.scope, {
    json: () => ({ consistent, model: model && modelAsJson(model) }),
    forPeople: async () =>
      [inWords(consistent, "consistent", "inconsistent")].concat(model ? await modelAsTables(work, model) : []),
    rows: () => [["consistent"], [consistent ?? "unknown"]],
  });
  if (isOpen(last)) return leaveOpen(invocation, last);
  if (consistent) return EXIT.done;
  invocation.output.flush();
  invocation.note(`${invocation.explainHint()}\n`);
  return EXIT.negative;
}

export async function entails({ invocation, reasoner }: Work, task: TaskOf<"entails">): Promise<ExitStatus> {
  const verdict = await orOpen(reasoner.entails(await invocation.read(task.conclusions, await reasoner.loaded())));
  const entailed = isOpen(verdict) ? null : verdict.entailed;
  // A counterexample is a model.
  const premise = entailed === false ? { consistent: true } : await orOpen(reasoner.check());
  const consistent = isOpen(premise) ? null : premise.consistent;
  await invocation.present(verdict.scope, {
    json: () => ({ entailed, consistent }),
    forPeople: async () => [inWords(entailed, "entailed", "not entailed")],
    rows: () => [
      ["entailed", "consistent"],
      [entailed ?? "unknown", consistent ?? "unknown"],
    ],
  });
  if (isOpen(verdict)) return leaveOpen(invocation, verdict);
  if (isOpen(premise)) return leaveOpen(invocation, premise);
  if (consistent) return entailed ? EXIT.done : EXIT.negative;
  invocation.output.flush();
  invocation.say(`crispify: the ontology is inconsistent, so it entails everything\n  ${invocation.explainHint()}\n`);
  return EXIT.negative;
}
