import type { Aggregate, Domain, Profile, ProfileSource } from "@arena/domain";
import * as z from "zod";
import { bid } from "./fields.ts";

const name = z.string();
const index = z.int().min(0);

export const domainSchema: z.ZodType<Domain> = z
  .object({
    name,
    issues: z.array(
      z.discriminatedUnion("kind", [
        z.object({ name, kind: z.literal("discrete"), values: z.array(z.union([z.string(), z.number()])).min(1) }),
        z.object({ name, kind: z.literal("integer"), min: z.int(), max: z.int() }),
        z.object({ name, kind: z.literal("real"), min: z.number(), max: z.number() }),
      ]),
    ),
  })
  .meta({ id: "Domain" });

const common = { reservation: z.number(), discount: z.number().positive().max(1) };
const cap = z.number().nullable().describe("A utility above this counts as this.");

const evaluators = z
  .array(
    z.union([
      z.object({ weight: z.number(), scores: z.array(z.number()).describe("One for each value of a discrete issue.") }),
      z.object({
        weight: z.number(),
        points: z
          .array(z.tuple([z.number(), z.number()]))
          .min(1)
          .describe("Straight lines through [number, score] points in ascending order, level beyond the ends."),
      }),
    ]),
  )
  .describe("One for each issue, in the domain's order.")
  .meta({ id: "Evaluators" });

const box = z.object({
  kind: z.enum(["inside", "outside"]),
  utility: z.number(),
  bounds: z.array(z.object({ issue: index, min: z.number(), max: z.number() })),
});

const aggregate: z.ZodType<Aggregate> = z
  .object({
    kind: z.enum(["sum", "min", "max"]),
    weight: z.number(),
    terms: z.array(z.union([box, z.lazy(() => aggregate)])),
  })
  .meta({ id: "Aggregate" });

const condition = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("oneOf"), issue: index, entries: z.array(z.number()) }),
  z.object({
    kind: z.literal("sum"),
    terms: z.array(z.object({ issue: index, numbers: z.array(z.number()).nullable() })),
    min: z.number().nullable(),
    max: z.number().nullable(),
  }),
]);

export const profileSchema: z.ZodType<Profile> = z
  .discriminatedUnion("kind", [
    z.object({ kind: z.literal("additive"), ...common, evaluators, offset: z.number(), cap }),
    z.object({ kind: z.literal("nonlinear"), ...common, formula: aggregate, divisor: z.number(), cap }),
    z.object({
      kind: z.literal("constraint"),
      ...common,
      evaluators,
      constraints: z.array(z.object({ issue: index.nullable(), conditions: z.array(condition) })),
    }),
  ])
  .meta({ id: "Profile" });

const numericSource = (kind: "linear" | "constant" | "triangular", parameters: number) =>
  z.object({
    kind: z.literal(kind),
    min: z.number(),
    max: z.number(),
    parameters: z.array(z.number()).length(parameters),
  });

export const sourceSchema: z.ZodType<ProfileSource> = z
  .object({
    issueNumbers: z.array(z.int32()).describe("The index of each issue in the Genius file."),
    evaluators: z
      .array(
        z.union([
          z.object({ items: z.array(z.object({ value: z.string(), evaluation: z.number() })) }),
          numericSource("constant", 1),
          numericSource("linear", 2),
          numericSource("triangular", 3),
        ]),
      )
      .optional()
      .describe(
        "For each issue, the numbers in this party's own file. Only with an additive profile that it may know.",
      ),
  })
  .meta({ id: "Source" });

export const uncertainProfileSchema = z
  .object({
    kind: z.literal("uncertain"),
    ...common,
    ranking: z.array(bid).describe("Worst first. It starts with the true worst bid and ends with the true best."),
    worstUtility: z.number(),
    bestUtility: z.number(),
    elicitationCost: z.number().min(0),
    truth: profileSchema.nullish().describe("The true function, only where the profile grants it for testing."),
  })
  .meta({ id: "UncertainProfile" });

/** What a party knows of its preferences under uncertainty. */
export type UncertainProfile = z.infer<typeof uncertainProfileSchema>;
