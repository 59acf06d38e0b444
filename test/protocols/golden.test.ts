import { expect, test } from "vitest";
import { protocols } from "../../packages/arena/src/protocols/index.ts";
import { describeResult, transcriptOf } from "../../packages/arena/src/reports/transcript.ts";
import { accept, announce, feedback, offer, playActions, reject, specOf } from "../support/scripted-session.ts";

const [red, green, blue] = [offer(0, 4), offer(1, 2), offer(2, 0)];
const [better, same, worse] = ["better", "same", "worse"].map(feedback);

/** For three parties and four rounds, a round to a line. */
const SCRIPTS = {
  saop: [
    [red, blue, accept],
    [offer(1, 4), accept, green],
    [accept, accept],
  ],
  amop: [
    [red, blue, offer(1, 3)],
    [accept, reject, reject, reject, accept, reject, accept, reject, accept],
    [offer(0, 3), green, blue],
    [accept, reject, reject, accept, accept, accept],
  ],
  majority: [
    [red, blue, offer(1, 3)],
    [accept, reject, reject, reject, accept, reject, accept, reject, accept],
    [offer(0, 3), offer(2, 2), green],
    [accept, reject, reject, reject, accept, accept, reject, reject, accept],
  ],
  mediator: [
    [red, accept, reject, reject, announce(false)],
    [offer(1, 4), accept, accept, accept, announce(true)],
    [green, accept, accept, accept, announce(true)],
    [blue, reject, accept, reject, announce(false)],
  ],
  feedback: [
    [offer(0, 0), same, same, same],
    [offer(1, 0), worse, better, better],
    [green, better, same, better],
    [blue, worse, better, worse],
  ],
};

test.each(protocols)("$title plays as its golden transcript shows", async ({ name }) => {
  const spec = specOf({ protocol: name, deadline: { rounds: 4 } }, 3);
  const transcript = transcriptOf(spec);
  const lines = [transcript.heading];
  const observer = (event, bid) => lines.push(transcript.line(event, bid));
  const { result } = await playActions(spec, SCRIPTS[name].flat(), { observer });
  await expect(`${lines.join("\n")}\n\n${describeResult(result)}\n`).toMatchFileSnapshot(`golden/${name}.txt`);
});
