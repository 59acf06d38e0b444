import type { Welcome } from "@arena/protocol-schema";
import { MAX_DEPTH } from "@arena/protocol-schema/codec";
import type { Rules } from "../settings/rules.ts";

/** The limits that every agent is told of. */
export const WELCOME: Welcome = {
  type: "welcome",
  maxFrameBytes: 4 * 1024 * 1024,
  maxDepth: MAX_DEPTH,
  maxSaveBytes: 1024 * 1024,
  maxElicits: 10_000,
  finishLimit: 1,
};

/** The seconds in which to answer `finish`. An agent may have to write its files then, or rate `bidsToRate` bids. */
export function finishLimitOf({ score, persistence }: Rules, bidsToRate: number): number {
  if (score === "concealment" && bidsToRate > 0) return 10 + bidsToRate / 1000;
  return persistence === "files" ? 10 : WELCOME.finishLimit;
}
