import { once } from "node:events";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { Gateway } from "../../packages/arena/src/connections/gateway.ts";
import type { AgentSocket } from "../../packages/arena/src/connections/socket.ts";
import { createClock } from "../../packages/arena/src/session/clock.ts";
import { Link } from "../../packages/arena/src/session/link.ts";
import { Measurer } from "../../packages/arena/src/session/measures.ts";
import { recordOf } from "../../packages/arena/src/session/record.ts";
import { Referee } from "../../packages/arena/src/session/referee.ts";
import { codecs, jsonCodec, msgpackCodec } from "../../packages/protocol-schema/src/codec.ts";
import { scratch } from "../support/scratch.ts";
import { specOf } from "../support/scripted-session.ts";

const SEED = 20261221;

/** A real connection that has said hello: the agent's end, and the arena's. */
async function connection(gateway: Gateway, codec = msgpackCodec) {
  let arrive: (socket: AgentSocket) => void;
  const arrived = new Promise<AgentSocket>((resolve) => {
    arrive = resolve;
  });
  const endpoint = await gateway.openEndpoint({ onHello: arrive, onHandshakeFailure() {} }, true);
  const agent = new WebSocket(endpoint.url, codec.subprotocol).on("error", () => {});
  await once(agent, "open");
  agent.send(codec.encode({ type: "hello", token: endpoint.token, models: true }));
  const socket = await arrived;
  const link = new Link({ type: "hello", token: "", models: true }, socket);
  socket.listener = {
    value: (value) => link.receive(value),
    undecodable: (f) => link.fail(f),
    lost: (f) => link.disconnect(f),
  };
  return { agent, link, close: endpoint.close };
}

function obliging() {
  const answers = {
    start: ({ session }) => ({ type: "ready", session }),
    turn: ({ id }) => ({ type: "act", id, action: { type: "offer", bid: [0, 0] } }),
    finish: ({ session }) => ({ type: "finished", session }),
  };
  const send = (message) => queueMicrotask(() => link.receive(answers[message.type](message)));
  const link = new Link({ type: "hello", token: "" }, { send, close() {} });
  return { link, answers };
}

/** A whole session in which seat 1's answer to the message `when` is the frame that `spoil` makes of a good answer. */
async function playSpoiled(gateway: Gateway, codec, when: string, spoil: (good: object) => Uint8Array | string) {
  const { agent, link, close } = await connection(gateway, codec);
  const { link: opponent, answers } = obliging();
  agent.on("message", (frame) => {
    const message = codec.decode(frame);
    const good = answers[message.type]?.(message);
    if (!good) return;
    agent.send(message.type === when ? spoil(good) : codec.encode(good), { binary: codec.binary });
  });
  const spec = specOf({ deadline: { rounds: 1 }, persistence: "custom" });
  const clock = createClock();
  const record = recordOf(spec, await new Referee(spec, [opponent, link], { clock }).play([]), new Measurer());
  clock.stop();
  close();
  // All of it must be fit to store.
  JSON.stringify(record);
  return record.result;
}

const FIELDS = [
  "type",
  "id",
  "session",
  "action",
  "bid",
  "save",
  "perceived",
  "alternatives",
  "estimates",
  "__proto__",
];
const WORDS = ["hello", "ready", "act", "elicit", "finished", "offer", "accept", "end", "feedback", "announce"];
const anyValue = fc.anything({
  key: fc.constantFrom(...FIELDS, "seat", "utilities", "name", "round", "toString", "toJSON"),
  values: [
    fc.constantFrom(null, true, ...WORDS),
    fc.integer({ min: -1, max: 5 }),
    fc.double(),
    fc.string({ unit: "binary" }),
  ],
});

