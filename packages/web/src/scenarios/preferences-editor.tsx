import type { Evaluator, Issue } from "@arena/domain";
import { Lock, LockOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { figure } from "../format.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Slider } from "../ui/fields.tsx";
import { Pager } from "../ui/table.tsx";
import { weightsOf, withWeights } from "./edits.ts";
import { moveWeight, scaledTo, total } from "./weights.ts";

interface PreferencesProps {
  readonly issues: readonly Issue[];
  readonly evaluators: readonly Evaluator[];
  readonly onChange: (evaluators: Evaluator[]) => void;
}

/** Files round their weights, so a sum this near to 1 counts as 1. */
const ROUNDING = 5e-4;
const SCORES_PER_PAGE = 30;

export function Weights({ issues, evaluators, onChange }: PreferencesProps): ReactNode {
  const [locked, setLocked] = useState<ReadonlySet<number>>(new Set());
  const weights = weightsOf(evaluators);
  const toggle = (i: number): void =>
    setLocked(new Set(locked.has(i) ? [...locked].filter((each) => each !== i) : [...locked, i]));
  const rescale = Math.abs(total(weights) - 1) > ROUNDING && (
    <Button onClick={() => onChange(withWeights(evaluators, scaledTo(1, weights)))}>Scale to 1</Button>
  );
  return (
    <Card
      title="Weights"
      note={`They add up to ${figure(total(weights))}. Lock one to keep it while you move another.`}
      actions={rescale}
    >
      <div className="stack tight">
        {issues.map((issue, i) => (
          <Slider
            key={i}
            context="Weight of"
            label={issue.name}
            value={weights[i]!}
            typed={{}}
            disabled={locked.has(i)}
            onChange={(weight) => onChange(withWeights(evaluators, moveWeight(weights, i, weight, locked)))}
          >
            <IconButton
              label={`Lock ${issue.name}`}
              icon={locked.has(i) ? Lock : LockOpen}
              aria-pressed={locked.has(i)}
              onClick={() => toggle(i)}
            />
          </Slider>
        ))}
      </div>
    </Card>
  );
}

function Scores({
  issue,
  evaluator,
  onChange,
}: {
  issue: Issue;
  evaluator: Evaluator;
  onChange: (to: Evaluator) => void;
}): ReactNode {
  const [page, setPage] = useState(0);
  const scores = "scores" in evaluator ? evaluator.scores : evaluator.points.map(([, y]) => y);
  const labelAt = (i: number): string =>
    "points" in evaluator
      ? `at ${Number(evaluator.points[i]![0].toFixed(4))}`
      : String(issue.kind === "discrete" && issue.values[i]);
  const set = (next: number[]): void =>
    onChange(
      "scores" in evaluator
        ? { ...evaluator, scores: next }
        : { ...evaluator, points: evaluator.points.map(([x], i) => [x, next[i]!]) },
    );
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  const from = page * SCORES_PER_PAGE;
  return (
    <div className="part stack tight">
      <div className="row spread">
        <h3>{issue.name}</h3>
        {best > 0 && Math.abs(best - 1) > ROUNDING && (
          <Button look="quiet" onClick={() => set(scores.map((score) => score / best))}>
            Scale the best to 1
          </Button>
        )}
      </div>
      {scores.slice(from, from + SCORES_PER_PAGE).map((score, k) => (
        <Slider
          key={from + k}
          context={`Evaluation of ${issue.name}:`}
          label={labelAt(from + k)}
          value={score}
          max={Math.max(best, 1)}
          typed={{}}
          onChange={(value) => set(scores.with(from + k, value))}
        />
      ))}
      <Pager page={page} size={SCORES_PER_PAGE} total={scores.length} onPage={setPage} />
    </div>
  );
}

export function Evaluations({ issues, evaluators, onChange }: PreferencesProps): ReactNode {
  return (
    <Card
      title="Evaluations"
      note="How good each value is, usually from 0 to 1. Between the points of a numeric issue runs a straight line."
    >
      {issues.map((issue, i) => (
        <Scores
          key={i}
          issue={issue}
          evaluator={evaluators[i]!}
          onChange={(evaluator) => onChange(evaluators.with(i, evaluator))}
        />
      ))}
    </Card>
  );
}
