import { FORMATS, WRITERS } from "@arena/scenario-files/formats";
import type { BoaParty } from "../contract/types.ts";
import type { Handlers } from "../http/handler.ts";
import { Planner } from "../runs/planning.ts";
import type { Services } from "../services.ts";

type ScenarioRoutes = Extract<keyof Handlers, `${string}Scenario${"" | "s" | "Formats"}` | "analyse">;
type AgentRoutes = Extract<keyof Handlers, `${string}${"Agent" | "Component" | "BoaParty"}${"" | "s"}`>;

export function scenarioHandlers(services: Services): Pick<Handlers, ScenarioRoutes> {
  const { scenarios, workers, competitions, ladder, state, options } = services;
  return {
    listScenarioFormats: () => ({
      read: FORMATS.map((format) => ({ title: format.title, singleFile: "readScenario" in format })),
      write: WRITERS.map(({ apiName, title }) => ({ format: apiName, title })),
    }),
    listScenarios: () => scenarios.list(),
    getScenario: ({ id }) => scenarios.get(id),
    createScenario: async ({ body }) => scenarios.create(await workers.call("reviewScenario", body.scenario)),
    async addScenarios({ body }) {
      const { drafts, problems } = await workers.call("scenarioBatch", body, options.maxUpload);
      const stored = state.transaction(() => drafts.map((draft) => scenarios.create(draft)));
      return {
        ids: stored.map(({ id }) => id),
        warnings: [...problems, ...drafts.flatMap(({ warnings }) => warnings)],
      };
    },
    async updateScenario({ id, body }) {
      const stored = scenarios.update(id, await workers.call("reviewScenario", body.scenario), body.revision);
      ladder.wake();
      return stored;
    },
    deleteScenario({ id }) {
      competitions.refuseIfUsed("scenario", id);
      scenarios.delete(id);
    },
    importScenario: ({ body }) => workers.json("importScenario", body.files),
    generateScenario: ({ body }) => workers.json("generateScenario", body),
    exportScenario: ({ id, query }) => workers.call("exportScenario", scenarios.get(id).scenario, query.format),
    analyse: ({ body }) => workers.json("outcomeSpace", body.domain, body.profiles, body.sample),
  };
}

export function agentHandlers(services: Services): Pick<Handlers, AgentRoutes> {
  const { agents, uploads } = services;
  const checked = (party: BoaParty): BoaParty => {
    new Planner(services).checkBoaParty(party);
    return party;
  };
  return {
    listAgents: async () => [...agents.list(), ...(await agents.frameworkClasses())],
    async uploadAgent({ body }) {
      const { name, report, kept } = await uploads.checkAgent(body);
      return { agent: kept && agents.addUpload(name, kept), report };
    },
    deleteAgent({ id }) {
      services.competitions.refuseIfUsed("agent", id);
      agents.delete(id);
    },
    createBoaParty: ({ body }) => agents.saveBoaParty(checked(body)),
    updateBoaParty: ({ id, body }) => agents.saveBoaParty(checked(body), id),
    listComponents: () => agents.components(),
    uploadComponent: async ({ body }) => agents.addComponent(await uploads.describeComponent(body)),
    deleteComponent: ({ id }) => agents.deleteComponent(id),
  };
}
