export { type DegreeLiteral, degreeLiteral, isDegree, isUnbound } from "../../answer/results.js";
