import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { planFromFile } from "../packages/arena/src/plan/files/from-file.ts";
import { dryRunOf } from "../packages/arena/src/reports/dry-run.ts";
import { TOURNAMENT_SETTINGS, tournamentSettingsSchema } from "../packages/arena/src/settings/run-settings.ts";
import { parseData } from "../packages/scenario-files/src/data.ts";
import { schemaText } from "../scripts/schemas.ts";
import { arena, arenaJson, arenaOutput } from "./support/cli.ts";
import { root } from "./support/needs.ts";
import { type Files, scratch } from "./support/scratch.ts";

// With Genius at hand, a class without a stand-in would play as itself.
delete process.env.ARENA_GENIUS;

const laptop = readFileSync(join(root, "scenarios/laptop.yaml"), "utf8");
const mine = `import { accept, defineAgent, propose } from "negotiation-arena/client";
export default defineAgent(({ outcomes }) => ({ act: ({ offer }) => (offer ? accept() : propose(outcomes.nearest(1))) }));`;

/** Plans the first of the files. */
function planned(files: Files, flags = {}, map = {}) {
  const folder = scratch(files);
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message.replaceAll(`${folder}/`, ""));
  const path = join(folder, Object.keys(files)[0]);
  const { plan, ...rest } = planFromFile(path, { flags, map: new Map(Object.entries(map)), warn });
  const dryRun = dryRunOf(plan, { jobs: 1, seeded: rest.seeded });
  return { ...rest, ...dryRun, first: dryRun.tournaments[0], plan, folder, warnings };
}

