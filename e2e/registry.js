"use strict";

// A registry on loopback. It holds tersest's packages itself, and fetches all others from the usual one.

const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { run } = require("./command.js");

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Returns the registry's address, a token that may publish to it, and a function that stops it. */
async function startRegistry(directory) {
  const own = { access: "$all", publish: "$authenticated" };
  const config = {
    storage: path.join(directory, "storage"),
    auth: { htpasswd: { file: path.join(directory, "users") } },
    uplinks: {
      usual: { url: run("npm", ["config", "get", "registry"], { cwd: directory }).stdout.trim(), timeout: "2m" },
    },
    packages: { tersest: own, "@tersest/*": own, "@rehearsal/*": own, "**": { access: "$all", proxy: "usual" } },
    max_body_size: "100mb",
    web: { enable: false },
    log: { type: "stdout", level: "error" },
  };
  const [configFile, address] = [path.join(directory, "verdaccio.yaml"), `127.0.0.1:${await freePort()}`];
  fs.writeFileSync(configFile, JSON.stringify(config));
  const command = [path.join(__dirname, "node_modules/verdaccio/bin/verdaccio"), "-c", configFile, "-l", address];
  const server = spawn(process.execPath, command, { stdio: ["ignore", "inherit", "inherit"] });
  const url = `http://${address}/`;
  const signUp = {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name: "rehearsal", password: "rehearsal" }),
  };
  for (let tries = 0; tries < 600 && server.exitCode === null; tries++) {
    const answer = await fetch(`${url}-/user/org.couchdb.user:rehearsal`, signUp).catch(() => sleep(200));
    if (answer) return { url, token: (await answer.json()).token, stop: () => server.kill() };
  }
  server.kill();
  throw new Error("The registry did not start.");
}

module.exports = { startRegistry };
