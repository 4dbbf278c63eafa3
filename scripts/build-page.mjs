// The page, as static files.
import { join } from "node:path";

/** The files that belong in `folder`, each as its path and contents. */
export const page = async (_root, folder) => [{ path: join(folder, "index.html"), contents: "" }];
