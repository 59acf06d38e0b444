// The Python and Java clients, connected to a server over TLS by themselves.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { execaSync } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { codecs } from "../../packages/protocol-schema/src/codec.ts";
import { background, breakableProxy, ManualParty, ownServer, until } from "../support/hosting.ts";
import { describeWithJava, describeWithPython, python, pythonAgent, pythonArguments } from "../support/languages.ts";
import { compiledJavaAgent, QUICK_JVM } from "./compiled-java.ts";

// Each agent's bid counts the offers that it has heard, so one that was lost or doubled would show.
const PLAIN = [0, 1, 1];
/** On this offer it waits for a line of input. */
const PUZZLING = [1, 1, 1];
/** On this one it divides by zero. */
const FATAL = [2, 1, 1];

const PYTHON = `
from negotiation_arena import *
class Mine(Agent):
  def act(self, turn):
    if turn.offer[0] == 1: input("thinking\\n")
    1 / (turn.offer[0] - 2)
    return propose([len(self.history.others.offers) % 3, 0, 0])
run_agent(Mine)`;

const JAVA = `
import arena.*;
public class Main extends Agent {
    Main(Session session) { super(session); }
    public Action act(Turn turn) {
        if (turn.offer()[0] == 1) {
            System.out.println("thinking");
            new java.util.Scanner(System.in).nextLine();
        }
        int fatal = 1 / ((int) turn.offer()[0] - 2);
        long heard = session.history.stream().filter(event -> event.seat() != session.seat).count();
        return Action.propose(new double[] {heard % 3, 0, 0});
    }
    public static void main(String[] args) { Client.run("counts", Main::new); }
}`;

/** The port of a server that has no room for anybody. */
async function crowdedServer({ cert, key }) {
  const server = createServer({ cert: readFileSync(cert), key: readFileSync(key) });
  new WebSocketServer({ server }).on("connection", async (socket) => {
    // A client that cannot send its hello never reads the refusal.
    await once(socket, "message");
    const refusal = { type: "error", code: "too-many-pending", message: "no room" };
    socket.send(codecs.find(({ subprotocol }) => subprotocol === socket.protocol)!.encode(refusal));
    socket.close(1008);
  });
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

async function hosted(launch) {
  const server = await ownServer({ tls: true, flags: ["--heartbeat", "1"] });
  const teams = [await server.competitor("By hand"), await server.competitor("By client")];
  const proxy = await breakableProxy(server.port);
  const client = launch({ ARENA_URL: `wss://localhost:${proxy.port}`, ARENA_TOKEN: teams[1].token }, server.tls.cert);
  /** Starts a session, and returns the hand that opens it. */
  async function sit() {
    await until(() => server.connections(teams[1].id));
    const hand = await ManualParty.join(server, teams[0].token);
    const body = { scenario: "laptop", agents: teams.map(({ id }) => id), turnLimit: 3600 };
    await server.call("startSession", { body });
    await hand.ready();
    return hand;
  }
  return { server, proxy, client, sit, id: teams[1].id };
}

/** Makes an offer once the client's answer to the last is in, and the mishap has happened. */
async function offer(hand, bid, mishap = () => {}) {
  const { id } = await hand.next("turn");
  mishap();
  hand.send({ type: "act", id, action: { type: "offer", bid } });
}

async function agreement(hand) {
  await hand.act({ type: "accept" });
  return (await hand.finish()).agreement;
}

const launchPython = (env, cert) =>
  background(python!, pythonArguments, { cwd: pythonAgent(PYTHON), env: { ...env, SSL_CERT_FILE: cert } });

const javaAgent = compiledJavaAgent(JAVA);

function launchJava(env, cert) {
  const cwd = javaAgent();
  const store = ["-keystore", "trusted.p12", "-storepass", "trusted"];
  execaSync("keytool", [`-J${QUICK_JVM}`, "-importcert", "-noprompt", "-file", cert, ...store], { cwd });
  const trust = ["-Djavax.net.ssl.trustStore=trusted.p12", "-Djavax.net.ssl.trustStorePassword=trusted"];
  return background("java", [...trust, QUICK_JVM, "-cp", "classes", "Main"], { cwd, env });
}

const languages = [
  ["Python", describeWithPython, launchPython, { crash: "ZeroDivisionError", revokedExit: 0 }],
  ["Java", describeWithJava, launchJava, { crash: "ArithmeticException", revokedExit: 1 }],
] as const;

for (const [language, describeWith, launch, { crash, revokedExit }] of languages) {
  describeWith(`on a server, the ${language} client`, () => {
    test("resumes after every kind of drop, outlasts a restart, and leaves when revoked", async () => {
      const { server, proxy, client, sit, id } = await hosted(launch);
      const crowded = await crowdedServer(server.tls);
      const hand = await sit();
      await offer(hand, PLAIN, proxy.cut);
      await offer(hand, PLAIN, proxy.freeze);
      await offer(hand, PLAIN, () => {
        proxy.detours.push(crowded);
        proxy.cut();
      });
      // Here it is the client's answer that is lost.
      await offer(hand, PUZZLING);
      await until(() => client.said().includes("thinking"));
      proxy.freeze();
      client.child.stdin.write("\n");
      expect(await agreement(hand)).toEqual([1, 0, 0]);
      expect(proxy.detours).toEqual([]);

      await server.stop();
      await server.start();
      const next = await sit();
      await offer(next, PLAIN);
      await offer(next, PLAIN, proxy.cut);
      expect(await agreement(next)).toEqual([2, 0, 0]);
      await server.call("revokeCompetitor", { id });
      expect(await client.child).toMatchObject({
        exitCode: revokedExit,
        stderr: expect.stringContaining("Left the arena"),
      });
    });

    test("gives up its seat when it crashes, so that nobody waits for the turn limit", async () => {
      const { client, sit } = await hosted(launch);
      const hand = await sit();
      await offer(hand, FATAL);
      expect((await hand.finish()).violation).toMatchObject({ seat: 1, kind: "disconnect" });
      expect(await client.child).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(crash) });
    });
  });
}
