import { type Bid, type Domain, type Evaluator, type Issue, scoreOf } from "@arena/domain";
import { type ReactNode, useId } from "react";
import { figure, percent } from "../format.ts";
import { SelectField, Slider } from "../ui/fields.tsx";

interface IssueProps {
  readonly issue: Issue;
  /** Absent where utility is not a sum over the issues. */
  readonly evaluator: Evaluator | undefined;
  readonly entry: number;
  readonly onChange: (entry: number) => void;
}

const MAX_CHIPS = 16;

function IssueChoice({ issue, evaluator, entry, onChange }: IssueProps): ReactNode {
  const group = useId();
  const adds = (value: number): string =>
    evaluator ? `+${figure(evaluator.weight * scoreOf(evaluator, value), 2)}`.replace("+-", "−") : "";
  if (issue.kind !== "discrete") {
    const { min, max } = issue;
    const step = issue.kind === "integer" ? 1 : (max - min) / 200;
    return (
      <Slider
        label={issue.name}
        {...{ min, max, step, onChange }}
        typed={{ min, max, step: issue.kind === "integer" ? 1 : "any" }}
        value={entry}
      >
        <span className="hint number">{adds(entry)}</span>
      </Slider>
    );
  }
  if (issue.values.length > MAX_CHIPS) {
    const options = issue.values.map(
      (value, i) => [String(i), evaluator ? `${value} (${adds(i)})` : String(value)] as const,
    );
    return (
      <SelectField label={issue.name} options={options} value={String(entry)} onChange={(i) => onChange(Number(i))} />
    );
  }
  return (
    <fieldset>
      <legend>
        {issue.name} {evaluator && <span className="muted light">weight {percent(evaluator.weight)}</span>}
      </legend>
      <div className="chips">
        {issue.values.map((value, i) => (
          <label key={value} className="chip">
            <input type="radio" name={group} checked={entry === i} onChange={() => onChange(i)} />
            <span>{value}</span> {evaluator && <span className="hint">{adds(i)}</span>}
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
  readonly onChange: (bid: Bid) => void;
}

/** A choice for each issue, with what each value adds to the person's utility. */
export function BidEditor({ domain, evaluators, bid, onChange }: BidEditorProps): ReactNode {
  return domain.issues.map((issue, i) => (
    <IssueChoice
      key={issue.name}
      issue={issue}
      evaluator={evaluators?.[i]}
      entry={bid[i]!}
      onChange={(entry) => onChange(bid.with(i, entry))}
    />
  ));
}
