/**
 * Reads a placement file into records, line by line. Only its form is tested here; legality is the evaluator's job.
 *
 * A form that cannot change the meaning is noted as loose or, when reading strictly, refused.
 */
import { Column } from "../column.js";
import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { type Case, ORIENTATIONS } from "../model.js";
import { Names } from "../names.js";
import { counted, grouped } from "../numerals.js";
import { ORIENTATION_OMITTED, ORIENTATION_UNKNOWN, type PlacementRecords, type Records } from "./placement-records.js";
import { Scanner } from "./scanner.js";
import { skimPlacement } from "./skim.js";
import { decodeText, type LooseForm, type Text } from "./text-file.js";

export const DIE_HEADERS: readonly string[] = ["TopDiePlacement", "BottomDiePlacement"];
export const TERMINALS_HEADER = "NumTerminals";
const HEADERS = [...DIE_HEADERS, TERMINALS_HEADER];
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The malformed forms that other checkers are known to let through. */
export type FormDefect = "no-terminals-section" | "bottom-first" | "repeated-section" | "extra-field";

export class FormError extends InputError {
  constructor(
    { file, line, reason }: InputError,
    readonly defect: FormDefect,
  ) {
    super(file, line, reason);
  }
}

/** @throws InputError if the file is malformed. */
export function parsePlacement(design: Case, content: Uint8Array, file: string, strict: boolean): PlacementRecords {
  return new PlacementReader(design, decodeText(content, file), strict).read();
}

class RecordColumns {
  readonly names = new Column<Int32Array>(Int32Array);
  readonly x = new Column<Float64Array>(Float64Array);
  readonly y = new Column<Float64Array>(Float64Array);
  readonly line = new Column<Int32Array>(Int32Array);
  readonly nonInteger: number[] = [];

  finish(text: Text, declared: Names): Records {
    const names = new Names(text.bytes, this.names.toArray());
    return {
      subject: declared.indicesOf(names),
      x: this.x.toArray(),
      y: this.y.toArray(),
      line: this.line.toArray(),
      nonInteger: this.nonInteger,
      fields(record: number): string[] {
        const lineStart = text.bytes.lastIndexOf("\n", names.offsetOf(record)) + 1;
        const scanner = new Scanner({ ...text, bytes: text.bytes.subarray(lineStart) });
        const fields: string[] = [];
        do {
          fields.push(scanner.text());
          scanner.advance();
        } while (scanner.continuesLine);
        return fields;
      },
    };
  }
}

class PlacementReader {
  private readonly scanner: Scanner;
  private readonly instances = new RecordColumns();
  private readonly die = new Column<Uint8Array>(Uint8Array);
  private readonly orientation = new Column<Uint8Array>(Uint8Array);
  private readonly terminals = new RecordColumns();
  /** By index into HEADERS; 0 until the section is met. */
  private readonly headerLines = HEADERS.map(() => 0);
  private readonly looseForms = new Map<string, LooseForm>();

  constructor(
    private readonly design: Case,
    private readonly text: Text,
    private readonly strict: boolean,
  ) {
    this.scanner = new Scanner(text);
  }

  read(): PlacementRecords {
    const { scanner, text, headerLines } = this;
    for (const { description, line } of text.looseForms) this.loose(description, line);
    this.skipTitle();
    while (!scanner.atEnd) this.readSection();
    const absent = headerLines.indexOf(0);
    if (absent >= 0) {
      const error = scanner.error(
        `ends with no ${HEADERS[absent]} section. Write "${HEADERS[absent]} 0" for an empty one.`,
      );
      throw HEADERS[absent] === TERMINALS_HEADER ? new FormError(error, "no-terminals-section") : error;
    }
    return {
      file: text.file,
      instances: {
        ...this.instances.finish(text, this.design.instanceNames),
        die: this.die.toArray(),
        orientation: this.orientation.toArray(),
      },
      terminals: this.terminals.finish(text, this.design.netNames),
      dieLines: headerLines.slice(0, DIE_HEADERS.length),
      terminalsLine: headerLines[DIE_HEADERS.length],
      looseForms: [...this.looseForms.values()],
    };
  }

  private loose(description: string, line: number = this.scanner.line, defect?: FormDefect): void {
    if (this.strict) {
      const error = this.scanner.error(`has ${description}, which a contest submission must not use`, line);
      throw defect ? new FormError(error, defect) : error;
    }
    if (!this.looseForms.has(description)) this.looseForms.set(description, { description, line });
  }

  private header(): number {
    return HEADERS.findIndex((header) => this.scanner.is(header));
  }

  private skipComments(): void {
    for (; this.scanner.atComment; this.scanner.skipLine()) this.loose("a comment line");
  }

  private skipTitle(): void {
    const { scanner } = this;
    this.skipComments();
    if (scanner.atEnd) {
      throw new FormError(
        scanner.error(`is empty; expected a placement, which starts with ${HEADERS[0]}`),
        "no-terminals-section",
      );
    }
    const { line } = scanner;
    const notAPlacement = scanner.error(`expected ${HEADERS[0]}, but found ${scanner.quoted()}`);
    for (let titleLines = 0; this.header() < 0; titleLines++) {
      if (scanner.is("NumTechnologies")) throw scanner.error("is a case, not a placement. The placement comes second.");
      if (titleLines === 1 || this.atRecord()) throw notAPlacement;
      scanner.skipLine();
      this.skipComments();
    }
    if (scanner.line > line) this.loose("a title line", line);
  }

  /** A record above the first header is no title: skipping it would change the meaning. */
  private atRecord(): boolean {
    const [, , x, y] = this.scanner.peek(4);
    return (this.scanner.is("Inst") || this.scanner.is("Terminal")) && DECIMAL.test(x) && DECIMAL.test(y);
  }

