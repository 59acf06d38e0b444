import { placed, quote, quoteAll, refuse, type Warn } from "@arena/scenario-files/messages";
import { parseNumber } from "@arena/scenario-files/numbers";
import type { TextFile } from "@arena/scenario-files/text";
import {
  childNamed,
  childrenNamed,
  parseXml,
  requiredAttribute,
  requiredChild,
  type XmlElement,
} from "@arena/scenario-files/xml";
import { counted } from "@arena/text/wording";
import { protocolNamed } from "../../protocols/index.ts";
import type { ScenarioSetting, TournamentSettings } from "../../settings/run-settings.ts";
import { GENIUS_PROTOCOLS, simpleName } from "./genius-classes.ts";
import { type MappedParty, PartyMapper } from "./genius-parties.ts";
import { GeniusFolder } from "./genius-profiles.ts";
import type { FileStage } from "./origin.ts";

/** Seconds for each call into a party under a deadline in rounds. */
const TURN_LIMIT = 60;

const DEADLINES = { round: "rounds", time: "seconds" } as const;
const PERSISTENCE = { disabled: "off", serializable: "custom", standard: "standard" } as const;
const TRUTHS = { true: true, false: false, 1: true, 0: false } as const;

const ELEMENTS = new Set(
  `deadline protocolItem mediator partyRepItems partyProfileItems partyBItems partyBProfiles repeats repetitionAllowed
  numberOfPartiesPerSession isRandomSessionOrder persistentDataType enablePrint mediatorProfile`
    .toLowerCase()
    .split(/\s+/),
);

/** What earlier releases of Genius, and its guide, call some elements. */
const FORMER_NAMES: ReadonlyMap<string, string> = new Map([
  ["numberofagentspersession", "numberofpartiespersession"],
  ["numberofnonmediatorspersession", "numberofpartiespersession"],
  ["numsessions", "repeats"],
  ["mediatoritem", "mediator"],
]);

function settingOf({ name }: XmlElement): string {
  return FORMER_NAMES.get(name) ?? name;
}

type Settings = Partial<TournamentSettings>;

interface Reading {
  /** They take the place of the file's settings, which then need not be usable. */
  readonly flags: Settings;
  readonly mapper: PartyMapper;
  readonly finder: GeniusFolder;
  readonly warn: Warn;
}

function wholeIn(element: XmlElement | undefined, min: number, max = 1e6): number | undefined {
  if (!element) return undefined;
  const value = parseNumber(element.text);
  if (value !== null && Number.isInteger(value) && value >= min && value <= max) return value;
  return refuse(element, `<${element.name}> must be a whole number from ${min} to ${max}, not ${quote(element.text)}`);
}

function wordIn<T>(element: XmlElement | undefined, meanings: Readonly<Record<string, T>>): T | undefined {
  if (!element) return undefined;
  const word = element.text.trim().toLowerCase();
  if (Object.hasOwn(meanings, word)) return meanings[word];
  return refuse(element, `<${element.name}> must be one of ${quoteAll(Object.keys(meanings))}, not ${quote(word)}`);
}

function deadlineOf(tournament: XmlElement): Settings {
  const deadline = requiredChild(tournament, "deadline");
  const unit = wordIn(requiredChild(deadline, "type"), DEADLINES)!;
  return { [unit]: wholeIn(requiredChild(deadline, "value"), 1, unit === "rounds" ? 2 ** 31 - 1 : 1e6) };
}

function protocolOf(tournament: XmlElement): string {
  const item = requiredChild(tournament, "protocolitem");
  const classPath = requiredAttribute(item, "classpath").trim();
  const remedy = `choose one with --protocol, or name one of ${[...GENIUS_PROTOCOLS.keys()].join(", ")}`;
  return GENIUS_PROTOCOLS.get(simpleName(classPath)) ?? refuse(item, `there is no protocol ${classPath}; ${remedy}`);
}

function isMediator(party: XmlElement): boolean {
  return childNamed(party, "properties")?.children.some(({ text }) => /^\s*isMediator\s*$/i.test(text)) ?? false;
}

/** One scenario for each domain, since profiles of different domains cannot negotiate. */
function scenariosOf(
  sideA: XmlElement,
  sideB: XmlElement | undefined,
  parties: number,
  reading: Reading,
): ScenarioSetting[] {
  const [a = [], b = []] = [sideA, sideB].map((side) => side?.children.map((item) => reading.finder.find(item)));
  const domains = [...new Set([...a, ...b].map(({ issues }) => issues))];
  if (domains.length > 1) {
    reading.warn(placed(sideA, `the profiles are of ${domains.length} domains, and meet only those of their own`));
  }
  return domains.flatMap((issues) => {
    const [ofA = [], ofB = []] = [a, b].map((side) => side.filter((profile) => profile.issues === issues));
    const [profiles = [], profilesB = []] = [ofA, ofB].map((side) => side.map(({ path }) => path));
    if (sideB ? ofA.length > 0 && ofB.length > 0 : ofA.length >= parties) {
      return { domain: ofA[0]!.domain, profiles, ...(sideB && { profilesB }) };
    }
    if (domains.length > 1) reading.warn(placed(sideA, `too few share a domain with ${profiles[0] ?? profilesB[0]}`));
    return [];
  });
}

