export type { Database } from "../../sql/database.js";
