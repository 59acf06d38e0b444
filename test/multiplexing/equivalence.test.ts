import fc from "fast-check";
import { expect, test } from "vitest";
import { playStored, sharingAgent } from "./support.ts";

const MEDIATORS = { mediator: "flipping-mediator", feedback: "feedback-mediator" };

/** Its play depends on its seed and its persistent data. In some sessions it misbehaves, in a way and a round drawn from its seed, and against itself always. */
const erratic = () =>
  sharingAgent(
    "erratic",
    `const past = memory.sessions.length + (memory.data ?? 0);
    const againstItself = session.opponents.every((seat) => session.seats[seat].agent === "erratic");
    const surely = againstItself && session.opponents.every((seat) => seat < session.seat);
    const [misdeed, when] = surely ? [5, 1] : [random.integer(0, 19), random.integer(1, 3)];
    memory.save(past + 1);
    return {
      hear: () => void (misdeed === 5 && process.exit(5)),
      async act({ offer, time, round }) {
        if (random.number() < 0.3) await new Promise(setImmediate);
        if (session.uncertainty) await session.uncertainty.elicit(outcomes.nearest(random.number()));
        console.log(round, past);
        if (round === when && misdeed === 0) throw new Error("it gave up");
        if (round === when && misdeed === 1) process.exit(7);
        if (round === when && misdeed === 2) return propose([-1]);
        if (round === when && misdeed === 3) return { type: "announce", accepted: true };
        const target = 1 - time * (0.3 + 0.1 * (past % 4));
        return offer && profile.utility(offer) >= target ? accept() : propose(outcomes.randomAbove(target, random));
      },
      finish: () => void (misdeed === 4 && process.exit(0)),
    };`,
  );

/** Everything that is stored, but timings and the notes, which quote how a process ended. */
const stored = (sessions) =>
  sessions.map(({ result, trace, elicitations, output }) => ({ result, trace, elicitations, output }));

test.each(["saop", "amop", "majority", "mediator", "feedback"])(
  "under %s, sharing processes changes nothing that is stored",
  async (protocol) => {
    const endings = new Set();
    const choices = fc.record({
      seed: fc.nat(),
      persistence: fc.constantFrom("off", "custom", "standard"),
      scenarios: fc.constantFrom(["laptop", "job-offer"], ["wedding-catering", "laptop"], ["holiday"]),
      jobs: fc.integer({ min: 1, max: 2 }),
      shuffle: fc.boolean(),
    });
    const cast = { agents: [erratic(), "random"], selfPlay: true, protocol, mediator: MEDIATORS[protocol] };
    const property = fc.asyncProperty(choices, async (chosen) => {
      const settings = { ...cast, ...chosen, rounds: 8, repeats: 2 };
      const shared = stored(await playStored(settings));
      expect(shared).toEqual(stored(await playStored({ ...settings, oneAtATime: true })));
      for (const { result } of shared) endings.add(result.ending);
    });
    await fc.assert(property, { seed: protocol.charCodeAt(2), numRuns: 2, endOnFailure: true });
    expect([...endings]).toEqual(expect.arrayContaining(["violation", expect.not.stringMatching("violation")]));
  },
);
