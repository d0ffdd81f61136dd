import type { Bench } from "tinybench";

/** Figures by column. */
export type Row = Record<string, number>;

/** A measurement that is too long to be sampled, or that has more to tell than a time. It runs once. */
export interface Trial {
  readonly name: string;
  run(): Promise<Row>;
}

/** What a file TOPIC.bench.ts exports. */
export type Topic = { addTasks: (bench: Bench) => void | Promise<void> } | { trials(): Trial[] };
