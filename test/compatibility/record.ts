// Writes test/compatibility/released from a built clone of the release. See the README there.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { execa } from "execa";
import { Installation } from "./installation.ts";
import { digestOf, HOME, play, readings, releasedPath, replies, starterFlags, TOURNAMENTS } from "./recording.ts";
import { commandFacts } from "./surface/commands.ts";
import { javaFacts, pythonFacts } from "./surface/languages.ts";
import { fieldsOf, outputFacts } from "./surface/outputs.ts";
import { fileSchemaFacts, routeFacts } from "./surface/schemas.ts";
import { typeScriptFacts } from "./surface/typescript.ts";

const [clone, corpus, ...only] = process.argv.slice(2);
const release = new Installation(resolve(clone));

/** Its moves depend on its seed and on all that it remembers. It is slow enough to be interrupted. */
const LEARNER = `import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(({ outcomes, random, memory }) => {
  const sum = (memory.data ?? memory.sessions.flatMap(({ actions }) => actions).length) + random.integer(1, 9);
  memory.save(sum);
  return {
    async act({ offer, round }) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      return offer && round > 1 + (sum % 5) ? accept() : propose(outcomes.nearest(random.number()));
    },
  };
});
`;

const CUP = `version: 1
scenarios:
  - scenarios/used-car.yaml
  - generated.json
agents:
  - boulware:e=0.1..0.2/0.1
  - { agent: conceder, name: soft, params: { e: 3 } }
rounds: 15
turnLimit: 30
penalty: zero
noDeal: zero
rotateSeats: true
shuffle: true
`;

/** Kills its own process once five results are on disk, which leaves them in the write-ahead log. */
const KILLED = `const { runTournament } = await import(process.argv[2]);
let stored = 0;
await runTournament(JSON.parse(process.argv[3]), { onResult: () => ++stored < 5 || process.kill(process.pid, "SIGKILL") });`;

const keep = (name, value) => writeFileSync(releasedPath(`${name}.json.gz`), gzipSync(JSON.stringify(value, null, 1)));
const pack = (name, ...paths) =>
  execa("tar", ["-czf", releasedPath(`${name}.tar.gz`), "--owner=0", "--group=0", "--numeric-owner", ...paths], {
    cwd: HOME,
  });

function folder(name) {
  mkdirSync(join(HOME, name));
  return join(HOME, name);
}

async function files() {
  await pack("files", "scenarios", "generated.json", "cup.yaml");
  const tournaments = {};
  for (const [i, [name, flags]] of Object.entries(TOURNAMENTS).entries()) {
    tournaments[name] = await play(release, flags, join(HOME, `seeded-${i}`), HOME);
  }
  const results = await play(release, "party972.tournament.xml", join(HOME, "party972"), join(corpus, "genius"));
  const fields = [...new Set(fieldsOf(results, "").map((path) => path.split(".").at(-1)))];
  keep("files", { tournaments, party972: { fields, digest: digestOf(results, fields) } });
}

async function runs() {
  await release.output("tournament cup.yaml --seed 1 --out finished", HOME);
  const undisturbed = {};
  for (const [name, agent, persistence] of [
    ["built-in", "storage-example", "custom"],
    ["custom", "./learner.js", "custom"],
    ["standard", "./learner.js", "standard"],
  ]) {
    const settings = { scenarios: ["scenarios/laptop.yaml"], agents: [agent, "conceder"], persistence, rounds: 12 };
    for (const [out, script] of [
      [name, KILLED],
      [`${name}-whole`, KILLED.replace("< 5", "< Infinity")],
    ]) {
      const all = JSON.stringify({ ...settings, repeats: 6, seed: 1, jobs: 1, processes: "fresh", out });
      writeFileSync(join(HOME, "play.mjs"), script);
      await execa("node", ["play.mjs", release.path("dist/index.js"), all], { cwd: HOME, reject: out !== name });
    }
    undisturbed[name] = await release.results(`${name}-whole`, HOME);
  }
  await pack("runs", "finished", ...Object.keys(undisturbed), "learner.js");
  keep("runs", { finished: await readings(release, HOME, "finished"), undisturbed });
}

