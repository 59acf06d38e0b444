import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes, memory }) => {
    const played = typeof memory.data === "number" ? memory.data : memory.sessions.length;
    memory.save(played + 1);
    let turnedDown = 0;
    return {
      act({ offer }) {
        const willing = offer && profile.utility(offer) >= profile.reservation && turnedDown++ >= played;
        return willing ? accept() : propose(outcomes.best());
      },
    };
  },
  { description: "Waits one round longer to accept each time it plays a profile. Needs --persistence." },
);
