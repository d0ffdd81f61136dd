/** Reads power from a CSV table: a name and its watts on each line. */
import { parse } from "csv-parse/sync";
import { InputError } from "../errors.js";
import { decodeText } from "../formats/text-file.js";
import type { GivenPower } from "./given-power.js";

export function readPowerTable(content: Uint8Array, file: string, given: GivenPower): void {
  const rows: string[][] = parse(decodeText(content, file).bytes, { trim: true });
  rows.slice(1).forEach(([name, text], index) => {
    const instance = given.design.instanceNames.indexOf(name);
    if (instance < 0) throw new InputError(file, index + 2, `${name} is no instance of the case`);
    if (!(Number(text) >= 0)) throw new InputError(file, index + 2, `the power of ${name} is ${text}`);
    given.byInstance[instance] = Number(text);
  });
}
