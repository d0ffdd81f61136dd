/** Reads a contest case, 2022 or 2023, and resolves its names to indices. */
import { InputError } from "../errors.js";
import type { Box, Case, CaseFormat, Die, Library, Technology } from "../model.js";
import { decodeName, NameTable } from "../names.js";
import { CaseSyntax, type LibCellEntry } from "./case-syntax.js";
import { decodeText, lineAt, readBytes, type Text } from "./text-file.js";

const SLASH = 0x2f;
const DIES = [
  { name: "top", keyword: "TopDie" },
  { name: "bottom", keyword: "BottomDie" },
];

/** A technology that a die uses. */
interface Process {
  readonly name: string;
  readonly cells: ReadonlyMap<string, LibCellEntry>;
}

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
  const instanceMaster = resolveMasters(syntax, library, processes, text);
  return {
    format: formatOf(syntax, file),
    outline: outlineOf(syntax, file),
    dies,
    terminal: { width, height, spacing, cost },
    library,
    instanceNames: syntax.instanceNames,
    instanceMaster,
    netNames: syntax.netNames,
    netStart: syntax.netStart.toArray(),
    ...resolvePins(syntax, library, processes, instanceMaster, text),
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

function resolveMasters(syntax: CaseSyntax, library: Library, processes: readonly Process[], text: Text): Int32Array {
  const { bytes, file } = text;
  const masters = NameTable.of(library.masterNames);
  const starts = syntax.instanceMasters.start.values;
  const ends = syntax.instanceMasters.end.values;
  const instanceMaster = new Int32Array(syntax.instanceNames.count);
  for (let instance = 0; instance < instanceMaster.length; instance++) {
    instanceMaster[instance] = masters.find(bytes, starts[instance], ends[instance]);
    if (instanceMaster[instance] >= 0) continue;
    const name = decodeName(bytes, starts[instance], ends[instance]).normalize();
    const where = whereMissing(processes, ({ cells }) => cells.has(name));
    const reason = `instance ${syntax.instanceNames.at(instance)} uses the library cell ${name}, which is ${where}`;
    throw new InputError(file, lineAt(bytes, starts[instance]), reason);
  }
  return instanceMaster;
}

function resolvePins(
  syntax: CaseSyntax,
  library: Library,
  processes: readonly Process[],
  instanceMaster: Int32Array,
  { bytes, file }: Text,
): Pick<Case, "pinInstance" | "pinMasterPin"> {
  const { instanceNames } = syntax;
  const { masterNames, pinStart, pinNames } = library;
  const pinsOfMaster = masterNames.map((_, master) =>
    NameTable.of(pinNames.slice(pinStart[master], pinStart[master + 1])),
  );
  const starts = syntax.pins.start.values;
  const ends = syntax.pins.end.values;
  const pinInstance = new Int32Array(syntax.pins.start.length);
  const pinMasterPin = new Int32Array(pinInstance.length);

  /** Either name may itself hold slashes, as hierarchical names do, so every slash is tried from the right. */
  const resolve = (pin: number): boolean => {
    for (let slash = ends[pin] - 1; slash > starts[pin]; slash--) {
      if (bytes[slash] !== SLASH) continue;
      const instance = instanceNames.find(bytes, starts[pin], slash);
      if (instance < 0) continue;
      const master = instanceMaster[instance];
      const index = pinsOfMaster[master].find(bytes, slash + 1, ends[pin]);
      if (index < 0) continue;
      pinInstance[pin] = instance;
      pinMasterPin[pin] = pinStart[master] + index;
      return true;
    }
    return false;
  };

  const whyUnresolved = (start: number, end: number): string => {
    const slash = bytes.lastIndexOf(SLASH, end - 1);
    if (slash <= start) return "is not of the form instance/pin";
    const instance = instanceNames.find(bytes, start, slash);
    if (instance < 0) return `names the unknown instance ${decodeName(bytes, start, slash)}`;
    const master = masterNames[instanceMaster[instance]];
    const name = decodeName(bytes, slash + 1, end).normalize();
    const where = whereMissing(processes, ({ cells }) => cells.get(master)?.pins.has(name) ?? false);
    return `needs a pin "${name}" on the library cell ${master}, which is ${where}`;
  };

  for (let pin = 0; pin < pinInstance.length; pin++) {
    if (resolve(pin)) continue;
    const reason = `pin ${decodeName(bytes, starts[pin], ends[pin])} ${whyUnresolved(starts[pin], ends[pin])}`;
    throw new InputError(file, lineAt(bytes, starts[pin]), reason);
  }
  return { pinInstance, pinMasterPin };
}

function whereMissing(processes: readonly Process[], has: (process: Process) => boolean): string {
  const lacking = processes.find((process) => !has(process));
  return processes.some(has) ? `missing from technology ${lacking?.name}` : "unknown";
}
