// Small agents for a competition's teams to submit.
import { createRequire } from "node:module";

const { unzipSync, zipSync } = createRequire(new URL("../../packages/server/", import.meta.url))("fflate");

/** Accepts from this time on, so a later time does better. `onStart` is code that runs at the start of a session. */
export const entryScript = (patience: number, onStart = "") => `
  import { accept, defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent((session) => {
    ${onStart}
    return { act: ({ offer, time }) => (offer && time >= ${patience} ? accept() : propose(session.outcomes.best())) };
  });`;

export const zipOf = (files: Record<string, string>) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

export const unzipped = (zip: Uint8Array): Record<string, string> =>
  Object.fromEntries(
    Object.entries<Uint8Array>(unzipSync(zip, { filter: ({ name }) => !name.endsWith("/") })).map(([name, bytes]) => [
      name,
      String(Buffer.from(bytes)),
    ]),
  );
