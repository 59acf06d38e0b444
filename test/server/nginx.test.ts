import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { background, ManualParty, makeCertificate, ownServer, until } from "../support/hosting.ts";
import { describeWith, root } from "../support/needs.ts";
import { freePort } from "../support/port.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

const nginx = ["/usr/sbin/nginx", "nginx"].find((file) => spawnSync(file, ["-v"]).status === 0);

describeWith(nginx !== undefined, "needs nginx: apt-get install nginx-light")("the guide's nginx example", () => {
  test("carries the API, an agent's WebSocket and live events", async () => {
    const direct = await ownServer({ flags: ["--public-url", "https://arena.example.org"] });
    const [folder, port] = [scratch(), await freePort()];
    const { cert } = makeCertificate(folder);
    const example = /```nginx\n(.*?)```/s
      .exec(readFileSync(join(root, "docs/organisers/hosting.md"), "utf8"))[1]
      .replace("listen 443", `listen 127.0.0.1:${port}`)
      .replace(":8080", `:${direct.port}`)
      .replaceAll("/etc/ssl/arena", folder);
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
    const frame = "daemon off; master_process off; pid nginx.pid; error_log stderr; events {}";
    writeFiles(folder, { "nginx.conf": `${frame} http { access_log off; ${temporary.join(" ")} ${example} }` });
    const { child, said } = background(nginx, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);

    const server = Object.assign(Object.create(direct), { url: `https://127.0.0.1:${port}`, ca: readFileSync(cert) });
    await until(() => child.exitCode !== null || server.call("health").catch(() => false));
    expect(child.exitCode, said()).toBeNull();
    const { id: agent, token } = await server.competitor("Far away");
    const party = await ManualParty.join(server, token, {}, { headers: { Origin: "https://arena.example.org" } });
    const body = { scenario: "laptop", agents: [agent, "hardliner"], turnLimit: 120 };
    const { id } = (await server.call("startSession", { body })).run;
    const events = await server.events("watchSession", { id });
    await party.ready();
    await party.act({ type: "offer", bid: [1, 2, 2] });
    expect((await events.next()).value.turns[0]).toMatchObject({ seat: 0, bid: [1, 2, 2] });
    await party.act({ type: "accept" });
    expect((await party.finish()).ending).toBe("agreement");
  });
});
