import { fileStem } from "@arena/scenario-files/writer";
import { csvChunks } from "@arena/text/spreadsheet";
import type { Study } from "../contract/types.ts";
import { unauthorised } from "../http/authorizer.ts";
import type { Handlers } from "../http/handler.ts";
import { temporaryDownload } from "../http/temporary-download.ts";
import { Planner } from "../runs/planning.ts";
import type { Services } from "../services.ts";
import type { StudyRecord } from "../studies/studies.ts";

type Routes = Extract<keyof Handlers, `${string}Stud${"y" | "ies"}` | "getBriefing">;

export function studyHandlers(services: Services): Pick<Handlers, Routes> {
  const { studies, persons, runs, runManager, workers } = services;

  function describe(record: StudyRecord): Study {
    const { id, name, createdAt, planned } = record;
    const statuses = studies.participantsOf(record).map(({ status }) => status);
    return {
      ...{ id, name, createdAt },
      scenario: planned.plan.scenarios[0]!.name,
      agents: planned.plan.entrants.map((entrant) => entrant.name),
      participants: statuses.length,
      opened: statuses.filter((status) => status !== "unopened").length,
      finished: statuses.filter((status) => status === "finished").length,
    };
  }

  return {
    getBriefing({ token = "" }) {
      const invited = persons.seatOf(token);
      if (!invited) throw unauthorised();
      return workers.json("briefing", runs.folderOf(invited.run.id), invited.seat);
    },
    listStudies: () => studies.all().map(describe).reverse(),
    async createStudy({ body, origin }) {
      const planned = new Planner(services).session({ ...body.session, names: body.session.names ?? "hidden" });
      await runManager.checkAgents(planned.plan);
      const [record, secrets] = studies.create(body, planned);
      const invitations = record.links.map(({ participant, seat }, i) => {
        return { participant, seat, secret: secrets[i]!, link: `${origin}/play#seat=${secrets[i]}` };
      });
      const rows = invitations.map(({ participant, seat, link }) => [participant, seat, link]);
      const sheet = [...csvChunks([["participant", "seat", "link"], ...rows])].join("");
      return { study: describe(record), invitations, sheet, warnings: planned.warnings };
    },
    getStudy: ({ id }) => ({ study: describe(studies.get(id)), participants: studies.participantsOf(studies.get(id)) }),
    deleteStudy: ({ id }) => studies.delete(id),
    exportStudy({ id, query: { rows = "participants" } }) {
      const study = studies.get(id);
      const subjects = studies
        .participantsOf(study)
        .map((each) => ({ ...each, folder: each.run && runs.folderOf(each.run) }));
      return temporaryDownload(async (path) => {
        await workers.call("exportStudy", subjects, rows, path);
        return { name: `${fileStem(study.name)}-${rows}.csv`, mediaType: "text/csv" };
      });
    },
  };
}
