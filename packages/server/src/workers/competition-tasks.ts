import { createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { withRun } from "@arena/core/store/reader";
import type { Scenario } from "@arena/domain";
import type { Ending, ViolationKind } from "@arena/protocol-schema";
import { writeScenario } from "@arena/scenario-files/write";
import { sentFiles } from "../library/upload-folder.ts";
import { type ZipMember, zipped } from "./zipped.ts";

export { readRoster } from "../competitions/roster-file.ts";
export { starterKit } from "../competitions/starters.ts";

/** What the ladder keeps of a session, so that showing it opens no run. */
export interface LadderSession {
  readonly index: number;
  readonly scenario: string;
  readonly ending: Ending;
  readonly parties: readonly {
    readonly entrant: number;
    readonly shownAs: string;
    /** Null for the victim of a forfeit, whose session says nothing about it. */
    readonly score: number | null;
    readonly violation?: ViolationKind;
  }[];
}

export function ladderSessions(folder: string): Promise<LadderSession[]> {
  return withRun(folder, (run) =>
    [...run.results()].map(({ index, scenario, ending, violation, parties }) => {
      const { seats, rules } = run.schedule.at(index);
      const partyOf = ({ seat, score }: (typeof parties)[number]): LadderSession["parties"][number] => {
        const { entrant, agent, shownAs = agent } = seats[seat]!;
        if (violation?.seat === seat) return { entrant, shownAs, score, violation: violation.kind };
        return { entrant, shownAs, score: violation && rules.penalty === "forfeit" ? null : score };
      };
      return { index, scenario, ending, parties: parties.map(partyOf) };
    }),
  );
}

/** Writes a zip to `path`, with `sheet` and a folder for each team's files as they were sent. */
export function exportEntries(
  entries: readonly { team: string; folder: string }[],
  sheet: string,
  path: string,
): Promise<void> {
  function* members(): Generator<ZipMember> {
    yield { name: "entries.csv", chunks: [sheet] };
    for (const { team, folder } of entries) {
      for (const { name, bytes } of sentFiles(folder)) yield { name: `${team}/${name}`, chunks: [bytes] };
    }
  }
  return pipeline(Readable.from(zipped(members())), createWriteStream(path));
}

export function zipScenarios(scenarios: readonly { id: string; scenario: Scenario }[]): Uint8Array {
  const members = scenarios.map(({ id, scenario }) => ({
    name: `${id}.json`,
    chunks: [writeScenario(scenario, "native-json")[0]!.text],
  }));
  return Buffer.concat([...zipped(members)]);
}
