// Reads the files in which a save and a standard history are put into a run.

import { MAX_DEPTH } from "@arena/protocol-schema/codec";
import { pastSessionSchema } from "@arena/protocol-schema/parts";
import { decodeText, readBytes } from "@arena/scenario-files/text";
import { InputError, messageOf } from "@arena/text/errors";
import { WELCOME } from "../session/limits.ts";

/** A save lies one level inside `finished`. */
const DEEPEST_SAVE = MAX_DEPTH - 1;

const textOf = (path: string): string => decodeText(path, readBytes(path)).text;

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${place}: this is not JSON: ${messageOf(error)}`);
  }
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((each) => isDeeperThan(each, levels - 1));
}

/** The save as JSON. */
export function readSaveFile(path: string): string {
  const value = parseJson(textOf(path), path);
  if (isDeeperThan(value, DEEPEST_SAVE)) throw new InputError(`${path}: it is nested too deeply for a save`);
  const data = JSON.stringify(value);
  const size = Buffer.byteLength(data);
  if (size <= WELCOME.maxSaveBytes) return data;
  throw new InputError(`${path}: it takes ${size} bytes, and the limit of a save is ${WELCOME.maxSaveBytes}`);
}

/** Each past session as JSON, oldest first. */
export function readHistoryFile(path: string): string[] {
  return textOf(path)
    .split(/\r\n?|\n/)
    .flatMap((line, i) => {
      if (line.trim() === "") return [];
      const place = `${path}:${i + 1}`;
      const { data, error } = pastSessionSchema.safeParse(parseJson(line, place));
      if (data) return JSON.stringify(data);
      const [issue] = error.issues;
      throw new InputError(`${place}: this is no past session: ${[...issue!.path, issue!.message].join(": ")}`);
    });
}
