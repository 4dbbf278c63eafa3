// Keeps out the web pages of others, which a browser on this machine would otherwise let ask.
import type { IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";
import { hostname } from "node:os";
import type { TaskOf } from "../job.js";
import { type Headers, Rejection } from "./replies.js";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];
const AUTHORITY = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?$/;

/** An address or a name, as a URL spells it. */
export function asHost(address: string): string {
  const plain = address.toLowerCase().replace(/^::ffff:(?=\d+\.)/, "");
  return isIPv6(plain) ? `[${plain}]` : plain;
}

export const isWildcard = (address: string): boolean => address === "0.0.0.0" || address === "::";

export class Guard {
  readonly #names: ReadonlySet<string>;
  readonly #origins: ReadonlySet<string>;

  constructor({ host, allowHost = [], allowOrigin }: Pick<TaskOf<"serve">, "host" | "allowHost" | "allowOrigin">) {
    this.#names = new Set([...LOOPBACK, asHost(isWildcard(host) ? hostname() : host), ...allowHost]);
    this.#origins = new Set(allowOrigin);
  }

  /** Throws a Rejection, or gives the headers that let an allowed origin read the reply. */
  admit({ headers, socket }: Pick<IncomingMessage, "headers" | "socket">): Headers {
    const isOurs = (name?: string): boolean =>
      name !== undefined && (this.#names.has(name) || name === asHost(socket.localAddress ?? ""));
    // Any port will do, since a tunnel or a container may map it.
    const [, name, port] = AUTHORITY.exec(headers.host?.toLowerCase() ?? "") ?? [];
    if (!isOurs(name)) {
      throw new Rejection(403, "the Host header does not name this server", { hint: "--allow-host adds a name" });
    }
    const { origin } = headers;
    if (origin !== undefined && this.#origins.has(origin)) {
      return { "Access-Control-Allow-Origin": origin, "Access-Control-Expose-Headers": "*" };
    }
    const [, originName, originPort] = AUTHORITY.exec(/^https?:\/\/(.*)$/.exec(origin ?? "")?.[1] ?? "") ?? [];
    // What another site embeds, such as an image, is asked for without an Origin.
    const isForeign =
      origin === undefined
        ? /^(cross|same)-site$/.test(headers["sec-fetch-site"] ?? "") && headers["sec-fetch-dest"] !== "document"
        : !isOurs(originName) || originPort !== port;
    if (isForeign) {
      throw new Rejection(403, "pages of other origins may not ask this server", { hint: "--allow-origin adds one" });
    }
    return {};
  }
}
