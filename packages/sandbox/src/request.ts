/** What to run in a sandbox, and what it may see. */
export interface SandboxRequest {
  readonly kind: "built-in" | "bundle" | "command";
  /** Its working directory, which holds its code. */
  readonly folder: string;
  readonly command: readonly string[];
  /** The real paths that it must not see, given the paths that its runtime needs. */
  hiddenPaths(needed: readonly string[]): { readonly hidden: readonly string[]; hides(path: string): boolean };
}

/** Where a sandboxed process connects to, and the token that it presents there. */
export interface Endpoint {
  readonly url: string | null;
  readonly socket: string | null;
  readonly token: string;
}
