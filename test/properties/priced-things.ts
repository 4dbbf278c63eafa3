// Small shops whose least models can be listed, and queries about their values with a meaning of their own.
import fc from "fast-check";
import { iriOf, type Ontology, read, type Settings } from "../../src/index.js";
import { combinations } from "../../src/support/collections.js";

const NAMED = ["a", "b", "c"];
/** What `a` is said to have as an r-successor. */
const UNNAMED = "u";
const SHAPES = {
  low: { text: "left-shoulder(0, 6, 1, 5)", at: (x: number) => Math.max(0, Math.min(1, (5 - x) / 4)) },
  mid: { text: "triangular(0, 6, 0, 3, 6)", at: (x: number) => 1 - Math.abs(x - 3) / 3 },
};
const COMPARISONS = {
  "<": (x: number, y: number) => x < y,
  "<=": (x: number, y: number) => x <= y,
  "=": (x: number, y: number) => x === y,
  "!=": (x: number, y: number) => x !== y,
  ">=": (x: number, y: number) => x >= y,
  ">": (x: number, y: number) => x > y,
};

const keysOf = <Table extends object>(table: Table) => fc.constantFrom(...(Object.keys(table) as (keyof Table)[]));
const often = <Value>(value: Value, ...others: Value[]) => fc.constantFrom(value, value, ...others);
const degrees = often(1, 0.75, 0.5);
const numbers = fc.integer({ min: 0, max: 6 });

/** A thing has some whole number from `low` to `low + spread`. */
const values = fc.record({
  owner: often(...(["a", "a", "b", "b", "c", UNNAMED] as [string, ...string[]])),
  property: often("price", "budget"),
  low: fc.integer({ min: 0, max: 4 }),
  spread: often(0, 0, 1, 2),
  degree: degrees,
});

export const shops = fc.record({
  logic: fc.constantFrom("lukasiewicz" as const, "goedel" as const),
  /** Whether each property is crisp and functional. */
  hasFeatures: fc.boolean(),
  values: fc.array(values, { minLength: 3, maxLength: 6 }),
  good: fc.tuple(degrees, degrees, often(0, 0.5)),
  links: fc.subarray([
    ["a", "b"],
    ["a", "c"],
    ["b", "c"],
    ["c", "a"],
  ] as const),
});

const rules = fc.record({
  /** Whether the price is that of a successor. */
  isFar: often(false, true),
  isGood: fc.boolean(),
  filters: fc.uniqueArray(fc.record({ comparison: keysOf(COMPARISONS), bound: fc.oneof(numbers, often("?b")) }), {
    maxLength: 2,
    selector: ({ bound }) => bound,
  }),
  shapes: fc.uniqueArray(
    fc.record({ name: keysOf(SHAPES), threshold: often<number | undefined>(undefined, undefined, 0.5) }),
    {
      maxLength: 2,
      selector: ({ name }) => name,
    },
  ),
  isScored: often(false, true),
});

export const questions = fc.record({
  head: often(["?x"], ["?x", "?p"], []),
  rules: fc.array(rules, { minLength: 1, maxLength: 2, size: "xsmall" }),
});

type Drawn<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
export type Shop = Drawn<typeof shops>;
export type Question = Drawn<typeof questions>;
type Rule = Drawn<typeof rules>;

export function valuesOf({ values: all, hasFeatures }: Shop): Shop["values"] {
  const isFirst = (own: (typeof all)[number]) =>
    all.find(({ owner, property }) => owner === own.owner && property === own.property) === own;
  const kept = all.filter((own) => isFirst(own) || !(hasFeatures || own.owner === UNNAMED));
  return kept.map((own) => (hasFeatures || own.owner === UNNAMED ? { ...own, degree: 1 } : own));
}

export async function ontologyOf(shop: Shop, degrees: Settings["degrees"]): Promise<Ontology> {
  const within = ({ property, low, spread }: Shop["values"][number]) =>
    spread === 0 ? `(= ${property} ${low})` : `(some ${property} from${low}to${low + spread})`;
  const all = valuesOf(shop);
  const hidden = all.filter(({ owner }) => owner === UNNAMED);
  const spans = new Set(
    all.map(
      ({ low, spread }) => `(define-fuzzy-concept from${low}to${low + spread} crisp(0, 6, ${low}, ${low + spread}))`,
    ),
  );
  const text = [
    "(range price *integer* 0 6) (range budget *integer* 0 6) (domain r *top*)",
    ...Object.entries(SHAPES).map(([name, shape]) => `(define-fuzzy-concept ${name} ${shape.text})`),
    ...spans,
    ...NAMED.map((name, at) => `(instance ${name} Good ${shop.good[at]})`),
    ...shop.links.map(([from, to]) => `(related ${from} ${to} r 0.75)`),
    ...all.filter((own) => !hidden.includes(own)).map((own) => `(instance ${own.owner} ${within(own)} ${own.degree})`),
    ...(hidden.length > 0 ? [`(instance a (some r (and *top* ${hidden.map(within).join(" ")})))`] : []),
  ].join("\n");
  const ontology = await read({ name: "shop.fdl", text }, { settings: { logic: shop.logic, degrees } });
  const isKept = ({ kind }: { kind: string }) => shop.hasFeatures || (kind !== "crisp" && kind !== "functionalData");
  return { ...ontology, axioms: ontology.axioms.filter(isKept) };
}

