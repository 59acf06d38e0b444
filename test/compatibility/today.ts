import { expect } from "vitest";
import { root } from "../support/needs.ts";
import { withoutAdditions } from "./comparison.ts";
import { Installation } from "./installation.ts";

export const today = new Installation(root);

/** Holds a value to what the release gave. Only new fields may differ. */
export const expectAsReleased = (value, released) => expect(withoutAdditions(value, released)).toEqual(released);
