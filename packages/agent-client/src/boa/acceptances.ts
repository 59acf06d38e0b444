// Most of these are after Baarslag, Hindriks and Jonker's acceptance conditions.
import { type Bid, sameBid } from "@arena/domain";
import type { TurnWithOffer } from "../session.ts";
import { type AcceptanceCondition, defineAcceptance } from "./component.ts";

function acceptWhen(holds: (turn: TurnWithOffer, next: Bid) => boolean): AcceptanceCondition {
  return { decide: (turn, next) => (holds(turn, next) ? "accept" : "reject") };
}

const scaled = {
  a: { description: "Multiplies the offer's utility.", default: 1, min: 0 },
  b: { description: "Is added to the offer's utility.", default: 0 },
};

const fromTime = { description: "The normalised time from which it applies.", default: 0.95, min: 0, max: 1 };

export const next = defineAcceptance(
  ({ profile: { utility }, params: { a, b } }) =>
    acceptWhen(({ offer }, next) => a * utility(offer) + b >= utility(next)),
  { description: "Accepts when a × the offer + b is at least the bid that it is about to make.", parameters: scaled },
);

export const previous = defineAcceptance(
  ({ profile: { utility }, history: { own }, params: { a, b } }) =>
    acceptWhen(({ offer }, next) => a * utility(offer) + b >= (own.last?.utility ?? utility(next))),
  { description: "Accepts when a × the offer + b is at least its own latest bid.", parameters: scaled },
);

export const gap = defineAcceptance(
  ({ profile: { utility }, history: { own }, params: { c } }) =>
    acceptWhen(({ offer }, next) => utility(offer) + c >= (own.last?.utility ?? utility(next))),
  {
    description: "Accepts an offer within c of its own latest bid.",
    parameters: { c: { description: "The gap in utility that it overlooks.", default: 0.02 } },
  },
);

const constant = defineAcceptance(
  ({ profile, params }) => acceptWhen(({ offer }) => profile.utility(offer) >= params.c),
  {
    description: "Accepts an offer worth at least c.",
    parameters: { c: { description: "The least utility that it accepts.", default: 0.9 } },
  },
);

export { constant as const };

export const time = defineAcceptance(({ params }) => acceptWhen(({ time }) => time >= params.t), {
  description: "Accepts any offer from time t on.",
  parameters: { t: fromTime },
});

export const combi = defineAcceptance(
  ({ profile, history, params: { a, b, t } }) =>
    acceptWhen(({ offer, time }, next) => {
      const utility = profile.utility(offer);
      if (a * utility + b >= profile.utility(next)) return true;
      if (time < t || utility < profile.reservation) return false;
      // From the latest back, since most offers are beaten at once and a window can hold a great many.
      const { offers } = history.others;
      for (let i = offers.length - 1; i >= 0 && offers[i]!.time >= time - (1 - time); i--) {
        if (offers[i]!.utility > utility) return false;
      }
      return true;
    }),
  {
    description: "As next; from time t on also accepts the best offer of a past window as long as the time left.",
    parameters: { ...scaled, t: fromTime },
  },
);

export const uncertain = defineAcceptance(
  ({ profile, uncertainty, params }) =>
    acceptWhen(({ offer }, next) => {
      const utility = profile.utility(offer);
      const position = uncertainty?.ranking.findIndex((bid) => sameBid(bid, offer)) ?? -1;
      if (!uncertainty || position < 0) return utility >= profile.utility(next);
      const nextPosition = uncertainty.ranking.findIndex((bid) => sameBid(bid, next));
      if (position >= (1 - params.top) * (uncertainty.ranking.length - 1) && utility >= profile.reservation)
        return true;
      return nextPosition < 0 ? utility >= profile.utility(next) : position >= nextPosition;
    }),
  {
    description: "As next, but trusts a ranking over the estimate, and accepts an offer ranked near the top.",
    parameters: { top: { description: "The share of the ranking that it accepts.", default: 0.1, min: 0, max: 1 } },
  },
);

export const leave = defineAcceptance(
  ({ profile, history, params }) => ({
    decide({ offer, time }, next) {
      if (profile.utility(offer) >= Math.max(profile.utility(next), profile.reservation)) return "accept";
      const hopeless = (history.others.best?.utility ?? Infinity) <= profile.reservation;
      return time >= params.t && hopeless ? "end" : "reject";
    },
  }),
  {
    description: "As next, but leaves from time t on while no offer has beaten the reservation value.",
    parameters: { t: { ...fromTime, default: 0.5 } },
  },
);