  private readSection(): void {
    const { scanner, headerLines } = this;
    const { line } = scanner;
    const section = this.header();
    if (section < 0)
      throw scanner.error(`expected a section header or the end of the file, but found ${scanner.quoted()}`);
    const header = HEADERS[section];
    if (headerLines[section]) {
      throw new FormError(
        scanner.error(`a second ${header}; the first is on line ${headerLines[section]}`),
        "repeated-section",
      );
    }
    if (headerLines.slice(section).some(Boolean)) {
      this.loose("sections in another order", line, headerLines[DIE_HEADERS.length] ? undefined : "bottom-first");
    }
    headerLines[section] = line;
    this.readKeyword(header);
    const declared = this.readCount(header);

    const keyword = header === TERMINALS_HEADER ? "Terminal" : "Inst";
    let found = this.skim(section);
    for (this.skipComments(); scanner.is(keyword); this.skipComments()) {
      if (scanner.line > scanner.previousLine + 1)
        this.loose("a blank line inside a section", scanner.previousLine + 1);
      if (++found > LIMITS.count)
        throw scanner.error(`more than the limit of ${counted(LIMITS.count, "line")} a section`);
      if (header === TERMINALS_HEADER) this.readRecord(keyword, this.terminals);
      else this.readInstance(section);
      this.endLine();
    }
    if (found === declared) return;
    if (found < declared && !scanner.atEnd && this.header() < 0) {
      throw scanner.error(`expected ${keyword}, but found ${scanner.quoted()}`);
    }
    const follow = `${grouped(found)} ${found === 1 ? "follows" : "follow"}`;
    const hint = found < declared && scanner.atEnd ? " before the file ends. Was it cut short?" : "";
    throw scanner.error(`${header} declares ${counted(declared, `${keyword} line`)}, but ${follow}${hint}`, line);
  }

  /** Takes the section's plain records in bulk, and returns how many. */
  private skim(section: number): number {
    const areTerminals = HEADERS[section] === TERMINALS_HEADER;
    const skimmed = skimPlacement(this.scanner, areTerminals, !areTerminals && this.design.format === "iccad2023");
    const records = areTerminals ? this.terminals : this.instances;
    records.names.pushAll(skimmed.names);
    records.x.pushAll(skimmed.x);
    records.y.pushAll(skimmed.y);
    records.line.pushAll(skimmed.line);
    if (!areTerminals) {
      this.die.pushAll(new Uint8Array(skimmed.line.length).fill(section));
      this.orientation.pushAll(skimmed.orientation);
    }
    return skimmed.line.length;
  }

  private readKeyword(keyword: string): void {
    if (!this.scanner.isExactly(keyword)) this.loose("a keyword in another letter case");
    this.scanner.advance();
  }

  private readCount(header: string): number {
    const { scanner } = this;
    const count = scanner.integer();
    if (!scanner.continuesLine || !(count >= 0)) throw this.expected(`a count of 0 or more after ${header}`);
    if (count > LIMITS.count)
      throw scanner.error(`${header} is ${scanner.quoted()}, above the limit of ${grouped(LIMITS.count)}`);
    scanner.advance();
    this.endLine();
    return count;
  }

  private readRecord(keyword: string, records: RecordColumns): void {
    const { scanner } = this;
    records.line.push(scanner.line);

    this.readKeyword(keyword);
    if (!scanner.continuesLine) throw this.expected("a name");
    scanner.takeSpan(records.names);
    records.x.push(this.readCoordinate(records));
    records.y.push(this.readCoordinate(records));
  }

  private readCoordinate({ line, nonInteger }: RecordColumns): number {
    const { scanner } = this;
    let value = scanner.integer();
    if (!scanner.continuesLine) throw this.expected("a coordinate");
    if (Number.isNaN(value)) {
      if (!DECIMAL.test(scanner.text())) throw this.expected("a coordinate");
      value = Number(scanner.text());
      if (nonInteger.at(-1) !== line.length - 1) nonInteger.push(line.length - 1);
    }
    scanner.advance();
    // Far outside any die either way, but finite, so that differences stay numbers.
    return Math.max(-1e300, Math.min(1e300, value));
  }

  private readInstance(die: number): void {
    this.readRecord("Inst", this.instances);
    this.die.push(die);
    this.orientation.push(this.design.format === "iccad2023" ? this.readOrientation() : 0);
  }

  private readOrientation(): number {
    const { scanner } = this;
    if (!scanner.continuesLine) return ORIENTATION_OMITTED;
    let turns = this.orientationAtCursor();
    if (turns >= 0 && !scanner.isExactly(ORIENTATIONS[turns])) {
      // By the contest's rules this is a wrong orientation, not a wrong form.
      if (this.strict) turns = -1;
      else this.loose("an orientation in another letter case");
    }
    scanner.advance();
    return turns < 0 ? ORIENTATION_UNKNOWN : turns;
  }

  private orientationAtCursor(): number {
    return ORIENTATIONS.findIndex((orientation) => this.scanner.is(orientation));
  }

  private endLine(): void {
    const { scanner } = this;
    if (!scanner.continuesLine) return;
    if (this.design.format === "iccad2022" && this.orientationAtCursor() >= 0) {
      throw scanner.error(
        `has the orientation ${scanner.text()}, as a 2023 placement does, but the case is in the 2022 format`,
      );
    }
    throw new FormError(scanner.error(`expected the end of the line, but found ${scanner.quoted()}`), "extra-field");
  }

  private expected(what: string): InputError {
    const { scanner } = this;
    const instead = scanner.continuesLine ? `found ${scanner.quoted()}` : `the ${scanner.atEnd ? "file" : "line"} ends`;
    return scanner.error(`expected ${what}, but ${instead}`, scanner.previousLine);
  }
}
