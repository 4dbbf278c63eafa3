// What a URL says of a PostgreSQL server. No message here quotes it, for a slip may have put the password anywhere.
import { InputError } from "../../src/index.js";

const DEFAULT_PORT = "5432";
const CONNECT_SECONDS = 30;
const EXAMPLES = "write postgresql://user@host:5432/name, or postgresql:///name?host=/var/run/postgresql for a socket";

/** pg would pass over others in silence, or change what the cells look like. */
const PARAMETERS = (
  "host port dbname user password sslmode sslrootcert sslcert sslkey sslnegotiation channel_binding " +
  "options application_name connect_timeout statement_timeout"
).split(" ");

/** Hosted services add these for other clients. They mean nothing for one connection that only reads. */
const IDLE_PARAMETER =
  /^((pgbouncer|connection_limit|pool_timeout|supa|keepalives\w*|target_session_attrs)=|gssencmode=(disable|prefer)$|schema=public$)/;

const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const CHANNEL_BINDINGS = ["disable", "prefer", "require"];

export interface Server {
  /** For messages. */
  readonly name: string;
  readonly connectionString: string;
  /** What to connect to instead, if the server has no TLS and the URL does not insist on it. */
  readonly withoutTls?: string;
  readonly channelBinding: string;
  readonly connectionTimeoutMillis: number;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new InputError({ message: "the database's URL has a % that starts no character", hint: "write % as %25" });
  }
}

function oneOf(choices: readonly string[], key: string, value: string): string {
  if (choices.includes(value)) return value;
  throw new InputError({ message: `the database's ${key} must be one of ${choices.join(", ")}` });
}

/** As for psql, but that `allow` tries TLS first. */
function sslModeOf(parameters: URLSearchParams): string {
  const isSystem = parameters.get("sslrootcert") === "system";
  if (isSystem) parameters.delete("sslrootcert");
  const given = parameters.get("sslmode") || process.env.PGSSLMODE || (isSystem ? "verify-full" : "prefer");
  const mode = oneOf(isSystem ? ["verify-full"] : SSL_MODES, "sslmode", given);
  return parameters.get("host")?.startsWith("/") ? "disable" : mode === "allow" ? "prefer" : mode;
}

/** The host and the port come from the URL alone, and never from the environment. */
export function serverAt(url: string): Server {
  const parts = /^\w+:\/\/(?:([^/?#]*)@)?(\[[^\]]*\]|[^:/?#@,]*)(?::(\d*))?(\/[^?#@]*)?(?:\?([^#@]*))?$/.exec(url);
  if (!parts) {
    const hint = `${EXAMPLES}; in a password write @ / ? # as %40 %2F %3F %23`;
    throw new InputError({ message: "the database's URL is malformed", hint });
  }
  const [, credentials = "", written, writtenPort, path = "", query = ""] = parts;
  const [user, ...password] = credentials.split(":").map(decoded);
  const given = { user, password: password.join(":"), host: decoded(written).replace(/^\[|\]$/g, "") };
  // The last makes sslmode mean what it does to psql.
  const parameters = new URLSearchParams({ ...given, port: writtenPort || DEFAULT_PORT, uselibpqcompat: "true" });
  for (const [key, value] of new URLSearchParams(query.replaceAll("+", "%2B"))) {
    if (IDLE_PARAMETER.test(`${key}=${value}`)) continue;
    if (key === "ssl" && value === "true") parameters.set("sslmode", "require");
    else if (!PARAMETERS.includes(key)) {
      const which = /password/i.test(query) || !/^\w+$/.test(key) ? "" : `: ${key}`;
      const hint = `it may have ${PARAMETERS.join(", ")}`;
      throw new InputError({ message: `the database's URL has a parameter that is not supported${which}`, hint });
    } else if (value) parameters.set(key, value);
  }
  const name = parameters.get("dbname") ?? decoded(path.slice(1));
  const [host, port] = [parameters.get("host"), parameters.get("port")];
  if (!host) throw new InputError({ message: "the database's URL names no host", hint: EXAMPLES });
  if (/[?#]/.test(name)) throw new InputError({ message: "pg cannot open a database with ? or # in its name" });
  const mode = sslModeOf(parameters);
  const withMode = (sslmode: string): string =>
    `postgresql://localhost/${encodeURI(name)}?${new URLSearchParams({ ...Object.fromEntries(parameters), sslmode })}`;
  return {
    name: `PostgreSQL at ${host}:${port}`,
    connectionString: withMode(mode),
    withoutTls: mode === "prefer" ? withMode("disable") : undefined,
    channelBinding: oneOf(CHANNEL_BINDINGS, "channel_binding", parameters.get("channel_binding") ?? "disable"),
    connectionTimeoutMillis: 1000 * Number(parameters.get("connect_timeout") ?? CONNECT_SECONDS),
  };
}
