import { readFileSync } from "node:fs";
import type { ParameterSpec, Role } from "@arena/protocol-schema";
import { installedPath } from "@arena/system/installation";

export interface BuiltInAgent {
  readonly name: string;
  readonly description: string;
  readonly role: Role;
  /** Null means all. */
  readonly protocols: readonly string[] | null;
  readonly parameters: readonly ParameterSpec[];
}

export function builtInAgents(): BuiltInAgent[] {
  return JSON.parse(readFileSync(installedPath("dist/agents/catalogue.json"), "utf8"));
}