const hasBudget = ({ filters }: Rule) => filters.some(({ bound }) => bound === "?b");

export function textOf({ head, rules: all }: Question): string {
  const ruleText = (rule: Rule): string => {
    const { isFar, isGood, filters, shapes, isScored } = rule;
    const as = (alias: string) => (isScored ? ` as ${alias}` : "");
    const body = [
      ...(isFar ? ["r(?x, ?y)", "price(?y, ?p)"] : ["price(?x, ?p)"]),
      ...(isGood ? [`Good(?x)${as("good")}`] : []),
      ...(hasBudget(rule) ? ["budget(?x, ?b)"] : []),
      ...filters.map(({ comparison, bound }) => `?p ${comparison} ${bound}`),
      ...shapes.map(({ name, threshold }) => `${name}(?p)${threshold ? ` >= ${threshold}` : ""}${as(name)}`),
    ];
    const terms = ["0.25", ...(isGood ? ["good"] : []), ...shapes.map(({ name }) => `2 * ${name}`)];
    return `q(${head}) <- ${body.join(", ")}${isScored ? ` score ${terms.join(" + ")}` : ""}`;
  };
  return all.map(ruleText).join("; ");
}

/** The degree of each answer, by its values, as the least that it has in any choice of the unknown values. */
export function certainAnswers(shop: Shop, { head, rules: all }: Question, steps?: number): Map<string, number> {
  const and = (x: number, y: number) => (shop.logic === "goedel" ? Math.min(x, y) : Math.max(0, x + y - 1));
  const rounded = (x: number) => (steps ? Math.floor(x * steps + 1e-9) / steps : x);
  const choices = valuesOf(shop).map((own) =>
    Array.from({ length: own.spread + 1 }, (_, at) => ({ ...own, value: own.low + at })),
  );
  const links = [
    ...shop.links.map(([from, to]) => ({ from, to, degree: 0.75 })),
    { from: "a", to: UNNAMED, degree: 1 },
  ];
  const worlds = combinations(choices).map((world) => {
    const answers = new Map<string, number>();
    const having = (thing: string, wanted: string) =>
      world.filter(({ owner, property }) => owner === thing && property === wanted);
    for (const rule of all) {
      for (const x of [...NAMED, ...(head.length === 0 ? [UNNAMED] : [])]) {
        const ways = rule.isFar ? links.filter(({ from }) => from === x) : [{ to: x, degree: 1 }];
        const budgets = hasBudget(rule) ? having(x, "budget") : [{ value: 0, degree: 1 }];
        const prices = ways.flatMap((way) => having(way.to, "price").map((price) => ({ way, price })));
        for (const [{ way, price }, budget] of prices.flatMap((own) => budgets.map((other) => [own, other] as const))) {
          const shapes = rule.shapes.map(({ name, threshold }) => ({
            threshold,
            degree: rounded(SHAPES[name].at(price.value)),
          }));
          const passes =
            rule.filters.every(({ comparison, bound }) =>
              COMPARISONS[comparison](price.value, typeof bound === "string" ? budget.value : bound),
            ) && shapes.every(({ threshold = 0, degree }) => degree >= threshold);
          const good = rule.isGood ? [shop.good[NAMED.indexOf(x)] ?? 0] : [];
          const factors = [
            way.degree,
            price.degree,
            budget.degree,
            ...good,
            ...shapes.filter((own) => !own.threshold).map((own) => own.degree),
          ];
          const score = [...good, ...shapes.map(({ degree }) => 2 * degree)].reduce((sum, term) => sum + term, 0.25);
          const key = head.map((name) => (name === "?x" ? iriOf(x) : price.value)).join();
          if (passes) answers.set(key, Math.max(answers.get(key) ?? 0, rule.isScored ? score : factors.reduce(and)));
        }
      }
    }
    return answers;
  });
  const least = [...worlds[0].keys()].map(
    (key) => [key, Math.min(...worlds.map((world) => world.get(key) ?? 0))] as const,
  );
  return new Map(least.filter(([, degree]) => degree > 1e-9));
}
