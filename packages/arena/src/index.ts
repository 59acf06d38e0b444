// The public entry point negotiation-arena. Whatever is exported here stays for good.

export { InputError, RunError } from "@arena/text/errors";
export {
  type RunOptions,
  readResults,
  readSessions,
  readTurns,
  resumeTournament,
  runSession,
  runTournament,
  type TournamentOptions,
} from "./api.ts";
export type { RunResults, Standing } from "./reports/results.ts";
export type { SessionTurn } from "./reports/turns.ts";
export { analyseScenario, generateScenario, readScenario, type ScenarioObject } from "./scenario-api.ts";
export type { Measures, PartyResult, SessionResult, Violation } from "./session/result.ts";
export type { AgentSetting, ScenarioSetting, SessionSettings, TournamentSettings } from "./settings/run-settings.ts";