/** The stage, or why the tournament has no sessions. */
function stageOf(tournament: XmlElement, reading: Reading): FileStage | string {
  const { flags, mapper, warn } = reading;
  const child = (name: string): XmlElement | undefined =>
    tournament.children.find((element) => settingOf(element) === name.toLowerCase());
  for (const element of tournament.children) {
    const setting = settingOf(element);
    if (!ELEMENTS.has(setting)) warn(placed(element, `<${element.name}> is no setting, and is ignored`));
    else if (child(setting) !== element) refuse(element, `<${setting}> is given twice; remove one`);
  }
  const protocol = flags.protocol ?? protocolOf(tournament);
  const deadline = flags.rounds || flags.seconds ? flags : deadlineOf(tournament);
  const parties = flags.parties ?? wholeIn(child("numberOfPartiesPerSession"), 2, 100) ?? 2;
  const selfPlay = flags.selfPlay ?? wordIn(child("repetitionAllowed"), TRUTHS) ?? false;

  const [partiesB, profilesB] = [child("partyBItems"), child("partyBProfiles")];
  const given = [partiesB, profilesB].filter((side) => side?.children.length);
  const sided = parties === 2 && given.length === 2;
  if (!sided && given[0])
    warn(placed(given[0], "side B is ignored: it needs 2 parties a session, agents and profiles"));

  const pool = child("partyRepItems")?.children ?? [];
  const agentsFor = (elements: readonly XmlElement[]): MappedParty[] =>
    elements.flatMap((each) => mapper.mapParty(each) ?? []);
  const named = child("mediator")?.attributes.size ? [child("mediator")!] : pool.filter(isMediator).slice(0, 1);
  const mapped: Partial<Record<keyof Settings, MappedParty[]>> = {
    agents: flags.agents ? undefined : agentsFor(pool.filter((party) => !isMediator(party))),
    agentsB: sided && !flags.agentsB ? agentsFor(partiesB!.children) : undefined,
    mediator: protocolNamed(protocol).mediated && !flags.mediator ? agentsFor(named) : undefined,
  };
  const [agents, agentsB, mediators] = [mapped.agents, mapped.agentsB, mapped.mediator].map((side) =>
    side?.map(({ setting }) => setting),
  );
  const profiles = flags.scenarios ? tournament : requiredChild(tournament, "partyprofileitems");
  const scenarios = flags.scenarios ?? scenariosOf(profiles, sided ? profilesB : undefined, parties, reading);
  const settings = {
    ...{ protocol, parties, selfPlay, scenarios, agents, agentsB, mediator: mediators?.[0] },
    ...(deadline.rounds ? { rounds: deadline.rounds, turnLimit: TURN_LIMIT } : { seconds: deadline.seconds }),
    repeats: wholeIn(child("repeats"), 1),
    shuffle: wordIn(child("isRandomSessionOrder"), TRUTHS),
    persistence: wordIn(child("persistentDataType"), PERSISTENCE),
  };

  if (scenarios.length === 0) return `it has too few profiles of one domain for ${parties} parties`;
  if (agents && agents.length < (sided || selfPlay || flags.agentsB ? 1 : parties)) {
    return `${counted(agents.length, "agent")} cannot fill ${parties} seats${selfPlay ? "" : " without repetition"}`;
  }
  return {
    settings,
    originOf: (field, index = 0) => (field === "scenarios" ? { place: profiles } : mapped[field]?.[index]?.origin),
  };
}

/** A stage for each tournament in the file. One without any session is left out with a warning, unless all are. */
export function readGeniusTournaments(
  file: TextFile,
  { flags, map, warn }: Pick<Reading, "flags" | "warn"> & { readonly map: ReadonlyMap<string, string> },
): FileStage[] {
  const root = parseXml(file);
  const tournaments =
    root.name === "tournament" ? [root] : childrenNamed(childNamed(root, "tournaments") ?? root, "tournament");
  if (/^(negotiation_template|utility_space)$/.test(root.name)) {
    refuse(root, "this is a domain or a profile, not a tournament; give it with --domain or --profile");
  }
  if (tournaments.length === 0) refuse(root, `<${root.name}> holds no <tournament>; give a Genius tournament file`);

  const mapper = new PartyMapper(file.name, map, warn);
  const finder = new GeniusFolder(file.name);
  const stages: (FileStage | string)[] = [];
  // Every tournament is read whatever went wrong before, since the classes to map are reported first and all at once.
  const faults: unknown[] = [];
  for (const tournament of tournaments) {
    try {
      stages.push(stageOf(tournament, { flags, mapper, finder, warn }));
    } catch (error) {
      faults.push(error);
    }
  }
  mapper.finish(faults.length === 0);
  if (faults.length > 0) throw faults[0];

  const playable = stages.filter((stage) => typeof stage !== "string");
  if (playable.length === 0) refuse(tournaments[0]!, `this tournament has no sessions: ${stages[0]}`);
  stages.forEach((stage, i) => {
    if (typeof stage === "string") warn(placed(tournaments[i]!, `tournament ${i + 1} is left out: ${stage}`));
  });
  return playable;
}
