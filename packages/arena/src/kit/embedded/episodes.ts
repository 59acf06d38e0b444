// Plays the sessions that a learning agent asks for, one by one or many at once. Nothing is stored.
import { setMaxListeners } from "node:events";
import { InputError } from "@arena/text/errors";
import type { Host } from "../../agents/host.ts";
import { launchingSeatProvider, type SeatLease, type SeatProvider } from "../../run/executors/local.ts";
import { MOST_AT_ONCE, mayShareProcesses } from "../../run/executors/sharing-policy.ts";
import { Referee } from "../../session/referee.ts";
import { SharedLink } from "../../session/shared-link.ts";
import type { SessionSpec } from "../../session/spec.ts";
import type { Cases } from "../cases.ts";
import type { CallerAgents } from "./caller-agents.ts";

/** In seconds. A learner may stop to train between two steps. */
const LEARNER_TURN_LIMIT = 7 * 24 * 3600;

/** An episode: the same `draw` gives the same scenario, seats, opponents and seeds. */
interface EpisodeRequest {
  readonly draw: number;
  /** Comes back as the learner's parameter `environment`, so that it knows which request a `start` answers. */
  readonly environment: number;
}

/** A process, or the learner's connection, with the number of sessions that it plays now. */
interface SharedParty {
  readonly lease: SeatLease;
  readonly shared: SharedLink;
  readonly most: number;
  playing: number;
}

export class Episodes {
  private readonly provide: SeatProvider;
  /** By entrant, and which of its seats in a session: two seats of one session never share a process. */
  private readonly parties = new Map<string, SharedParty[]>();
  private readonly leasing = new Map<string, Promise<unknown>>();
  /** The entrants that get a process for each session. */
  private readonly unshared: Set<number>;
  private readonly refereed = new Set<Promise<unknown>>();
  private readonly stop = new AbortController();

  constructor(
    private readonly cases: Cases,
    private readonly host: Host,
    caller: CallerAgents,
  ) {
    const { plan, opponents } = cases;
    const { protocol, score } = plan.stages[0]!.rules;
    if (protocol !== "saop") throw new InputError(`an environment plays the protocol saop, not ${protocol}`);
    const uncertain = plan.scenarios.find(({ profiles }) => profiles.some(({ uncertainty }) => uncertainty));
    if (uncertain || score === "concealment") {
      const where = uncertain ? `the uncertain scenario ${uncertain.name}` : "concealment";
      throw new InputError(`a party is not told its score under ${where}, so an environment would have no reward`);
    }
    setMaxListeners(0, this.stop.signal);
    this.provide = caller.seatProvider(plan, launchingSeatProvider(plan, host));
    this.unshared = new Set(mayShareProcesses(plan) ? [] : opponents);
  }

  /** Rejects for a fault of the host. */
  async play({ draw, environment }: EpisodeRequest): Promise<void> {
    const { cases } = this;
    const drawn = cases.specOf(0, cases.at(draw % cases.count), Math.floor(draw / cases.count));
    const seats = drawn.spec.seats.map((each, seat) =>
      seat === drawn.seat ? { ...each, params: { environment }, turnLimit: LEARNER_TURN_LIMIT } : each,
    );
    const spec = { ...drawn.spec, seats };
    const leases = await Promise.all(seats.map((_, seat) => this.lease(spec, seat)));
    try {
      if (!this.stop.signal.aborted) await this.referee(spec, leases);
    } finally {
      for (const lease of leases) lease.release();
    }
  }

  /** Ends the episodes under way. Call it before the host closes, since a referee needs the host's clock to end. */
  async close(): Promise<void> {
    this.stop.abort();
    await Promise.allSettled(this.refereed);
  }

  private async referee(spec: SessionSpec, leases: readonly SeatLease[]): Promise<void> {
    const links = leases.map(({ link }) => link);
    const referee = new Referee(spec, links, { clock: this.host.clock, signal: this.stop.signal });
    const played = referee.play(links.map(() => null));
    this.refereed.add(played);
    await played.finally(() => this.refereed.delete(played));
  }

  /** Seats of one key are given out in turn, so that the second finds the process that the first has launched. */
  private lease(spec: SessionSpec, seat: number): Promise<SeatLease> {
    const { entrant } = spec.seats[seat]!;
    const earlierSeats = spec.seats.slice(0, seat).filter((each) => each.entrant === entrant).length;
    const key = `${entrant}/${earlierSeats}`;
    const leased = (this.leasing.get(key) ?? Promise.resolve()).then(() => this.leaseNow(spec, seat, key));
    if (!this.unshared.has(entrant)) this.leasing.set(key, leased);
    else this.leasing.delete(key);
    return leased;
  }

  private async leaseNow(spec: SessionSpec, seat: number, key: string): Promise<SeatLease> {
    const wanted = spec.seats[seat]!;
    const parties = this.parties.get(key) ?? [];
    this.parties.set(key, parties);
    let party = parties.find(({ lease, playing, most }) => lease.link.isUsable && playing < most);
    if (!party) {
      const lease = await this.provide(wanted, false, spec);
      const offered = lease.link.hello.sessions ?? 1;
      if (lease.launched && lease.link.connected && offered === 1) this.unshared.add(wanted.entrant);
      if (this.unshared.has(wanted.entrant) || !lease.link.isUsable) return lease;
      const most = lease.launched ? Math.min(offered, MOST_AT_ONCE) : Number.POSITIVE_INFINITY;
      party = { lease, shared: new SharedLink(lease.link), most, playing: 0 };
      parties.push(party);
    }
    return openChannel(party, parties);
  }
}

/** A party that has failed leaves `parties` with its last session. */
function openChannel(party: SharedParty, parties: SharedParty[]): SeatLease {
  const { shared, lease } = party;
  const link = shared.openChannel();
  party.playing++;
  const release = (): void => {
    shared.closeChannel(link);
    if (--party.playing > 0 || lease.link.isUsable) return;
    parties.splice(parties.indexOf(party), 1);
    shared.close();
    lease.release();
  };
  return { link, launched: lease.launched, release };
}
