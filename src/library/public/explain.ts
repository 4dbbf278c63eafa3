export type { Derivation } from "../../answer/derivation.js";
export type { Explanations } from "../explain.js";
