import { isUtf8 } from "node:buffer";
import { Column } from "./column.js";

/** A list of distinct names. */
export interface Names {
  readonly count: number;
  at(index: number): string;
  /** The name as its file spelled it, so that what we write matches byte for byte. */
  bytesAt(index: number): Uint8Array;
  /** The index of the name spelled by `text[start, end)`, or -1. */
  find(text: Uint8Array, start: number, end: number): number;
}

/** Reads bytes as UTF-8 or, where they are none, as Latin-1. */
export function decodeName(text: Uint8Array, start: number, end: number): string {
  const bytes = Buffer.from(text.buffer, text.byteOffset + start, end - start);
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

/** Names as spans of their file's bytes, in an open-addressed hash table: reading a case makes no strings. */
export class NameTable implements Names {
  private readonly starts = new Column(Int32Array);
  private readonly ends = new Column(Int32Array);
  /** A name's index plus one; 0 is free. */
  private slots = new Int32Array(16);
  private byCanonicalSpelling: Map<string, number> | undefined;

  constructor(private readonly text: Uint8Array) {}

  /** A table of the given names, which must be distinct. */
  static of(names: readonly string[]): NameTable {
    const table = new NameTable(Buffer.from(names.join("")));
    let start = 0;
    for (const name of names) {
      const end = start + Buffer.byteLength(name);
      if (table.add(start, end) >= 0) throw new RangeError(`the name ${name} is given twice`);
      start = end;
    }
    return table;
  }

  get count(): number {
    return this.starts.length;
  }

  at(index: number): string {
    return decodeName(this.text, this.starts.values[index], this.ends.values[index]);
  }

  bytesAt(index: number): Uint8Array {
    return this.text.subarray(this.starts.values[index], this.ends.values[index]);
  }

  offsetOf(index: number): number {
    return this.starts.values[index];
  }

  /** Appends the name at `[start, end)` of the table's text and returns -1, or returns its earlier index. */
  add(start: number, end: number): number {
    const slot = this.slotOf(this.text, start, end);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.starts.push(start);
    this.ends.push(end);
    this.slots[slot] = this.count;
    if (2 * this.count > this.slots.length) this.grow();
    return -1;
  }

  find(text: Uint8Array, start: number, end: number): number {
    const index = this.slots[this.slotOf(text, start, end)] - 1;
    return index >= 0 ? index : this.findRespelled(decodeName(text, start, end));
  }

  /** Two files may spell "é" composed, decomposed or in Latin-1. */
  private findRespelled(name: string): number {
    if (Buffer.byteLength(name) === name.length) return -1;
    this.byCanonicalSpelling ??= new Map(Array.from({ length: this.count }, (_, i) => [this.at(i).normalize(), i]));
    return this.byCanonicalSpelling.get(name.normalize()) ?? -1;
  }

  private slotOf(text: Uint8Array, start: number, end: number): number {
    const { slots, text: own } = this;
    const starts = this.starts.values;
    const ends = this.ends.values;
    const mask = slots.length - 1;
    let hash = 0x811c9dc5 | 0; // FNV-1a
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ text[i], 0x01000193);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const index = slots[slot] - 1;
      if (index < 0) return slot;
      const shift = starts[index] - start;
      if (ends[index] - end !== shift) continue;
      let i = start;
      while (i < end && own[i + shift] === text[i]) i++;
      if (i === end) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length);
    for (let i = 0; i < this.count; i++) {
      this.slots[this.slotOf(this.text, this.starts.values[i], this.ends.values[i])] = i + 1;
    }
  }
}
