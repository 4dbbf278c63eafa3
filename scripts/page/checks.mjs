// What the page must do, however it is hosted. Each check starts from the page as it opens.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(root, "dist/cli/main.js");
const example = (name) => readFileSync(join(root, "ontologies", name));

/** Worked out from the files, without crispify. */
export const ANSWERS = {
  Laptops: [
    "Finch 11 0.79",
    "Wren 13 0.7755",
    "Swallow 14 0.7305",
    "Plover 14 0.635",
    "Heron 15 0.3905",
    "Kestrel 16 0.175",
  ],
  Hotels: [":alpenrose 80 0.7", ":belvedere 140 0.6", ":lakeside 60 0.55"],
  Servers: ["db 0.8", "web 0.5", "cache 0.4"],
  Reviews: ["paper3 both", "paper1 first"],
  Heights: ["birch 0.6", "oak 0.6"],
};

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** That `a` is a Hard one is the pigeonhole principle, which no search by cases proves in a lifetime. */
export function hardOntology(holes = 20) {
  const pigeons = upTo(holes + 1);
  const homeless = pigeons.map(
    (pigeon) =>
      `(and ${upTo(holes)
        .map((hole) => `(not P${pigeon}in${hole})`)
        .join(" ")})`,
  );
  const crowded = upTo(holes).flatMap((hole) =>
    pigeons.flatMap((one) => upTo(one).map((other) => `(and P${one}in${hole} P${other}in${hole})`)),
  );
  const cases = [...homeless, ...crowded].join("\n");
  return `(define-fuzzy-logic classical)\n(implies (or ${cases}) Hard)\n(instance a Easy)\n`;
}

export async function stopsHardQuery(visitor) {
  await visitor.ask("q(?x) <- Hard(?x)");
  await visitor.sees("#status", "Answering");
  await visitor.page.waitForTimeout(1000);
  await visitor.sees("#status", "Answering");
  await visitor.press("Stop");
  assert.deepEqual([await visitor.texts("#status"), await visitor.answers()], [["Stopped"], []]);
  await visitor.ask("q(?x) <- Easy(?x)");
  await visitor.sees(".answers", "a");
}

const marksOnTheirLines = ({ page }) =>
  page.locator(".plot svg:visible").evaluateAll((plots) =>
    plots.map((plot) => {
      const { cx, cy } = plot.querySelector(".mark circle");
      return plot.querySelector(".line").isPointInStroke(new DOMPoint(cx.baseVal.value, cy.baseVal.value));
    }),
  );

/** These hold of the laptops, whether the server has them or the worker. */
export const OF_LAPTOPS = {
  async "a clicked answer is explained, with its values on the plots"(visitor) {
    assert.deepEqual(await visitor.answers(), ANSWERS.Laptops);
    await visitor.press("Explain Heron 15");
    assert.deepEqual(await visitor.texts(".explanation h2"), ["Why Heron 15?"]);
    assert.equal((await visitor.texts(".derivation .degree"))[0], "0.3905");
    assert.match((await visitor.texts(".limiting .what")).join(), /price/);
    assert.deepEqual(await visitor.texts(".reading"), ["1299 gives 0.201", "1.7 gives 0.3", "18 gives 1"]);
    assert.deepEqual(await marksOnTheirLines(visitor), [true, true, true]);
    const share = await visitor.page
      .locator(".answers [aria-current] .bar")
      .evaluate((bar) => bar.firstChild.offsetWidth / bar.offsetWidth);
    assert(Math.abs(share - 0.3905) < 0.01, `the bar is filled to ${share}`);
  },

  async "answers with parts, labels and missing values are explained"(visitor) {
    await visitor.ask("q(?l, ?p, c) <- price(?l, ?p), ?p <= 600, cheap(?p) as c score 2 * c");
    assert.deepEqual(await visitor.answers(), ["Finch 11 429 1 2", "Plover 14 590 0.91 1.82"]);
    assert.deepEqual(await visitor.texts(".answers th"), ["#", "?l", "?p", "c", "degree"]);
    await visitor.press("Explain Plover 14, 590");
    assert.deepEqual(await visitor.texts(".reading"), ["590 gives 0.91"]);
    await visitor.ask("SELECT ?hours ?l { ?l a <GoodBuy> OPTIONAL { ?l <battery> ?hours } }");
    await visitor.press("Explain Kestrel 16");
    assert.equal((await visitor.texts(".derivation .degree"))[0], "0.175");
  },

  async "an error in the query is marked, and leaves no answers"(visitor) {
    await visitor.ask("q(?x) <- GoodBye(?x)");
    await visitor.sees("#problems .error", "query:1:10");
    assert.deepEqual(await visitor.texts("#query .cm-lintRange-error"), ["GoodBye"]);
    assert.deepEqual(await visitor.answers(), []);
  },

  async "each download is what the command writes"(visitor) {
    await visitor.press("Download", "tab");
    const syntaxes = {
      turtle: "Turtle",
      ntriples: "N-Triples",
      functional: "Functional syntax",
      rdfxml: "RDF/XML",
      owlxml: "OWL/XML",
    };
    const choices = [
      ...Object.entries(syntaxes).map(([format, label]) => ["compiled", label, "compile", format]),
      ["fuzzy", "fuzzyDL", "export", "fuzzydl"],
      ["fuzzy", "Turtle", "export", "turtle"],
    ];
    for (const [kind, name, command, format] of choices) {
      const button = visitor.page.getByRole("region", { name: kind }).getByRole("button", { name });
      assert.equal((await visitor.downloaded(() => button.click())).text, written(command, format));
    }
    await visitor.press("Run");
    await visitor.sees(".answers", "Finch 11");
  },
};

