import { createRequire } from "node:module";

export function packageVersion(): string {
  // By the package's own name, which resolves alike from the sources and from the build.
  return (createRequire(import.meta.url)("stackplace/package.json") as { version: string }).version;
}
