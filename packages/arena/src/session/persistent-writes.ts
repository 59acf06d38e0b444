import { utilityOf } from "@arena/domain";
import type { PastSession } from "@arena/protocol-schema";
import { hears } from "../protocols/protocol.ts";
import { Game } from "./game.ts";
import { WELCOME } from "./limits.ts";
import type { Party } from "./party.ts";
import type { Played } from "./referee.ts";
import type { PersistentWrite } from "./result.ts";
import { nameSeenFrom, type SessionSpec } from "./spec.ts";
import type { FileWrite } from "./stored-files.ts";

function historyEntry(spec: SessionSpec, { conclusion, trace }: Played, party: Party): PastSession {
  const known = party.ranking ? null : party.spec.profile!.profile;
  const game = new Game(spec);
  const actions: PastSession["actions"] = [];
  for (const { seat, action } of game.replay(trace)) {
    const bid = action.type === "offer" ? action.bid : action.type === "accept" ? game.position.offer : null;
    if (!bid || (seat !== party.seat && !hears(game.protocol, seat, party.seat))) continue;
    actions.push(known ? { seat, utility: utilityOf(known, bid) } : { seat, bid });
  }
  const { agreement, ending } = conclusion;
  return {
    seat: party.seat,
    seats: spec.seats.map(({ role, profileAlias }, seat) => ({
      agent: nameSeenFrom(spec, party.seat, seat),
      role,
      profile: profileAlias,
    })),
    opener: game.protocol.open(spec.seats.length).seat,
    deadline: spec.rules.deadline,
    ending,
    actions,
    agreement,
    utility: known && (agreement ? utilityOf(known, agreement) : 0),
  };
}

/** What each seat adds to its persistent store. A save past the size limit is skipped, with a note. */
export function persistentWritesOf(spec: SessionSpec, played: Played, note: (text: string) => void): PersistentWrite[] {
  return played.parties.flatMap((party): PersistentWrite[] => {
    const { seat, finishedMessage } = party;
    const { store } = party.spec;
    if (store === null || spec.rules.persistence === "files") return [];
    if (spec.rules.persistence === "standard") {
      return [{ store, seat, kind: "standard", data: JSON.stringify(historyEntry(spec, played, party)) }];
    }
    if ((finishedMessage?.save ?? null) === null) return [];
    const data = JSON.stringify(finishedMessage?.save);
    const size = Buffer.byteLength(data);
    if (size <= WELCOME.maxSaveBytes) return [{ store, seat, kind: "custom", data }];
    note(`seat ${seat} saved ${size} bytes, and the limit is ${WELCOME.maxSaveBytes}; its earlier data was kept`);
    return [];
  });
}

/** What each seat changed in its folder. The changes of a seat that did not finish are dropped: they may be half made. */
export function fileWritesOf({ parties, conclusion }: Played, note: (text: string) => void): FileWrite[] {
  return parties.flatMap(({ seat, spec: { store }, link, finishedMessage }) => {
    if (store === null || !link.storage) return [];
    let collected = link.storage.collect();
    const offended = seat === conclusion.violation?.seat;
    if (collected.blocks.length > 0 && (offended || !finishedMessage)) {
      const cause = offended ? "committed the violation" : 'did not answer "finish"';
      collected = {
        blocks: [],
        digest: "",
        problem: `it ${cause}, so the changes to its storage folder were not kept`,
      };
    }
    if (collected.problem) note(`seat ${seat}: ${collected.problem}`);
    return { store, seat, ...collected };
  });
}
