import { integer, type Resolved, toggle } from "./setting.ts";

export const PAIRING_SETTINGS = {
  parties: integer({ label: "Parties in a session", help: "parties in each session", default: 2, min: 2, max: 100 }),
  repeats: integer({ label: "Repeats", help: "how often each pairing is played", default: 1 }),
  selfPlay: toggle({ label: "Self-play", help: "let an agent meet itself" }),
  rotateSeats: toggle({ label: "Rotate seats", help: "let each profile open in turn" }),
  shuffle: toggle({ label: "Shuffle", help: "play the sessions in a random order" }),
};

/** How a tournament's agents and profiles are made into sessions. */
export type PairingRules = Resolved<typeof PAIRING_SETTINGS>;
