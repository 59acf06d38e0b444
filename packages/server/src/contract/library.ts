// What a server keeps for its runs to draw on: scenarios, agents and competitors.
import { SCENARIO_LEAGUES, type Scenario } from "@arena/domain";
import { bidSchema, domainSchema, profileSchema, sourceSchema } from "@arena/protocol-schema/parts";
import { WRITERS } from "@arena/scenario-files/formats";
import * as z from "zod";

export const id = z.string().describe("Names it in paths and in settings. It never changes.");
export const moment = z.string().describe("An ISO date and time.");
export const warnings = z.array(z.string()).describe("What was accepted, yet is probably a mistake.");
export const displayName = z.string().trim().min(1).max(100);
const parameterValue = z.union([z.number(), z.string(), z.boolean()]);

export const uncertainty = z.object({
  rankingSize: z.int().min(2),
  fixedSeed: z.boolean(),
  elicitationCost: z.number().min(0),
  revealUtility: z.boolean(),
});

export const scenario: z.ZodType<Scenario> = z
  .object({
    name: z.string().min(1).max(200),
    description: z.string().optional(),
    domain: domainSchema,
    profiles: z.array(
      z.object({
        name: z.string(),
        role: z.string().optional(),
        description: z.string().optional(),
        profile: profileSchema,
        uncertainty: uncertainty.optional(),
        source: sourceSchema.optional(),
      }),
    ),
  })
  .meta({ id: "Scenario" });

export const scenarioSummary = z.object({
  id,
  name: z.string(),
  description: z.string().nullable(),
  builtIn: z.boolean().describe("A built-in scenario cannot be changed or deleted."),
  issues: z.int(),
  outcomes: z.string().describe("Decimal digits."),
  profiles: z.array(z.string()),
});

export const storedScenario = z.object({
  id,
  builtIn: z.boolean(),
  revision: z.int().describe("Grows with each change."),
  scenario,
  warnings,
});

export const scenarioChange = z.strictObject({
  scenario,
  revision: z.int().optional().describe("The revision that was edited. If it is no longer the latest, 409."),
});

export const scenarioDraft = z.object({ scenario, warnings }).describe("Not stored until it is posted.");
export const scenarioFormat = z.enum(WRITERS.map(({ apiName }) => apiName));

export const scenarioFormats = z.object({
  read: z.array(z.object({ title: z.string(), singleFile: z.boolean() })).describe("What an import recognises."),
  write: z.array(z.object({ format: scenarioFormat, title: z.string() })).describe("What an export can make."),
});

export const MAX_FILES = 2000;

export const files = z
  .array(
    z.strictObject({
      name: z.string().min(1).max(500).describe("A relative path with /."),
      base64: z.base64(),
      executable: z.boolean().optional(),
    }),
  )
  .min(1)
  .max(MAX_FILES);

const span = z.union([z.number(), z.tuple([z.number(), z.number()])]).optional();

export const generation = z.strictObject({
  seed: z.int().optional().describe("Leave it out for a competition: whoever finds it has every profile."),
  name: displayName.optional(),
  league: z.enum(SCENARIO_LEAGUES).optional().describe("Makes a scenario of the kind that this league played."),
  parties: z.int().optional(),
  issues: span,
  values: span,
  opposition: span,
  reservation: span,
  discount: span,
});

export const scenarioBatch = z.union([
  z.strictObject({ files: files.describe("A zip, or files. Each folder may hold one scenario or several.") }),
  z.strictObject({ count: z.int().min(1).max(200), generate: generation.omit({ seed: true }) }),
]);

export const storedBatch = z.object({ ids: z.array(id), warnings });

const point = z.object({ bid: bidSchema, utilities: z.array(z.number()).readonly() }).meta({ id: "Point" });

export const sampleSize = z.coerce.number<number>().int().min(0).max(20_000).optional().describe("2,000 by default.");

export const analysisRequest = z.strictObject({
  domain: domainSchema,
  profiles: z.array(profileSchema).min(1).max(100),
  sample: sampleSize,
});

export const analysis = z
  .object({
    outcomes: z.string().describe("How many there are, in decimal digits."),
    sample: z.array(point).describe("Every outcome or, past the sample's size, that many drawn uniformly."),
    exact: z.boolean(),
    pareto: z.array(point).describe("By the first party's utility. Evenly thinned past 5,000 points."),
    nash: point.nullable(),
    kalaiSmorodinsky: point,
    egalitarian: point,
    maxWelfare: point,
    opposition: z.number(),
  })
  .describe("Undiscounted, with one utility for each profile. A mediator has none.");

const parameter = z.object({
  name: z.string(),
  description: z.string().nullish(),
  default: parameterValue.nullish(),
  min: z.number().nullish(),
  max: z.number().nullish(),
});

export const componentKind = z.enum(["offering", "acceptance", "model", "strategy"]);

export const component = z.object({
  id: id.describe("Unique among the components of its kind."),
  kind: componentKind,
  name: z.string(),
  description: z.string().nullable(),
  builtIn: z.boolean(),
  default: z.boolean().describe("Whether a party that names none of this kind gets it."),
  parameters: z.array(parameter),
});

