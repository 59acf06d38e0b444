// Looks through an agent's folder for a framework's code, without running any of it.
import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { RUN_FILE } from "@arena/system/run-file";
import { InputError } from "@arena/text/errors";
import { readClassFile } from "./class-file.ts";
import { FRAMEWORKS, type Framework, shortName } from "./names.ts";

const MOST_FILES = 50_000;
const LARGEST_SOURCE_BYTES = 4 * 1024 * 1024;
const SKIPPED_FOLDER = /^\.|^(?:node_modules|__pycache__|site-packages)$/;
/** A folder that holds one of these is a run or a Python environment. */
const SKIPPED_MARKERS = [RUN_FILE, "pyvenv.cfg", "conda-meta"];

/** What shows that a source file uses a framework, and what finds the names of its likely agent classes. */
const SOURCE_PATTERNS: readonly { framework: Framework; extension: string; uses: RegExp; classes: RegExp }[] = [
  {
    framework: "genius",
    extension: ".java",
    uses: /\b(?:genius\.core|import[ \t]+negotiator)\./,
    classes: /public\s+(?:final\s+)?class\s+(\w+)\s+(?:extends|implements)\s+[\w.]*(?:Party|Agent|BOAagent\w*)\b/g,
  },
  {
    framework: "geniusweb",
    extension: ".py",
    uses: /^[ \t]*(?:from|import)[ \t]+geniusweb\b/m,
    classes: /^class[ \t]+(\w+)[ \t]*\([\w., ]*(?:Party|Agent)\b/gm,
  },
  {
    framework: "negmas",
    extension: ".py",
    uses: /^[ \t]*(?:from|import)[ \t]+(?:negmas|anl\d*)\b/m,
    classes: /^class[ \t]+(\w+)[ \t]*\([\w., ]*Negotiator\b/gm,
  },
];
const GENIUS_BASE = /^(?:genius\.core|negotiator)\..*(?:Party|Agent|BOAagent\w*)$/;

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The regular files in and below a folder, sorted, without links, hidden folders, runs and installed packages. */
export function codeFilesIn(root: string): string[] {
  const files: string[] = [];
  const visit = (folder: string): void => {
    const entries = entriesIn(folder);
    if (folder !== root && entries.some(({ name }) => SKIPPED_MARKERS.includes(name))) return;
    for (const entry of entries) {
      if (entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name)) visit(join(folder, entry.name));
      else if (entry.isFile() && !entry.name.startsWith(".")) files.push(join(folder, entry.name));
    }
    if (files.length > MOST_FILES) {
      throw new InputError(`${root} holds more than ${MOST_FILES} files; give the folder of the agent alone`);
    }
  };
  visit(root);
  return files.sort();
}

function evidenceIn(file: string): { framework: Framework; classes: string[] }[] {
  const extension = extname(file);
  if (![".java", ".py", ".class"].includes(extension) || statSync(file).size > LARGEST_SOURCE_BYTES) return [];
  const bytes = readFileSync(file);
  if (extension === ".class") {
    const { name, superclass = "" } = readClassFile(bytes) ?? {};
    if (GENIUS_BASE.test(superclass)) return [{ framework: "genius", classes: [shortName(name!)] }];
    return name && bytes.includes("genius/core/") ? [{ framework: "genius", classes: [] }] : [];
  }
  const text = bytes.toString().replace(/^\ufeff/, "");
  return SOURCE_PATTERNS.filter((each) => each.extension === extension && each.uses.test(text)).map(
    ({ framework, classes }) => ({ framework, classes: [...text.matchAll(classes)].map(([, name]) => name!) }),
  );
}

/**
 * The framework that the code in a folder is written for; null when there is none. `name` is that of its agent class,
 * if the text shows exactly one. It serves only as the agent's name: the bridge decides which class plays.
 */
export function detectFramework(folder: string): { framework: Framework; name?: string } | null {
  const files = codeFilesIn(folder);
  const evidence = files.flatMap(evidenceIn);
  const withClasses = evidence.filter(({ classes }) => classes.length > 0);
  const frameworks = [...new Set((withClasses.length > 0 ? withClasses : evidence).map((each) => each.framework))];
  if (frameworks.length > 1) {
    const titles = frameworks.map((each) => FRAMEWORKS[each]).join(" and ");
    throw new InputError(`${folder} holds code for ${titles}; name the "framework" and "class" in an agent.json`);
  }
  if (frameworks.length === 0) return files.some((file) => file.endsWith(".jar")) ? { framework: "genius" } : null;
  const names = [...new Set(withClasses.flatMap(({ classes }) => classes))];
  return { framework: frameworks[0]!, name: names.length === 1 ? names[0] : undefined };
}
