import { accept, defineAgent, propose } from "negotiation-arena/client";

const targetAt = (time: number): number => 1 - 0.4 * time ** 5;

export default defineAgent(({ outcomes, profile }) => ({
  act({ time, offer }) {
    const goodEnough = offer !== null && profile.utility(offer) >= targetAt(time);
    return goodEnough ? accept() : propose(outcomes.nearest(targetAt(time)));
  },
}));
