// What an upload leaves out. `arena submit`, a zip and the web app, which gets these rules from /api/me, all follow it.
import { RUN_FILE } from "@arena/system/run-file";

const PATHS = [
  // Hidden files may hold secrets. The others are what tools install or leave behind.
  String.raw`(^|/)(\.[^/]*|node_modules|__pycache__|__MACOSX|conda-meta|Thumbs\.db|desktop\.ini)(/|$)`,
  // A folder's icon on macOS, and the mark of a download that was copied from Windows to Linux.
  String.raw`(^|/)Icon\r$|:Zone\.Identifier$`,
  // The server has its own Genius, whose jar alone is larger than most servers take.
  String.raw`(^|/)(etc/templates(/|$)|(genius(-[\d.]+)?(-jar-with-dependencies)?|negosimulator)\.jar$)`,
].join("|");

export const LEFT_OUT = { paths: PATHS, folderMarkers: [RUN_FILE, "pyvenv.cfg", "conda-meta"] };

const pathPattern = new RegExp(PATHS);

/** `path` is relative, with slashes. */
export const isLeftOut = (path: string): boolean => pathPattern.test(path);

/** The paths to keep of a whole listing. A subfolder that holds a marker is a run or a Python environment. */
export function keptPaths(paths: readonly string[]): string[] {
  const marked = paths.flatMap((path) => {
    const segments = path.split("/");
    const at = segments.findIndex((segment, i) => i > 0 && LEFT_OUT.folderMarkers.includes(segment));
    return at < 0 ? [] : `${segments.slice(0, at).join("/")}/`;
  });
  const folders = [...new Set(marked)];
  return paths.filter((path) => !isLeftOut(path) && !folders.some((folder) => path.startsWith(folder)));
}
