import { expect, test } from "vitest";
import { NextUse } from "./next-use.ts";

/** How many processes a round robin of 60 agents starts, when only so many may be idle. */
function starts(room: number, choose: (waits: number[]) => number) {
  const agents = Array.from({ length: 60 }, () => ({}));
  const nextUse = new NextUse();
  let idle = [];
  let started = 0;
  const play = (pair) => {
    for (const agent of pair) nextUse.requested(agent);
    started += pair.filter((agent) => !idle.includes(agent)).length;
    idle = idle.filter((agent) => !pair.includes(agent));
    while (idle.length > room) idle.splice(choose(idle.map((agent) => nextUse.expectedWait(agent, agent))), 1);
    for (const agent of pair) nextUse.released(agent);
    idle.push(...pair);
  };
  for (const agent of agents) play([agent]);
  for (const first of agents.slice(0, 4)) for (const other of agents) if (other !== first) play([first, other]);
  return started;
}

test("a round robin that does not fit restarts only about the agents that are too many", () => {
  const longestIdle = () => 0;
  expect(starts(48, longestIdle)).toBeGreaterThan(250);
  expect(starts(48, (waits) => waits.indexOf(Math.max(...waits)))).toBeLessThan(60 + 4 * 13);
});
