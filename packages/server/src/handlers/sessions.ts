import { setImmediate, setTimeout } from "node:timers/promises";
import type { SessionEvent } from "../contract/types.ts";
import type { RunAccess } from "../http/authorizer.ts";
import type { EventSource, Handlers } from "../http/handler.ts";
import type { LiveLog } from "../runs/live-log.ts";
import { seesAllSessions } from "../runs/viewer.ts";
import { SessionView } from "../runs/views.ts";
import type { Services } from "../services.ts";
import { EncodedJson } from "../workers/pool.ts";

type Routes = "listSessions" | "getSession" | "getTurns" | "watchSession" | "analyseSession";

const PAGE_TURNS = 5000;
const LIVE_MS = 50;
const WAITING_MS = 200;

export function sessionHandlers({ runs, runManager, workers }: Services): Pick<Handlers, Routes> {
  const liveLog = (id: string, index: number): LiveLog | undefined =>
    runManager.activeRuns.get(id)?.executor?.live.get(index);

  /** Yields the log's turns for as long as the session is live, and returns the number of the next one. */
  async function* follow(
    log: LiveLog,
    { run, viewer }: RunAccess,
    from: number,
  ): AsyncGenerator<SessionEvent | null, number> {
    const view = new SessionView(log.spec, viewer);
    // A competitor's turn numbers count only the turns that it may see, so its log is read from the start.
    let read = seesAllSessions(viewer) ? from : 0;
    let heard = read;
    let next = from;
    while (liveLog(run.id, log.spec.index) === log) {
      const batch = log.read(read);
      read += batch.length;
      const turns = batch.filter((turn) => view.hears(turn) && heard++ >= next).map((turn) => view.turn(turn));
      yield turns.length > 0 ? { type: "turns", from: next, turns } : null;
      next += turns.length;
      await (log.count - read > PAGE_TURNS / 20 ? setImmediate() : setTimeout(LIVE_MS));
    }
    return next;
  }

  async function* watch(viewing: RunAccess, index: number, from: number): EventSource<SessionEvent> {
    const { id } = viewing.run;
    let followed = false;
    for (let next = from; ; ) {
      const log = liveLog(id, index);
      if (log) {
        // A second log means that the session is being replayed after a fault of the host, so it is read from turn 0.
        next = yield* follow(log, viewing, followed ? 0 : next);
        followed = true;
        continue;
      }
      const running = runManager.activeRuns.has(id) || (await runs.find(id))?.status === "running";
      const page = await workers.call("turnsEvent", runs.folderOf(id), index, viewing.viewer, next, PAGE_TURNS);
      const { json, count, total, ended } = page;
      yield count > 0 ? new EncodedJson(json) : null;
      next += count;
      if (ended ? next >= total : !running) break;
      if (!ended) await setTimeout(WAITING_MS);
    }
    yield { type: "end" };
  }

  return {
    listSessions: ({ id, query, viewing }) => workers.json("sessions", runs.folderOf(id), query, viewing.viewer),
    getSession: ({ id, index, viewing }) =>
      workers.json("session", runs.folderOf(id), index, viewing.viewer, liveLog(id, index) !== undefined),
    getTurns: ({ id, index, viewing, query: { from = 0, limit = PAGE_TURNS } }) =>
      workers.json("turns", runs.folderOf(id), index, viewing.viewer, from, limit),
    async watchSession({ id, index, viewing, query }) {
      // Throws for a missing or forbidden session before the stream starts, while an HTTP status can still be sent.
      await workers.call("turns", runs.folderOf(id), index, viewing.viewer, 0, 0);
      return watch(viewing, index, query.from ?? 0);
    },
    analyseSession: ({ id, index, query }) => workers.json("sessionSpace", runs.folderOf(id), index, query.sample),
  };
}
