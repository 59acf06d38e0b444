import { accept, defineAgent, propose, randomBid } from "negotiation-arena/client";

export default defineAgent(
  ({ domain, random }) => ({
    act: ({ offer }) => (offer && random.number() < 0.5 ? accept() : propose(randomBid(domain, random))),
    vote: () => random.number() < 0.5,
  }),
  { description: "Accepts any offer with probability 0.5, and otherwise offers a random bid." },
);
