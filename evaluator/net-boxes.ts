import type { Box } from "../suites/model.js";
import type { Submission } from "./submission.js";

/** The bounding boxes of one net's pins, a box a die. One object serves net after net, so scoring allocates nothing. */
export class NetBoxes {
  /** By die; an empty box has `x0 > x1`. */
  readonly x0: Float64Array;
  readonly y0: Float64Array;
  readonly x1: Float64Array;
  readonly y1: Float64Array;

  constructor(private readonly submission: Submission) {
    const dieCount = submission.design.dies.length;
    [this.x0, this.y0, this.x1, this.y1] = Array.from({ length: 4 }, () => new Float64Array(dieCount));
  }

  /** Pins of instances that the file does not place are left out. */
  measure(net: number): this {
    const { design, placement, recordOf, width, height } = this.submission;
    for (let die = 0; die < this.x0.length; die++) {
      this.x0[die] = this.y0[die] = Infinity;
      this.x1[die] = this.y1[die] = -Infinity;
    }
    for (let pin = design.netStart[net]; pin < design.netStart[net + 1]; pin++) {
      const instance = design.pinInstance[pin];
      if (recordOf[instance] < 0) continue;
      const die = placement.die[instance];
      const { pinX, pinY } = design.dies[die].technology;
      const px = pinX[design.pinMasterPin[pin]];
      const py = pinY[design.pinMasterPin[pin]];
      const x = placement.x[instance];
      const y = placement.y[instance];
      // `width` and `height` are those of the rotated outline.
      const turns = placement.orientation[instance];
      if (turns === 0) this.include(die, x + px, y + py);
      else if (turns === 1) this.include(die, x + width[instance] - py, y + px);
      else if (turns === 2) this.include(die, x + width[instance] - px, y + height[instance] - py);
      else this.include(die, x + py, y + height[instance] - px);
    }
    return this;
  }

  include(die: number, x: number, y: number): void {
    if (x < this.x0[die]) this.x0[die] = x;
    if (x > this.x1[die]) this.x1[die] = x;
    if (y < this.y0[die]) this.y0[die] = y;
    if (y > this.y1[die]) this.y1[die] = y;
  }

  isEmpty(die: number): boolean {
    return this.x0[die] > this.x1[die];
  }

  halfPerimeter(die: number): number {
    return this.isEmpty(die) ? 0 : this.x1[die] - this.x0[die] + (this.y1[die] - this.y0[die]);
  }

  union(): Box {
    return { x0: Math.min(...this.x0), y0: Math.min(...this.y0), x1: Math.max(...this.x1), y1: Math.max(...this.y1) };
  }
}
