export { type DegreeLiteral, degreeLiteral, isDegree, isUnbound } from "../../answer/results.js";
export { type Label, labelsOf } from "../labels.js";
