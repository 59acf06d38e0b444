// Small scenarios of every kind, with awkward names. Choices lean towards what other tools' formats can express.
import fc from "fast-check";

const AWKWARD = [
  "R&D",
  "&amp;",
  ' "a" <b> ',
  "no",
  "null",
  "~",
  "true",
  "1",
  "10",
  "1.0",
  "-5",
  "0,5",
  "__proto__",
  "<<",
  "é€😀",
  "a: #b",
  "a\nb",
  "// c",
  "",
  "[d]",
  "a",
  "ab",
];
const text = fc.constantFrom(...AWKWARD);
const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const mostly = (usual, rare) => fc.oneof({ arbitrary: fc.constant(usual), weight: 8 }, { arbitrary: rare, weight: 1 });
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });

const listed = fc
  .oneof(
    fc.uniqueArray(text, { minLength: 1, maxLength: 4 }),
    fc.uniqueArray(fc.integer({ min: -2, max: 12 }), { minLength: 1, maxLength: 4 }),
    fc.constant([0.1, 0.2, 0.3]),
  )
  .map((values) => ({ kind: "discrete", values }));
const ranged = (kind) =>
  fc.tuple(fc.integer({ min: -5, max: 5 }), fc.nat(8)).map(([min, width]) => ({ kind, min, max: min + width }));

function issuesFor(kind) {
  const usual = { nonlinear: ranged("integer"), constraint: listed }[kind] ?? listed;
  const shape = fc.oneof(
    { arbitrary: usual, weight: kind === "additive" ? 2 : 8 },
    listed,
    ranged("integer"),
    ranged("real"),
  );
  return fc.uniqueArray(
    fc.tuple(text, shape).map(([name, rest]) => ({ name, ...rest })),
    { minLength: 1, maxLength: 3, selector: ({ name }) => name },
  );
}

const perValue = (issue, number) =>
  fc.array(number, { minLength: issue.values.length, maxLength: issue.values.length });

function evaluatorFor(issue, count, ranked) {
  const weight = mostly(1 / count, tenths(-1, 2));
  if (issue.kind === "discrete") {
    return fc.record({
      weight,
      scores: perValue(issue, tenths(0, 1)).map((scores) => (ranked ? scores.with(0, 1) : scores)),
    });
  }
  const xs = fc.oneof(
    fc.constant([...new Set([issue.min, issue.max])]),
    fc.uniqueArray(tenths(-6, 14), { minLength: 1, maxLength: 3 }),
  );
  const score = fc.oneof(fc.constantFrom(0, 1), tenths(0, 1));
  return fc.record({
    weight,
    points: xs.chain((list) => fc.tuple(...list.toSorted((a, b) => a - b).map((x) => score.map((y) => [x, y])))),
  });
}

function formulaFor(issues, depth) {
  const end = fc.integer({ min: -6, max: 12 });
  const bounds = few(fc.record({ issue: fc.nat(issues.length - 1), min: end, max: end }));
  const box = fc.record({ kind: fc.constantFrom("inside", "outside"), utility: tenths(-1, 5), bounds });
  const terms = few(depth === 0 ? box : fc.oneof(box, formulaFor(issues, depth - 1)));
  return fc.record({ kind: fc.constantFrom("sum", "min", "max"), weight: mostly(1, tenths(-1, 2)), terms });
}

function constraintFor(issues) {
  const onIssue = (make) => fc.nat(issues.length - 1).chain((at) => make(issues[at], fc.constant(at)));
  const oneOf = onIssue((issue, at) => {
    const entry = issue.kind === "discrete" ? fc.nat(issue.values.length - 1) : fc.integer(issue);
    return fc.record({ kind: fc.constant("oneOf"), issue: at, entries: few(entry) });
  });
  const term = onIssue((issue, at) => {
    const own = issue.values?.every((value) => typeof value === "number") ? issue.values : null;
    return fc.record({
      issue: at,
      numbers: issue.values ? mostly(own, perValue(issue, tenths(0, 5))) : fc.constant(null),
    });
  });
  const limit = fc.option(tenths(0, 10));
  const sum = fc.record({ kind: fc.constant("sum"), terms: few(term), min: limit, max: limit });
  return fc.record({
    issue: fc.option(fc.nat(issues.length - 1), { freq: 2 }),
    conditions: few(fc.oneof(oneOf, oneOf, sum)),
  });
}

function profileFor(kind, issues) {
  const common = { kind: fc.constant(kind), reservation: mostly(0, tenths(0, 1)), discount: mostly(1, tenths(0.1, 1)) };
  const cap = fc.constantFrom(1, 1, null, null, 0.5);
  if (kind === "nonlinear") return fc.record({ ...common, formula: formulaFor(issues, 2), divisor: tenths(1, 9), cap });
  const evaluators = fc.tuple(...issues.map((issue) => evaluatorFor(issue, issues.length, kind === "constraint")));
  if (kind === "constraint") return fc.record({ ...common, evaluators, constraints: few(constraintFor(issues)) });
  return fc.record({ ...common, evaluators, offset: mostly(0, tenths(-0.2, 0.2)), cap });
}

const uncertainty = fc.record({
  rankingSize: fc.integer({ min: 2, max: 50 }),
  fixedSeed: fc.boolean(),
  elicitationCost: tenths(0, 1),
  revealUtility: fc.boolean(),
});

export function anyScenario(only?: string) {
  const name = text.filter(Boolean);
  return fc.constantFrom(...(only ? [only] : ["additive", "nonlinear", "constraint"])).chain((kind) =>
    issuesFor(kind).chain((issues) => {
      const profile = fc.record({
        name,
        profile: profileFor(kind, issues),
        uncertainty: mostly(undefined, uncertainty),
      });
      const profiles = fc.uniqueArray(profile, { minLength: 1, maxLength: 2, selector: (each) => each.name });
      return fc.record({ name, domain: fc.constant({ name: "any", issues }), profiles });
    }),
  );
}
