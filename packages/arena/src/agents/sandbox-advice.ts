/** How Node, Python, Java and the C library word what the sandbox refuses, and what to do about each. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /EROFS|Read-only file system|FileSystemWrite|--allow-fs-write/i,
    "An agent's own folder is read-only. Write to the temporary folder, whose path is in TMPDIR.",
  ],
  [
    /ENETUNREACH|Network is unreachable|ECONNREFUSED|Connection refused|EAI_AGAIN|failure in name resolution|UnknownHostException|fetch failed/i,
    "An agent in the sandbox has no network. To grant it, add --network with the agent's name.",
  ],
];

/** The way forward for an agent that failed with this message, if the sandbox is the likely cause; otherwise null. */
export function sandboxAdvice(message: string): string | null {
  return ADVICE.find(([pattern]) => pattern.test(message))?.[1] ?? null;
}
