export { type ExportFormat, type ExportOptions, exportChunks, exportOntology } from "../export.js";
