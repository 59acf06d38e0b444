import { isUtf8 } from "node:buffer";
import type { Warn } from "@arena/scenario-files/messages";
import { decodeText, readBytes, type TextFile } from "@arena/scenario-files/text";
import { InputError } from "@arena/text/errors";
import { protocolNamed } from "../../protocols/index.ts";
import { withLeague } from "../../settings/leagues.ts";
import type { TournamentSettings } from "../../settings/run-settings.ts";
import type { Plan } from "../plan.ts";
import { planTournament } from "../planner.ts";
import type { Resolver } from "../roster.ts";
import { readGeniusTournaments } from "./genius.ts";
import { readNativeTournament } from "./native.ts";
import type { FileStage, OriginOf } from "./origin.ts";

type Settings = Partial<TournamentSettings>;

/** A plan, with the settings that say how it is run and are no part of it. */
export interface Planned {
  readonly plan: Plan;
  readonly jobs?: number;
  readonly out?: string;
  readonly persistenceFrom?: string;
  /** False when the plan's seed was drawn. */
  readonly seeded: boolean;
}

interface FileOptions {
  /** Each takes the place of the file's setting of that name, in every tournament of the file. */
  readonly flags: Settings;
  /** From a class of Genius to the agent that plays it. */
  readonly map: ReadonlyMap<string, string>;
  readonly warn: Warn;
  readonly note?: Resolver["note"];
  readonly agents?: Resolver["agents"];
}

/** A flag also displaces what could not stand beside it: the other kind of deadline, or a mediator without a seat. */
function overridden({ rounds, seconds, mediator, ...rest }: Settings, flags: Settings): TournamentSettings {
  return {
    ...rest,
    ...(flags.rounds || flags.seconds ? {} : { rounds, seconds }),
    ...(flags.protocol && !protocolNamed(flags.protocol).mediated ? {} : { mediator }),
    ...flags,
    scenarios: flags.scenarios ?? rest.scenarios ?? [],
    agents: flags.agents ?? rest.agents ?? [],
  };
}

function readFile(path: string, warn: Warn): TextFile {
  const bytes = readBytes(path);
  const file = decodeText(path, bytes);
  if (file.text.trim() === "") throw new InputError(`${path}: the file is empty; give a tournament's settings`);
  // UTF-16 and UTF-32 hold zeros, and XML can declare its code page. Any other is a guess.
  if (!isUtf8(bytes) && !bytes.includes(0) && !file.text.trimStart().startsWith("<")) {
    warn(`${path} is not UTF-8, and is read as Windows-1252; if a name looks wrong, save it as UTF-8`);
  }
  return file;
}

/** Plans the tournaments in a native file or one of Genius's, whichever its content is. Without a file, the flags'. */
export function planFromFile(path: string | undefined, { flags, map, warn: tell, note, agents }: FileOptions): Planned {
  const told = new Set<string>();
  const warn: Warn = (message) => {
    if (!told.has(message)) tell(message);
    told.add(message);
  };
  const file = path === undefined ? undefined : readFile(path, warn);
  const isXml = file?.text.trimStart().startsWith("<");
  if (!isXml && map.size > 0) throw new InputError("--map is for a Genius tournament file; give one, or use --agent");
  let stages: (FileStage & Pick<Planned, "out" | "persistenceFrom">)[] = [{ settings: {}, originOf: () => undefined }];
  if (file) stages = isXml ? readGeniusTournaments(file, { flags, map, warn }) : [readNativeTournament(file)];

  const settings = stages.map((stage) => overridden(stage.settings, withLeague(flags)));
  const origins = stages.map(
    ({ originOf }): OriginOf =>
      (field, index) =>
        flags[field] ? undefined : originOf(field, index),
  );
  const { jobs, seed } = settings[0]!;
  try {
    return {
      plan: planTournament(settings, { warn, note, agents }, origins),
      jobs,
      out: stages[0]!.out,
      persistenceFrom: stages[0]!.persistenceFrom,
      seeded: seed !== undefined,
    };
  } catch (error) {
    if (!file || !(error instanceof InputError) || error.message.startsWith(file.name)) throw error;
    throw new InputError(`${file.name}${Object.keys(flags).length > 0 ? ", with the flags" : ""}: ${error.message}`);
  }
}
