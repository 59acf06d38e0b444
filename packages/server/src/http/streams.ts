import { log } from "@arena/system/log";
import type { Context } from "hono";
import { streamSSE } from "hono/streaming";
import { Refusal } from "../refusal.ts";
import { jsonOf } from "../workers/pool.ts";
import type { Caller } from "./authorizer.ts";
import type { EventSource } from "./handler.ts";

/** Proxies close a response that stays silent for long. */
const KEEP_ALIVE_MS = 15_000;
const MAX_OPEN = { organiser: 256, competitor: 16, nobody: 256 };

/** Sends server-sent events, and bounds how many streams each caller has open. */
export class Streams {
  private readonly open = new Map<string, number>();

  /** `allowed` is asked before each event, so that a revoked token or a withdrawn publication ends the stream. */
  serve(context: Context, caller: Caller, source: EventSource<unknown>, allowed: () => Promise<boolean>): Response {
    const key = JSON.stringify(caller);
    const count = (change: number): void => void this.open.set(key, (this.open.get(key) ?? 0) + change);
    if ((this.open.get(key) ?? 0) >= MAX_OPEN[caller.role]) {
      throw new Refusal(429, `${MAX_OPEN[caller.role]} event streams are open already; close one`);
    }
    count(1);
    context.header("X-Accel-Buffering", "no");
    return streamSSE(context, async (stream) => {
      let wroteAt = Number.NEGATIVE_INFINITY;
      try {
        for await (const event of source) {
          if (stream.aborted || context.req.raw.signal.aborted || !(await allowed())) break;
          if (event === null && performance.now() - wroteAt < KEEP_ALIVE_MS) continue;
          await stream.write(event === null ? ":\n\n" : `data: ${jsonOf(event)}\n\n`);
          wroteAt = performance.now();
        }
      } catch (error) {
        if (!(error instanceof Refusal)) log.error({ err: error }, "an event stream failed");
      } finally {
        count(-1);
      }
    });
  }
}
