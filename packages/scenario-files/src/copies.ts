// File managers and cloud drives leave copies such as "host 2.xml", which would otherwise be further profiles.
import { quoteAll, type Warn } from "./messages.ts";
import { baseName, type NamedBytes } from "./recognise.ts";

/** "host 2", "host copy" and "host copy 2" of macOS; "host - Copy (2)" of Windows; "host (1)" and "host (copy)". */
const COPY_SUFFIX = /(?: (?:- )?copy(?: \d+| \(\d+\))?| \d+| ?\((?:\d+|copy(?: \d+)?)\))(?=\.\w+$)/i;
const COPY_PREFIX = /(?<=^|[\\/])copy of (?=[^\\/]+$)/i;

/** The files that are named as a copy of another of these, and have exactly its bytes. */
export function copiesAmong<File extends NamedBytes>(files: readonly File[]): File[] {
  const bytesByName = new Map(files.map(({ name, bytes }) => [name, bytes]));
  return files.filter(({ name, bytes }) =>
    [COPY_SUFFIX, COPY_PREFIX].some((mark) => {
      const original = mark.test(name) && bytesByName.get(name.replace(mark, ""));
      return original && Buffer.compare(original, bytes) === 0;
    }),
  );
}

export function withoutCopies<File extends NamedBytes>(files: readonly File[]): File[] {
  const copies = new Set(copiesAmong(files));
  return files.filter((file) => !copies.has(file));
}

export function warnOfCopies(copies: readonly NamedBytes[], warn: Warn): void {
  if (copies.length === 0) return;
  const names = quoteAll(copies.map(({ name }) => baseName(name)));
  const folder = copies[0]!.name.slice(0, -baseName(copies[0]!.name).length);
  warn(
    `passed over exact copies of other files${folder && ` in ${folder}`}: ${names}; to use one, give it another name`,
  );
}
