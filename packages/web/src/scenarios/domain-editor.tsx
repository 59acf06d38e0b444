import type { DiscreteIssue, NumericIssue, Scenario } from "@arena/domain";
import { Plus, Trash2, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { NumberField, TextField } from "../ui/fields.tsx";
import { Badge, Notice } from "../ui/states.tsx";
import { Pager } from "../ui/table.tsx";
import { addIssue, addValue, relabelIssue, removeIssue, removeValue, setRange, whyDomainIsLocked } from "./edits.ts";

export interface Editing {
  readonly scenario: Scenario;
  readonly onChange: (scenario: Scenario) => void;
}

type IssueProps<Kind> = Editing & { readonly issue: Kind; readonly at: number; readonly fixed: boolean };

const VALUES_PER_PAGE = 60;

function Values({ scenario, onChange, issue, at, fixed }: IssueProps<DiscreteIssue>): ReactNode {
  const [wanted, setPage] = useState(0);
  const page = Math.min(wanted, Math.floor((issue.values.length - 1) / VALUES_PER_PAGE));
  const from = page * VALUES_PER_PAGE;
  const rename = (i: number, text: string): void => {
    // A list of numbers stays one for as long as numbers are typed.
    const numeric = issue.values.some((value) => typeof value === "number") && String(Number(text)) === text;
    onChange(relabelIssue(scenario, at, { ...issue, values: issue.values.with(i, numeric ? Number(text) : text) }));
  };
  const add = (): void => {
    onChange(addValue(scenario, at));
    setPage(Math.floor(issue.values.length / VALUES_PER_PAGE));
  };
  return (
    <>
      <div className="values">
        {issue.values.slice(from, from + VALUES_PER_PAGE).map((value, k) => (
          <div className="copy" key={from + k}>
            <input
              aria-label={`Value ${from + k + 1}`}
              value={value}
              onChange={(event) => rename(from + k, event.target.value)}
            />
            <IconButton
              label={`Remove ${value}`}
              icon={X}
              disabled={fixed || issue.values.length === 1}
              onClick={() => onChange(removeValue(scenario, at, from + k))}
            />
          </div>
        ))}
        <Button look="quiet" icon={Plus} disabled={fixed} onClick={add}>
          Add value
        </Button>
      </div>
      <Pager page={page} size={VALUES_PER_PAGE} total={issue.values.length} onPage={setPage} />
    </>
  );
}

function Limits({ scenario, onChange, issue, at, fixed }: IssueProps<NumericIssue>): ReactNode {
  // On the way from 0–10 to 500–700 the range is for a moment upside down, and is held here until it is not.
  const [held, setHeld] = useState<{ of: NumericIssue; min: number; max: number } | null>(null);
  const { min, max } = held?.of === issue ? held : issue;
  const set = (low: number, high: number): void =>
    low < high ? onChange(setRange(scenario, at, low, high)) : setHeld({ of: issue, min: low, max: high });
  const wrong = held?.of === issue ? "The highest must be above the lowest." : "";
  const shared = { step: issue.kind === "integer" ? 1 : "any", disabled: fixed };
  return (
    <div className="fields">
      <NumberField label="Lowest" {...shared} value={min} onChange={(value) => set(value, max)} />
      <NumberField
        label="Highest"
        {...shared}
        ref={(input) => input?.setCustomValidity(wrong)}
        hint={wrong && <span className="problem">{wrong}</span>}
        value={max}
        onChange={(value) => set(min, value)}
      />
    </div>
  );
}

export function DomainEditor({ scenario, onChange }: Editing): ReactNode {
  const { issues } = scenario.domain;
  const reason = whyDomainIsLocked(scenario);
  const shared = { scenario, onChange, fixed: reason !== null };
  return (
    <Card
      title="Issues"
      note={!reason && "Profiles follow each change: weights are scaled to keep their sum, and a new value scores 0.5."}
    >
      {reason && <Notice>{reason}</Notice>}
      {issues.map((issue, at) => (
        <fieldset className="part stack tight" key={at} aria-label={`Issue ${at + 1}`}>
          <div className="row bottom">
            <div className="grow">
              <TextField
                label="Issue name"
                value={issue.name}
                onChange={(name) => onChange(relabelIssue(scenario, at, { ...issue, name }))}
              />
            </div>
            <div className="row">
              <Badge>{issue.kind}</Badge>
              <IconButton
                label={`Remove ${issue.name}`}
                icon={Trash2}
                disabled={shared.fixed || issues.length === 1}
                onClick={() => onChange(removeIssue(scenario, at))}
              />
            </div>
          </div>
          {issue.kind === "discrete" ? (
            <Values {...shared} issue={issue} at={at} />
          ) : (
            <Limits {...shared} issue={issue} at={at} />
          )}
        </fieldset>
      ))}
      <div className="row">
        {(["discrete", "integer", "real"] as const).map((kind) => (
          <Button key={kind} icon={Plus} disabled={shared.fixed} onClick={() => onChange(addIssue(scenario, kind))}>
            Add {kind} issue
          </Button>
        ))}
      </div>
    </Card>
  );
}
