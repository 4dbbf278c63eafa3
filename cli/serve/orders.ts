// What the main thread and the reasoning thread say to each other.
import type { Failure } from "../failure.js";
import type { ExitStatus, Job, Report } from "../job.js";
import type { LocatedProblem, Operation, Requests } from "../service/protocol.js";
import type { ResultType } from "./media-types.js";
import type { Reply } from "./replies.js";

export interface ThreadData {
  /** One shared number, which is not 0 once the present order is to be given up. */
  readonly stopFlag: Int32Array;
}

export type Question =
  | { readonly kind: "sparql"; readonly request: Requests["query"]; readonly type: ResultType }
  | { readonly kind: "api"; readonly operation: Operation; readonly json: string };

/** What each look at the file system gave while an ontology was read. */
export type Recording = ReadonlyMap<string, unknown>;

/** What `/api/ontology` says of the server. */
export interface ServerState {
  readonly files: readonly string[];
  readonly version: number;
  readonly problems?: readonly LocatedProblem[];
}

/** The thread has shown the problems on the terminal. */
export interface Failed {
  readonly status: ExitStatus;
  readonly problems: readonly LocatedProblem[];
}

export const failedOf = ({ status, message, hint }: Failure): Failed => ({ status, problems: [{ message, hint }] });

export interface Orders {
  /** What the recording holds is not read again. */
  readonly load: { readonly job: Job; readonly recording: Recording };
  readonly warm: Record<never, never>;
  readonly answer: { readonly question: Question; readonly state: ServerState };
  readonly close: Record<never, never>;
}

export interface Results {
  /** `unrepeatable` is the part that came from pipes. */
  readonly load: Failed | { readonly recording: Recording; readonly unrepeatable: Recording };
  readonly warm: Failed | "warm" | "cold";
  /** Undefined if it was stopped. */
  readonly answer: Reply | undefined;
  readonly close: undefined;
}

export type Order<Kind extends keyof Orders = keyof Orders> = {
  [Each in Kind]: { readonly kind: Each } & Orders[Each];
}[Kind];

/** A file that the ontology depends on, as it was just before it was read, or a folder that was searched. */
export interface Consulted {
  readonly kind: "file" | "folder" | "database";
  readonly path: string;
  readonly stamp: string;
}

export type Notice = Report | Consulted | { readonly kind: "done"; readonly result: Results[keyof Results] };
