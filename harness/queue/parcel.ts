/** Files on their way through Redis: compressed, and checked against their SHA-256 on arrival. */
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { constants, gunzip, gzip } from "node:zlib";

/** Ten times the largest contest case. A small parcel must not unpack to fill the memory. */
const MAX_UNPACKED_BYTES = 1 << 29;

export function checksumOf(content: Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function pack(content: Uint8Array): Promise<Buffer> {
  return promisify(gzip)(content, { level: constants.Z_BEST_SPEED });
}

/** Null if the parcel is damaged. */
export async function unpack(parcel: Uint8Array, checksum: string): Promise<Buffer | null> {
  const content = await promisify(gunzip)(parcel, { maxOutputLength: MAX_UNPACKED_BYTES }).catch(() => null);
  return content !== null && checksumOf(content) === checksum ? content : null;
}
