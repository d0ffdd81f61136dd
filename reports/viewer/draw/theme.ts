/** The dies take the blue and orange of Okabe and Ito's palette. Violations differ from both in lightness and in shape. */
export interface Theme {
  readonly backdrop: string;
  readonly die: string;
  readonly line: string;
  readonly text: string;
  readonly muted: string;
  /** By die. */
  readonly cells: readonly string[];
  readonly edges: readonly string[];
  readonly macros: readonly string[];
  readonly terminal: string;
  readonly violation: string;
  /** From empty to full, in even steps of lightness. */
  readonly density: readonly string[];
}

const DENSITY = "#f7fbff #e3eef8 #cfe1f2 #b5d4e9 #93c3df #6daed5 #4b97c9 #2f7ebc #1864aa #0a4a90".split(" ");

export const LIGHT: Theme = {
  backdrop: "#f5f6f8",
  die: "#ffffff",
  line: "#c9cfd9",
  text: "#151a22",
  muted: "#566070",
  cells: ["#7cc4ee", "#f2bc55"],
  edges: ["#2379ad", "#a06c00"],
  macros: ["#cde6f6", "#fae7bf"],
  terminal: "#22364f",
  violation: "#c4005a",
  density: DENSITY,
};

export const DARK: Theme = {
  backdrop: "#0e1218",
  die: "#161c25",
  line: "#3a4658",
  text: "#e8ecf2",
  muted: "#9ba7b8",
  cells: ["#2a6f9c", "#946714"],
  edges: ["#6cbff0", "#e9b04a"],
  macros: ["#1c3b52", "#463716"],
  terminal: "#dfe8f3",
  violation: "#ff7ab8",
  density: "#131b27 #14263b #163251 #193f67 #1d4d7d #235c92 #2c6ca5 #397db6 #4a8fc5 #5fa1d2".split(" "),
};
