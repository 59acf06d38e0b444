// The table of scenario formats. Recognising, converting, the command line and the HTTP API all read it.
import type { Format, Writer } from "./format.ts";
import { genius } from "./genius/format.ts";
import { geniusWeb } from "./geniusweb/format.ts";
import { native } from "./native/format.ts";
import { negmas } from "./negmas/format.ts";
import { negoLog } from "./negolog.ts";

export const FORMATS: readonly Format[] = [native, genius, geniusWeb, negmas, negoLog];

export const WRITERS: readonly Writer[] = FORMATS.flatMap(({ writers = [] }) => writers);
