/** `npm run bench [-- TOPIC...]`: runs the files benchmarks/TOPIC.bench.ts, or all of them, and prints a table of each. */
import { readdirSync } from "node:fs";
import { Bench } from "tinybench";

const FOLDER = new URL("../benchmarks/", import.meta.url);
const SUFFIX = ".bench.ts";
/** Far below tinybench's defaults, since a stage takes seconds. Quick tasks still repeat until `time` is up. */
const SAMPLING = { time: 1000, iterations: 3, warmupTime: 200, warmupIterations: 1 };

/** What each file exports. */
interface Topic {
  addTasks(bench: Bench): void | Promise<void>;
}

async function runTopic(name: string): Promise<void> {
  const topic = (await import(new URL(name + SUFFIX, FOLDER).href)) as Topic;
  const bench = new Bench({ ...SAMPLING, throws: true });
  await topic.addTasks(bench);
  await bench.run();
  const rows = bench.tasks.flatMap(({ name, result }) => {
    if (result.state !== "completed") return [];
    const { p50, min, rme, samplesCount } = result.latency;
    return [[name, { "median ms": round(p50), "least ms": round(min), "± %": round(rme), samples: samplesCount }]];
  });
  console.log(name);
  console.table(Object.fromEntries(rows));
}

function round(value: number): number {
  return Number(value.toPrecision(3));
}

const known = readdirSync(FOLDER).flatMap((file) => (file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : []));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown === undefined) {
  for (const name of asked.length > 0 ? asked : known) await runTopic(name);
} else {
  console.error(`unknown topic "${unknown}": choose from ${known.join(", ")}`);
  process.exitCode = 2;
}
