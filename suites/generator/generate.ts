/**
 * Seeded cases of any size that resemble the ICCAD 2022 ones and always have a legal placement.
 *
 * Cells are drawn from a library, wired along a hidden hierarchy and given dies that fit them. Cells and nets are then
 * shuffled, so that neither order nor names give the hierarchy away. Only exactly rounded arithmetic is used (no
 * `Math.pow` or `Math.log`), so the same options give the same case on every platform.
 */
import type { Case } from "../model.js";
import { Names } from "../names.js";
import { Random } from "../random.js";
import { fitDies, fitTerminals, plantDies } from "./floorplan.js";
import { drawMaster, drawTechnology, newLibrary } from "./library.js";
import { drawNetlist, type Netlist } from "./netlist.js";
import { settle, type GenerateOptions } from "./options.js";

export type { GenerateOptions };

/** Within the contest's 92 to 252, and fine enough that rounding hardly changes a width. */
const TOP_ROW_HEIGHT = 120;

/** A case in the 2022 format. Throws a UsageError for options out of range. */
export function generateCase(options: GenerateOptions): Case {
  return generatePlantedCase(options).design;
}

/** The case, and by instance a die assignment that proves it placeable. */
export function generatePlantedCase(options: GenerateOptions): { design: Case; plantedDie: Uint8Array } {
  const settings = settle(options);
  const random = new Random(settings.seed);
  // The technologies have a stream of their own, so that a seed gives one netlist whatever they are.
  const geometry = random.fork();
  const top = drawTechnology("TA", TOP_ROW_HEIGHT, geometry);
  const bottomRowHeight = Math.round(TOP_ROW_HEIGHT * settings.scale);
  const bottom = settings.technologies === 1 ? top : drawTechnology("TB", bottomRowHeight, geometry);

  const library = newLibrary();
  const cellMaster = new Int32Array(settings.cells).map(() => drawMaster(random));
  const netlist = drawNetlist(library, cellMaster, random);
  const cellDie = plantDies([top, bottom], cellMaster);
  const { outline, dies } = fitDies([top, bottom], cellMaster, cellDie, settings);

  const instanceOfCell = random.permutation(settings.cells);
  const instanceMaster = new Int32Array(settings.cells);
  const plantedDie = new Uint8Array(settings.cells);
  instanceOfCell.forEach((instance, cell) => {
    instanceMaster[instance] = cellMaster[cell];
    plantedDie[instance] = cellDie[cell];
  });
  const design: Case = {
    format: "iccad2022",
    outline,
    dies,
    terminal: fitTerminals(outline, netlist, cellDie, settings),
    library,
    instanceNames: numberedNames("C", settings.cells),
    instanceMaster,
    netNames: numberedNames("N", netlist.netStart.length - 1),
    ...shuffleNets(netlist, instanceOfCell, random),
  };
  return { design, plantedDie };
}

function shuffleNets(netlist: Netlist, instanceOfCell: Int32Array, random: Random): Netlist {
  const netStart = new Int32Array(netlist.netStart.length);
  const pinInstance = new Int32Array(netlist.pinInstance.length);
  const pinMasterPin = new Int32Array(pinInstance.length);
  let next = 0;
  random.permutation(netStart.length - 1).forEach((source, net) => {
    for (let pin = netlist.netStart[source]; pin < netlist.netStart[source + 1]; pin++, next++) {
      pinInstance[next] = instanceOfCell[netlist.pinInstance[pin]];
      pinMasterPin[next] = netlist.pinMasterPin[pin];
    }
    netStart[net + 1] = next;
  });
  return { netStart, pinInstance, pinMasterPin };
}

function numberedNames(prefix: string, count: number): Names {
  return Names.of(Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`));
}
