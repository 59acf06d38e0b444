import type { Issue } from "@arena/domain";
import { type Column, harmlessLine, table } from "@arena/text/terminal";
import { counted, figure } from "@arena/text/wording";
import type {
  InspectedBid,
  Inspection,
  NamedAnalysis,
  NamedPoint,
  ProfileSummary,
  ScenarioSummary,
} from "./scenario-inspection.ts";

const LIST_WIDTH = 70;
const FRONTIER_ROWS = 20;

/** As many of the items as fit in a table's cell. */
function shortList(items: readonly unknown[]): string {
  let shown = 1;
  while (shown < items.length && items.slice(0, shown + 1).join(", ").length <= LIST_WIDTH) shown++;
  return items.slice(0, shown).join(", ") + (shown < items.length ? `, and ${items.length - shown} more` : "");
}

function outcomesText(outcomes: string): string {
  if (outcomes.length <= 12) return Number(outcomes).toLocaleString("en");
  return `${outcomes[0]}.${outcomes.slice(1, 3)}e${outcomes.length - 1}`;
}

function features({ issues, profiles }: ScenarioSummary): string {
  const present = {
    integer: issues.some((issue) => issue.kind === "integer"),
    real: issues.some((issue) => issue.kind === "real"),
    reservation: profiles.some((profile) => profile.reservation !== 0),
    discount: profiles.some((profile) => profile.discount !== 1),
    uncertain: profiles.some((profile) => profile.uncertainty),
    nonlinear: profiles.some((profile) => profile.kind === "nonlinear"),
    constraint: profiles.some((profile) => profile.kind === "constraint"),
  };
  return Object.entries(present)
    .flatMap(([name, has]) => (has ? [name] : []))
    .join(", ");
}

export function scenarioListText(scenarios: readonly ScenarioSummary[]): string {
  return table<ScenarioSummary>(
    [
      { title: "Scenario", cell: (row) => row.name },
      { title: "Issues", align: "right", cell: (row) => row.issues.length },
      { title: "Outcomes", align: "right", cell: (row) => outcomesText(row.outcomes) },
      { title: "Profiles", cell: (row) => shortList(row.profiles.map((profile) => profile.name)) },
      { title: "Features", cell: features },
    ],
    scenarios,
  );
}

function issuesText(issues: readonly Issue[]): string {
  return table<Issue>(
    [
      { title: "Issue", cell: (issue) => issue.name },
      { title: "Kind", cell: (issue) => issue.kind },
      {
        title: "Values",
        cell: (issue) => (issue.kind === "discrete" ? shortList(issue.values) : `${issue.min} to ${issue.max}`),
      },
    ],
    issues,
  );
}

function profilesText(profiles: readonly ProfileSummary[]): string {
  if (profiles.length === 0) return "There are no profiles.";
  const kindOf = ({ kind, uncertainty }: ProfileSummary): string =>
    uncertainty ? `${kind}, knows ${uncertainty.rankingSize} ranked bids` : kind;
  const columns: Column<ProfileSummary>[] = [
    { title: "Profile", cell: (row) => row.name },
    { title: "Kind", cell: kindOf },
    { title: "Reservation", align: "right", cell: (row) => figure(row.reservation) },
    { title: "Discount", align: "right", cell: (row) => figure(row.discount) },
  ];
  const descriptions = profiles.flatMap(({ name, description }) =>
    description ? [harmlessLine(`${name}: ${description}`)] : [],
  );
  return [table(columns, profiles), descriptions.join("\n")].filter(Boolean).join("\n\n");
}

function pointsText<Row extends NamedPoint>(
  summary: ScenarioSummary,
  rows: readonly Row[],
  before: Column<Row>[] = [],
  after: Column<Row>[] = [],
): string {
  const utilities = summary.profiles.map(
    ({ name }, i): Column<Row> => ({ title: name, align: "right", cell: (row) => figure(row.utilities[i]) }),
  );
  const bid: Column<Row> = { title: "Bid", cell: (row) => shortList(summary.issues.map(({ name }) => row.bid[name])) };
  return table([...before, ...utilities, ...after, bid], rows);
}

function analysisText(inspection: ScenarioSummary & NamedAnalysis): string[] {
  const { exact, pareto, opposition, nash, egalitarian, kalaiSmorodinsky, maxWelfare } = inspection;
  const special = Object.entries({
    Nash: nash,
    "Kalai-Smorodinsky": kalaiSmorodinsky,
    Egalitarian: egalitarian,
    "Maximum welfare": maxWelfare,
  });
  const rows = special.flatMap(([title, point]) => (point ? [{ title, ...point }] : []));
  const count = Math.min(pareto.length, FRONTIER_ROWS);
  const spread = Array.from(
    { length: count },
    (_, i) => pareto[Math.round((i * (pareto.length - 1)) / Math.max(count - 1, 1))]!,
  );
  const onGrid = inspection.issues.some((issue) => issue.kind === "real")
    ? " on a grid of 21 points for each real issue"
    : "";
  const basis = exact ? `Exact analysis${onGrid}` : "Estimated by a bounded search (exact: false)";
  return [
    `${basis}: opposition ${figure(opposition)}, ${counted(pareto.length, "point")} on the Pareto frontier.`,
    pointsText(inspection, rows, [{ title: exact ? "Point" : "Estimated point", cell: (row) => row.title }]),
    nash
      ? ""
      : `There is no Nash point: no outcome ${exact ? "meets" : "was found that meets"} every reservation value.`,
    `${exact ? "Pareto" : "Estimated Pareto"} frontier${count < pareto.length ? ` (${count} of its points; --json has them all)` : ""}:\n${pointsText(inspection, spread)}`,
  ];
}

function bidsText(inspection: Inspection): string {
  const measures: Column<InspectedBid>[] = [
    { title: "Welfare", align: "right", cell: (row) => figure(row.welfare) },
    { title: "To Pareto", align: "right", cell: (row) => figure(row.paretoDistance) },
    { title: "To Nash", align: "right", cell: (row) => figure(row.nashDistance) },
  ];
  const title = inspection.exact === false ? "Bids (exact: false, so the distances are estimates):" : "Bids:";
  return `${title}\n${pointsText(inspection, inspection.bids, [], inspection.exact === undefined ? [] : measures)}`;
}

export function inspectionText(inspection: Inspection): string {
  const { name, description, issues, outcomes, profiles, bids } = inspection;
  const size = `${counted(issues.length, "issue")}, ${outcomesText(outcomes)} ${outcomes === "1" ? "outcome" : "outcomes"}`;
  return [
    [harmlessLine(`${name}: ${size}`), description?.trim()].filter(Boolean).join("\n"),
    issuesText(issues),
    profilesText(profiles),
    ...(inspection.exact === undefined ? [] : analysisText(inspection)),
    bids.length > 0 ? bidsText(inspection) : "",
  ]
    .filter(Boolean)
    .join("\n\n");
}
