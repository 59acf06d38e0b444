// Small domains and profiles of every kind, and the brute force that the fast paths are held against.
import fc from "fast-check";
import {
  type Domain,
  entryAt,
  type Issue,
  outcomeCount,
  type Profile,
  valueCount,
} from "../../packages/domain/src/index.ts";

export const seeded = (numRuns: number) => ({ seed: 20_240_601, numRuns });

const exactly = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length });

// Tenths give ties, and sums that differ only by rounding; the finer numbers give none.
const fraction = fc.oneof(
  fc.integer({ min: 0, max: 10 }).map((n) => n / 10),
  fc.noBias(fc.integer({ min: 0, max: 997 })).map((n) => n / 997),
);
const signed = fc.oneof({ weight: 5, arbitrary: fraction }, { weight: 1, arbitrary: fraction.map((n) => 0 - n) });
const cap = fc.option(fc.constantFrom(0.7, 1), { freq: 2 });
const stakes = { reservation: fc.oneof(fc.constant(0), fraction), discount: fc.constantFrom(1, 0.9, 0.3) };

const start = fc.integer({ min: -5, max: 5 });
const issue = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.integer({ min: 1, max: 5 }).map((n) => ({ kind: "discrete", values: [..."abcde".slice(0, n)] })),
  },
  {
    weight: 2,
    arbitrary: fc
      .tuple(start, fc.constantFrom(0, 1, 4, 9, 70))
      .map(([min, n]) => ({ kind: "integer", min, max: min + n })),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(start, fc.constantFrom(0, 2.5)).map(([min, n]) => ({ kind: "real", min, max: min + n })),
  },
);

const domains: fc.Arbitrary<Domain> = fc
  .array(issue, { minLength: 1, maxLength: 5 })
  .map((issues) => ({ name: "small", issues: issues.map((each, i) => ({ name: `issue${i}`, ...each }) as Issue) }))
  .filter((domain) => outcomeCount(domain) <= 500);

function evaluator(issue: Issue) {
  if (issue.kind === "discrete") return fc.record({ weight: signed, scores: exactly(fraction, issue.values.length) });
  const xs = fc.uniqueArray(fc.integer({ min: 2 * issue.min - 2, max: 2 * issue.max + 2 }), {
    minLength: 1,
    maxLength: 4,
  });
  const points = fc
    .tuple(xs, exactly(fraction, 4))
    .map(([x, y]) => x.sort((a, b) => a - b).map((n, i) => [n / 2, y[i]]));
  return fc.record({ weight: signed, points });
}

export function additiveProfiles(domain: Domain) {
  const evaluators = fc.tuple(...domain.issues.map(evaluator));
  return fc.record({ kind: fc.constant("additive"), evaluators, offset: fc.constantFrom(0, -0.2), cap, ...stakes });
}

export function anyProfiles(domain: Domain) {
  const bound = fc.tuple(fc.nat(domain.issues.length - 1), fc.nat(), fc.nat()).map(([index, ...ends]) => {
    const issue = domain.issues[index];
    const entries = ends.map((end) => entryAt(issue, end % valueCount(issue)));
    return { issue: index, min: Math.min(...entries), max: Math.max(...entries) };
  });
  const box = fc.record({
    kind: fc.constantFrom("inside", "outside"),
    utility: signed,
    bounds: fc.array(bound, { maxLength: 3 }),
  });
  const aggregate = (term) =>
    fc.record({
      kind: fc.constantFrom("sum", "sum", "min", "max"),
      weight: fc.constantFrom(1, 2),
      terms: fc.array(term, { maxLength: 6 }),
    });
  const condition = bound.map(({ issue, min, max }) => ({ kind: "oneOf", issue, entries: [min, max] }));
  const constraint = fc.record({
    issue: fc.option(fc.nat(domain.issues.length - 1)),
    conditions: fc.array(condition, { minLength: 1, maxLength: 2 }),
  });
  return fc.oneof(
    additiveProfiles(domain),
    fc.record({
      kind: fc.constant("nonlinear"),
      formula: aggregate(fc.oneof(box, box, aggregate(box))),
      divisor: fc.constant(3),
      cap,
      ...stakes,
    }),
    fc.record({
      kind: fc.constant("constraint"),
      evaluators: fc.tuple(...domain.issues.map(evaluator)),
      constraints: fc.array(constraint, { maxLength: 3 }),
      ...stakes,
    }),
  );
}

export function scenarios(
  profilesOf,
  minLength = 1,
  maxLength = minLength,
): fc.Arbitrary<{ domain: Domain; profiles: Profile[] }> {
  return domains.chain((domain) =>
    fc.record({ domain: fc.constant(domain), profiles: fc.array(profilesOf(domain), { minLength, maxLength }) }),
  );
}

export function allBids(domain: Domain): number[][] {
  return domain.issues.reduce<number[][]>(
    (bids, issue) =>
      bids.flatMap((bid) => Array.from({ length: valueCount(issue) }, (_, k) => [...bid, entryAt(issue, k)])),
    [[]],
  );
}

export function integerDomain(issues: number, max: number): Domain {
  return {
    name: "integers",
    issues: Array.from({ length: issues }, (_, i) => ({ name: `issue${i}`, kind: "integer", min: 0, max })),
  };
}

/** Pays 1 when every issue is at its greatest, or with `rising` false at its least. */
export function linearProfile(domain: Domain, rising: boolean, reservation = 0) {
  const evaluators = domain.issues.map(({ min, max }) => ({
    weight: 1 / domain.issues.length,
    points: [
      [min, Number(!rising)],
      [max, Number(rising)],
    ],
  }));
  return { kind: "additive", evaluators, offset: 0, cap: null, reservation, discount: 1 };
}

/** Pays 1 at `peak` and no more elsewhere: each box that holds there has a rival that pays less and excludes it. */
export function plantedProfile(domain: Domain, peak: readonly number[], random) {
  const around = (issue) => ({
    issue,
    min: peak[issue] - random.integer(0, 1),
    max: peak[issue] + random.integer(0, 1),
  });
  const some = () => random.shuffle([...domain.issues.keys()]).slice(0, random.integer(1, 4));
  const boxes = domain.issues.map(() => some().map(around));
  const decoy = (bounds) => bounds.with(0, { ...bounds[0], min: bounds[0].max + 1, max: 99 });
  const terms = boxes.flatMap((bounds) => [
    { kind: "inside", utility: 1, bounds },
    { kind: "inside", utility: 0.6, bounds: decoy(bounds) },
  ]);
  return {
    kind: "nonlinear",
    formula: { kind: "sum", weight: 1, terms },
    divisor: boxes.length,
    cap: null,
    reservation: 0,
    discount: 1,
  };
}
