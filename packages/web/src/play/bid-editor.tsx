import { type Bid, type Domain, type Evaluator, type Issue, scoreOf } from "@arena/domain";
import { type ReactNode, useId } from "react";
import { figure, percent, valueText } from "../format.ts";
import { SelectField, Slider } from "../ui/fields.tsx";
import { Badge } from "../ui/states.tsx";

interface IssueProps {
  readonly issue: Issue;
  /** Absent where utility is not a sum over the issues. */
  readonly evaluator: Evaluator | undefined;
  readonly entry: number;
  /** Its entry in the offer on the table. */
  readonly offered: number | undefined;
  readonly onChange: (entry: number) => void;
}

const MAX_CHIPS = 16;
const ON_THE_TABLE = "on the table";

function IssueChoice({ issue, evaluator, entry, offered, onChange }: IssueProps): ReactNode {
  const group = useId();
  const adds = (value: number): string =>
    evaluator ? `+${figure(evaluator.weight * scoreOf(evaluator, value), 2)}`.replace("+-", "−") : "";
  if (issue.kind !== "discrete") {
    const { min, max } = issue;
    const step = issue.kind === "integer" ? 1 : (max - min) / 200;
    return (
      <div>
        <Slider
          label={issue.name}
          {...{ min, max, step, onChange }}
          typed={{ min, max, step: issue.kind === "integer" ? 1 : "any" }}
          value={entry}
        >
          <span className="hint number">{adds(entry)}</span>
        </Slider>
        {offered !== undefined && (
          <Badge tone="warn">
            {ON_THE_TABLE}: {valueText(issue, offered)}
          </Badge>
        )}
      </div>
    );
  }
  if (issue.values.length > MAX_CHIPS) {
    const options = issue.values.map((value, i) => {
      const notes = [adds(i), i === offered && ON_THE_TABLE].filter(Boolean).join(", ");
      return [String(i), notes ? `${value} (${notes})` : String(value)] as const;
    });
    const hint = offered !== undefined && `The offer on the table has ${valueText(issue, offered)}.`;
    return (
      <SelectField
        label={issue.name}
        hint={hint}
        options={options}
        value={String(entry)}
        onChange={(i) => onChange(Number(i))}
      />
    );
  }
  return (
    <fieldset>
      <legend>
        {issue.name} {evaluator && <span className="muted light">weight {percent(evaluator.weight)}</span>}
      </legend>
      <div className="chips">
        {issue.values.map((value, i) => (
          <label key={value} className={i === offered ? "chip offered" : "chip"}>
            <input type="radio" name={group} checked={entry === i} onChange={() => onChange(i)} />
            <span>{value}</span> {evaluator && <span className="hint">{adds(i)}</span>}{" "}
            {i === offered && <span className="offered-mark">{ON_THE_TABLE}</span>}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

interface BidEditorProps {
  readonly domain: Domain;
  readonly evaluators: readonly Evaluator[] | undefined;
  readonly bid: Bid;
  /** The offer on the table, whose values are marked. */
  readonly offer: Bid | null;
  readonly onChange: (bid: Bid) => void;
}

/** A choice for each issue, with what each value adds to the person's utility. */
export function BidEditor({ domain, evaluators, bid, offer, onChange }: BidEditorProps): ReactNode {
  return domain.issues.map((issue, i) => (
    <IssueChoice
      key={issue.name}
      issue={issue}
      evaluator={evaluators?.[i]}
      entry={bid[i]!}
      offered={offer?.[i]}
      onChange={(entry) => onChange(bid.with(i, entry))}
    />
  ));
}
