import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { onTestFinished } from "vitest";

/** True where redis-server is absent, which CI does not excuse. */
export const lacksRedis = spawnSync("redis-server", ["--version"]).status !== 0;
if (lacksRedis && process.env.CI) throw new Error("redis-server is not installed");
if (lacksRedis) console.warn("Skipping the queue's tests: redis-server is not installed.");

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A server on loopback that keeps nothing on disk, and lasts for the current test. */
export async function startRedis({ port = 0, flags = [] as string[] } = {}) {
  port ||= await freePort();
  const args = ["--port", `${port}`, "--bind", "127.0.0.1", "--save", "", "--dbfilename", `none-${port}`, ...flags];
  const server = spawn("redis-server", args, { cwd: tmpdir(), stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const stop = async () => {
    server.kill("SIGKILL");
    await exited;
  };
  onTestFinished(stop);
  let log = "";
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => (log += text).includes("Ready to accept") && resolve(null));
    void exited.then(() => reject(new Error(`redis-server did not start:\n${log}`)));
  });
  return { port, url: `redis://127.0.0.1:${port}`, stop };
}
