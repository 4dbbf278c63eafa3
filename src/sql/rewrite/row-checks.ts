// What can be wrong with one row: a cell that holds no degree or value, or a value outside the range of its property.
import { isIntegerType } from "../../syntax/common/value-types.js";
import { fraction } from "../../truth/numbers.js";
import { type Extent, type Extents, isNamed, type Source } from "./extents.js";
import { inRange, isBounded } from "./features.js";
import type { Context } from "./join.js";
import { obstaclesAt } from "./obstacle.js";
import { allOf, anyOf, FALSE, not, TRUE } from "./text.js";

/** Conditions on the rows of one source. */
export interface RowFaults {
  readonly malformed: string;
  readonly huge: string;
  readonly outside: string;
  /** Any of the three, as cheaply as that can be said. */
  readonly suspect: string;
}

/** Whether its values are of a datatype that SQL knows nothing of, such as dates. */
export const isCheckedApart = ({ concept, value }: Extent, extents: Extents): boolean =>
  concept.kind === "dataSome" && value?.sort === "other" && extents.featureOf(concept.property).type !== undefined;

function faultsOf(extent: Extent, { terminology, extents }: Context): RowFaults {
  const { concept, degreeCell, value, valueColumn, asserts, holds } = extent;
  const isDegree = allOf(
    degreeCell ? [degreeCell.compare(">=", fraction(0)), degreeCell.compare("<=", fraction(1))] : [],
  );
  const malformed = [degreeCell?.malformed ?? FALSE, not(isDegree)];
  let [huge, inRanges, hasBounds] = [FALSE, TRUE, false];
  if (concept.kind === "dataSome" && value && !isCheckedApart(extent, extents)) {
    const [feature, ranges] = [extents.featureOf(concept.property), terminology.ranges.get(concept.property) ?? []];
    malformed.push(value.malformed);
    if (value.sort === "number" && valueColumn) {
      if (feature.type !== undefined && isIntegerType(feature.type)) malformed.push(not(value.isWhole));
      huge = value.huge;
    }
    inRanges = allOf(
      ranges.map(({ range, origin }) => obstaclesAt(origin, () => inRange(range, feature, value, extents.dialect))),
    );
    hasBounds = ranges.some(({ range }) => isBounded(range));
  }
  // The cheap test comes first, and rules out nearly every row.
  const among = (fault: string, rows: string) => allOf([fault, rows, isNamed(extent)]);
  return {
    malformed: among(anyOf(malformed), asserts),
    huge: among(huge, asserts),
    outside: among(not(inRanges), holds),
    suspect: among(anyOf([...malformed, hasBounds ? FALSE : huge, not(inRanges)]), asserts),
  };
}

export function faultsIn(source: Source, context: Context): RowFaults {
  const faults = context.extents.all.filter((extent) => extent.source === source).map((own) => faultsOf(own, context));
  const any = (kind: keyof RowFaults) => anyOf(faults.map((own) => own[kind]));
  return { malformed: any("malformed"), huge: any("huge"), outside: any("outside"), suspect: any("suspect") };
}
