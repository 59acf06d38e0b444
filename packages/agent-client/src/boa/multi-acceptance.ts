import type { Alternative } from "../agent.ts";
import type { AcceptanceCondition, Decision } from "./component.ts";

interface MultiAcceptance extends AcceptanceCondition {
  alternatives(): Alternative[];
}

/**
 * Judges many conditions on one trace. A condition only decides when the bidding stops, so the party bids on until
 * each has accepted or ended, and then does what the last one did.
 */
export function combineConditions(conditions: readonly (readonly [string, AcceptanceCondition])[]): MultiAcceptance {
  if (conditions.length === 0) throw new RangeError("multi needs at least one acceptance condition");
  const acted = new Map<string, Alternative>();
  let waiting = conditions;
  let last = conditions[0]![1];
  return {
    decide(turn, next): Decision {
      // Among three or more parties, a session goes on after one of them accepts.
      if (waiting.length === 0) return last.decide(turn, next);
      const before = acted.size;
      let latest: Decision = "reject";
      for (const [name, condition] of waiting) {
        const action = condition.decide(turn, next);
        if (action === "reject") continue;
        if (action !== "accept" && action !== "end") return action;
        acted.set(name, { name, round: turn.round, action });
        [last, latest] = [condition, action];
      }
      if (acted.size > before) waiting = waiting.filter(([name]) => !acted.has(name));
      return waiting.length === 0 ? latest : "reject";
    },
    alternatives: () => conditions.map(([name]) => acted.get(name) ?? { name }),
  };
}
