import { expect, test } from "vitest";
import { readRoster } from "./roster-file.ts";

const TEAMS = [{ name: "Zoë, Inc.", contact: "z@x.org" }, { name: "Team 2" }];

test.each([
  ["with commas", Buffer.from('Team,Email\n"Zoë, Inc.",z@x.org\nTeam 2,\n')],
  ["by Excel in German", Buffer.from("Team;E-Mail\r\nZoë, Inc.;z@x.org\r\nTeam 2;\r\n;\r\n", "latin1")],
  ["as Unicode text", Buffer.from("\ufeffTeam name\tEmail\r\nZoë, Inc.\tz@x.org\r\nTeam 2\t\r\n", "utf16le")],
  ["with its separator named", Buffer.from("sep=|\nGroup|Name|Email\nZoë, Inc.|Z|z@x.org\nTeam 2|Y|\nTeam 2|X|\n")],
  ["under a title", Buffer.from("Course, spring\n\nTeam;Email\nZoë, Inc.;z@x.org\nTeam 2;\n")],
  [
    "with a name typed in several ways",
    Buffer.from('Team,Email\n"Zoë, Inc.",z@x.org\nTeam 2,\nTEAM 2.,\nＴｅａｍ ２,'),
  ],
  ["without headings", Buffer.from('"Zoë, Inc.",z@x.org\r Team 2 ')],
])("a roster saved %s gives the same teams", (_, bytes) => expect(readRoster(bytes)).toEqual(TEAMS));

test.each([
  ["Team,Email\nA,\n,a@x.org", "line 3"],
  ["Team,Email\nA,\n-,a@x.org", "line 3"],
  ["Team,Mode\nA,online", "any, remote or upload"],
  ['Team\n"A', "cannot be read as CSV"],
  ["Team\n", "names no team"],
  ["PK\x03\x04\x14\0", "save it as CSV"],
])("%j is refused: %s", (text, message) => expect(() => readRoster(Buffer.from(text))).toThrow(message));