const outputs = new Map();

function written(command, format) {
  const words = [COMMAND, command, "laptops.fdl", "laptops.csv", "--format", format, "--quiet"];
  const options = { cwd: join(root, "ontologies"), encoding: "utf8", maxBuffer: 2 ** 28 };
  if (!outputs.has(words.join())) outputs.set(words.join(), execFileSync(process.execPath, words, options));
  return outputs.get(words.join());
}

/** An ontology, and where the page must say what about `q(?server) <- AtRisk(?server)`. */
const CAVEATS = [
  ["(define-degrees 6) (define-rounding down) (instance a AtRisk 0.75)", ".scope .caution", "rounded"],
  [
    "(define-fuzzy-logic product) (implies (or A B) AtRisk) (instance a (and A B) 0.3)",
    "#problems",
    "this page does not include",
  ],
  ["stray,a,AtRisk,0.4\nsubject,predicate,object,degree\nb,a,AtRisk,0.5", ".scope .caution", "servers.fdl:1"],
];

export const OF_THE_WORKER = {
  async "every example has its answers"(visitor) {
    const files = [];
    for (const [title, answers] of Object.entries(ANSWERS)) {
      await visitor.choose(title);
      assert.deepEqual(await visitor.answers(), answers);
      assert.deepEqual(await visitor.texts("#problems .error"), []);
      assert.match((await visitor.texts(".scope")).join(), /^logic: /);
      files.push(...(await visitor.texts("#file-tabs button")));
    }
    assert.deepEqual(files.sort(), readdirSync(join(root, "ontologies")).sort());
  },

  async "an error in a file is marked in its place, until it is mended"(visitor) {
    await visitor.choose("Servers");
    await visitor.write("#editor", "(define-degrees 6)\n(instance cpuA AtRisk 0.75)");
    await visitor.press("servers.fdl:2:23");
    assert.deepEqual(await visitor.texts("#editor .cm-lintRange-error"), ["0.75"]);
    assert.deepEqual(await visitor.answers(), []);
    await visitor.page.keyboard.type("0.8");
    await visitor.sees(".answers", "cpuA");
    assert.deepEqual([await visitor.answers(), await visitor.texts(".cm-lintRange-error")], [["cpuA 0.8"], []]);
  },

  async "a mark is on its line at a step, on a level end and outside the domain"(visitor) {
    const shapes = ["crisp(0, 100, 10, 30)", "left-shoulder(0, 100, 50, 60)", "left-shoulder(40, 100, 50, 60)"];
    const definitions = shapes.map((shape, index) => `(define-fuzzy-concept s${index} ${shape})`).join("\n");
    const sum = "(define-concept Sum (w-sum (0.2 (some x s0)) (0.2 (some x s1)) (0.2 (some x s2))))";
    await visitor.drop({ "shapes.fdl": `(range x *real* 0 100) ${definitions} ${sum} (instance a (= x 30))` });
    assert.deepEqual(await visitor.answers(), ["a 0.4"]);
    assert.deepEqual(await marksOnTheirLines(visitor), [true, true, true]);
  },

  async "an inconsistency is explained"(visitor) {
    await visitor.choose("Servers");
    await visitor.write("#editor", "(instance a AtRisk 0.8)\n(instance b Idle)\n(instance a (not AtRisk) 0.7)");
    await visitor.sees(".explanation", "inconsistent");
    assert.deepEqual(await visitor.texts(".axioms .place"), ["servers.fdl:1:1", "servers.fdl:3:1"]);
  },

  async "a dropped CSV file is ranked, with the id column and the row class that are given"(visitor) {
    await visitor.drop({ "mine.fdl": example("laptops.fdl"), "mine.csv": "Price,Name\n500,Lark\n1000,Owl\n" });
    await visitor.page.getByText("How files are read").click();
    for (const [label, value] of Object.entries({ "Id column": "Name", "Row class": "Laptop" })) {
      await visitor.page.getByLabel(label).fill(value);
      await visitor.page.keyboard.press("Enter");
    }
    await visitor.ask("q(?x) <- Laptop(?x), GoodBuy(?x)");
    assert.deepEqual(await visitor.answers(), ["Lark 0.5", "Owl 0.25"]);
  },

  async "a file in a code page has a warning until its encoding is named"(visitor) {
    await visitor.drop({ "old.fdl": Buffer.from("(instance caf\xe9 Open 0.5)", "latin1") });
    await visitor.sees("#problems .warning", "old.fdl:1");
    await visitor.page.getByText("How files are read").click();
    await visitor.page.getByLabel("Encoding").fill("windows-1251");
    await visitor.page.keyboard.press("Enter");
    await visitor.sees(".answers", "cafй");
    assert.deepEqual(await visitor.texts("#problems .warning"), []);
  },

  async "a dropped workbook is ranked, and a broken file is refused"(visitor) {
    const workbook = readFileSync(join(root, "test/syntax/xlsx/laptops.xlsx"));
    await visitor.drop({
      "mine.fdl": example("laptops.fdl"),
      "mine.xlsx": workbook,
      "cut.xlsx": workbook.subarray(0, 99),
    });
    assert.deepEqual(await visitor.answers(), ANSWERS.Laptops);
    await visitor.sees("#opened .error", "cut.xlsx");
    await visitor.page.getByText("How files are read").click();
    await visitor.page.getByLabel("Sheet").fill("Tablets");
    await visitor.page.keyboard.press("Enter");
    await visitor.sees("#opened .error", "Tablets");
  },

  async "the hierarchy is a graph and a table, and a large one is shown in part"(visitor) {
    await visitor.choose("Hotels");
    await visitor.press("Hierarchy", "tab");
    const classes = [":Central", ":Cheap", ":GoodDeal", ":Hotel", ":Quiet", ":Secluded"];
    assert.deepEqual((await visitor.texts(".box text")).sort(), classes);
    assert.deepEqual((await visitor.texts(".arrow text")).sort(), ["0.5", "0.5", "0.5", "0.5", "0.9"]);
    assert.deepEqual((await visitor.rows(".inclusions")).slice(0, 2), [":Cheap :Hotel 1", ":Secluded :Quiet 0.9"]);

    await visitor.drop({
      "tree.fdl": upTo(99)
        .map((index) => `(implies C${index + 1} C${index >> 1})`)
        .join("\n"),
    });
    await visitor.sees(".caution", "40 of the 100");
    await visitor.page.getByLabel("Around").selectOption("C99");
    assert.deepEqual(await visitor.texts(".box.chosen text"), ["C99"]);
  },

  async "the keyboard alone edits, asks, explains, opens and downloads"(visitor) {
    const { keyboard } = visitor.page;
    await visitor.tabTo("#workspace");
    await keyboard.type("Servers");
    await visitor.tabTo("#editor .cm-content");
    await keyboard.press("ControlOrMeta+End");
    await keyboard.type("(instance cpuB Overused 0.7)");
    await visitor.tabTo("#query .cm-content");
    await keyboard.press("ControlOrMeta+a");
    await keyboard.type("q(?s) <- Strained(?s)\n");
    assert.deepEqual(await visitor.answers(), ["db 0.8", "cache 0.6"]);
    await visitor.tabTo(".answers button");
    for (const key of ["ArrowDown", "Enter"]) await keyboard.press(key);
    await visitor.sees(".explanation h2", "Why cache?");
    await visitor.tabTo("#view-tabs", "Shift+Tab");
    await keyboard.press("End");
    await visitor.settled();
    await visitor.tabTo("#views button");
    assert.equal((await visitor.downloaded(() => keyboard.press("Enter"))).name, "servers.crisp.ttl");
    await visitor.tabTo("#choose", "Shift+Tab");
    const [chooser] = await Promise.all([visitor.page.waitForEvent("filechooser"), keyboard.press("Enter")]);
    await chooser.setFiles(join(root, "ontologies/reviews.fdl"));
    await visitor.sees("#file-tabs", "reviews.fdl");
    await visitor.tabTo("#workspace", "Shift+Tab");
  },

  async "nothing scrolls sideways at 360 pixels"(visitor) {
    const wide = visitor.page.viewportSize();
    await visitor.page.setViewportSize({ width: 360, height: 700 });
    const long = "Long".repeat(40);
    const steps = [
      () => visitor.choose("Laptops"),
      () => visitor.choose("Hotels"),
      () => visitor.drop({ [`${long}.fdl`]: `(instance a${long} A${long} 0.5) (implies A${long} B${long})` }),
    ];
    for (const step of steps) {
      await step();
      for (const view of ["Hierarchy", "Shapes", "Download", "Answers"]) {
        await visitor.press(view, "tab");
        assert.equal(await visitor.page.evaluate(() => document.documentElement.scrollWidth), 360, view);
      }
    }
    await visitor.page.setViewportSize(wide);
  },

  async "markup in names stays text"(visitor) {
    const markup = "<img src=x onerror=alert(1)>";
    const label = (name) => `:${name} <http://www.w3.org/2000/01/rdf-schema#label> "${markup}${name}" .`;
    const axioms = ":a a :A . :A <http://www.w3.org/2000/01/rdf-schema#subClassOf> :B .";
    await visitor.drop({
      [`${markup}.ttl`]: `@prefix : <http://example.org/> . ${axioms} ${label("a")} ${label("A")}`,
    });
    await visitor.ask("q(?x) <- B(?x)");
    for (const place of ["#file-tabs", "#opened", ".answers", ".explanation h2"]) await visitor.sees(place, markup);
    await visitor.press("Hierarchy", "tab");
    for (const place of [".box", ".inclusions"]) await visitor.sees(place, markup);
    await visitor.write("#editor", "(");
    await visitor.sees("#problems", markup);
    assert.deepEqual([await visitor.page.locator("main img[src]").count(), visitor.questions], [0, []]);
  },

  async "a long run is stopped, and the next one is answered"(visitor) {
    await visitor.drop({ "hard.fdl": hardOntology() });
    await stopsHardQuery(visitor);
  },

  async "edits are not lost without a warning"(visitor) {
    const text = "(instance mine AtRisk 0.3)";
    await visitor.drop({ "mine.fdl": "" });
    await visitor.write("#editor", text);
    await visitor.choose("Servers");
    await visitor.write("#editor", text);
    visitor.agrees = false;
    await visitor.press("Reset example");
    await visitor.choose("Your files");
    await visitor.press("Remove file");
    await visitor.drop({ "mine.fdl": "" });
    await Promise.all([visitor.page.waitForEvent("dialog"), visitor.page.evaluate(() => location.reload())]);
    assert.deepEqual(
      visitor.questions.map((question) => question.split(" ")[0]),
      ["Reset", "Remove", "Replace", "beforeunload"],
    );
    assert.deepEqual(await visitor.downloaded(() => visitor.press("Save file")), { name: "mine.fdl", text });
    await visitor.choose("Servers");
    assert.deepEqual(await visitor.answers(), ["mine 0.3"]);
  },

  async "what is rounded, left out, undecided or in need of z3-solver is said"(visitor) {
    await visitor.choose("Servers");
    for (const [text, place, said] of CAVEATS) {
      await visitor.write("#editor", text);
      await visitor.sees(place, said);
    }
    await visitor.write(
      "#editor",
      "(define-fuzzy-logic goedel) (transitive p) (implies A (some p A)) (instance a A 0.8)",
    );
    await visitor.ask("q() <- p(?x, ?y), p(?y, ?x)");
    await visitor.sees(".caution", "Undecided");
    assert.deepEqual([await visitor.answers(), await visitor.rows(".caution")], [[], [" the query 0.8"]]);
  },
};
