import type { Competitor, ResponseBody } from "../contract/types.ts";
import type { Caller } from "../http/authorizer.ts";
import type { Handlers } from "../http/handler.ts";
import type { CompetitorRecord } from "../library/competitors.ts";
import { Refusal } from "../refusal.ts";
import type { Lobby } from "../remote/lobby.ts";
import type { Services } from "../services.ts";

type Routes = Extract<keyof Handlers, `${string}${"Competitor" | "Entr" | "Token"}${string}`>;

export function describeCompetitor(record: CompetitorRecord, lobby: Lobby): Competitor {
  const { id, name, mode, createdAt, revoked, entry } = record;
  const connections = lobby.present(id);
  const presence = { connections, playing: connections - lobby.idle(id), lastSeenAt: lobby.lastSeen(id) };
  return { id, name, mode, createdAt, revoked, ...presence, entry: entry?.version ?? null };
}

export function competitorHandlers({ competitors, agents, uploads, lobby }: Services): Pick<Handlers, Routes> {
  const self = (caller: Caller): CompetitorRecord => competitors.get("id" in caller ? caller.id : "");
  const issued = ({ record, token }: { record: CompetitorRecord; token: string }): ResponseBody<"renewToken"> => ({
    competitor: describeCompetitor(record, lobby),
    token,
  });
  return {
    listCompetitors: () => competitors.all().map((record) => describeCompetitor(record, lobby)),
    createCompetitor: ({ body: { name, mode = "any" } }) => issued(competitors.create(agents.freeId(name), name, mode)),
    revokeCompetitor({ id }) {
      competitors.revoke(id);
      lobby.disconnect(id, "bad-token", "the organiser has revoked this token");
    },
    renewToken({ id }) {
      const renewed = competitors.renew(id);
      lobby.disconnect(id, "bad-token", "the organiser has replaced this token; ask for the new one");
      return issued(renewed);
    },
    listEntriesOf: ({ id }) => competitors.entriesOf(competitors.get(id).id),
    listEntries: ({ caller }) => competitors.entriesOf(self(caller).id),
    async submitEntry({ caller, body }) {
      const { id, mode } = self(caller);
      if (mode === "remote") throw new Refusal(403, 'you take part from your own machine; use "arena join"');
      const { report, kept } = await uploads.checkAgent(body);
      return competitors.addEntry(id, report, kept?.code ?? null);
    },
  };
}
