import { basename, extname } from "node:path";
import type { Command } from "commander";
import { InputError, UsageError } from "../../suites/errors.js";
import { print } from "../terminal.js";
import { wholeNumber } from "./flags.js";

interface ViewFlags {
  readonly out: string;
  readonly overlay?: boolean;
  readonly density?: boolean;
  readonly width?: number;
}

export function registerView(program: Command): void {
  program
    .command("view")
    .description("draw a placement, legal or not, as a page to explore or as a picture")
    .argument("<case>", "a case in the ICCAD 2022, ICCAD 2023 or stack format")
    .argument("[placement]", "the placement to draw; without one, the empty dies and their rows")
    .requiredOption("--out <file>", "FILE.html for one offline page, or FILE.png")
    .option("--overlay", "draw the dies over each other, not side by side")
    .option("--density", "draw how full each part is, in place of the cells")
    .option("--width <pixels>", "the width of a PNG (default: 1600)", wholeNumber(200, 6000))
    .action(runView);
}

async function runView(casePath: string, placementPath: string | undefined, flags: ViewFlags): Promise<void> {
  const isPicture = wantsPicture(flags);
  const [{ readCase }, { readBytes }, { assertWritable, writeAtomically }, { buildScene }, { verdictCaption }] =
    await Promise.all([
      import("../../suites/formats/case-reader.js"),
      import("../../suites/formats/text-file.js"),
      import("../../suites/atomic-write.js"),
      import("../../reports/viewer/build-scene.js"),
      import("../../reports/viewer/captions.js"),
    ]);
  const design = readCase(casePath);
  const scene = buildScene(design, placementPath === undefined ? null : readBytes(placementPath));
  for (const input of [casePath, placementPath ?? casePath]) assertWritable(flags.out, input);

  const names = { caseName: basename(casePath), placementName: placementPath && basename(placementPath) };
  const content = isPicture
    ? (await import("../../reports/viewer/png.js")).scenePng(scene, flags)
    : (await import("../../reports/viewer/page.js")).renderViewer(design, scene, { ...flags, ...names });
  writeAtomically(flags.out, content);
  print(`${flags.out}: ${verdictCaption(scene)}`);
  if (placementPath && scene.check?.verdict === "malformed") {
    const [{ line, message }] = scene.check.violations;
    throw new InputError(placementPath, line, message);
  }
}

function wantsPicture({ out, width }: ViewFlags): boolean {
  const extension = extname(out).toLowerCase();
  if (![".png", ".html", ".htm"].includes(extension)) throw new UsageError(`--out must end in .html or .png: ${out}`);
  if (extension !== ".png" && width !== undefined)
    throw new UsageError("--width is for a PNG: a page fills its window");
  return extension === ".png";
}
