// The side of the server that reasons. It holds one version of the ontology for as long as its thread lives.
import { CrispifyError, InputError, type Origin, readQuery, type Scope, Undecided } from "../../src/index.js";
import { isServer } from "../database/passwords.js";
import { asFailure, describeWarning } from "../failure.js";
import type { Job } from "../job.js";
import { checked } from "../service/requests.js";
import { locatedProblem, refusalOf, respond } from "../service/respond.js";
import { Invocation } from "../work/invocation.js";
import { jsonLine } from "../work/json.js";
import { reportFailure } from "../work/perform.js";
import { renderProblem } from "../work/problems.js";
import { type OpenReasoner, openReasoner } from "../work/reasoner.js";
import {
  type Failed,
  failedOf,
  type Notice,
  type Order,
  type Orders,
  type Question,
  type Recording,
  type Results,
} from "./orders.js";
import { RecordedFiles } from "./recorded-files.js";
import { type Reply, refusalAsJson, rejectionOf, STATUS_OF } from "./replies.js";
import { resultsReply } from "./results.js";

const MOST_PROBLEMS = 20;
const QUERY_NAME = "<query>";

/** It has no answers, and needs all that other queries share: the parser, the proof and a model. */
const WARMING_QUERY = "SELECT ?x { ?x a <http://www.w3.org/2002/07/owl#Nothing> }";

class RecordedInvocation extends Invocation {
  override readonly files: RecordedFiles;

  constructor(job: Job, notify: (notice: Notice) => void, recording: Recording) {
    super(job, notify);
    this.files = new RecordedFiles(
      { encoding: job.encoding, tables: job.tables, onWarning: this.control.onWarning },
      notify,
      recording,
    );
  }
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError({ message: `the body is not JSON: ${(error as SyntaxError).message}` });
  }
}

/** As the command shows it, but that only lines of the query are quoted. */
async function refusalAsText(error: CrispifyError, query: string): Promise<Reply> {
  const lineAt = async ({ file, line }: Origin) => (file === QUERY_NAME ? query.split(/\r?\n/)[line - 1] : undefined);
  const texts = error.problems.slice(0, MOST_PROBLEMS).map((problem) => renderProblem(problem, "error", lineAt, false));
  return { status: STATUS_OF[refusalOf(error).error], type: "text/plain", body: (await Promise.all(texts)).join("") };
}

export class Answerer {
  readonly #notify: (notice: Notice) => void;
  // `warm` and `answer` follow a `load` that has succeeded.
  #invocation!: RecordedInvocation;
  #opened!: OpenReasoner;
  #hasAnnounced = false;

  constructor(notify: (notice: Notice) => void) {
    this.#notify = notify;
  }

  async carryOut(order: Order, signal: AbortSignal): Promise<Results[keyof Results]> {
    try {
      switch (order.kind) {
        case "load":
          return await this.#load(order, signal);
        case "warm":
          return await this.#warm(signal);
        case "answer":
          return await this.#answer(order, signal);
        case "close":
          await this.#opened?.close();
          return undefined;
      }
    } finally {
      await this.#invocation.said();
    }
  }

  async #load({ job, recording }: Orders["load"], signal: AbortSignal): Promise<Results["load"]> {
    this.#invocation = new RecordedInvocation(job, this.#notify, recording);
    const { files } = this.#invocation;
    const { database, method } = job;
    if (database !== undefined && !isServer(database)) {
      for (const path of [database, `${database}-wal`]) files.consult("database", path);
    }
    try {
      this.#opened = await openReasoner(this.#invocation);
      if (method === "load" || method === "cuts") await this.#opened.reasoner.loaded({ signal });
      return { recording: files.recording, unrepeatable: files.unrepeatable };
    } catch (error) {
      return signal.aborted ? failedOf(asFailure(error)) : this.#failed(error);
    }
  }

  async #warm(signal: AbortSignal): Promise<Results["warm"]> {
    const { reasoner } = this.#opened;
    const query = await readQuery(WARMING_QUERY, reasoner.ontology);
    try {
      const { consistent, scope } = await reasoner.check({ signal });
      await this.#announce(consistent, scope);
      // Nothing is kept between answers by SQL, and a query that cannot be rewritten would load the tables.
      if (scope.method === "sql") return "cold";
    } catch (error) {
      // Some mistakes in an ontology show only now, such as a degree that is off the chain.
      return signal.aborted || error instanceof Undecided ? "cold" : this.#failed(error);
    }
    return reasoner.query(query, { signal }).then(
      () => "warm",
      () => "cold",
    );
  }

  async #announce(consistent: boolean, scope: Scope): Promise<void> {
    if (this.#hasAnnounced) return;
    this.#hasAnnounced = true;
    await this.#invocation.announce(scope);
    this.#invocation.noteIgnored();
    if (consistent) return;
    const warning = `the ontology is inconsistent, so queries are refused; ${this.#invocation.explainHint()}`;
    this.#invocation.say(describeWarning(warning));
  }

  #failed(error: unknown): Failed {
    const { status } = reportFailure(this.#invocation, error);
    if (!(error instanceof CrispifyError)) return failedOf(asFailure(error));
    return { status, problems: error.problems.slice(0, MOST_PROBLEMS).map(locatedProblem) };
  }

  async #answer({ question, state }: Orders["answer"], signal: AbortSignal): Promise<Reply | undefined> {
    try {
      if (question.kind === "sparql") return await this.#sparql(question, signal);
      const { operation, json } = question;
      const reply = await respond(this.#opened.reasoner, operation, parsedJson(json), { signal });
      if ("error" in reply) return refusalAsJson(reply);
      const pieces = jsonLine(operation === "ontology" ? { ...reply, ...state } : reply);
      return { status: 200, type: "application/json", body: [...pieces].join("") };
    } catch (error) {
      if (signal.aborted) return undefined;
      if (!(error instanceof CrispifyError)) return rejectionOf(error).reply(question.kind === "api" ? "json" : "text");
      return question.kind === "api" ? refusalAsJson(refusalOf(error)) : refusalAsText(error, question.request.query);
    }
  }

  async #sparql({ request, type }: Extract<Question, { kind: "sparql" }>, signal: AbortSignal): Promise<Reply> {
    const { reasoner } = this.#opened;
    const { query, top, minDegree } = checked("query", request);
    const parsed = await readQuery({ name: QUERY_NAME, text: query }, reasoner.ontology);
    return resultsReply(await reasoner.query(parsed, { signal, top, minDegree }), type, parsed.isSelect);
  }
}
