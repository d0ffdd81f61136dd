/** Which terminals a pane shows, and in what colour. */
import { touches } from "../scene.js";
import type { Frame, Pane } from "./frame.js";
import type { Layout } from "./layout.js";

/** The interfaces above and below the pane's dies. */
export function levelsIn({ terminals }: Layout, { dies }: Pane): number[] {
  return [...terminals.keys()].filter((level) => dies.some((die) => touches(level, die)));
}

/** Where a tier may have two interfaces, a terminal takes the colour of the tier that it leads to. */
export function terminalColour({ layout, theme }: Frame, { dies }: Pane, level: number): string {
  if (layout.terminals.length < 2 || dies.length > 1) return theme.terminal;
  return theme.edges[dies[0] === level ? level + 1 : level];
}
