import { type Bid, EPSILON } from "@arena/domain";
import type { BidHistory } from "../history.ts";
import type { Session } from "../session.ts";
import { defineOffering, type Given } from "./component.ts";

/** How many bids a model strategy is shown at most, so that a turn's cost does not grow with the domain. */
const CANDIDATES = 100;

const window = {
  description: "With an opponent model, how far above the target a bid may be.",
  default: 0.05,
  min: 0,
};

/** On a coarse domain, the bid nearest a target above the reservation value can lie well below both. */
function nearestWorthwhile(target: number, { profile, outcomes }: Session<unknown>): Bid {
  for (let aim = target, step = 0.001; ; aim += step, step *= 2) {
    const bid = outcomes.nearest(aim);
    if (profile.utility(bid) >= profile.reservation - EPSILON) return bid;
    if (!(aim < profile.utility(outcomes.best()))) return outcomes.best();
  }
}

function bidNear(target: number, session: Session<{ window: number }> & Given<"offering">): Bid {
  const { outcomes, models, choose, params } = session;
  const nearest = nearestWorthwhile(target, session);
  return models ? choose([nearest, ...outcomes.within(target, target + params.window, CANDIDATES)]) : nearest;
}

/** From the least utility worth agreeing to, to the greatest there is. */
function utilityRange({ profile, outcomes }: Session<unknown>): [number, number] {
  return [Math.max(profile.utility(outcomes.worst()), profile.reservation), profile.utility(outcomes.best())];
}

export const timeDependent = defineOffering(
  (session) => {
    const { e, k, min, max } = session.params;
    const [floor, ceiling] = utilityRange(session);
    const low = min > 0 ? Math.max(floor, min) : floor;
    const high = max < 1 ? Math.max(low, Math.min(ceiling, max)) : ceiling;
    return {
      offer({ time }): Bid {
        const conceded = e === 0 ? k : k + (1 - k) * time ** (1 / e);
        return bidNear(low + (high - low) * (1 - conceded), session);
      },
    };
  },
  {
    description: "Aims at a utility that falls with time, from the best to the reservation value.",
    parameters: {
      e: { description: "Below 1 it concedes late, above 1 early, and at 0 never.", default: 0.2, min: 0 },
      k: { description: "The share of its range that it concedes from the start.", default: 0, min: 0, max: 1 },
      min: { description: "Above 0, the utility at which it stops conceding.", default: 0, min: 0, max: 1 },
      max: { description: "Below 1, the utility at which it starts.", default: 1, min: 0, max: 1 },
      window,
    },
  },
);

const RANDOM_DRAWS = 10;

export const random = defineOffering(
  ({ profile, outcomes, random, params, models, choose }) => {
    const draw = (): Bid => outcomes.randomAbove(Math.max(params.min, profile.reservation), random);
    return { offer: () => choose(Array.from({ length: models ? RANDOM_DRAWS : 1 }, draw)) };
  },
  {
    description: "Offers random bids above the reservation value.",
    parameters: { min: { description: "The least utility that it offers.", default: 0 } },
  },
);

/** The histories of the opponents that have offered; under a mediator, the mediator's. */
function bidders({ opponents, history }: Session<unknown>): BidHistory[] {
  const heard = opponents.map((seat) => history.of(seat)).filter(({ first }) => first);
  return heard.length > 0 ? heard : [history.others];
}

export const titForTat = defineOffering(
  (session) => {
    const [low, high] = utilityRange(session);
    const { factor, goodwill } = session.params;
    return {
      offer({ time }): Bid {
        const received = Math.min(
          ...bidders(session).map(({ first, best }) => (best?.utility ?? 0) - (first?.utility ?? 0)),
        );
        return bidNear(Math.max(low, high - factor * received - goodwill * time), session);
      },
    };
  },
  {
    description: "Gives up as much utility as the least yielding opponent has given it since its first offer.",
    parameters: {
      factor: { description: "How much it gives for each unit that it gets.", default: 1, min: 0 },
      goodwill: {
        description: "What it gives unprompted by the deadline, to break a stand-off.",
        default: 0.1,
        min: 0,
      },
      window,
    },
  },
);

/** Returns a function that counts a history's distinct bids, reading each offer once. */
function distinctCounter(): (history: BidHistory) => number {
  const tallies = new Map<BidHistory, { read: number; bids: Set<string> }>();
  return (history) => {
    const tally = tallies.get(history) ?? { read: 0, bids: new Set() };
    tallies.set(history, tally);
    while (tally.read < history.offers.length) tally.bids.add(history.offers[tally.read++]!.bid.join());
    return tally.bids.size;
  };
}

export const micro = defineOffering(
  (session) => {
    const { profile, outcomes, history, random } = session;
    const descending = outcomes.descending();
    const sorted: Bid[] = [descending.next().value!];
    const distinct = distinctCounter();
    return {
      offer(): Bid {
        const made = distinct(history.own);
        if (made <= Math.min(...bidders(session).map(distinct))) {
          const next = sorted[made] ?? descending.next().value;
          if (next) sorted[made] = next;
          if (next && (made === 0 || profile.utility(next) >= profile.reservation)) return next;
        }
        return sorted[random.integer(0, made - 1)]!;
      },
    };
  },
  { description: "After de Jonge's MiCRO: offers its next best bid for each new bid that every opponent has made." },
);
