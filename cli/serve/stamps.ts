import { statSync } from "node:fs";

/** Changes whenever the file does, also if another is renamed into its place or a link is pointed elsewhere. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() || stats.isDirectory() ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : PIPE;
  } catch {
    return "missing";
  }
}

/** The stamp of what can be read only once. */
export const PIPE = "pipe";
