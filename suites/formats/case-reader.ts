/** Reads a contest case, 2022 or 2023, into the model. */
import type { Column } from "../column.js";
import { InputError } from "../errors.js";
import { type Box, type Case, type CaseFormat, type Die, type Library, type Technology, NO_PADS } from "../model.js";
import { Names } from "../names.js";
import { distinct, type Process, resolveMasters, resolvePins } from "./case-names.js";
import { CaseSyntax } from "./case-syntax.js";
import { decodeText, readBytes } from "./text-file.js";

const DIES = [
  { name: "top", keyword: "TopDie" },
  { name: "bottom", keyword: "BottomDie" },
];

/**
 * Reads a case file in either contest format.
 * @throws InputError with the file, line and cause, if it is broken.
 */
export function readCase(path: string): Case {
  return parseCase(readBytes(path), path);
}

/** As `readCase`, from memory. `file` is the name that messages use. */
export function parseCase(content: Uint8Array | string, file: string = "case"): Case {
  const text = decodeText(typeof content === "string" ? Buffer.from(content) : content, file);
  const syntax = new CaseSyntax(text);
  const numbers = (section: string): number[] => syntax.numbers.get(section)?.value ?? [];

  const processes = DIES.map(({ keyword }) => processOf(syntax, `${keyword}Tech`, file));
  const library = commonLibrary(processes);
  const dies = DIES.map(({ name, keyword }, index): Die => {
    const [x, y, length, height, count] = numbers(`${keyword}Rows`);
    const [maxUtilization] = numbers(`${keyword}MaxUtil`);
    return {
      name,
      technology: tabulate(processes[index], library),
      rows: { x, y, length, height, count },
      maxUtilization,
    };
  });
  const [width, height] = numbers("TerminalSize");
  const [spacing] = numbers("TerminalSpacing");
  const [cost = 0] = numbers("TerminalCost");
  const namesAt = (spans: Column<Int32Array>): Names => new Names(text.bytes, spans.toArray());
  const instanceNames = distinct(namesAt(syntax.instanceNames), "instance", text);
  const netNames = distinct(namesAt(syntax.netNames), "net", text);
  const scope = { text, library, processes, instanceNames };
  const instanceMaster = resolveMasters(namesAt(syntax.instanceMasters), scope);
  return {
    format: formatOf(syntax, file),
    outline: outlineOf(syntax, file),
    dies,
    interfaces: [{ width, height, spacing, cost, bond: "F2F" }],
    pads: NO_PADS,
    library,
    instanceNames,
    instanceMaster,
    netNames,
    netStart: syntax.netStart.toArray(),
    ...resolvePins(namesAt(syntax.pins), instanceMaster, scope),
  };
}

function formatOf({ format, numbers }: CaseSyntax, file: string): CaseFormat {
  const cost = numbers.get("TerminalCost");
  if (format === "iccad2022" && cost) {
    throw new InputError(
      file,
      cost.line,
      "TerminalCost belongs to the 2023 format, but the LibCell lines lack its Y or N",
    );
  }
  if (format === "iccad2023" && !cost) {
    const line = numbers.get("TerminalSpacing")?.line ?? null;
    throw new InputError(file, line, "the LibCell lines are in the 2023 format, which needs a TerminalCost line");
  }
  return cost ? "iccad2023" : "iccad2022";
}

function outlineOf({ numbers }: CaseSyntax, file: string): Box {
  const setting = numbers.get("DieSize");
  const [x0, y0, x1, y1] = setting?.value ?? [];
  if (x0 < x1 && y0 < y1) return { x0, y0, x1, y1 };
  throw new InputError(file, setting?.line ?? null, `the die from (${x0}, ${y0}) to (${x1}, ${y1}) has no area`);
}

function processOf({ technologies, technologyNames }: CaseSyntax, section: string, file: string): Process {
  const { value: name, line } = technologyNames.get(section) ?? { value: "", line: null };
  const cells = technologies.get(name);
  if (cells) return { name, cells };
  const declared = [...technologies.keys()].slice(0, 8).join(", ") || "none";
  throw new InputError(file, line, `${section} names the unknown technology ${name} (declared: ${declared})`);
}

/** The masters and pins that exist on every die. Any other is an error only if the netlist uses it. */
function commonLibrary(processes: readonly Process[]): Library {
  const masterNames: string[] = [];
  const pinNames: string[] = [];
  const pinStart = [0];
  for (const [name, cell] of processes[0].cells) {
    if (!processes.every(({ cells }) => cells.has(name))) continue;
    masterNames.push(name);
    for (const pin of cell.pins.keys()) {
      if (processes.every(({ cells }) => cells.get(name)?.pins.has(pin))) pinNames.push(pin);
    }
    pinStart.push(pinNames.length);
  }
  return { masterNames, pinStart: Int32Array.from(pinStart), pinNames };
}

function tabulate({ name, cells }: Process, { masterNames, pinStart, pinNames }: Library): Technology {
  const entries = masterNames.flatMap((master) => cells.get(master) ?? []);
  const pins = entries.flatMap((cell, master) =>
    pinNames.slice(pinStart[master], pinStart[master + 1]).flatMap((pin) => cell.pins.get(pin) ?? []),
  );
  return {
    name,
    width: Float64Array.from(entries, (cell) => cell.width),
    height: Float64Array.from(entries, (cell) => cell.height),
    isMacro: Uint8Array.from(entries, (cell) => Number(cell.isMacro)),
    pinX: Float64Array.from(pins, (pin) => pin.x),
    pinY: Float64Array.from(pins, (pin) => pin.y),
  };
}
