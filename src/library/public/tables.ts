export type { TableOptions } from "../../syntax/csv/options.js";