/** Noise, a good frame with a few bytes changed or cut off, or a good message with fields of any shape. */
const spoilers = (codec) =>
  fc.oneof(
    fc.constantFrom(...WORDS).map((type) => (good) => codec.encode({ ...good, type, token: "", bid: [0, 0] })),
    fc.uint8Array({ maxLength: 64 }).map((bytes) => () => bytes),
    fc.tuple(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }), fc.nat(3)).map(([changes, cut]) => (good) => {
      const bytes = Buffer.from(codec.encode(good));
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return bytes.subarray(0, bytes.length - (cut === 3 ? 1 : 0));
    }),
    fc
      .array(fc.tuple(fc.constantFrom(...FIELDS), anyValue), { maxLength: 2 })
      .map((fields) => (good) => codec.encode({ ...good, ...Object.fromEntries(fields) })),
    fc
      .oneof(anyValue, fc.array(fc.integer({ min: -1, max: 5 })))
      .map((bid) => (good) => codec.encode({ ...good, action: { type: "offer", bid } })),
  );

test.each(codecs)("any $subprotocol frame gives a message or a malformed violation", (codec) => {
  const good = { type: "act", id: 1, action: { type: "offer", bid: [1, 2.5] } };
  const seen = new Set();
  fc.assert(
    fc.property(spoilers(codec), (spoil) => {
      const link = new Link({ type: "hello", token: "" }, { send() {}, close() {} });
      link.listener = { message: () => seen.add("message"), fault: ({ kind }) => seen.add(kind) };
      const frame = spoil(good);
      let value: unknown;
      try {
        value = codec.decode(frame);
      } catch (error) {
        expect(error).toBeInstanceOf(Error);
        // One peer's bad frame must leave nothing behind for the next.
        expect(codec.decode(codec.encode(good))).toEqual(good);
        return;
      }
      link.receive(value);
    }),
    { seed: SEED, numRuns: 10_000 },
  );
  expect(seen).toEqual(new Set(["message", "malformed"]));
});

test.each(codecs)(
  "any $subprotocol frame at any point of a session gives a result, and blames only its sender",
  async (codec) => {
    const gateway = new Gateway(scratch());
    const kinds = new Set();
    await fc.assert(
      fc.asyncProperty(fc.constantFrom("start", "turn", "finish"), spoilers(codec), async (when, spoil) => {
        const { violation } = await playSpoiled(gateway, codec, when, spoil);
        expect(violation?.seat ?? 1).toBe(1);
        kinds.add(violation?.kind);
      }),
      { seed: SEED, numRuns: 300 },
    );
    expect(kinds).toEqual(new Set([undefined, "malformed", "illegal-action", "invalid-bid"]));
  },
);

test.each([
  ["a record", [0xd4, 0x72, 0x40, 0x91, 0xa1, 0x61, 0x01]],
  ["a timestamp", [0xd6, 0xff, 0, 0, 0, 1]],
  ["deep nesting", [...Array(100).fill(0x91), 0]],
  ["an array that claims four billion items", [0xdd, 0xff, 0xff, 0xff, 0xff]],
])("MessagePack with %s is malformed", async (_, bytes) => {
  const { violation } = await playSpoiled(new Gateway(scratch()), msgpackCodec, "turn", () => Uint8Array.from(bytes));
  expect(violation).toMatchObject({ seat: 1, kind: "malformed" });
});

test("an agent that leaves its messages unread is dropped before they fill the arena's memory", async () => {
  const { agent, link, close } = await connection(new Gateway(scratch()));
  onTestFinished(close);
  agent.pause();
  const message = { type: "error", code: "filler", message: "x".repeat(100_000) };
  for (let sent = 0; sent < 1000 && !link.fault; sent++) await link.send(message);
  expect(link.fault).toEqual({ kind: "resource", message: "it left more than 4194304 bytes unread" });
});

test("a frame for each of the arena's messages is never a flood, and large ones are only slowed", async () => {
  const { agent, link, close } = await connection(new Gateway(scratch()), jsonCodec);
  onTestFinished(close);
  let answers = 0;
  agent.on("message", () =>
    agent.send(JSON.stringify({ type: "ready", session: "", padding: "x".repeat(answers < 12 ? 1e6 : 0) })),
  );
  const ask = () => link.send({ type: "events", events: [] });
  const fault = await new Promise((resolve) => {
    link.listener = { message: () => (++answers < 3000 ? ask() : resolve(null)), fault: resolve };
    ask();
  });
  expect([fault, answers]).toEqual([null, 3000]);
});
