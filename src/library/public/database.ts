export type { Cell, Database, Dialect, Rows, Statement } from "../../sql/database.js";
export { loadMappings } from "../loaded.js";
export type { SqlText } from "../mapped.js";
export type { SqlOptions } from "../reasoner.js";
