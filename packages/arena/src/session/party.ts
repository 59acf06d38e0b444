import { type Bid, createRandom, type Profile, type ProfileSource, randomBid, sampleBids } from "@arena/domain";
import type { ActionEvent, Finish, Finished, Memory, Start } from "@arena/protocol-schema";
import { nanoid } from "nanoid";
import { protocolNamed } from "../protocols/index.ts";
import { advantageOf } from "./advantage.ts";
import { MAX_TEXT_LENGTH } from "./chat.ts";
import { MOST_CONCEALMENT_BIDS } from "./concealment.ts";
import type { Conclusion } from "./game.ts";
import { finishLimitOf, WELCOME } from "./limits.ts";
import type { Link } from "./link.ts";
import { type Ranking, rankingFor } from "./ranking.ts";
import { payoffOf } from "./scoring.ts";
import { nameSeenFrom, partiesOf, type SeatSpec, type SessionSpec } from "./spec.ts";
import type { TimeLimit } from "./time-limit.ts";

const PROBE_BIDS = 500;

/** One seat during a session. All that it is told is built here, from named fields. */
export class Party {
  readonly session = nanoid(12);
  readonly spec: SeatSpec;
  readonly turnLimit: number;
  readonly ranking: Ranking | null;
  /** What the arena is waiting for: an answer to `start`, to the turn with this id, or to `finish`. */
  awaited: "ready" | number | "finished" | null = null;
  /** The limit on the awaited answer. Null until that answer has taken long enough to be checked on. */
  timeLimit: TimeLimit | null = null;
  /** Whether it has sent anything valid in this session. */
  spoke = false;
  elicits = 0;
  /** Milliseconds spent waiting for it. */
  thinking = 0;
  probe: Bid[] | null = null;
  /** Seconds in which to answer `finish`. */
  finishLimit = WELCOME.finishLimit;
  finishedMessage: Finished | null = null;
  private unsentEvents: ActionEvent[] = [];

  constructor(
    private readonly sessionSpec: SessionSpec,
    readonly seat: number,
    readonly link: Link,
  ) {
    this.spec = sessionSpec.seats[seat]!;
    this.turnLimit = this.spec.turnLimit ?? sessionSpec.rules.turnLimit;
    this.ranking = rankingFor(sessionSpec.scenario.domain, this.spec);
  }

  get bother(): number {
    return this.ranking?.bother ?? 0;
  }

  hear(event: ActionEvent): void {
    if (this.link.hello.live) this.link.send({ type: "events", events: [event] });
    else this.unsentEvents.push(event);
  }

  takeUnsentEvents(): ActionEvent[] {
    const events = this.unsentEvents;
    this.unsentEvents = [];
    return events;
  }

  startMessage(memory: Memory | null): Start {
    const { rules, scenario, seats } = this.sessionSpec;
    const { title, description, ballot = false } = protocolNamed(rules.protocol);
    return {
      type: "start",
      session: this.session,
      seat: this.seat,
      protocol: rules.protocol,
      protocolInfo: { title, description, ballot },
      deadline: rules.deadline,
      turnLimit: this.turnLimit,
      seats: seats.map(({ role }, seat) => ({ agent: nameSeenFrom(this.sessionSpec, this.seat, seat), role })),
      domain: scenario.domain,
      profile: this.ranking?.view() ?? this.spec.profile?.profile ?? null,
      seed: this.spec.seed,
      params: this.spec.params,
      memory,
      ...(rules.score !== "utility" && { scoring: rules.score }),
      ...(rules.reveal === "functions" && this.spec.profile && { opponents: this.opponentFunctions() }),
      ...(rules.chat && { chat: { maxLength: MAX_TEXT_LENGTH } }),
      ...(this.link.hello.source && { source: this.source() }),
    };
  }

  /** Issue numbers belong to the domain, so a mediator gets them too. Evaluations go with the true profile alone. */
  private source(): ProfileSource | null {
    const own = this.spec.profile;
    const source = (own ?? this.sessionSpec.scenario.profiles[0])?.source;
    if (!source) return null;
    return own && (!own.uncertainty || own.uncertainty.revealUtility) ? source : { issueNumbers: source.issueNumbers };
  }

  private opponentFunctions(): Start["opponents"] {
    return partiesOf(this.sessionSpec)
      .filter(({ seat }) => seat !== this.seat)
      .map(({ seat, profile }) => ({ seat, profile: { ...profile.profile, reservation: 0, discount: 1 } }));
  }

  /** The bids on which its opponent model is judged. */
  private probeBids(): Bid[] {
    const { rules, scenario } = this.sessionSpec;
    if (rules.score === "concealment") return sampleBids(scenario.domain, MOST_CONCEALMENT_BIDS);
    const random = createRandom(this.spec.seed);
    return Array.from({ length: PROBE_BIDS }, () => randomBid(scenario.domain, random));
  }

  /** Null under concealment, where the score depends on the answers to `finish`. */
  private scoreOf(conclusion: Conclusion, profile: Profile, discounted: number): number | null {
    const { rules, scenario } = this.sessionSpec;
    if (rules.score === "utility") return discounted;
    if (rules.score === "concealment") return null;
    return advantageOf(scenario.domain, profile, conclusion, { seat: this.seat, discounted, bother: 0 });
  }

  finishMessage(conclusion: Conclusion): Finish {
    const { violation } = conclusion;
    const known = this.ranking ? undefined : this.spec.profile?.profile;
    const payoff = known && payoffOf(this.sessionSpec, conclusion, this.seat, known);
    if (this.link.hello.models) this.probe = this.probeBids();
    this.finishLimit = finishLimitOf(this.sessionSpec.rules, this.probe?.length ?? 0);
    return {
      type: "finish",
      session: this.session,
      ending: conclusion.ending,
      agreement: conclusion.agreement,
      events: this.takeUnsentEvents(),
      rounds: conclusion.rounds,
      time: conclusion.time,
      // The message may quote the offender's own output, and with it the offender's secrets.
      violation: violation && {
        seat: violation.seat,
        kind: violation.kind,
        message: violation.seat === this.seat ? violation.message : null,
      },
      utility: payoff?.utility ?? null,
      discounted: payoff?.discounted ?? null,
      score: payoff ? this.scoreOf(conclusion, known, payoff.discounted) : null,
      bother: this.bother,
      probe: this.probe,
      ...(this.finishLimit !== WELCOME.finishLimit && { limit: this.finishLimit }),
    };
  }
}
