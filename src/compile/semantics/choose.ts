import type { Degree } from "../../fuzzy/concepts.js";
import type { FuzzyOntology, Logic } from "../../fuzzy/ontology.js";
import { operatorsOf, type Rounding, type Semantics } from "../../fuzzy/semantics.js";
import { entry } from "../../support/collections.js";
import { LIMITS } from "../../support/limits.js";
import type { Monitor } from "../../support/monitor.js";
import { InputError, type Origin, type Problem, type Warn } from "../../support/problems.js";
import type { Level } from "../../truth/truth.js";
import { fittingSize, numeralsOf, type Place, placesIn, unknownDegree } from "./degrees.js";
import { type Choice, chooseTruth } from "./structure.js";
import { type Extra, type Survey, surveyOf, type Use } from "./survey.js";

const MOST_PROBLEMS = 10;

export interface SemanticsOptions {
  readonly extra?: Extra;
  readonly monitor?: Monitor;
  readonly warn?: Warn;
}

/** The semantics that a reduction would choose, for the price of one pass over the input. */
export const semanticsOf = (ontology: FuzzyOntology, { extra, monitor, warn }: SemanticsOptions = {}): Semantics =>
  chooseSemantics(ontology, surveyOf(ontology, extra, monitor), extra?.degrees ?? [], warn);

/** Fills in the defaults, chooses the degrees, and refuses input that they cannot express. */
export function chooseSemantics(
  ontology: FuzzyOntology,
  survey: Survey,
  thresholds: readonly Degree[],
  warn?: Warn,
): Semantics {
  const choice = chooseTruth(ontology, survey, thresholds);
  const { settings } = ontology;
  const operators = operatorsOf(settings);
  const isClassical = operators.logic === "classical";
  const { truth, declared, exceeded } = choice;
  const placeOf = placesIn(truth);
  const stated = [...survey.bounds, ...survey.constants];
  const isOff = (degree: Degree) => placeOf(degree)?.down !== placeOf(degree)?.up;

  let remedy: string | undefined;
  function problemOf(degree: Degree, origin?: Origin): Problem | undefined {
    const place = placeOf(degree);
    if (!place) return unknownDegree(truth, degree, origin);
    if (place.outOfRange !== 0) return { message: `the degree ${degree} is not between 0 and 1`, origin };
    if (place.down === place.up || settings.round || isClassical || exceeded) return undefined;
    if (stated.some(([known]) => known === degree)) remedy ??= remedyFor(choice, stated);
    return unknownDegree(truth, degree, origin, remedy ?? remedyFor(choice, [...stated, [degree, origin]]));
  }

  /** Over 0 and 1 alone, moving a bound the `exact` way does not change what it says. */
  function move(degree: Degree, origin: Origin | undefined, weaker: Rounding, exact: Rounding): Level {
    const place = placeOf(degree);
    if (place && place.down === place.up && place.outOfRange === 0) return place.down;
    const problem = problemOf(degree, origin);
    if (problem) throw new InputError(problem);
    return knownPlace(degree, origin)[settings.round ?? (isClassical ? exact : weaker)];
  }

  function knownPlace(degree: Degree, origin?: Origin): Place {
    const place = placeOf(degree);
    if (!place) throw new InputError(unknownDegree(truth, degree, origin));
    return place;
  }

  const semantics: Semantics = {
    ...operators,
    truth,
    declared,
    uniqueNames: settings.uniqueNames ?? false,
    real: settings.degrees === "real" && declared && !isClassical,
    rounded: exceeded !== undefined || stated.some(([degree]) => isOff(degree)),
    arithmetic: survey.needs.has("arithmetic"),
    levelOf: (degree, origin, weaker = "down") => move(degree, origin, weaker, "up"),
    upperLevelOf: (degree, origin, weaker = "up") => move(degree, origin, weaker, "down"),
    outOfRange: (degree) => placeOf(degree)?.outOfRange ?? 0,
    levelAtLeast(degree, origin) {
      const place = knownPlace(degree, origin);
      if (place.outOfRange > 0) throw new InputError({ message: `the threshold ${degree} is above 1`, origin });
      return place.up;
    },
  };

  checkOpposites(semantics, ontology);
  checkSupported(semantics, survey);
  const problems: Problem[] = [];
  for (const [degree, origin] of stated) {
    if (problems.length >= MOST_PROBLEMS) break;
    const isLooseBound = semantics.outOfRange(degree) !== 0 && !survey.constants.has(degree);
    const problem = isLooseBound ? undefined : problemOf(degree, origin);
    if (problem) problems.push(problem);
  }
  if (problems.length > 0) throw new InputError(...withCount(problems, ontology, isOff));
  const firstOff = stated.find(([degree]) => isOff(degree));
  for (const warning of warningsAbout(semantics, ontology, survey, choice, firstOff?.[1])) warn?.(warning);
  return semantics;
}

const LINES_LISTED = 5;

