import type { Axiom } from "../../fuzzy/axioms.js";
import type { BrokenLine, Degree, FuzzyRange } from "../../fuzzy/concepts.js";
import type { FuzzyOntology, Settings } from "../../fuzzy/ontology.js";
import type { Question, Show } from "../../fuzzy/questions.js";
import type { Mapping } from "../../fuzzy/sql-mappings.js";
import type { Annotation } from "../../owl/axioms.js";
import type { Iri } from "../../owl/expressions.js";
import { Monitor } from "../../support/monitor.js";
import type { Origin, Problem, Warn } from "../../support/problems.js";
import { Lexicon } from "./lexicon.js";
import { Omissions } from "./omissions.js";
import { ProblemList } from "./problem-list.js";
import { DeclaredSettings, degreeNamesOf } from "./settings.js";

export interface ReadingOptions {
  /** These override what the files declare. */
  readonly settings?: Settings;
  readonly warn?: Warn;
  readonly monitor?: Monitor;
  /** The premise, when a conclusion is read: its names and definitions hold in the conclusion too. */
  readonly context?: FuzzyOntology;
}

/** An ontology in the making, to which the reader of each format adds. */
export class Reading {
  readonly axioms: Axiom[] = [];
  readonly questions: Question[] = [];
  readonly shows: Show[] = [];
  readonly mappings: Mapping[] = [];
  readonly annotations: Annotation[] = [];
  readonly shapes: Map<Iri, FuzzyRange>;
  readonly modifiers: Map<Iri, BrokenLine>;
  readonly truthConstants: Map<Iri, Degree>;
  readonly settings: DeclaredSettings;
  readonly problems = new ProblemList();
  readonly omissions = new Omissions();
  readonly context: FuzzyOntology | undefined;
  readonly monitor: Monitor;
  readonly warn: Warn;
  header: Pick<FuzzyOntology, "iri" | "versionIri" | "prefixes"> = { prefixes: {} };
  /** Whether any file has shown that it is about degrees. */
  isFuzzy = false;
  firstComment: Origin | undefined;

  constructor({ settings, warn, monitor, context }: ReadingOptions) {
    this.settings = new DeclaredSettings(settings);
    this.context = context;
    this.monitor = monitor ?? new Monitor();
    this.warn = warn ?? (() => undefined);
    this.shapes = new Map(context?.definitions?.shapes);
    this.modifiers = new Map(context?.definitions?.modifiers);
    this.truthConstants = new Map(context?.definitions?.truthConstants);
  }

  /** Warns of something that is passed over and could change an answer. Omissions of one `kind` are listed once. */
  readonly ignore = (problem: Problem, kind?: string): void => {
    this.warn(problem);
    this.omissions.add(problem, kind);
  };

  degreeNames(): readonly string[] {
    return degreeNamesOf({ ...this.context?.settings, ...this.settings.values });
  }

  /** The names in the context and in what has been read so far. */
  lexicon(): Lexicon {
    const { context } = this;
    const own = this.ontology({ degrees: context?.settings.degrees });
    const axioms = (context?.axioms ?? []).concat(own.axioms);
    const questions = (context?.questions ?? []).concat(own.questions);
    const shows = (context?.shows ?? []).concat(this.shows);
    return Lexicon.of({ ...own, prefixes: { ...context?.prefixes, ...own.prefixes }, axioms, questions, shows });
  }

  ontology(defaults: Settings): FuzzyOntology {
    const { axioms, questions, shows, mappings, annotations, shapes, modifiers, truthConstants } = this;
    const ignored = this.omissions.list();
    return {
      ...this.header,
      annotations,
      settings: { ...defaults, ...this.settings.values },
      settingOrigins: this.settings.origins,
      definitions: { shapes, modifiers, truthConstants },
      axioms,
      questions,
      ...(mappings.length > 0 && { mappings }),
      ...(shows.length > 0 && { shows }),
      ...(ignored.length > 0 && { ignored }),
      ...(this.firstComment && { firstComment: this.firstComment }),
    };
  }
}
