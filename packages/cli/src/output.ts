import { harmless } from "@arena/text/terminal";

/** Results go to standard output. */
export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves C1 controls and direction marks raw; harmless() spells them as escapes that JSON reads back the same.
  print(JSON.stringify(value, null, 2));
}

/** Progress and remarks go to standard error. */
export function note(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}
