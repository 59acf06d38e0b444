/** The text as one word of a POSIX shell, for commands that a message suggests. */
export function shellWord(path: string): string {
  return /^[\w./+:@=-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
