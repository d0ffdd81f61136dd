/**
 * The syntax of a contest case: sections of counted records, in any order.
 *
 * Names are only noted here, as spans of the file. `case-names.ts` resolves them once every section is known.
 */
import { Column } from "../column.js";
import type { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { CaseFormat } from "../model.js";
import { decodeName } from "../names.js";
import { counted, grouped } from "../numerals.js";
import { Scanner } from "./scanner.js";
import { skimInstances, skimNets } from "./skim.js";
import type { Text } from "./text-file.js";

export interface LibCellEntry {
  readonly isMacro: boolean;
  readonly width: number;
  readonly height: number;
  readonly pins: Map<string, { readonly x: number; readonly y: number }>;
}

/** A one-line section. */
export interface Setting<Value> {
  readonly value: Value;
  readonly line: number;
}

/** A field's name, least value and greatest value. */
type Field = readonly [string, number, number];
const coordinate = (name: string): Field => [name, -LIMITS.magnitude, LIMITS.magnitude];
const atLeast = (least: number, name: string): Field => [name, least, LIMITS.magnitude];
const countOf = (what: string, limit: number = LIMITS.count): Field => [`the number of ${what}`, 0, limit];

const ROWS = [coordinate("x"), coordinate("y"), atLeast(0, "length"), atLeast(1, "height"), atLeast(0, "count")];
const NUMERIC_SETTINGS: Readonly<Record<string, readonly Field[]>> = {
  DieSize: ["x0", "y0", "x1", "y1"].map(coordinate),
  TopDieMaxUtil: [atLeast(0, "percentage")],
  BottomDieMaxUtil: [atLeast(0, "percentage")],
  TopDieRows: ROWS,
  BottomDieRows: ROWS,
  TerminalSize: [atLeast(1, "width"), atLeast(1, "height")],
  TerminalSpacing: [atLeast(0, "distance")],
  TerminalCost: [atLeast(0, "value")],
};
const SECTIONS = [
  ...["NumTechnologies", "TopDieTech", "BottomDieTech", "NumInstances", "NumNets"],
  ...Object.keys(NUMERIC_SETTINGS),
];
const KEYWORDS = [...SECTIONS, "Tech", "LibCell", "Pin", "Inst", "Net"];
const NET_PINS = countOf("pins", LIMITS.pins);
const CUT_SHORT = "Was the download cut short?";

/** What a case file says, before its names are resolved. */
export class CaseSyntax {
  /** Known from the first library cell. */
  format: CaseFormat | undefined;
  readonly technologies = new Map<string, Map<string, LibCellEntry>>();
  readonly numbers = new Map<string, Setting<number[]>>();
  readonly technologyNames = new Map<string, Setting<string>>();
  /** Tokens, as pairs of offsets in the file. */
  readonly instanceNames = new Column<Int32Array>(Int32Array);
  readonly instanceMasters = new Column<Int32Array>(Int32Array);
  readonly netNames = new Column<Int32Array>(Int32Array);
  readonly pins = new Column<Int32Array>(Int32Array);
  readonly netStart = new Column<Int32Array>(Int32Array);

  private readonly scanner: Scanner;
  private readonly sectionLines = new Map<string, number>();
  /** Says where in the file we are, should it end there. */
  private place: () => string = () => "before its first section";

  constructor(text: Text) {
    this.scanner = new Scanner(text);
    this.skipTitle();
    for (this.skipComments(); !this.scanner.atEnd; this.skipComments()) this.readSection();

    const absent = SECTIONS.find((section) => !this.sectionLines.has(section) && section !== "TerminalCost");
    if (absent) throw this.scanner.error(`ends with no ${absent} line.${absent === "NumNets" ? ` ${CUT_SHORT}` : ""}`);
  }

  private section(): string | undefined {
    return SECTIONS.find((section) => this.scanner.is(section));
  }

  private skipTitle(): void {
    const { scanner } = this;
    this.skipComments();
    if (scanner.atEnd) throw scanner.error("is empty; expected a case, which starts with NumTechnologies");
    const notACase = scanner.error(`expected a case, which starts with NumTechnologies, but found ${scanner.quoted()}`);
    for (let titleLines = 0; !this.section(); titleLines++) {
      if (scanner.is("TopDiePlacement") || scanner.is("BottomDiePlacement")) {
        throw scanner.error("is a placement, not a case. Are the arguments swapped? The case comes first.");
      }
      if (titleLines === 1 || this.atKeyword()) throw notACase;
      scanner.skipLine();
      this.skipComments();
    }
  }

  private skipComments(): void {
    while (this.scanner.atComment) this.scanner.skipLine();
  }

  private atKeyword(): boolean {
    return KEYWORDS.some((keyword) => this.scanner.is(keyword));
  }

  private readSection(): void {
    const { scanner } = this;
    const { line } = scanner;
    const section = this.section();
    if (!section) throw scanner.error(`expected a section such as DieSize or NumNets, but found ${scanner.quoted()}`);
    const earlier = this.sectionLines.get(section);
    if (earlier) throw scanner.error(`a second ${section}; the first is on line ${earlier}`);
    this.sectionLines.set(section, line);
    this.place = () => `inside ${section}`;
    scanner.advance();

    if (section === "NumTechnologies") {
      this.readRecords(() => section, "Tech", countOf("technologies"), this.readTechnology);
    } else if (section === "NumInstances") this.readInstances();
    else if (section === "NumNets") this.readNets();
    else if (section.endsWith("Tech")) this.technologyNames.set(section, { value: this.readName(), line });
    else {
      const value = NUMERIC_SETTINGS[section].map(([name, ...range]) =>
        this.readInteger([`${section} ${name}`, ...range]),
      );
      this.numbers.set(section, { value, line });
    }
  }

  /** Reads a count, then every record that follows, and only then compares the two. `skim` takes plain ones in bulk. */
  private readRecords(
    owner: () => string,
    keyword: string,
    countField: Field,
    readRecord: () => void,
    skim?: () => number,
  ): void {
    const { scanner } = this;
    const { line } = scanner;
    const declared = this.readInteger(countField);
    let found = skim?.() ?? 0;
    for (this.skipComments(); scanner.is(keyword); this.skipComments()) {
      if (found === countField[2]) throw scanner.error(`more than the limit of ${counted(found, `${keyword} line`)}`);
      scanner.advance();
      readRecord();
      found++;
    }
    if (found === declared) return;
    if (found < declared && this.atLastToken()) throw this.truncated();
    if (found < declared && !this.atKeyword())
      throw scanner.error(`expected ${keyword}, but found ${scanner.quoted()}`);
    const follow = found === 1 ? "follows" : "follow";
    throw scanner.error(
      `${owner()} declares ${counted(declared, `${keyword} line`)}, but ${grouped(found)} ${follow}`,
      line,
    );
  }

  private readonly readTechnology = (): void => {
    const cells = new Map<string, LibCellEntry>();
    const name = this.readNewName(this.technologies, "technology");
    this.technologies.set(name, cells);
    this.place = () => `inside technology ${name}, after ${counted(cells.size, "library cell")}`;
    this.readRecords(
      () => `technology ${name}`,
      "LibCell",
      countOf("library cells"),
      () => this.readLibCell(cells),
    );
  };

  private readLibCell(cells: Map<string, LibCellEntry>): void {
    const { scanner } = this;
    // A 2022 cell may itself be named Y or N, so the number of fields decides.
    const [flag, , , , fifth] = scanner.peek(5);
    const hasFlag = /^[yn]$/i.test(flag);
    this.format ??= hasFlag && /^[+-]?\d/.test(fifth) ? "iccad2023" : "iccad2022";
    if (this.format === "iccad2023") {
      if (!hasFlag) throw this.unexpected("Y or N for whether the cell is a macro, as on the LibCell lines above");
      scanner.advance();
    }
    const name = this.readNewName(cells, "library cell");
    const cell: LibCellEntry = {
      isMacro: this.format === "iccad2023" && flag.toUpperCase() === "Y",
      width: this.readInteger(atLeast(1, `the width of ${name}`)),
      height: this.readInteger(atLeast(1, `the height of ${name}`)),
      pins: new Map(),
    };
    this.readRecords(
      () => `library cell ${name}`,
      "Pin",
      countOf("pins"),
      () => {
        const pin = this.readNewName(cell.pins, "pin");
        cell.pins.set(pin, { x: this.readInteger(coordinate("pin x")), y: this.readInteger(coordinate("pin y")) });
      },
    );
    cells.set(name, cell);
  }

  private readInstances(): void {
    const { scanner, instanceNames, instanceMasters } = this;
    const [declared] = scanner.peek(1);
    this.place = () => `after ${grouped(instanceMasters.length / 2)} of ${counted(Number(declared), "instance")}`;
    const readInstance = (): void => {
      this.readSpan(instanceNames);
      if (!scanner.continuesLine && this.atKeyword())
        throw scanner.error("the instance has no library cell", scanner.previousLine);
      this.readSpan(instanceMasters);
    };
    this.readRecords(
      () => "NumInstances",
      "Inst",
      countOf("instances"),
      readInstance,
      () => {
        const { names, masters } = skimInstances(scanner);
        instanceNames.pushAll(names);
        instanceMasters.pushAll(masters);
        return names.length / 2;
      },
    );
  }

  private readNets(): void {
    const { scanner, netNames, netStart, pins } = this;
    const [declared] = scanner.peek(1);
    const currentNet = (): string => {
      const [start, end] = netNames.toArray().slice(-2);
      return `net ${decodeName(scanner.bytes, start, end)}`;
    };
    this.place = () => {
      const done = netStart.length - 1;
      const inside = netNames.length / 2 > done ? `inside ${currentNet()}, ` : "";
      return `${inside}after ${grouped(done)} of ${counted(Number(declared), "net")}`;
    };
    const readNet = (): void => {
      this.readSpan(netNames);
      this.readRecords(currentNet, "Pin", NET_PINS, () => this.readSpan(pins));
      if (pins.length / 2 > LIMITS.pins) throw scanner.error(`more than the limit of ${counted(LIMITS.pins, "pin")}`);
      netStart.push(pins.length / 2);
    };
    netStart.push(0);
    this.readRecords(
      () => "NumNets",
      "Net",
      countOf("nets"),
      readNet,
      () => {
        const skimmed = skimNets(scanner);
        netNames.pushAll(skimmed.names);
        netStart.pushAll(skimmed.netEnds);
        pins.pushAll(skimmed.pins);
        return skimmed.netEnds.length;
      },
    );
  }

  private readInteger([name, least, greatest]: Field): number {
    const { scanner } = this;
    const value = scanner.integer();
    if (Number.isNaN(value)) throw this.unexpected(`a whole number for ${name}`);
    if (value < least) throw scanner.error(`${name} is ${scanner.quoted()}, but must be at least ${grouped(least)}`);
    if (value > greatest)
      throw scanner.error(`${name} is ${scanner.quoted()}, above the limit of ${grouped(greatest)}`);
    scanner.advance();
    return value;
  }

  private readName(): string {
    if (this.scanner.atEnd) throw this.truncated();
    const name = this.scanner.text().normalize();
    this.scanner.advance();
    return name;
  }

  private readNewName(taken: ReadonlyMap<string, unknown>, what: string): string {
    const name = this.readName();
    if (this.scanner.atEnd) throw this.truncated();
    if (taken.has(name)) throw this.scanner.error(`${what} ${name} is declared twice`, this.scanner.previousLine);
    return name;
  }

  private readSpan(spans: Column<Int32Array>): void {
    if (this.scanner.atEnd) throw this.truncated();
    this.scanner.takeSpan(spans);
  }

  /** A file that is cut short may end in a part of a word. */
  private atLastToken(): boolean {
    return this.scanner.end === this.scanner.bytes.length;
  }

  private unexpected(expected: string): InputError {
    const { scanner } = this;
    if (scanner.atEnd) return this.truncated();
    if (scanner.continuesLine || !this.atKeyword())
      return scanner.error(`expected ${expected}, but found ${scanner.quoted()}`);
    return scanner.error(`expected ${expected}, but the line ends`, scanner.previousLine);
  }

  private truncated(): InputError {
    return this.scanner.error(`ends ${this.place()}. ${CUT_SHORT}`);
  }
}