const range = z.strictObject({ low: z.number(), high: z.number(), step: z.number().positive() });
const part = z
  .strictObject({ component: z.string(), params: z.record(z.string(), z.union([parameterValue, range])).optional() })
  .optional();

export const boaParty = z.strictObject({
  name: displayName,
  offering: part,
  acceptance: part,
  model: part,
  strategy: part,
});

export const agent = z
  .object({
    id,
    name: z.string(),
    kind: z.enum(["built-in", "upload", "boa", "competitor", "framework"]),
    description: z.string().nullable(),
    role: z.enum(["party", "mediator"]).nullable().describe("Null means either."),
    protocols: z.array(z.string()).nullable().describe("Null means all."),
    parameters: z.array(parameter),
    boa: boaParty.nullable(),
    variants: z.int().describe("How many parties it stands for: more than 1 for a BOA party with ranges."),
    lacksEntry: z.literal(true).optional().describe("Marks a competitor that only uploads, and cannot play yet."),
  })
  .meta({ id: "Agent" });

export const upload = z.strictObject({
  name: displayName.optional(),
  files: files.describe("One script, one zip, or a folder's files."),
});

export const checkReport = z.object({
  passed: z.boolean(),
  checks: z.array(z.object({ name: z.string(), status: z.enum(["pass", "warn", "fail", "skip"]), detail: z.string() })),
});

export const entry = z.object({
  version: z.int(),
  submittedAt: moment,
  report: checkReport,
  recheck: checkReport.nullable().describe("Why it fails under its competition's new settings, if it does."),
  checking: z.boolean().describe("True until the check has ended. The report is empty until then."),
  hash: z.string().nullable().describe("Of its files."),
});

export const mode = z
  .enum(["any", "remote", "upload"])
  .describe("How it may take part. With any, it plays its entry if it has one, and otherwise joins remotely.");

export const deadline = z.iso
  .datetime({ offset: true, error: "is no date and time such as 2030-05-31T23:59:00+02:00" })
  .nullable();
const contact = z.string().trim().max(1000);
const inCompetition = id.optional().describe("The competition in which it is a team.");

export const newCompetitor = z.strictObject({
  name: displayName,
  mode: mode.optional().describe("Upload by default in a competition, and otherwise any."),
  competition: inCompetition,
  contact: contact.optional(),
});

export const competitorChange = z
  .strictObject({
    name: displayName,
    mode,
    contact,
    disqualified: z.boolean(),
    deadline: deadline.describe("Its own deadline for entries. Null gives it the competition's."),
  })
  .partial();

export const rosterImport = z.strictObject({
  base64: z.base64().describe("A CSV file."),
  competition: inCompetition,
  mode: mode.optional().describe("For the rows that give none."),
});

export const competitor = z
  .object({
    id: id.describe("Also its id as an agent."),
    name: z.string(),
    mode,
    createdAt: moment,
    revoked: z.boolean(),
    connections: z.int(),
    playing: z.int().describe("How many of its connections are in a session."),
    lastSeenAt: moment.nullable().describe("Since the server started."),
    entry: z.int().nullable().describe("The latest version that passed."),
    entryProblem: z.string().nullable().describe("Why that fails under its competition's new settings, in one line."),
    latest: z
      .object({
        version: z.int(),
        submittedAt: moment,
        status: z.enum(["checking", "passed", "failed"]),
        problem: z.string().nullable().describe("Why it failed, in one line."),
      })
      .nullable()
      .describe("Its latest submission."),
    competition: z.string().nullable(),
    contact: z.string().nullable(),
    disqualified: z.boolean(),
    deadline: moment.nullable().describe("Its own deadline for entries, if it has one."),
  })
  .meta({ id: "Competitor" });

export const issuedToken = z.object({ competitor, token: z.string().describe("Shown this once.") });

export const invitations = z.object({
  issued: z.array(issuedToken),
  sheet: z.string().describe("The same as CSV, with each team's link."),
  skipped: z.array(z.string()).describe("In an import, the names that were there already."),
});

export const libraries = z.object({
  node: z.string().describe("Its version."),
  python: z.string().nullable().describe("Its version. Null when the server has no Python that can run the client."),
  packages: z.record(z.string(), z.string()).describe("The version of each of that Python's packages."),
  java: z.boolean().describe("Whether the server has Java."),
  genius: z.boolean().describe("Whether it was started with Genius. GeniusWeb and NegMAS are among the packages."),
});

export const identity = z.object({
  role: z.enum(["organiser", "competitor"]),
  competitor: competitor.nullable(),
  version: z.string(),
  maxUpload: z.int().describe("Megabytes in the files of one upload."),
  leftOut: z
    .object({ paths: z.string(), folderMarkers: z.array(z.string()) })
    .describe(
      "What to leave out of an agent's folder: paths that match this pattern, and subfolders with such a file.",
    ),
});

export const protocol = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  mediated: z.boolean(),
});
