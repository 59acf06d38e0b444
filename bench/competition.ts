// 400 teams submit within a minute to a real `arena serve`, while the organiser and a team keep their pages open.
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { call, type Remote } from "../packages/server/src/client/api.ts";
import type { Competitor } from "../packages/server/src/contract/types.ts";
import { cliPath, inScratch } from "./command.ts";
import { type Figure, secondsOf } from "./figure.ts";

const TEAMS = 400;
const WITHIN_MS = 60_000;
/** Every tenth entry crashes. */
const BROKEN_EVERY = 10;
const POLL_MS = 1000;
const TOKEN = "the-organisers-token-in-this-benchmark";

const entryOf = (team: number): string => `
  import { accept, defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ profile, outcomes }) => ({
    act({ offer, time }) {
      if (${team % BROKEN_EVERY === 0}) throw new Error("not finished");
      const target = 1 - 0.4 * time ** ${1 + team / 100};
      return offer && profile.utility(offer) >= target ? accept() : propose(outcomes.nearest(target));
    },
  }));`;

async function rush(organiser: Remote): Promise<Figure[]> {
  const { ids } = await call(organiser, "addScenarios", { body: { count: 6, generate: {} } });
  const { id } = await call(organiser, "createCompetition", {
    body: { name: "Rush", practice: ids.slice(0, 3), qualifier: ids.slice(3) },
  });
  const base64 = Buffer.from(Array.from({ length: TEAMS }, (_, i) => `Team ${i}`).join("\n")).toString("base64");
  const { issued } = await call(organiser, "importCompetitors", { body: { base64, competition: id } });
  const teams = issued.map(({ token }): Remote => ({ ...organiser, token }));
  const receipts: number[] = [];
  const pages: number[] = [];
  const began = performance.now();
  const submitted = Promise.all(
    teams.map(async (team, i) => {
      await sleep((i * WITHIN_MS) / TEAMS);
      const files = [{ name: "agent.ts", base64: Buffer.from(entryOf(i)).toString("base64") }];
      receipts.push(await secondsOf(() => call(team, "submitEntry", { query: { wait: "false" }, body: { files } })));
    }),
  );
  const timed = async (request: () => Promise<unknown>): Promise<void> => void pages.push(await secondsOf(request));
  let roster: Competitor[] = [];
  const watched = (async () => {
    for (;;) {
      await timed(async () => {
        roster = await call(organiser, "listCompetitors", { query: { competition: id } });
      });
      if (roster.every(({ latest }) => latest && latest.status !== "checking")) return;
      for (const name of ["getCompetition", "getLadder", "listEntries"] as const)
        await timed(() => call(teams[1]!, name, { id }));
      await sleep(POLL_MS);
    }
  })();
  await Promise.all([submitted, watched]);
  const seconds = (performance.now() - began) / 1000;
  const right = roster.filter(({ latest }, i) => latest!.status === (i % BROKEN_EVERY === 0 ? "failed" : "passed"));
  const slowest = (times: number[]): number => 1000 * times.toSorted((a, b) => a - b)[Math.floor(0.99 * times.length)]!;
  return [
    { name: "teams with the right verdict", value: right.length, unit: "teams", target: { atLeast: TEAMS } },
    { name: "the last verdict, after the first submission", value: seconds, unit: "s" },
    {
      name: "an upload's receipt, at the 99th percentile",
      value: slowest(receipts),
      unit: "ms",
      target: { atMost: 1000 },
    },
    {
      name: "a page's request meanwhile, at the 99th percentile",
      value: slowest(pages),
      unit: "ms",
      target: { atMost: 1000 },
    },
  ];
}

export function measure(): Promise<Figure[]> {
  return inScratch(async (data) => {
    const options = { env: { ARENA_ADMIN_TOKEN: TOKEN }, reject: false, stderr: "ignore" } as const;
    const server = execa(process.execPath, [cliPath, "serve", "--port", "0", "--data", data], options);
    try {
      const [line] = await once(createInterface(server.stdout), "line");
      return await rush({ url: new URL(/http\S+/.exec(line)![0]), token: TOKEN });
    } finally {
      server.kill();
      await server;
    }
  });
}
