/** The thermal side file. Lengths are in micrometres, power in watts and temperatures in degrees Celsius. */
import { z } from "zod";

export const SIDE_FILE_VERSION = 1;

const positive = z.number().positive();
const celsius = z.number().min(-273.15);
const watts = z.number().min(0, "power cannot be negative");

const layer = z.strictObject({ thickness: positive, material: z.string() });
/** From the devices outward. */
const layers = z.array(layer).min(1);
const tier = z.strictObject({ substrate: layers.optional(), metal: layers.optional() });
const bond = z.strictObject({
  thickness: positive.optional(),
  material: z.string().optional(),
  via: z.string().optional(),
});

export const versionSchema = z.looseObject({ version: z.int().positive() });

export const sideFileSchema = z.strictObject({
  version: z.literal(SIDE_FILE_VERSION),
  micronsPerUnit: positive.optional(),
  ambient: celsius.optional(),
  materials: z
    .record(
      z.string(),
      z.union([positive, z.strictObject({ lateral: positive, vertical: positive })], {
        error: "expected a conductivity above 0, or an object with a lateral and a vertical one",
      }),
    )
    .optional(),
  tiers: z.array(tier).optional(),
  bonds: z.array(bond).optional(),
  sink: z
    .strictObject({
      side: z.enum(["top", "bottom"]).optional(),
      layers: z.array(layer).optional(),
      resistance: z.number().min(0).optional(),
      coefficient: z.number().min(0).optional(),
      oppositeCoefficient: z.number().min(0).optional(),
    })
    .optional(),
  power: z
    .strictObject({
      seed: z.int().min(0).optional(),
      table: z.string().min(1).optional(),
      instances: z.record(z.string(), watts).optional(),
      cells: z.record(z.string(), watts).optional(),
      default: watts.optional(),
    })
    .optional(),
  leakage: z
    .strictObject({ share: z.number().min(0).optional(), reference: celsius.optional(), doubling: positive.optional() })
    .optional(),
});

export type SideFile = z.infer<typeof sideFileSchema>;
export type LayerEntry = z.infer<typeof layer>;
