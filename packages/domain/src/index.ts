export * from "./bid.ts";
export * from "./domain.ts";
export * from "./profile.ts";
export * from "./random.ts";
export * from "./utility.ts";
