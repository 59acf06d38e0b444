import { destination, levels, pino } from "pino";

const wanted = process.env.ARENA_LOG ?? "";

/** JSON lines on standard error, from the level that ARENA_LOG names. Silent without it. */
export const log = pino(
  { level: Object.hasOwn(levels.values, wanted) ? wanted : "silent", base: undefined },
  destination({ dest: 2, sync: true }),
);
