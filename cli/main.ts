#!/usr/bin/env node
// The built command is one file, which its worker threads run too.
import { isMainThread } from "node:worker_threads";

if (isMainThread) import("./run.js").then(({ run }) => run(process.argv.slice(2)));
else import("./worker.js").then(({ serve }) => serve());
