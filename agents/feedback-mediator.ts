import { defineAgent, entryAt, type Issue, propose, sameBid, valueCount } from "negotiation-arena/client";
import { createFeedbackModel, type Levels } from "./strategies/feedback-model.ts";

const NUMERIC_LEVELS = 7;
const MAX_ATTEMPTS = 25;

/** Every value of a discrete issue; evenly spaced ones of a numeric issue, since feedback is too scarce for all. */
function entriesConsidered(issue: Issue): number[] {
  const count = valueCount(issue);
  const length = issue.kind === "discrete" ? count : Math.min(count, NUMERIC_LEVELS);
  return Array.from({ length }, (_, i) => entryAt(issue, Math.round((i * (count - 1)) / Math.max(1, length - 1))));
}

/** Changes one issue at a time for as long as that raises the objective. */
function climb(start: Levels, counts: readonly number[], objective: (bid: Levels) => number): Levels {
  let [best, highest] = [start, objective(start)];
  for (let before = -Infinity; highest > before; ) {
    before = highest;
    for (const [i, count] of counts.entries()) {
      for (let level = 0; level < count; level++) {
        const bid = best.with(i, level);
        const value = objective(bid);
        if (value > highest) [best, highest] = [bid, value];
      }
    }
  }
  return best;
}

// After Aydoğan, Hindriks and Jonker: first learn the preferences from small changes, then go for the Nash bid.
export default defineAgent(
  ({ domain, opponents, random, params }) => {
    const entries = domain.issues.map(entriesConsidered);
    const counts = entries.map(({ length }) => length);
    const models = new Map(opponents.map((seat) => [seat, createFeedbackModel(counts)]));
    // A party that refuses the chosen bid counts for more in the next choice.
    const weight = new Map(opponents.map((seat) => [seat, 1]));
    let previous: Levels | undefined;
    let current: Levels = counts.map((count) => random.integer(0, count - 1));
    let goal: Levels | undefined;
    let attempts = 0;

    /** One change orders an issue's values. Two at once show which issue matters more. */
    function explore(): Levels {
      const open = random.shuffle([...counts.keys()].filter((i) => counts[i]! > 1));
      const changed = open.slice(0, random.integer(1, 2));
      return current.map((level, i) =>
        changed.includes(i) ? (level + random.integer(1, counts[i]! - 1)) % counts[i]! : level,
      );
    }

    function approachNash(roundsLeft: number): Levels {
      if (goal) return goal;
      if (++attempts > MAX_ATTEMPTS) return explore();
      const parties = opponents.map((seat) => ({ utility: models.get(seat)!.fit(), weight: weight.get(seat)! }));
      const nash = climb(current, counts, (bid) =>
        parties.reduce((sum, party) => sum + party.weight * Math.log(party.utility(bid) + 0.01), 0),
      );
      goal = nash;
      // Feedback compares with the previous bid, so the goal has to follow one that everybody likes less.
      const leastGain = (from: Levels): number =>
        Math.min(...parties.map(({ utility }) => utility(nash) - utility(from)));
      return roundsLeft === 0 ? nash : climb(current, counts, leastGain);
    }

    return {
      act({ round, time, roundsLeft }) {
        if (round > 1) [previous, current] = [current, time < params.learning ? explore() : approachNash(roundsLeft)];
        return propose(current.map((level, i) => entries[i]![level]!));
      },
      hear({ seat, action }) {
        if (action.type !== "feedback" || !previous) return;
        if (!sameBid(previous, current)) models.get(seat)!.observe(previous, current, action.value);
        if (action.value === "worse" && goal && sameBid(goal, current)) {
          weight.set(seat, weight.get(seat)! * 2);
          goal = undefined;
        }
      },
    };
  },
  {
    description: "Learns each party's preferences from better, same and worse, then steers to the estimated Nash bid.",
    role: "mediator",
    protocols: ["feedback"],
    parameters: { learning: { description: "The share of the time spent learning.", default: 0.8, min: 0, max: 1 } },
  },
);
