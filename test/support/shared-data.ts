import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";

const DATA = fileURLToPath(new URL("../../../shared/data/", import.meta.url));

/** A file of the public contest data, which lies beside the checkout and is not part of it. */
export const sharedData = (path: string) => DATA + path;

/** A `describe` for tests that read the contest data. Without it they are skipped, saying so, and fail in CI. */
export function describeWithSharedData(name: string, tests: () => void) {
  if (existsSync(DATA)) return describe(name, tests);
  return it(`${name} (needs the contest data in ../shared/data)`, (context) => {
    if (process.env.CI) throw new Error("../shared/data is absent");
    context.skip("../shared/data is absent");
  });
}
