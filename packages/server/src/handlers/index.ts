import { protocols } from "@arena/core/protocols/index";
import { LEAGUES } from "@arena/core/settings/leagues";
import { PAIRING_SETTINGS } from "@arena/core/settings/pairing";
import { SHARED_SETTINGS } from "@arena/core/settings/run-settings";
import { describeSettings } from "@arena/core/settings/setting";
import { VERSION } from "@arena/system/installation";
import { DEFAULT_SETTINGS } from "../competitions/competitions.ts";
import { DEFAULT_RULES } from "../competitions/planning.ts";
import type { Handlers } from "../http/handler.ts";
import { openApiDocument } from "../http/openapi.ts";
import { LEFT_OUT } from "../library/left-out.ts";
import type { Services } from "../services.ts";
import { EncodedJson } from "../workers/pool.ts";
import { competitionHandlers } from "./competitions.ts";
import { competitorHandlers, describeCompetitor } from "./competitors.ts";
import { agentHandlers, scenarioHandlers } from "./library.ts";
import { runHandlers } from "./runs.ts";
import { sessionHandlers } from "./sessions.ts";
import { stageHandlers } from "./stages.ts";
import { studyHandlers } from "./studies.ts";

export function createHandlers(services: Services): Handlers {
  const { metrics, competitors } = services;
  let document: EncodedJson<never> | undefined;
  return {
    health: () => ({ status: "ok" }),
    metrics: async () => ({ name: null, mediaType: metrics.registry.contentType, body: await metrics.text() }),
    openApi: () => (document ??= new EncodedJson(JSON.stringify(openApiDocument()))),
    me: ({ caller }) => ({
      role: caller.role === "competitor" ? "competitor" : "organiser",
      competitor: caller.role === "competitor" ? describeCompetitor(services, competitors.get(caller.id)) : null,
      version: VERSION,
      maxUpload: services.options.maxUpload,
      leftOut: LEFT_OUT,
    }),
    listProtocols: () =>
      protocols.map(({ name, title, description, mediated }) => ({ name, title, description, mediated })),
    listSettings: () => ({
      shared: describeSettings(SHARED_SETTINGS),
      pairing: describeSettings(PAIRING_SETTINGS),
      leagues: LEAGUES,
      competition: { ...DEFAULT_SETTINGS, rules: DEFAULT_RULES },
    }),
    ...scenarioHandlers(services),
    ...agentHandlers(services),
    ...competitorHandlers(services),
    ...runHandlers(services),
    ...sessionHandlers(services),
    ...competitionHandlers(services),
    ...stageHandlers(services),
    ...studyHandlers(services),
  };
}
