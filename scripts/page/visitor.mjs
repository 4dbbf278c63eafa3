// One visit to the page, in the terms of someone who uses it.
import { readFileSync } from "node:fs";

/** Nothing is under way, and the panel on show is not waiting for a run. */
const SETTLED = '#views[aria-busy="false"]:not(:has(> [inert]:not([hidden], :empty)))';

export class Visitor {
  /** Errors on the console, and requests to other places. */
  faults = [];
  /** The questions that the page has put, and whether the next one is answered with yes. */
  questions = [];
  agrees = true;

  constructor(page, address) {
    this.page = page;
    this.address = address;
    page.on("pageerror", (error) => this.faults.push(error.stack));
    page.on("console", (message) => {
      // The browser itself logs the status with which the server refuses a query.
      const isRefusal = message.location().url.startsWith(`${address}api/`);
      if (message.type() === "error" && !isRefusal) this.faults.push(message.text());
    });
    page.context().on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(new URL(".", address).href) && !/^(blob|data):/.test(url))
        this.faults.push(`asked for ${url}`);
    });
    // Playwright starts to catch file choosers only a moment after the first listener comes.
    page.on("filechooser", () => {});
    page.on("dialog", (dialog) => {
      this.questions.push(dialog.message() || dialog.type());
      return this.agrees ? dialog.accept() : dialog.dismiss();
    });
  }

  async open() {
    this.agrees = true;
    await this.page.goto(this.address);
    this.questions.length = 0;
    await this.settled();
  }

  async settled() {
    await this.page.locator("#status:not(:empty)").waitFor();
    await this.page.locator(SETTLED).waitFor();
  }

  sees(selector, text) {
    return this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  texts(selector) {
    return this.page.locator(`${selector} >> visible=true`).allTextContents();
  }

  async press(name, role = "button") {
    await this.page.getByRole(role, { name, exact: true }).click();
    await this.settled();
  }

  async choose(title) {
    const label = (await this.page.locator("#workspace option").allTextContents()).find((text) => text.includes(title));
    await this.page.selectOption("#workspace", { label });
    await this.settled();
  }

  /** Each row of a table as one line. */
  rows(selector) {
    return this.page
      .locator(`${selector} tbody tr`)
      .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent).join(" ")));
  }

  async answers() {
    await this.settled();
    return (await this.rows(".answers")).map((row) => row.replace(/^\d+ /, ""));
  }

  async write(editor, text) {
    await this.page.locator(`${editor} .cm-content`).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async ask(query) {
    await this.write("#query", query);
    await this.page.click("#run");
  }

  /** `files` has the contents of each by its name. */
  async drop(files) {
    const listed = Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]);
    const dataTransfer = await this.page.evaluateHandle((listed) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of listed) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, listed);
    await this.page.dispatchEvent("#drop-zone", "drop", { dataTransfer });
    await this.page.locator("#opened", { hasText: "Opening" }).waitFor({ state: "hidden" });
  }

  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  /** Presses Tab until the focus is in what the selector names, and demands that every stop shows its focus. */
  async tabTo(selector, key = "Tab") {
    for (let presses = 0; presses < 60; presses++) {
      await this.page.keyboard.press(key);
      const { isThere, isShown, stop } = await this.page.evaluate((selector) => {
        const focused = document.activeElement;
        const { outlineStyle } = getComputedStyle(focused.closest(".cm-editor") ?? focused);
        const isShown = focused === document.body || outlineStyle !== "none";
        return { isThere: focused.closest(selector) !== null, isShown, stop: focused.outerHTML.slice(0, 80) };
      }, selector);
      if (!isShown) throw new Error(`the focus does not show on ${stop}`);
      if (isThere) return;
    }
    throw new Error(`${key} does not lead to ${selector}`);
  }
}
