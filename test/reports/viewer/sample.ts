import { readFileSync } from "node:fs";
import { caseText } from "../../support/cases.js";
import { fixture } from "../../support/cli.js";

export const MARKUP_NAME = "</script><img/src=x/onerror=document.title='ran'>";

/** Five cells of 20 x 10 on a die of 200 x 200. */
export const CASE = caseText({
  cells: [20, 20, 20, 20, 20],
  nets: [
    [0, 1],
    [1, 2],
  ],
  size: [200, 200],
  terminal: [4, 4, 2],
});

/** C0 and C1 overlap at the die's centre, C3 is far away, C4 is missing, and C2 has a fraction and a second line. */
export const ILLEGAL = `TopDiePlacement 4
Inst C0 90 100
Inst C1 100 100
Inst C3 900000000 0
Inst ${MARKUP_NAME} 30 40
BottomDiePlacement 2
Inst C2 10.5 20
Inst C2 150 160
NumTerminals 1
Terminal N1 50 50
`;

/** Three tiers of 100 x 60 with two pads. The net n2 passes through tier 2. */
export const STACK = {
  case: readFileSync(fixture("stack-v1/case.txt"), "utf8"),
  placement: readFileSync(fixture("stack-v1/placement.txt"), "utf8"),
};
