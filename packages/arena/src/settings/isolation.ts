/** How agents' processes are kept apart. */
export interface Isolation {
  readonly sandbox: "auto" | "os" | "off";
  readonly processes: "reuse" | "fresh";
  /** Megabytes for each party. */
  readonly memory: number;
  /** The agents, by name, that may use the network. */
  readonly network: readonly string[];
}
