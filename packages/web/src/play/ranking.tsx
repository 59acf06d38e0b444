import type { Bid, Domain } from "@arena/domain";
import type { UncertainProfile } from "@arena/protocol-schema";
import { type ReactNode, useState } from "react";
import { bidText, figure } from "../format.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Pager, Table } from "../ui/table.tsx";

const PAGE_SIZE = 10;

interface RankingProps {
  readonly domain: Domain;
  readonly profile: UncertainProfile;
  readonly onCopy?: (bid: Bid) => void;
  /** Buttons that ask for more bids to be ranked. */
  readonly children: ReactNode;
}

/** All that an uncertain party knows of its preferences. */
export function Ranking({ domain, profile, onCopy, children }: RankingProps): ReactNode {
  const [page, setPage] = useState(0);
  const { ranking, worstUtility, bestUtility } = profile;
  const from = page * PAGE_SIZE;
  return (
    <Card
      title="Your ranking"
      note={`You know only the order of these bids, from the best (${figure(bestUtility)}) to the worst (${figure(worstUtility)}).`}
    >
      <div className="row">{children}</div>
      <Table
        label="Your ranking"
        rows={ranking.toReversed().slice(from, from + PAGE_SIZE)}
        columns={[
          { title: "#", cell: (_, i) => from + i + 1 },
          { title: "Bid", cell: (bid) => bidText(domain, bid) },
          onCopy !== undefined && {
            title: "Actions",
            untitled: true,
            numeric: true,
            cell: (bid) => (
              <Button look="quiet" onClick={() => onCopy(bid)}>
                Use
              </Button>
            ),
          },
        ]}
      />
      <Pager page={page} size={PAGE_SIZE} total={ranking.length} onPage={setPage} />
    </Card>
  );
}
