// Stored files under an ordinary user, and on a server.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeForEachUser } from "../sandbox/support.ts";
import { arenaOutput } from "../support/cli.ts";
import { ManualParty, ownServer } from "../support/hosting.ts";

const LOCKER = `
  import * as fs from "node:fs";
  import { defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ outcomes, storage }) => ({
    act: () => propose(outcomes.nearest(1)),
    finish() {
      const names = fs.readdirSync(storage).sort();
      console.log(names.join());
      fs.appendFileSync(storage + "/read-only", "x");
      fs.chmodSync(storage + "/read-only", 0o400);
      if (names.length === 0) return;
      fs.mkdirSync(storage + "/locked/inner", { recursive: true });
      fs.chmodSync(storage + "/locked", 0);
    },
  }));`;

describeForEachUser("an agent that takes permissions away", (place) => {
  test("finds its files writable again, and leaves nothing on the host", async () => {
    const { folder, play } = place({ "locker.js": LOCKER });
    const flags = ["--agent", "locker.js", "--agent-b", "hardliner", "--rounds", "2", "--repeats", "3"];
    const { sessions } = await play([...flags, "--persistence", "files"]);
    expect(sessions.map(({ result }) => result.ending)).toEqual(["deadline", "deadline", "deadline"]);
    expect(sessions[1].output[0]).toBe("read-only\n");
    // Root can read a locked folder, and so keeps it.
    const isKept = sessions[2].output[0] === "locked,read-only\n";
    expect(sessions[1].notes).toEqual(isKept ? [] : [expect.stringMatching(/unreadable.*were not kept/)]);
    expect(readdirSync(join(folder, "tmp"))).toEqual([".keep"]);
  });
});

test("a server says that a remote party keeps its own files, and lets it play", async () => {
  const server = await ownServer();
  const team = await server.competitor("Far");
  const party = await ManualParty.join(server, team.token);
  const body = { scenarios: ["laptop"], agents: [team.id], agentsB: ["linear"], league: "anl2022", rotateSeats: false };
  const { run, warnings } = await server.call("startTournament", { body });
  expect(warnings).toEqual(["the arena stores no files for remote parties, which must keep their own: Far"]);
  await party.ready();
  await party.act({ type: "end" });
  await party.finish();
  expect((await server.ended(run.id)).sessions).toMatchObject({ played: 1, aborted: 0 });
});

test("a dry run of the league shows its storage", async () => {
  const printed = await arenaOutput(["tournament", "--league", "anl2022", "--dry-run"]);
  expect(printed).toMatch(/^persistence +files\npersistenceScope +agent$/m);
});
