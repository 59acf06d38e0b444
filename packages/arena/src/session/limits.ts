import type { Welcome } from "@arena/protocol-schema";
import { MAX_DEPTH } from "@arena/protocol-schema/codec";

/** The limits that every agent is told of. */
export const WELCOME: Welcome = {
  type: "welcome",
  maxFrameBytes: 4 * 1024 * 1024,
  maxDepth: MAX_DEPTH,
  maxSaveBytes: 1024 * 1024,
  maxElicits: 10_000,
  finishLimit: 1,
};
