import type { Definition } from "./definition.js";

export interface ServeTask {
  readonly command: "serve";
}

export const serve: Definition = {
  summary: "load once, and answer queries over HTTP and on a page",
  examples: ["servers.fdl --port 8080"],
  formats: [],
  task: () => ({ command: "serve" }),
};