/** A table may have a degree that is off the chain in every row. That is said once for each file, with the count. */
function withCount(
  problems: readonly Problem[],
  { axioms }: FuzzyOntology,
  isOff: (degree: Degree) => boolean,
): Problem[] {
  const lines = new Map<string, Set<number>>();
  for (const axiom of axioms) {
    if (axiom.origin && "degree" in axiom && isOff(axiom.degree))
      entry(lines, axiom.origin.file, () => new Set<number>()).add(axiom.origin.line);
  }
  const counted = new Set<Set<number>>();
  return problems.flatMap((problem) => {
    const like = problem.origin && lines.get(problem.origin.file);
    if (!problem.origin || !like?.has(problem.origin.line) || like.size <= LINES_LISTED) return [problem];
    if (counted.has(like)) return [];
    counted.add(like);
    const listed = [...like].slice(0, LINES_LISTED).join(", ");
    return [{ ...problem, message: `${problem.message} (${like.size} lines are like this: ${listed}, ...)` }];
  });
}

function remedyFor({ truth }: Choice, stated: readonly (readonly [Degree, unknown])[]): string {
  const isPlain = truth.isUniform && typeof truth.label(truth.top) === "number";
  const size = fittingSize(numeralsOf(stated.map(([degree]) => degree)), isPlain ? truth.top : 1, LIMITS.degrees);
  return size ? `use --degrees ${size}, or --round down` : "use --round down";
}

const NAME_THE_PAIRS = "say which degrees the negation swaps: (define-negation involutive (p q) ...)";

function checkOpposites({ truth, logic, negation }: Semantics, { settingOrigins: origins }: FuzzyOntology): void {
  if (truth.hasOpposites || (logic !== "zadeh" && negation !== "involutive")) return;
  throw new InputError({
    message: `on a lattice, ${logic === "zadeh" ? "Zadeh logic" : "an involutive negation"} needs the negation's pairs`,
    origin: origins?.negation ?? origins?.degrees,
    hint: NAME_THE_PAIRS,
  });
}

/** Refuses the first use of each construct that the degrees do not support. */
export function checkSupported({ truth, real }: Semantics, { needs }: Survey): void {
  const problems: Problem[] = [];
  const refuse = (use: Use | undefined, cause: string, hint?: string): void => {
    if (use) problems.push({ message: `${use.what} ${cause}`, origin: use.origin, hint });
  };
  if (real) {
    // Had it been in the input, real degrees would not have been left to cuts or order concepts.
    for (const need of ["lukasiewicz", "arithmetic"] as const) {
      refuse(needs.get(need), "needs arithmetic, and comes after the method was chosen", "name it in the ontology");
    }
  } else if (!truth.isChain) {
    refuse(needs.get("lukasiewicz"), "needs degrees that are numbers, and those of a lattice are not");
    refuse(needs.get("arithmetic"), "needs degrees that are numbers, and those of a lattice are not");
    if (!truth.hasOpposites) refuse(needs.get("opposite"), "needs an involutive negation", NAME_THE_PAIRS);
  } else if (!truth.isUniform) {
    refuse(needs.get("lukasiewicz"), "needs evenly spaced degrees", "declare them, as with --degrees 21");
  }
  if (problems.length > 0) throw new InputError(...problems);
}

function* warningsAbout(
  { logic, truth, outOfRange, declared }: Semantics,
  { settings, settingOrigins }: FuzzyOntology,
  survey: Survey,
  { exceeded }: Choice,
  firstRounded?: Origin,
): Iterable<Problem> {
  if (exceeded) {
    const how = settings.round ? `as --round ${settings.round} asks` : "so that bounds get weaker";
    yield {
      message: `the input needs more than ${exceeded} degrees: using ${truth.size}, and rounding ${how}`,
      origin: firstRounded,
      hint: "choose the chain with --degrees",
    };
  }
  const rounding = survey.needs.get("arithmetic");
  if (!declared && rounding) {
    const hint = "choose the degrees with --degrees";
    yield {
      message: `the value of ${rounding.what} is rounded down to one of ${truth.size} degrees`,
      origin: rounding.origin,
      hint,
    };
  } else if (!declared && settings.degrees === "real") {
    yield {
      message: `these real degrees have no classical form: using a chain of ${truth.size}`,
      origin: settingOrigins?.degrees,
    };
  }
  if (logic === "classical" && settings.degrees !== undefined && settings.degrees !== 2) {
    yield {
      message: "the logic is classical, so the only degrees are 0 and 1",
      origin: settingOrigins?.degrees,
      hint: "choose a fuzzy logic with --logic",
    };
  }
  yield* warningsAboutBounds(logic, survey, truth.text(truth.top), (degree) => outOfRange(degree) > 0);
}

export function* warningsAboutBounds(
  logic: Logic | undefined,
  { bounds, ignoredDegrees }: Survey,
  top: Degree,
  exceeds: (degree: Degree) => boolean,
): Iterable<Problem> {
  const ignored = ignoredDegrees.filter(({ degree }) => degree !== top);
  if (logic === "zadeh" && ignored.length > 0) {
    const [{ degree, degreeOrigin, origin }] = ignored;
    const others = ignored.length > 1 ? `, nor has that of ${ignored.length - 1} more` : "";
    yield {
      message: `under Zadeh logic the degree ${degree} of this inclusion has no effect${others}`,
      origin: degreeOrigin ?? origin,
      hint: "use --inclusion goedel, kleene-dienes or lukasiewicz to give inclusions a degree",
    };
  }
  for (const [degree, origin] of bounds) {
    if (!exceeds(degree)) continue;
    yield { message: `the degree ${degree} is above 1, so nothing reaches it`, origin };
    break;
  }
}
