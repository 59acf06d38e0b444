// Pieces of the messages that other packages of the workspace build on. Not a public entry point.
export { actionSchema, eventSchema } from "./actions.ts";
export {
  bid as bidSchema,
  deadline as deadlineSchema,
  ending as endingSchema,
  violationKind as violationKindSchema,
} from "./fields.ts";
export { pastSessionSchema } from "./memory.ts";
export { domainSchema, profileSchema, sourceSchema } from "./scenario.ts";
