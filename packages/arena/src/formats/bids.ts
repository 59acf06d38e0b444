import { type Bid, bidByName, type Domain, type NamedBid } from "@arena/domain";
import { messageOf } from "../errors.ts";
import { refuse } from "./messages.ts";
import type { TextFile } from "./text.ts";

const EXAMPLE = 'write one bid a line, as {"issue": "value", …}';

/** A JSON Lines file of bids by name. Empty lines are passed over. */
export function readBids({ name, text }: TextFile, domain: Domain): Bid[] {
  return text.split("\n").flatMap((line, i) => {
    if (line.trim() === "") return [];
    const place = { file: name, line: i + 1 };
    let named: unknown;
    try {
      named = JSON.parse(line);
    } catch {
      refuse(place, `this line is not JSON; ${EXAMPLE}`);
    }
    if (typeof named !== "object" || named === null || Array.isArray(named))
      refuse(place, `this is no bid; ${EXAMPLE}`);
    try {
      return [bidByName(domain, named as NamedBid)];
    } catch (error) {
      return refuse(place, messageOf(error));
    }
  });
}
