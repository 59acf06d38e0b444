/** What a file or scenario may hold. docs/reference/scenario-formats.md states each of these. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** XML elements, or the lines and commas of YAML and JSON, in one file. Also the values that its ranges stand for. */
  items: 500_000,
  /** Profiles, or one profile's conditions, times the values that each is worked out for. */
  expansion: 10_000_000,
  /** Levels of XML elements, or of YAML and JSON collections. */
  nesting: 64,
  /** Items that a YAML file's aliases repeat, all told. */
  aliasedItems: 1_000_000,
  issues: 1000,
  /** Listed values of one issue. */
  values: 100_000,
  profiles: 1000,
  /** A level takes two of the 64 that a wire message may nest. */
  formulaDepth: 20,
  /** Keeps every sum and product of a scenario's numbers finite, and its integers exact. */
  magnitude: 1e15,
} as const;
