export type { Derivation } from "../../answer/derivation.js";
