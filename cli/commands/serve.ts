import { InvalidArgumentError } from "commander";
import { wholeNumber } from "../options.js";
import { type Definition, refuseUnless } from "./definition.js";

const DEFAULT_SECONDS = 60;

interface ServeFlags {
  readonly port: number;
  readonly host: string;
  readonly allowHost?: readonly string[];
  readonly allowOrigin?: readonly string[];
  readonly watch?: boolean;
  /** In bytes. */
  readonly maxBody: number;
  readonly maxQueue: number;
}

export interface ServeTask extends ServeFlags {
  readonly command: "serve";
  /** For each request. */
  readonly seconds: number;
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

const hostNames = (list: string): string[] =>
  list.split(",").map((name) => {
    if (/^[\w.-]+$|^\[[\da-f:]+\]$/i.test(name)) return name.toLowerCase();
    throw new InvalidArgumentError("Each must be a name without a port, such as reasoner.example.org.");
  });

const origins = (list: string): string[] =>
  list.split(",").map((origin) => {
    if (/^https?:\/\/[^/*]+\/?$/i.test(origin) && URL.canParse(origin)) return new URL(origin).origin;
    throw new InvalidArgumentError("Each must be an origin, such as http://localhost:3000.");
  });

export const serve: Definition<ServeFlags> = {
  summary: "load once, and answer queries over HTTP and on a page",
  examples: ["servers.fdl --port 8080", "hotels.fdl hotels.csv --watch --timeout 5"],
  formats: [],
  options(command) {
    command
      .option("--port <n>", "the port to listen on; 0 picks a free one", portNumber, 8080)
      .option("--host <address>", "the address to listen on", "127.0.0.1")
      .option("--allow-host <name,...>", "further names by which the server is reached", hostNames)
      .option("--allow-origin <origin,...>", "web sites whose pages may ask queries", origins)
      .option("--watch", "reload when a file changes")
      .option("--max-body <bytes>", "the largest body of a request", wholeNumber(1), 1 << 20)
      .option("--max-queue <n>", "the most requests that may wait for their turn", wholeNumber(0), 100)
      .addHelpText("after", `\nHere --timeout is for each request, and is ${DEFAULT_SECONDS} seconds by default.`);
  },
  task({ port, host, allowHost, allowOrigin, watch, maxBody, maxQueue, timeout: seconds = DEFAULT_SECONDS }) {
    // Node would take an empty one for every address of the machine.
    refuseUnless(host !== "", "the address of --host is empty");
    return { command: "serve", port, host, allowHost, allowOrigin, watch, maxBody, maxQueue, seconds };
  },
};
