import { join } from "node:path";
import { expect, test } from "vitest";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { utilityOf } from "../../packages/domain/src/index.ts";
import { playRecorded, recorder, startIn } from "../leagues/support.ts";
import { arenaOutput } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";
import { paint } from "../support/scripted-session.ts";

// No two figures in these profiles, or utilities under them, are alike, so a leak cannot pass for chance.
const profileOf = (name: string, weight: number, middle: number, reservation: number, discount: number) => ({
  name,
  description: `the ${name}'s own story`,
  profile: {
    ...paint.profiles[0].profile,
    reservation,
    discount,
    evaluators: [
      { weight, scores: [1, middle, middle / 3] },
      {
        weight: 1 - weight,
        points: [
          [0, middle / 7],
          [4, 1],
        ],
      },
    ],
  },
});
const uncertainty = { rankingSize: 5, fixedSeed: false, elicitationCost: 0.015625, revealUtility: false };
const own = { ...profileOf("painter", 0.6131, 0.4717, 0.1913, 0.9311), uncertainty };
const other = profileOf("owner", 0.2971, 0.7193, 0.2377, 0.8837);
const everyBid = [0, 1, 2].flatMap((colour) => [0, 1, 2, 3, 4].map((litres) => [colour, litres]));
const utilitiesOf = ({ profile }) => everyBid.map((bid) => utilityOf(profile, bid));

const numbersIn = (value) =>
  typeof value === "number"
    ? [value]
    : Object.values(typeof value === "object" ? (value ?? {}) : {}).flatMap(numbersIn);
const fractionsIn = (value) => numbersIn(value).filter((number) => Math.abs(number - Math.round(number)) > 1e-9);

const RECORDER = `(() => {
  socket.addEventListener("message", ({ data }) => console.log(data));
  return { turn({ id, allowed }) {
    send({ type: "elicit", bid: [1, 1] });
    const type = ["feedback", "accept", "offer"].find((each) => allowed.includes(each));
    send({ type: "act", id, action: { type, bid: [1, 3], value: "better" } });
  } };
})()`;

test.each([
  ["saop"],
  ["amop"],
  ["majority"],
  ["mediator", "--mediator", "flipping-mediator"],
  ["feedback", "--mediator", "feedback-mediator"],
])("under %s, no frame holds the other's profile or a true utility of an uncertain one", async (protocol, ...flags) => {
  const out = join(scratch(), "run");
  const seed = "987654321987";
  await arenaOutput([
    ...[
      "tournament",
      "--scenario",
      scenarioFile({ ...paint, profiles: [own, other] }),
      "--protocol",
      protocol,
      ...flags,
    ],
    ...["--agent", rawAgent("recorder", RECORDER, { models: true }), "--agent-b", "conceder", "--rounds", "7"],
    ...["--repeats", "2", "--persistence", "standard", "--seed", seed, "--out", out],
  ]);
  const sessions = await withRun(out, (run) => [run.session(0), run.session(1)]);
  expect(sessions.map(({ result }) => result.ending)).toEqual(["agreement", "agreement"]);
  const text = sessions.map(({ output, result }) => output[result.parties[0].seat]).join("");
  const frames = text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(new Set(frames.map(({ type }) => type))).toEqual(new Set(["welcome", "start", "turn", "ranked", "finish"]));
  expect(text).not.toMatch(new RegExp(`owner|story|evaluators|${seed}`));

  // The only fractions that it may learn: its stakes, its two extremes, times in eighths, and its bother.
  const [worst, best] = [Math.min(...utilitiesOf(own)), Math.max(...utilitiesOf(own))];
  const allowed = [0.1913, 0.9311, worst, best, 0.015625, ...[1, 2, 3, 4, 5, 6, 7].map((round) => round / 8)];
  expect(fractionsIn(frames).filter((number) => allowed.every((each) => Math.abs(each - number) > 1e-9))).toEqual([]);
  expect(fractionsIn(frames)).toContainEqual(expect.closeTo(worst, 9));
});

test("--reveal functions adds the other's utility function to start, and neither its reservation value nor its discount", async () => {
  const scenario = scenarioFile({ ...paint, profiles: [{ ...own, uncertainty: undefined }, other] });
  const framesUnder = async (reveal: string) => {
    const settings = { scenarios: [scenario], agents: [recorder("recorder")], agentsB: ["hardliner"], rounds: 3 };
    const [{ frames }] = (await playRecorded({ ...settings, reveal })).sessions;
    return frames[0].map(({ session: _, ...frame }) => frame);
  };
  const [plain, revealed] = [await framesUnder("none"), await framesUnder("functions")];
  const { opponents } = startIn(revealed);
  expect(opponents.map(({ seat }) => seat)).toEqual([1]);
  expect(utilitiesOf(opponents[0])).toEqual(utilitiesOf(other).map((utility) => expect.closeTo(utility, 12)));
  expect(JSON.stringify(revealed)).not.toMatch(/0\.2377|0\.8837|owner|story/);
  expect(revealed.map(({ opponents: _, ...frame }) => frame)).toEqual(plain);
  for (const field of ["opponents", "scoring", "chat"]) expect(startIn(plain)).not.toHaveProperty(field);
});
