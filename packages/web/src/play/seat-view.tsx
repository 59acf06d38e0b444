import {
  type Bid,
  createOutcomes,
  discounted,
  entryAt,
  type Profile,
  regressionEstimator,
  sameBid,
  utilityOf,
} from "@arena/domain";
import type { Start } from "@arena/protocol-schema";
import { Send } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { TimeChart } from "../charts/time-chart.tsx";
import { figure, whole } from "../format.ts";
import { offersOf, seatsOf } from "../sessions/offers.ts";
import { TurnList } from "../sessions/turn-list.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { BidFacts, type Fact, Facts } from "../ui/facts.tsx";
import { Form } from "../ui/form.tsx";
import { BidEditor } from "./bid-editor.tsx";
import { Chat } from "./chat.tsx";
import { FinishCard } from "./finish-card.tsx";
import { turnsOf } from "./history.ts";
import { Ranking } from "./ranking.tsx";
import { Countdown, OfferOnTable } from "./turn-controls.tsx";
import type { SeatClient } from "./use-seat.ts";

interface SeatViewProps {
  readonly client: SeatClient;
  readonly start: Start;
  readonly run: string | null;
}

/** The seat's own utility function or, under uncertainty, an estimate of it. Null for a mediator. */
function preferencesOf({ domain, profile }: Start): Profile | null {
  return profile?.kind === "uncertain" ? (profile.truth ?? regressionEstimator(domain, profile)) : profile;
}

function Status({ client: { turn, events }, start: { deadline, profile } }: Omit<SeatViewProps, "run">): ReactNode {
  const { round = 1, time = 0 } = turn ?? events.at(-1) ?? {};
  const facts: Fact[] = [
    [
      "Now",
      <span key="now" role="status">
        {turn ? "Your turn" : "Waiting…"}
      </span>,
    ],
    ["Round", "rounds" in deadline ? `${whole(round)} of ${whole(deadline.rounds)}` : whole(round)],
    ["Time to answer", turn ? <Countdown key="turn" until={turn.expiresAt} /> : "–"],
  ];
  if (turn && "seconds" in deadline)
    facts.push([
      "Deadline in",
      <Countdown key="deadline" until={turn.receivedAt + 1000 * deadline.seconds * (1 - time)} />,
    ]);
  if (profile) facts.push(["Your reservation value", figure(profile.reservation)]);
  if (profile && profile.discount < 1)
    facts.push(["Discount so far", `× ${figure(discounted(1, profile.discount, time))}`]);
  return (
    <Card>
      <Facts look="stats" facts={facts} />
    </Card>
  );
}

export function SeatView({ client, start, run }: SeatViewProps): ReactNode {
  const { domain, profile, seat } = start;
  const { turn, events, finish, asked } = client;
  const seats = useMemo(
    () =>
      seatsOf(start.seats).map((each, i) => (i === seat ? { ...each, name: `${start.seats[i]!.agent} (you)` } : each)),
    [start.seats, seat],
  );
  const preferences = useMemo(() => preferencesOf(start), [start]);
  const opening = useMemo(
    () => (preferences ? createOutcomes(domain, preferences).best() : domain.issues.map((issue) => entryAt(issue, 0))),
    [domain, preferences],
  );
  const known = useMemo(
    () =>
      start.seats.map((_, i) =>
        i === seat ? preferences : (start.opponents?.find((each) => each.seat === i)?.profile ?? null),
      ),
    [start, seat, preferences],
  );
  const turns = useMemo(() => turnsOf(start, events, known), [start, events, known]);
  const [composed, compose] = useState<Bid | null>(null);
  const bid = composed ?? turns.findLast((each) => each.seat === seat && each.action.type === "offer")?.bid ?? opening;
  const uncertain = profile?.kind === "uncertain" ? profile : null;
  const worth = preferences && {
    label: uncertain && !uncertain.truth ? "Your estimated utility" : "Your utility",
    of: (each: Bid) => utilityOf(preferences, each),
  };
  const revealed = (about: Bid): Fact[] =>
    known.flatMap((each, i): Fact[] =>
      each && i !== seat ? [[`For ${seats[i]!.name}`, figure(utilityOf(each, about))]] : [],
    );
  // Where there is a mediator, only the mediator offers.
  const composing = !finish && (seat === 0 || seats[0]!.place !== null);
  const chart = useMemo(() => {
    if (!preferences) return null;
    const agreed = finish?.agreement;
    return {
      sides: [{ name: "you", place: seats[seat]!.place!, reservation: preferences.reservation }],
      offers: offersOf(turns, turns.length, seats, [seat]),
      agreement: agreed
        ? { label: "Agreement", bid: agreed, utilities: [utilityOf(preferences, agreed)], time: finish.time }
        : null,
    };
  }, [preferences, finish, turns, seats, seat]);

  const question = (label: string, about: Bid | null | undefined): ReactNode =>
    uncertain &&
    about &&
    !uncertain.ranking.some((each) => sameBid(each, about)) && (
      <Button disabled={!turn} busy={asked !== null} onClick={() => client.elicit(about)}>
        Rank {label} (costs {uncertain.elicitationCost})
      </Button>
    );
  const bidEditor = (
    <Card
      title="Your offer"
      note={
        preferences &&
        "evaluators" in preferences &&
        `Under each value is what it adds to ${worth!.label.toLowerCase()}.`
      }
    >
      <Form onSubmit={() => client.act({ type: "offer", bid })}>
        <BidEditor
          domain={domain}
          evaluators={preferences && "evaluators" in preferences ? preferences.evaluators : undefined}
          bid={bid}
          offer={turn?.offer ?? null}
          onChange={compose}
        />
        <div className="row spread bottom send">
          {worth && <Facts look="stats" facts={[[worth.label, figure(worth.of(bid))], ...revealed(bid)]} />}
          <Button
            look="primary large"
            type="submit"
            icon={Send}
            disabled={!turn?.allowed.includes("offer") || asked !== null}
          >
            Send offer
          </Button>
        </div>
      </Form>
    </Card>
  );
  const reuse = ({ bid: made }: { bid: Bid | null }): ReactNode =>
    composing && (
      <Button look="quiet" onClick={() => compose(made)}>
        Use
      </Button>
    );
  return (
    <>
      {!finish && <Status client={client} start={start} />}
      <div className="columns top play">
        <div className="stack">
          {finish ? (
            <FinishCard {...{ start, finish, seats, run }} />
          ) : (
            <OfferOnTable {...{ client, domain, worth, revealed }} onCopy={compose} />
          )}
          {turn?.standing && (
            <Card title="Standing agreement" note="This is the deal, unless another replaces it before the deadline.">
              {worth && <Facts look="stats" facts={[[worth.label, figure(worth.of(turn.standing))]]} />}
              <BidFacts domain={domain} bid={turn.standing} />
            </Card>
          )}
          {start.chat && <Chat client={client} chat={start.chat} seats={seats} />}
          {chart && <TimeChart domain={domain} until={1} height={290} {...chart} />}
        </div>
        <div className="stack">
          {composing && bidEditor}
          {uncertain && (
            <Ranking domain={domain} profile={uncertain} onCopy={composing ? compose : undefined}>
              {composing && question("your offer", bid)}
              {question("the offer on the table", turn?.offer)}
            </Ranking>
          )}
          <TurnList {...{ domain, seats, turns }} count={turns.length} action={reuse} />
        </div>
      </div>
    </>
  );
}
