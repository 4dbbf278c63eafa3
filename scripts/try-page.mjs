// Drives the built page in Chromium: as static files under a path, from the disk, and under `crispify serve`.
// Usage: node scripts/try-page.mjs [--only TEXT] [--screenshot FILE]
// With --only it runs the checks whose line holds the text. With --screenshot it takes the README's picture instead.
// CHROMIUM names the browser if it is not `chromium` on the PATH.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { ANSWERS, COMMAND, hardOntology, OF_LAPTOPS, OF_THE_WORKER, root, stopsHardQuery } from "./page/checks.mjs";
import { Visitor } from "./page/visitor.mjs";

const { values: flags } = parseArgs({ options: { only: { type: "string" }, screenshot: { type: "string" } } });
const built = join(root, "dist/page");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Each host gives the page's address, and a way to end. */
async function staticHost() {
  const files = new Map(readdirSync(built).map((name) => [`/some/path/${name}`, join(built, name)]));
  const server = createServer(({ url }, response) => {
    const file = files.get(url.replace(/\/$/, "/index.html"));
    response.writeHead(file ? 200 : 404, { "Content-Type": TYPES[extname(file ?? "")] ?? "text/plain" });
    response.end(file && readFileSync(file));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = `http://127.0.0.1:${server.address().port}/some/path/`;
  return { address, end: () => server.close().closeAllConnections() };
}

const disk = () => ({ address: pathToFileURL(join(built, "index.html")).href, end() {} });

async function served(...words) {
  const server = spawn(process.execPath, [COMMAND, "serve", ...words, "--port", "0", "--quiet"], {
    cwd: join(root, "ontologies"),
    stdio: ["ignore", "pipe", "ignore"],
  });
  for await (const line of createInterface(server.stdout)) {
    const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (origin) return { address: `${origin}/`, end: () => server.kill() };
  }
  throw new Error(`crispify serve ${words.join(" ")} did not start`);
}

const name = process.env.CHROMIUM ?? "chromium";
const browser = await chromium.launch({
  executablePath:
    process.env.PATH.split(delimiter)
      .map((folder) => resolve(folder, name))
      .find(existsSync) ?? name,
  args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});

async function visit(title, host, checks) {
  const chosen = Object.entries(checks).filter(([what]) => `${title}: ${what}`.includes(flags.only ?? ""));
  if (chosen.length === 0) return;
  const { address, end } = await host();
  try {
    for (const [what, check] of chosen) {
      const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
      const visitor = new Visitor(page, address);
      try {
        await visitor.open();
        await check(visitor);
        assert.deepEqual(visitor.faults, []);
        console.log(`ok      ${title}: ${what}`);
      } catch (error) {
        console.log(`FAILED  ${title}: ${what}\n${error.stack}\n${await visitor.texts("#status, #problems")}`);
        process.exitCode = 1;
      }
      await page.context().close();
    }
  } finally {
    end();
  }
}

const scratch = mkdtempSync(join(tmpdir(), "crispify-page-"));
const [hard, watched] = [join(scratch, "hard.fdl"), join(scratch, "watched.fdl")];
writeFileSync(hard, hardOntology());
writeFileSync(watched, "(instance a A 0.4)");

async function tryAll() {
  await visit("static", staticHost, { ...OF_LAPTOPS, ...OF_THE_WORKER });
  await visit("from the disk", disk, OF_LAPTOPS);
  await visit("served", () => served("laptops.fdl", "laptops.csv"), {
    async "the page opens on the server's ontology"(visitor) {
      await visitor.sees("#no-files", "GoodBuy");
      await Promise.all([visitor.page.waitForResponse(`${visitor.address}api/query`), visitor.press("Run")]);
      assert.deepEqual(await visitor.answers(), ANSWERS.Laptops);
    },
    ...OF_LAPTOPS,
    ...OF_THE_WORKER,
  });
  await visit("served", () => served(hard), { "the server's long run is stopped": stopsHardQuery });
  await visit("served", () => served(watched, "--watch"), {
    async "answers from before a failed reload come with a warning"(visitor) {
      writeFileSync(watched, "(instance a A 0.4");
      const warning = visitor.page.locator("#problems .warning", { hasText: "watched.fdl:1:1" });
      for (let tries = 0; tries < 100 && !(await warning.isVisible()); tries++) {
        await visitor.page.waitForTimeout(200);
        await visitor.press("Run");
      }
      assert(await warning.isVisible());
      assert.deepEqual(await visitor.answers(), ["a 0.4"]);
    },
  });
}

async function takeScreenshot(visitor) {
  await visitor.press("Explain Wren 13");
  await visitor.page.screenshot({ path: flags.screenshot, fullPage: true });
}

try {
  await (flags.screenshot ? visit("static", staticHost, { screenshot: takeScreenshot }) : tryAll());
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
