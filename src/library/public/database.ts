export type { Cell, Database, Dialect, Rows, Statement } from "../../sql/database.js";
