/**
 * `npm run bench [-- TOPIC...]`: runs the files benchmarks/TOPIC.bench.ts, or all of them, and prints a table of each.
 * `TOPIC:TEXT` runs only the rows whose names contain the text.
 */
import { readdirSync } from "node:fs";
import { Bench } from "tinybench";
import type { Row, Topic, Trial } from "../benchmarks/topic.js";

const FOLDER = new URL("../benchmarks/", import.meta.url);
const SUFFIX = ".bench.ts";
/** Far below tinybench's defaults, since a stage takes seconds. Quick tasks still repeat until `time` is up. */
const SAMPLING = { time: 1000, iterations: 3, warmupTime: 200, warmupIterations: 1 };

type NamedRow = [name: string, row: Row];

async function runTopic(request: string): Promise<void> {
  const [name, text = ""] = request.split(":");
  const topic = (await import(new URL(name + SUFFIX, FOLDER).href)) as Topic;
  const rows = "trials" in topic ? await runTrials(topic.trials(), text) : await sample(topic.addTasks, text);
  if (rows.length === 0) return refuse(`no row of ${name} has "${text}" in its name`);
  console.log(name);
  console.table(Object.fromEntries(rows));
}

async function runTrials(trials: readonly Trial[], text: string): Promise<NamedRow[]> {
  const rows: NamedRow[] = [];
  for (const trial of trials.filter(({ name }) => name.includes(text))) {
    const row = await trial.run();
    // Shown at once, since the table may be an hour away.
    console.error(`${trial.name}: ${JSON.stringify(row)}`);
    rows.push([trial.name, row]);
  }
  return rows;
}

async function sample(addTasks: (bench: Bench) => void | Promise<void>, text: string): Promise<NamedRow[]> {
  const bench = new Bench({ ...SAMPLING, throws: true });
  await addTasks(bench);
  for (const { name } of bench.tasks) if (!name.includes(text)) bench.remove(name);
  await bench.run();
  return bench.tasks.flatMap(({ name, result }): NamedRow[] => {
    if (result.state !== "completed") return [];
    const { p50, min, rme, samplesCount } = result.latency;
    return [[name, { "median ms": round(p50), "least ms": round(min), "± %": round(rme), samples: samplesCount }]];
  });
}

function refuse(message: string): void {
  console.error(message);
  process.exitCode = 2;
}

function round(value: number): number {
  return Number(value.toPrecision(3));
}

const known = readdirSync(FOLDER).flatMap((file) => (file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : []));
const asked = process.argv.slice(2);
const unknown = asked.find((request) => !known.includes(request.split(":")[0]));
if (unknown === undefined) {
  for (const name of asked.length > 0 ? asked : known) await runTopic(name);
} else {
  refuse(`unknown topic "${unknown}": choose from ${known.join(", ")}`);
}
