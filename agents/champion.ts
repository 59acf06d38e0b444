import { defineAgent } from "negotiation-arena/client";
import { Knowledge } from "./strategies/champion/knowledge.ts";
import { Strategy } from "./strategies/champion/strategy.ts";

export default defineAgent(
  (session) => {
    const { seats, history, traits } = session;
    const knowledge = new Knowledge(session);
    const strategy = new Strategy(session, knowledge);
    const votesCast = seats.map(() => 0);
    /** Each round's offers are put to the vote by seat, so counting a seat's votes tells whose offer is next. */
    const nextAuthor = (voter: number): number => votesCast[voter]!++ % seats.length;
    let latestAuthor = 0;

    return {
      hear({ seat, action }) {
        if (action.type === "offer") knowledge.note(seat, action.bid);
        if (action.type === "offer" || action.type === "end") latestAuthor = seat;
        else {
          const author = traits.ballot ? nextAuthor(seat) : latestAuthor;
          const backed = history.of(author).last;
          if (action.type === "accept" && backed) knowledge.note(seat, backed.bid);
        }
      },
      act(turn) {
        const action = strategy.act(turn);
        if (action.type === "offer") latestAuthor = session.seat;
        return action;
      },
      vote: (turn) => strategy.vote(turn, nextAuthor(session.seat)),
      finish: (result) => strategy.finish(result),
      opponentUtility: (seat, bid) => knowledge.opponentAt(seat).model.utility(bid),
    };
  },
  {
    description: "Our strongest: offers near the Pareto frontier, waits while that pays, and weighs up the last offer.",
    protocols: ["saop", "amop", "majority"],
    models: true,
  },
);
