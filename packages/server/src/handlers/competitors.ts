import { findInstallations } from "@arena/core/agents/frameworks/installations";
import { LANGUAGES } from "@arena/core/kit/scaffold";
import { onPath } from "@arena/sandbox/paths";
import { csvChunks } from "@arena/text/spreadsheet";
import { nameKey } from "../competitions/roster-file.ts";
import type { Competitor, ResponseBody } from "../contract/types.ts";
import type { Caller } from "../http/authorizer.ts";
import type { Handlers } from "../http/handler.ts";
import { problemIn } from "../library/check-report.ts";
import type { CompetitorRecord, Issued, NewCompetitor } from "../library/competitors.ts";
import { found, Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";

type Routes = Extract<
  keyof Handlers,
  `${string}${"Competitor" | "Entr" | "Token"}${string}` | "inviteTeams" | "listLibraries" | "exportStarter"
>;

export function describeCompetitor({ lobby, submissions }: Services, record: CompetitorRecord): Competitor {
  const { id, name, mode, createdAt, revoked, entry } = record;
  const { competition = null, contact = null, disqualified = false, deadline = null } = record;
  const connections = lobby.present(id);
  const latest = submissions.latestOf(id);
  const { recheck } = submissions.lastCheckOf(record);
  return {
    ...{ id, name, mode, createdAt, revoked, competition, contact, disqualified, deadline },
    ...{ connections, playing: connections - lobby.idle(id), lastSeenAt: lobby.lastSeen(id) },
    entry: entry?.version ?? null,
    entryProblem: recheck ? problemIn(recheck) : null,
    latest: latest && {
      version: latest.version,
      submittedAt: latest.submittedAt,
      status: latest.checking ? "checking" : latest.report.passed ? "passed" : "failed",
      problem: problemIn(latest.report),
    },
  };
}

export function competitorHandlers(services: Services): Pick<Handlers, Routes> {
  const { competitors, competitions, submissions, agents, uploads, lobby, ladder, workers, state } = services;
  const kits = new Map<string, Uint8Array>();
  const self = (caller: Caller): CompetitorRecord => competitors.get("id" in caller ? caller.id : "");
  const describe = (record: CompetitorRecord): Competitor => describeCompetitor(services, record);
  const issued = ({ record, token }: Issued): ResponseBody<"renewToken"> => ({ competitor: describe(record), token });

  function create({ mode, competition, ...rest }: Omit<NewCompetitor, "id" | "mode"> & Partial<NewCompetitor>): Issued {
    const usualMode = competition === undefined ? "any" : "upload";
    if (competition !== undefined) competitions.get(competition);
    return competitors.create({ ...rest, competition, id: agents.freeId(rest.name), mode: mode ?? usualMode });
  }

  function invitations(all: readonly Issued[], origin: string, skipped: string[] = []): ResponseBody<"inviteTeams"> {
    const rows = all.map(({ record, token }) => [
      record.name,
      record.id,
      record.contact,
      `${origin}/#token=${token}`,
      token,
    ]);
    const sheet = [...csvChunks([["team", "id", "contact", "link", "token"], ...rows])].join("");
    return { issued: all.map(issued), sheet, skipped };
  }

  return {
    listCompetitors: ({ query: { competition } }) =>
      (competition === undefined ? competitors.all() : competitors.teamsOf(competitions.get(competition).id)).map(
        describe,
      ),
    createCompetitor: ({ body }) => issued(create(body)),
    async importCompetitors({ body: { base64, competition, mode }, origin }) {
      const rows = await workers.call("readRoster", Buffer.from(base64, "base64"));
      const there = competitors.all().filter((each) => each.competition === competition);
      const taken = new Set(there.map(({ name }) => nameKey(name)));
      const known = rows.filter(({ name }) => taken.has(nameKey(name)));
      const added = state.transaction(() =>
        rows
          .filter((row) => !known.includes(row))
          .map((row) => create({ ...row, competition, mode: row.mode ?? mode })),
      );
      return invitations(
        added,
        origin,
        known.map(({ name }) => name),
      );
    },
    inviteTeams({ id, origin }) {
      const teams = competitors.teamsOf(competitions.get(id).id).filter(({ revoked }) => !revoked);
      return invitations(
        state.transaction(() => teams.map((team) => competitors.issueAnother(team.id))),
        origin,
      );
    },
    updateCompetitor({ id, body }) {
      const record = competitors.update(id, body);
      if (record.mode === "upload")
        lobby.disconnect(id, "bad-token", 'this token is now for uploads; use "arena submit"');
      ladder.wake();
      return describe(record);
    },
    revokeCompetitor({ id }) {
      competitors.revoke(id);
      lobby.disconnect(id, "bad-token", "the organiser has revoked this token");
      ladder.wake();
    },
    renewToken({ id }) {
      const { competition } = competitors.get(id);
      if (competition !== undefined && !competitions.find(competition))
        throw new Refusal(409, "its competition has been deleted");
      const renewed = competitors.renew(id);
      lobby.disconnect(id, "bad-token", "the organiser has replaced this token; ask for the new one");
      ladder.wake();
      return issued(renewed);
    },
    listEntriesOf: ({ id }) => submissions.of(competitors.get(id).id),
    listEntries: ({ caller }) => submissions.of(self(caller).id),
    async submitEntry({ caller, body, query }) {
      const competitor = self(caller);
      const closed = competitions.whyClosed(competitor);
      if (closed) throw new Refusal(403, closed);
      const { entry, verdict } = await submissions.submit(competitor.id, body);
      return query.wait === "false" ? entry : verdict;
    },
    async listLibraries() {
      const { version, problem, packages } = await uploads.python();
      return {
        ...{ node: process.versions.node, python: problem ? null : version, packages: problem ? {} : packages },
        ...{ java: onPath("java") !== undefined, genius: findInstallations().genius !== undefined },
      };
    },
    async exportStarter({ id }) {
      const language = found(
        LANGUAGES.find((each) => each === id),
        "starter kit",
        id,
      );
      if (!kits.has(language)) kits.set(language, await workers.call("starterKit", language));
      return { name: `starter-${language}.zip`, mediaType: "application/zip", body: kits.get(language)! };
    },
  };
}
