import { type Case, ORIENTATIONS, type Placement } from "../model.js";
import type { Names } from "../names.js";
import { DIE_HEADERS, TERMINALS_HEADER } from "./placement-reader.js";

/** The placement as a file in its case's contest format. */
export function formatPlacement(design: Case, placement: Placement): Uint8Array {
  const { die, x, y, orientation, terminals } = placement;
  const lines: string[] = [];
  DIE_HEADERS.forEach((header, index) => {
    lines.push(`${header} ${die.reduce((count, own) => count + Number(own === index), 0)}\n`);
    for (let i = 0; i < die.length; i++) {
      if (die[i] !== index) continue;
      const suffix = design.format === "iccad2023" ? ` ${ORIENTATIONS[orientation[i]]}` : "";
      lines.push(`Inst ${rawName(design.instanceNames, i)} ${x[i]} ${y[i]}${suffix}\n`);
    }
  });
  lines.push(`${TERMINALS_HEADER} ${terminals.net.length}\n`);
  terminals.net.forEach((net, t) => {
    lines.push(`Terminal ${rawName(design.netNames, net)} ${terminals.x[t]} ${terminals.y[t]}\n`);
  });
  return Buffer.from(lines.join(""), "latin1");
}

/** A character a byte, so that writing it as Latin-1 gives back the case's own bytes, in whatever encoding. */
export function rawName(names: Names, index: number): string {
  const bytes = names.bytesAt(index);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}
