/** The text as one word of this system's shell, for commands that a message suggests. */
export function shellWord(path: string): string {
  // cmd.exe knows no single quotes, and no path on Windows holds a double one.
  if (process.platform === "win32") return /^[\w./\\+:-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w./+:@=-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
