// Replies to HTTP requests, in a form that can be sent between threads.
import { asFailure } from "../failure.js";
import { EXIT } from "../job.js";
import { printable } from "../printable.js";
import type { Refusal } from "../service/protocol.js";

export type Headers = Readonly<Record<string, string>>;

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly headers?: Headers;
}

export const STATUS_OF: Readonly<Record<Refusal["error"], number>> = {
  input: 400,
  inconsistent: 409,
  fault: 500,
  limit: 503,
  unavailable: 503,
};

export const refusalAsJson = (refusal: Refusal, status = STATUS_OF[refusal.error]): Reply => ({
  status,
  type: "application/json",
  body: `${printable(JSON.stringify(refusal))}\n`,
});

interface Details {
  readonly hint?: string;
  readonly headers?: Headers;
  readonly error?: Refusal["error"];
}

/** A request that the server refuses by itself, with no word from the reasoner. */
export class Rejection extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }

  reply(form: "json" | "text"): Reply {
    const { status, message } = this;
    const { hint, headers, error = "input" } = this.details;
    if (form === "json") return { ...refusalAsJson({ error, problems: [{ message, hint }] }, status), headers };
    const lines = [`crispify: ${message}`, ...(hint === undefined ? [] : [hint])];
    return { status, type: "text/plain", body: `${lines.map(printable).join("\n  ")}\n`, headers };
  }
}

export const rejection = (error: Refusal["error"], message: string, details?: Details): Rejection =>
  new Rejection(STATUS_OF[error], message, { ...details, error });

export function rejectionOf(error: unknown): Rejection {
  if (error instanceof Rejection) return error;
  const { status, message, hint } = asFailure(error);
  return rejection(status === EXIT.limit ? "limit" : "fault", message, { hint });
}
