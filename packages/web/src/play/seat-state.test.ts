import { FINAL_CODES as AGENTS_FINAL_CODES } from "@arena/protocol-schema/reconnect";
import { expect, test } from "vitest";
import { FINAL_CODES } from "./seat-state.ts";

test("a person's page stops reconnecting after the same errors as an agent", () => {
  expect(FINAL_CODES).toEqual(AGENTS_FINAL_CODES);
});
