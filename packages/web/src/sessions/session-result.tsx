import { bidByName } from "@arena/domain";
import type { SessionDetail } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { counted, duration, figure } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { BidFacts, Facts, PartyName } from "../ui/facts.tsx";
import { Notice } from "../ui/states.tsx";
import { type Column, Scroller, Table } from "../ui/table.tsx";
import { ENDINGS, VIOLATIONS } from "../words.ts";
import type { Seat } from "./offers.ts";

type Played = NonNullable<SessionDetail["played"]>;

interface SessionResultProps {
  readonly session: SessionDetail;
  readonly played: Played;
  readonly seats: readonly Seat[];
}

const FOR_THE_OTHERS = "The others get their no-deal payoff, or what was on the table if that is more.";
const CONSEQUENCES = {
  reservation: `The offender gets the least that playing on could have left it. ${FOR_THE_OTHERS}`,
  zero: `The offender gets at most 0. ${FOR_THE_OTHERS}`,
  forfeit: "The offender gets at most 0. The others get their no-deal payoff, and in the standings their own mean.",
  genius: "Everybody gets their reservation value, as in Genius.",
};

export function ViolationNotice({ session, played, seats }: SessionResultProps): ReactNode {
  const { violation } = played.summary;
  return (
    violation && (
      <Notice tone="bad">
        <div className="stack tight">
          <p>
            <strong>
              {seats[violation.seat]!.name} {VIOLATIONS[violation.kind]}
            </strong>{" "}
            {CONSEQUENCES[session.rules.penalty]}
          </p>
          {played.violationMessage && <pre>{played.violationMessage}</pre>}
        </div>
      </Notice>
    )
  );
}

export function SessionResultCards({ session, played, seats }: SessionResultProps): ReactNode {
  const { summary, agreement, result, notes } = played;
  type Party = (typeof summary.parties)[number];
  const detail = (title: string, key: "discounted" | "perceived" | "bother"): Column<Party> => ({
    title,
    numeric: true,
    cell: (_, i) => figure(result?.parties[i]?.[key]),
  });
  const uncertain = result !== null && session.seats.some(({ uncertainty }) => uncertainty);
  const seconds = (value: number | null): string => (value === null ? "–" : duration(value));
  const columns: (Column<Party> | false)[] = [
    { title: "Party", cell: ({ seat }) => <PartyName place={seats[seat]!.place}>{seats[seat]!.name}</PartyName> },
    { title: "Profile", cell: ({ profile }) => profile ?? "–" },
    { title: "Score", numeric: true, cell: ({ score }) => <strong>{figure(score)}</strong> },
    { title: "Utility", numeric: true, cell: ({ utility }) => figure(utility) },
    session.rules.score !== "utility" && {
      title: "Advantage",
      numeric: true,
      cell: ({ advantage }) => figure(advantage),
    },
    session.rules.score === "concealment" && {
      title: "Accuracy",
      numeric: true,
      cell: ({ accuracy }) => figure(accuracy),
    },
    result !== null && detail("Discounted", "discounted"),
    uncertain && detail("Perceived", "perceived"),
    uncertain && detail("Bother", "bother"),
    { title: "Thinking", numeric: true, cell: ({ seat }) => seconds(session.seats[seat]!.thinking) },
  ];
  const about = summary.exact === false ? "~" : "";
  return (
    <div className={agreement ? "columns leaning" : "stack"}>
      <Card
        title={ENDINGS[summary.ending].title}
        note={`After ${counted(summary.rounds, "round")}, at time ${figure(summary.time)}`}
      >
        {result?.fault && <Notice tone="warn">{result.fault}</Notice>}
        {played.timeLimitReached && <Notice>The hidden time limit ended this session.</Notice>}
        <Table label="Result" columns={columns} rows={summary.parties} />
        {summary.welfare !== null && (
          <Facts
            look="stats"
            facts={[
              ["Welfare", figure(summary.welfare)],
              ["Distance to Pareto", about + figure(summary.paretoDistance)],
              ["Distance to Nash", about + figure(summary.nashDistance)],
            ]}
          />
        )}
        {notes.length > 0 && <Notice>{notes.join("\n")}</Notice>}
      </Card>
      {agreement && (
        <Card title="Agreed terms">
          <BidFacts domain={session.domain} bid={bidByName(session.domain, agreement)} />
        </Card>
      )}
    </div>
  );
}

export function AgentOutputs({ session, seats }: Omit<SessionResultProps, "played">): ReactNode {
  if (session.seats.every(({ output }) => output === null)) return null;
  return (
    <Card title="Output" note="What each agent wrote to its standard output and error">
      {session.seats.every(({ output }) => !output) && <p className="muted">Nothing was written.</p>}
      {session.seats.map(
        ({ output }, seat) =>
          output && (
            <div key={seat} className="stack tight">
              <PartyName place={seats[seat]!.place}>{seats[seat]!.name}</PartyName>
              <Scroller className="output">
                <pre>{output}</pre>
              </Scroller>
            </div>
          ),
      )}
    </Card>
  );
}
