// The files of the page. They are read at the start, so that no request leads to the file system.
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { Reply } from "./replies.js";

const TYPES: Readonly<Partial<Record<string, string>>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** The editor adds a style sheet of its own, with images in it. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Where this is empty, the page reasons by itself. */
const marker = (api: string): string => `<meta name="crispify-api" content="${api}">`;

/** The reply for each path. */
export function pageFiles(folder: string): Map<string, Reply> {
  const replies = new Map<string, Reply>();
  for (const name of readdirSync(folder)) {
    const type = TYPES[extname(name)];
    if (type === undefined) continue;
    const bytes = readFileSync(join(folder, name));
    const body = name === "index.html" ? bytes.toString().replace(marker(""), marker("api/")) : bytes;
    const reply = { status: 200, type, body, headers: { "Content-Security-Policy": POLICY } };
    replies.set(`/${name}`, reply);
    if (name === "index.html") replies.set("/", reply);
  }
  return replies;
}
