import { setImmediate, setTimeout } from "node:timers/promises";
import type { SessionEvent } from "../contract/types.ts";
import type { Viewing } from "../http/authorizer.ts";
import type { EventSource, Handlers } from "../http/handler.ts";
import type { LiveLog } from "../runs/live-log.ts";
import { Sight } from "../runs/views.ts";
import type { Services } from "../services.ts";
import { Encoded } from "../workers/pool.ts";

type Routes = "listSessions" | "getSession" | "getTurns" | "watchSession" | "analyseSession";

const PAGE_TURNS = 5000;
const LIVE_MS = 50;
const WAITING_MS = 200;

export function sessionHandlers({ runs, conductor, desk }: Services): Pick<Handlers, Routes> {
  const liveLog = (id: string, index: number): LiveLog | undefined =>
    conductor.performances.get(id)?.executor?.live.get(index);

  /** Yields the log's turns for as long as the session is live, and returns the number of the next one. */
  async function* follow(
    log: LiveLog,
    { run, own }: Viewing,
    from: number,
  ): AsyncGenerator<SessionEvent | null, number> {
    const sight = new Sight(log.spec, own);
    // What a competitor hears is numbered without the rest, so it is counted from the start.
    let read = own ? 0 : from;
    let heard = read;
    let next = from;
    while (liveLog(run.id, log.spec.index) === log) {
      const batch = log.read(read);
      read += batch.length;
      const turns = batch.filter((turn) => sight.hears(turn) && heard++ >= next).map((turn) => sight.turn(turn));
      yield turns.length > 0 ? { type: "turns", from: next, turns } : null;
      next += turns.length;
      await (log.count - read > PAGE_TURNS / 20 ? setImmediate() : setTimeout(LIVE_MS));
    }
    return next;
  }

  async function* watch(viewing: Viewing, index: number, from: number): EventSource<SessionEvent> {
    const { id } = viewing.run;
    let followed = false;
    for (let next = from; ; ) {
      const log = liveLog(id, index);
      if (log) {
        // A second log is a second playing, after a fault of the host.
        next = yield* follow(log, viewing, followed ? 0 : next);
        followed = true;
        continue;
      }
      const running = conductor.performances.has(id) || (await runs.find(id))?.status === "running";
      const page = await desk.call("turnsEvent", runs.folderOf(id), index, viewing.own, next, PAGE_TURNS);
      const { json, count, total, ended } = page;
      yield count > 0 ? new Encoded(json) : null;
      next += count;
      if (ended ? next >= total : !running) break;
      if (!ended) await setTimeout(WAITING_MS);
    }
    yield { type: "end" };
  }

  return {
    listSessions: ({ id, query, viewing }) => desk.json("sessions", runs.folderOf(id), query, viewing.own),
    getSession: ({ id, index, viewing }) =>
      desk.json("session", runs.folderOf(id), index, viewing.own, liveLog(id, index) !== undefined),
    getTurns: ({ id, index, viewing, query: { from = 0, limit = PAGE_TURNS } }) =>
      desk.json("turns", runs.folderOf(id), index, viewing.own, from, limit),
    async watchSession({ id, index, viewing, query }) {
      // Refuses a session that does not exist, or is another's, while a status can still say so.
      await desk.call("turns", runs.folderOf(id), index, viewing.own, 0, 0);
      return watch(viewing, index, query.from ?? 0);
    },
    analyseSession: ({ id, index, query }) => desk.json("sessionSpace", runs.folderOf(id), index, query.sample),
  };
}