describe("a native file", () => {
  const PLAIN = "scenarios: [laptop]\nagents: [boulware, linear]\n";
  const native = (text: string, flags = {}) => planned({ "cup.yaml": text }, flags);
  const rules = {
    protocol: "mediator",
    seconds: 2.5,
    turnLimit: 1,
    persistence: "custom",
    penalty: "zero",
    noDeal: "zero",
  };
  const pairing = { parties: 2, repeats: 3, selfPlay: true, rotateSeats: true, shuffle: true };
  const isolation = { sandbox: "off", processes: "fresh", memory: 256, network: ["annealer"], seed: "9".repeat(40) };
  const sides = { agents: ["hill-climber"], agentsB: ["annealer"], mediator: "flipping-mediator" };
  const everything = { scenarios: ["laptop"], ...sides, ...rules, ...pairing, ...isolation, jobs: 1 };

  // A value other than the default for each declared setting, so that a new one needs no line here.
  const samples = Object.entries(TOURNAMENT_SETTINGS)
    .filter(([name, { kind }]) => !(name in everything) && kind !== "text")
    .map(([name, { kind, choices }]) => [name, choices ? Object.keys(choices).at(-1) : kind === "switch" || 7]);

  test.each(samples)("holds %s: %s", (name, value) => {
    const { first, ...run } = native(`${PLAIN}persistence: files\n${name}: ${value}`);
    expect({ ...run, ...first }[name]).toBe(value);
  });

  test("holds every setting", () => {
    const covered = new Set([...Object.keys(everything), "rounds", ...samples.map(([name]) => name)]);
    expect([...covered].sort()).toEqual(Object.keys(tournamentSettingsSchema.shape).sort());
    expect(planned({ "cup.json": JSON.stringify(everything) })).toMatchObject({
      ...isolation,
      first: { ...sides, ...rules, ...pairing },
      sessions: 6,
    });
  });

  test("has a JSON Schema that takes it, and the manual's example", () => {
    const validate = new Ajv2020({ strict: false }).compile(JSON.parse(schemaText("tournament.schema.json")));
    const text = /```yaml\n(.*?)```/s.exec(readFileSync(join(root, "docs/organisers/tournaments.md"), "utf8"))![1];
    expect(validate(everything)).toBe(true);
    expect(validate(parseData({ name: "", text }).value)).toBe(true);
    expect(validate({ ...everything, round: 3 })).toBe(false);
    expect(planned({ "cup.yaml": text, "agents/mine.ts": mine, "deals/office.yaml": laptop }).sessions).toBe(120);
  });

  test("finds what it names from its own folder, and flags from the working directory", async () => {
    const cwd = scratch({
      "cup/cup.yaml": "scenarios: [deals/shop.yaml]\nagents: [mine.ts]\nagentsB: [gone.ts]\nout: ../run\nrounds: 4",
      "cup/deals/shop.yaml": laptop,
      "cup/mine.ts": mine,
      "yours.ts": mine,
    });
    const { standings } = await arenaJson(["tournament", "cup/cup.yaml", "--agent-b", "yours.ts"], { cwd });
    expect(standings.map(({ agent }) => agent)).toEqual(["mine", "yours"]);
    expect(existsSync(join(cwd, "run/run.sqlite"))).toBe(true);
  });

  test("finds a BOA component from its own folder", () => {
    const text = "scenarios: [laptop]\nagents: [linear, 'boa:model=./mine.ts']";
    const { plan, folder } = planned({ "cup.yaml": text, "mine.ts": "" });
    expect(plan.entrants[1].source).toMatchObject({ components: { "model=./mine.ts": join(folder, "mine.ts") } });
  });

  test("gives way to flags, also where they contradict it", () => {
    const flags = { rounds: 7, protocol: "saop", agents: ["linear"], shuffle: false };
    const { first } = planned({ "cup.json": JSON.stringify(everything) }, flags);
    expect(first).toMatchObject({ ...flags, mediator: null, repeats: 3 });
    expect(first).not.toHaveProperty("seconds");
  });

  test("forgives what has one meaning", () => {
    const text =
      'Scenarios: laptop\nagents: linear\nself-play: yes\nturn_limit: "0,5"\nprotocol: AMOP\nrounds: "9"\nseed:';
    expect(native(text).first).toMatchObject({ selfPlay: true, turnLimit: 0.5, protocol: "amop", rounds: 9 });
  });

  test("is read in UTF-16, and with a warning in a code page", () => {
    const text = "scenarios: [laptop]\r\nagents: [linear, { agent: random, name: Zoë }]";
    const [wide, western] = [Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")];
    const first = { agents: ["linear", "Zoë"] };
    expect(planned({ "cup.yaml": wide })).toMatchObject({ first, warnings: [] });
    expect(planned({ "cup.yaml": western })).toMatchObject({ first, warnings: [expect.stringContaining("not UTF-8")] });
  });

  test.each([
    [`${PLAIN}round: 5`, /cup.yaml, line 3: round is not a known field; the fields here are .*rounds/],
    [`${PLAIN}rounds: 0`, /line 3: rounds must be at least 1/],
    [`${PLAIN}rounds: 5\nseconds: 5`, /line 4: give rounds or seconds, not both/],
    [`${PLAIN}selfPlay: true\nself-play: false`, /line 4: .*self-play.* is not a known field/],
    [`${PLAIN}turn-limit: soon`, /line 3: turnLimit must be a number/],
    [`${PLAIN}seed: ${"9".repeat(30)}`, /line 3: .*put it in quotes/],
    [`${PLAIN}version: 2`, /line 3: version 2 is from a later release/],
    [`${PLAIN}parties: 3`, /cup.yaml: 2 agents cannot fill 3 seats/],
    ["scenarios: [laptop]\nagents:\n  - linear\n  - nobody.ts", /line 4: there is no agent "nobody.ts"/],
    ["agents: [linear, random]\nscenarios:\n  - laptop\n  - nowhere", /line 4: there is no scenario/],
    [laptop, /this is a scenario, not a tournament/],
    ["- laptop", /line 1: a tournament file is a mapping/],
    ["\n", /cup.yaml: the file is empty/],
  ])("is refused with its place: %#", (text, message) => {
    expect(() => native(text)).toThrow(message);
  });

  test.each([
    [{ rounds: 10 }, 2 * (20 * 10 + 10 + 1)],
    [{ rounds: 5, protocol: "amop" }, 2 * ((3 * 2 + 2 * 4) * 10 + 10 + 1)],
    [{ rounds: 10, protocol: "mediator", mediator: "flipping-mediator" }, 2 * (40 * 10 + 10 + 1)],
    [{ rounds: 10, protocol: "feedback", mediator: "feedback-mediator" }, 2 * (30 * 10 + 10 + 1)],
    [{ seconds: 60, turnLimit: 5 }, 2 * (60 + 5 + 1)],
    [{ rounds: 10, persistence: "files" }, 2 * (20 * 10 + 10 + 10)],
    [{ rounds: 10, score: "concealment" }, 2 * (20 * 10 + 10 + 110)],
  ])("with %j lasts at most %i s", (flags, seconds) => {
    expect(native(PLAIN, flags).worstCaseSeconds).toBe(seconds);
  });

  test("counts only a shard's own sessions in a dry run", () => {
    const { plan } = native(`${PLAIN}repeats: 5`);
    const shards = [1, 2, 3, 4].map((number) => ({ ...plan, shard: { number, count: 4 } }));
    expect(shards.map((shard) => dryRunOf(shard, { jobs: 1, seeded: true }).sessions)).toEqual([3, 3, 2, 2]);
  });

  test("--dry-run prints the settings in force, and writes nothing", async () => {
    const cwd = scratch({ "cup.yaml": `${PLAIN}selfPlay: true\nrepeats: 500` });
    const flags = ["--dry-run", "--no-self-play", "--seconds", "179", "--turn-limit", "0.001", "--jobs", "10"];
    const text = await arenaOutput(["tournament", "cup.yaml", ...flags], { cwd });
    expect(text).toMatch(/^scenarios +laptop: buyer, seller\nagents +boulware, linear\n.*^selfPlay +false/ms);
    expect(text).toMatch(/1,000 sessions\. At worst.*: 5 h\.$/);
    expect(readdirSync(cwd)).toEqual(["cup.yaml"]);
  });
});

describe("a Genius file", () => {
  const items = (values: string[], more = "") => values.map((value) => `<item value="${value}" ${more}/>`).join("");
  const issue = (inner: string) => `<issue index="1" name="fruit">${inner}</issue>`;
  const domain = (...values: string[]) =>
    `<negotiation_template><utility_space><objective>${issue(items(values))}</objective></utility_space></negotiation_template>`;
  const profile = (...values: string[]) =>
    `<utility_space><objective>${issue(items(values, 'evaluation="1"'))}<weight index="1" value="1"/></objective></utility_space>`;
  const orchard = {
    "etc/templates/orchard/orchard.xml": domain("fig", "plum"),
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`etc/templates/orchard/${name}.xml`, profile("fig", "plum")])),
  };
  const parties = (...classes: string[]) => classes.map((name) => `<party classPath="${name}"/>`).join("\n");
  const urls = (...paths: string[]) => paths.map((path) => `<item url="${path}"/>`).join("");
  const profiles = (...names: string[]) => urls(...names.map((name) => `file:etc/templates/orchard/${name}.xml`));
  const [BOULWARE, LINEAR] = ["agents.TimeDependentAgentBoulware", "agents.TimeDependentAgentLinear"];

  function tournament({ protocol = "genius.core.protocol.StackedAlternatingOffersProtocol", ...given } = {}) {
    const elements = {
      deadline: "<value>12</value><type>ROUND</type>",
      partyRepItems: parties(BOULWARE, LINEAR),
      partyProfileItems: profiles("a", "b"),
      ...given,
    };
    const lines = Object.entries(elements).map(([name, inner]) => `<${name}>${inner}</${name}>\n`);
    return `<tournament><protocolItem classPath="${protocol}"/>\n${lines.join("")}</tournament>`;
  }
  const file = (...tournaments: string[]) =>
    `<multilateralTournamentsConfiguration><tournaments>${tournaments.join("\n")}</tournaments></multilateralTournamentsConfiguration>`;
  const genius = (given = {}, flags = {}, map = {}) =>
    planned({ "t.xml": file(tournament(given)), ...orchard }, flags, map);

  test("plays several tournaments, each under its own rules and Genius's turn limit", () => {
    const second = tournament({
      protocol: "negotiator.protocol.AlternatingMultipleOffersProtocol",
      deadline: "<value> 90 </value><type>TIME</type>",
      partyRepItems: '<item classPath="bin/negotiator/parties/ConcederNegotiationParty.class"/>',
      partyProfileItems: profiles("a", "b", "c"),
      ...{ numberOfNonMediatorsPerSession: 3, repetitionAllowed: true, isRandomSessionOrder: true, repeats: 4 },
      ...{ persistentDataType: "SERIALIZABLE", enablePrint: false },
    });
    const { tournaments, warnings } = planned({ "t.xml": file(tournament(), second), ...orchard });
    expect(tournaments).toMatchObject([
      { agents: ["boulware", "linear"], protocol: "saop", rounds: 12, turnLimit: 60, persistence: "off", sessions: 2 },
      { agents: ["conceder-party"], protocol: "amop", seconds: 90, turnLimit: 90, persistence: "custom", sessions: 4 },
    ]);
    expect(tournaments[1]).toMatchObject({ parties: 3, shuffle: true });
    expect(tournaments.map(({ scenarios }) => scenarios)).toEqual([
      [{ scenario: "orchard", profiles: ["a", "b"] }],
      [{ scenario: "orchard", profiles: ["a", "b", "c"] }],
    ]);
    expect(warnings).toEqual([]);
  });

  test("reads the elements of earlier releases", () => {
    const given = {
      protocol: "negotiator.protocol.SimpleMediatorBasedProtocol",
      partyRepItems: parties(BOULWARE, LINEAR, "agents.SimpleAgent"),
      partyProfileItems: profiles("a", "b", "c"),
      ...{ numberOfAgentsPerSession: 3, numSessions: 2, mediatorProfile: "" },
    };
    const mediator = '<mediatorItem classPath="parties.simplemediator.RandomFlippingMediator"/>';
    const text = file(tournament(given).replace("</tournament>", `${mediator}$&`));
    expect(planned({ "t.xml": text, ...orchard })).toMatchObject({
      first: { parties: 3, repeats: 2, mediator: "flipping-mediator", sessions: 12 },
      warnings: [],
    });
    expect(() => genius({ repeats: 2, numSessions: 3 })).toThrow("line 7: <repeats> is given twice");
  });

  test("has a side B only with two parties, agents and profiles", () => {
    const sideB = { partyBItems: parties(LINEAR), partyBProfiles: profiles("c") };
    expect(genius(sideB).first).toMatchObject({
      agentsB: ["linear"],
      scenarios: [{ profiles: ["a", "b"], profilesB: ["c"] }],
      sessions: 4,
    });
    const half = genius({ ...sideB, partyBProfiles: "" });
    expect(half.first.agentsB).toBeUndefined();
    expect(half.warnings).toEqual([expect.stringContaining("side B is ignored")]);
  });

  test("seats a mediator only under a protocol that has one", () => {
    const mediator = `<party classPath="parties.simplemediator.RandomFlippingMediator">
      <properties><property>isMediator</property></properties></party>`;
    const partyRepItems = mediator + parties(BOULWARE, LINEAR);
    expect(genius({ partyRepItems }).first).toMatchObject({ mediator: null, agents: ["boulware", "linear"] });
    const { first } = genius({ partyRepItems, protocol: "negotiator.protocol.SimpleMediatorBasedProtocol" });
    expect(first).toMatchObject({ mediator: "flipping-mediator", agents: ["boulware", "linear"] });
  });

  test("names all unknown classes at once, ahead of any other fault", async () => {
    const first = tournament({ partyRepItems: parties("my.HillClimber", LINEAR), partyProfileItems: profiles("gone") });
    const second = tournament({ partyRepItems: parties("my.HillClimber", "my.Outer$Inner") });
    const cwd = scratch({ "t.xml": file(first, second), ...orchard });
    const { exitCode, stderr } = await arena(["tournament", "t.xml"], { cwd });
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/:\n {2}my.HillClimber \(line 3\)\n {2}my.Outer\$Inner \(line 10\)\n.*--map CLASS=AGENT/);
  });

  test("takes --map by full or simple name, and keeps two classes apart", () => {
    const partyRepItems = parties("my.First", "my.Second", LINEAR);
    const map = { "my.First": "random", Second: "random", [LINEAR]: "boulware:e=0.5", Typo: "random" };
    const { first, plan, warnings } = genius({ partyRepItems }, {}, map);
    expect(first.agents).toEqual(["random", "Second", "boulware:e=0.5"]);
    expect(plan.entrants.map(({ geniusClass }) => geniusClass)).toEqual(["my.First", "my.Second", LINEAR]);
    expect(warnings).toEqual([expect.stringContaining("--map Typo has no effect")]);
  });

  test("composes a BOA party, from our components or mapped ones", () => {
    const component = (element: string, name: string, parameters = "") =>
      `<${element}>${parameters}<item classpath="negotiator.boaframework.${name}"/></${element}>`;
    const partyRepItems = `${parties(LINEAR)}<boaparty partyName="blend">
      ${component("biddingStrategy", "TimeDependent_Offering", '<parameters name="e" value="0.3"/><parameters name="zz" value="1"/>')}
      ${component("acceptanceStrategy", "AC_Own")}${component("opponentModel", "SmithFrequencyModel")}
      ${component("omStrategy", "BestBid")}</boaparty>`;
    expect(() => genius({ partyRepItems })).toThrow(/AC_Own \(line 5; a BOA acceptance/);
    const { plan, warnings } = genius({ partyRepItems }, {}, { AC_Own: "const:c=0.8" });
    expect(plan.entrants[1].name).toBe("blend");
    expect(plan.entrants[1].params).toEqual({
      ...{ offering: "time-dependent", "offering.e": 0.3, acceptance: "const", "acceptance.c": 0.8 },
      ...{ model: "smith", strategy: "best-bid" },
    });
    expect(warnings).toEqual([expect.stringContaining("parameter zz is ignored")]);
    expect(genius({ partyRepItems }, {}, { blend: "micro" }).first.agents).toEqual(["linear", "micro"]);
  });

  test("needs nothing that a flag replaces", () => {
    const given = { protocol: "my.Own", partyRepItems: parties("my.Own"), partyProfileItems: profiles("gone") };
    const flags = { protocol: "amop", agents: ["linear", "random"], seconds: 5 };
    const { first } = genius(given, { ...flags, scenarios: ["laptop"] });
    expect(first).toMatchObject({ ...flags, turnLimit: 5, scenarios: [{ scenario: "laptop" }] });
  });

  test("finds profiles however their address is written, also from a folder below", () => {
    const elsewhere = scratch({ "my deals/d.xml": domain("fig", "plum"), "my deals/far.xml": profile("fig", "plum") });
    const partyProfileItems = urls(
      "file:etc\\templates\\Orchard\\A.XML",
      "file:/C:/Users/me/genius/etc/templates/orchard/b.xml",
      `file://${elsewhere}/my%20deals/far.xml`,
    );
    const { first } = planned({ "cups/t.xml": file(tournament({ partyProfileItems })), ...orchard });
    expect(first.scenarios).toMatchObject([{ profiles: ["a", "b", "far"] }]);
  });

  test("takes a profile's domain from the repository, or else the one in its folder that it fits", () => {
    const text = file(tournament());
    const other = { "t.xml": text, ...orchard, "etc/templates/orchard/able.xml": domain("kiwi") };
    expect(planned(other).first.scenarios[0].scenario).toBe("orchard");

    const twins = { "t.xml": text, ...orchard, "etc/templates/orchard/twin.xml": domain("plum", "fig") };
    expect(() => planned(twins)).toThrow(/line 5: the domain of .*a.xml is not known: .*"orchard.xml", "twin.xml"/);
    const repository = `<repository><domainRepItem url="file:etc/templates/orchard/Twin.xml">
      ${profiles("a", "b").replaceAll("<item", "<profile")}</domainRepItem></repository>`;
    expect(planned({ ...twins, "domainrepository.xml": repository }).first.scenarios[0].scenario).toBe("twin");
  });

  test("pairs profiles only within their domain", () => {
    const grove = { "g/grove.xml": domain("kiwi"), "g/x.xml": profile("kiwi"), "g/y.xml": profile("kiwi") };
    const partyProfileItems = profiles("a") + urls("file:g/x.xml", "file:g/y.xml") + profiles("b");
    const { first, warnings } = planned({ "t.xml": file(tournament({ partyProfileItems })), ...orchard, ...grove });
    expect(first.scenarios).toMatchObject([{ profiles: ["a", "b"] }, { profiles: ["x", "y"] }]);
    expect(warnings).toEqual([expect.stringContaining("of 2 domains")]);
  });

  test("leaves out a tournament without sessions, and says so", () => {
    const text = file(tournament({ partyRepItems: parties(LINEAR) }), tournament());
    const { sessions, warnings } = planned({ "t.xml": text, ...orchard });
    expect(sessions).toBe(2);
    expect(warnings).toEqual([
      "t.xml, line 1: tournament 1 is left out: 1 agent cannot fill 2 seats without repetition",
    ]);
  });

  test.each([
    [{ repeats: "many" }, /line 6: <repeats> must be a whole number/],
    [{ deadline: "<value>3</value><type>DAYS</type>" }, /line 2: <type> must be one of "round", "time"/],
    [{ protocol: "my.Own" }, /line 1: there is no protocol my.Own; choose one with --protocol/],
    [{ partyProfileItems: profiles("a", "gone") }, /line 5: there is no profile etc\/templates\/orchard\/gone.xml/],
    [{ partyProfileItems: profiles("a", "orchard") }, /line 5: .*orchard.xml is no profile/],
    [{ partyProfileItems: profiles("a") }, /line 1: this tournament has no sessions/],
  ])("is refused with its place: %#", (given, message) => {
    expect(() => genius(given)).toThrow(message);
  });
});