async function server() {
  const server = await release.serve(HOME);
  try {
    const { competitor, token } = await server.call("POST", "/api/competitors", { name: "team" });
    await release.output(["submit", server.url, `--token=${token}`, "learner.js"], HOME);
    const upload = async (file) => ({
      files: [{ name: file, base64: (await execa("base64", ["-w0", file], { cwd: HOME })).stdout }],
    });
    const { scenario } = await server.call("POST", "/api/scenarios/import", await upload("generated.json"));
    const { id } = await server.call("POST", "/api/scenarios", { scenario });
    const settings = {
      scenarios: [id],
      agents: [competitor.id, "conceder"],
      persistence: "custom",
      rounds: 12,
      repeats: 6,
      seed: 1,
      jobs: 1,
    };
    const start = async () => (await server.call("POST", "/api/tournaments", settings)).run.id;
    const finished = await start();
    await server.until(finished, ({ status }) => status !== "running");
    await server.call("PUT", `/api/runs/${finished}/published`, { published: true });
    const stopped = await start();
    await server.until(stopped, ({ sessions }) => sessions.played >= 2);
    await server.call("POST", `/api/runs/${stopped}/stop`);
    const paths = [
      ...["/api/competitors", `/api/competitors/${competitor.id}/entries`, `/api/scenarios/${id}`],
      ...["/api/runs", "/api/published"],
      ...["results", "sessions", "sessions/1", "sessions/1/turns"].map((part) => `/api/runs/${finished}/${part}`),
    ];
    const results = await release.results(`data/runs/${finished}`, HOME);
    const tokens = { organiser: server.token, competitor: token };
    keep("server", { tokens, settings, finished, stopped, results, replies: await replies(server, paths) });
  } finally {
    await server.stop();
  }
  await pack("server", "data");
}

async function clients() {
  const paths = ["agents/python/negotiation_arena", "agents/java", "agents/starters"];
  await execa("git", ["archive", "-o", releasedPath("clients.tar.gz"), "HEAD", ...paths], { cwd: release.root });
  cpSync(release.path("agents"), join(HOME, "agents"), { recursive: true });
  const python = join(HOME, "agents/starters/python");
  cpSync(release.path(paths[0]), join(python, "negotiation_arena"), { recursive: true });
  writeFileSync(join(python, "agent.json"), JSON.stringify({ command: ["/usr/bin/python3", "main.py"] }));
  const results = {};
  for (const agent of ["agents/starters/ts/agent.ts", "agents/starters/python", "agents/java"]) {
    results[agent] = await play(release, starterFlags(agent), join(HOME, agent.replaceAll("/", "-")), HOME);
  }
  keep("clients", results);
}

async function surface() {
  const parts = {
    commands: await commandFacts(release),
    schemas: await fileSchemaFacts(release),
    routes: await routeFacts(release, folder("routes")),
    typescript: await typeScriptFacts(release),
    python: await pythonFacts(release, "/usr/bin/python3"),
    java: await javaFacts(release, folder("classes"), "/usr/share/java/gson.jar"),
    outputs: await outputFacts(release, folder("outputs")),
  };
  keep("surface", Object.fromEntries(Object.entries(parts).map(([name, facts]) => [name, [...new Set(facts)].sort()])));
}

mkdirSync(HOME);
try {
  cpSync(release.path("scenarios"), join(HOME, "scenarios"), { recursive: true });
  writeFileSync(join(HOME, "learner.js"), LEARNER);
  writeFileSync(join(HOME, "cup.yaml"), CUP);
  await release.output("scenario generate --seed 1 --issues 3 --values 3 --to generated.json", HOME);
  for (const part of [runs, server, clients, files, surface]) {
    if (only.length === 0 || only.includes(part.name)) await part().then(() => console.log(`recorded ${part.name}`));
  }
} finally {
  rmSync(HOME, { recursive: true });
}
