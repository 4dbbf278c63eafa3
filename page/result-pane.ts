// The tabs of results. Each is worked out when it is first shown, and none outlasts a change to the input.
import type { Results } from "../cli/service/protocol.js";
import { byId, type Child, fill, html, tabs } from "./dom.js";
import type { Finding } from "./editor.js";
import type { Ask } from "./engines.js";
import { Refused, type Request, type Runner } from "./runner.js";
import { explainInto, explanationBox, type Run, VIEWS } from "./views.js";

/** What the page knows of a run before the ontology is read. `prepare` gives the rest. */
export interface Plan {
  readonly ask: Ask;
  /** Those from opening the files. */
  readonly warnings: readonly Finding[];
  prepare(ontology: Results["ontology"]): Omit<Run, "ontology" | "start">;
}

export class ResultPane {
  readonly #runner: Runner;
  readonly #views = Object.entries(VIEWS).map(([name, view]) => ({
    view,
    panel: html("div", { class: "stack", role: "tabpanel", "aria-label": name }),
  }));
  #shown = 0;
  #plan: Plan | undefined;
  #run: Run | undefined;

  constructor(runner: Runner) {
    this.#runner = runner;
    fill(
      byId("views"),
      this.#views.map(({ panel }) => panel),
    );
    this.turnToAnswers();
  }

  turnToAnswers(): void {
    this.#turnTo(0);
    tabs(byId("view-tabs"), Object.keys(VIEWS), (index) => {
      this.#turnTo(index);
      if (!this.#views[index].panel.firstChild || this.#views[index].panel.inert) this.#update();
    });
  }

  /** The results on show are of an earlier input. They stay, dimmed and out of reach, so that the page does not jump. */
  outdate(status: string): void {
    this.#runner.cancel(status);
    this.#plan = this.#run = undefined;
    for (const { panel } of this.#views) panel.inert = true;
  }

  clear(status: string): void {
    this.outdate(status);
    for (const { panel } of this.#views) fill(panel, []);
  }

  run(plan: Plan): void {
    this.outdate("");
    this.#plan = plan;
    this.#runner.startAfresh(plan.warnings);
    this.#update();
  }

  #turnTo(index: number): void {
    this.#shown = index;
    for (const [at, { panel }] of this.#views.entries()) panel.hidden = at !== index;
  }

  #update(): void {
    const plan = this.#plan;
    if (!plan) return;
    const { view, panel } = this.#views[this.#shown];
    const start: Run["start"] = (work) => void this.#runner.start(plan.ask, work);
    start(async (request) => {
      const show = (...children: readonly Child[]) => {
        fill(panel, children).inert = false;
      };
      try {
        if (!this.#run) {
          const ontology = await request("ontology", {});
          this.#run = { ...plan.prepare(ontology), ontology, start };
        }
        return await view(show, this.#run, request);
      } catch (error) {
        if (this.#plan === plan && panel.inert) fill(panel, []);
        if (!(this.#run && error instanceof Refused && error.refusal.error === "inconsistent")) throw error;
        return this.#explainInconsistency(show, this.#run, request);
      }
    });
  }

  async #explainInconsistency(show: (box: HTMLElement) => void, run: Run, request: Request): Promise<string> {
    const why = explanationBox();
    show(why);
    await explainInto(why, "Why is the ontology inconsistent?", {}, run, request);
    return "The ontology is inconsistent";
  }
}
