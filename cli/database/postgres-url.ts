// What a URL says of a PostgreSQL server. No message here quotes it, for a slip may have put the password anywhere.
import { InputError } from "../../src/index.js";

const DEFAULT_PORT = "5432";
const CONNECT_SECONDS = 30;
const EXAMPLES = "write postgresql://user@host:5432/name, or postgresql:///name?host=/var/run/postgresql for a socket";

/** pg would pass over others in silence, or change what the cells look like. */
const PARAMETERS = (
  "host port dbname user password sslmode sslrootcert sslcert sslkey sslnegotiation " +
  "options application_name connect_timeout statement_timeout"
).split(" ");

export interface Server {
  /** For messages. */
  readonly name: string;
  readonly connectionString: string;
  readonly connectionTimeoutMillis: number;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new InputError({ message: "the database's URL has a % that starts no character", hint: "write % as %25" });
  }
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
    if (!PARAMETERS.includes(key)) {
      const hint = `it may have ${PARAMETERS.join(", ")}`;
      throw new InputError({ message: "the database's URL has a parameter that is not supported", hint });
    }
    if (value) parameters.set(key, value);
  }
  const name = parameters.get("dbname") ?? decoded(path.slice(1));
  const [host, port] = [parameters.get("host"), parameters.get("port")];
  if (!host) throw new InputError({ message: "the database's URL names no host", hint: EXAMPLES });
  if (/[?#]/.test(name)) throw new InputError({ message: "pg cannot open a database with ? or # in its name" });
  return {
    name: `PostgreSQL at ${host}:${port}`,
    connectionString: `postgresql://localhost/${encodeURI(name)}?${parameters}`,
    connectionTimeoutMillis: 1000 * Number(parameters.get("connect_timeout") ?? CONNECT_SECONDS),
  };
}
