// The colours of the drawings. They follow the system's theme, but what is saved or printed is always light.

const LIGHT = {
  isOnPaper: false,
  paper: "#ffffff",
  ink: "#1b1f24",
  grey: "#9aa3ad",
  elsewhere: "#eeeeee",
  /** They differ in lightness, so telling them apart needs no colour vision. */
  shades: ["#d3e4f4", "#b7d3ec", "#9ac2e3", "#7cafda", "#609bd0", "#4886c3", "#3570b0", "#275a98"],
  /** Those of the library's pictures of features. A number always goes with them. */
  palette: "#d55e00 #0072b2 #009e73 #cc2f9c #e6a800 #6a3dcb #00b5d1 #8c510a #86b300 #ff8095".split(" "),
};

const DARK = {
  paper: "#14181d",
  ink: "#e3e8ee",
  grey: "#6e7781",
  elsewhere: "#262c34",
  shades: ["#1d3350", "#234168", "#2a5082", "#33629d", "#4277b6", "#5a8fc9", "#79a8d8", "#9dc2e6"],
  palette: "#ff8a33 #4db2f0 #2fd0a2 #f06cc6 #ffd04d #a98bf5 #5ce1f5 #cf9552 #b4e03a #ffa8b7".split(" "),
};

export const darkness = matchMedia("screen and (prefers-color-scheme: dark)");

export const theme = { ...LIGHT };

export const printing = matchMedia("print");

/** @param {boolean} isOnPaper */
export function useTheme(isOnPaper) {
  Object.assign(theme, LIGHT, !isOnPaper && darkness.matches && DARK, { isOnPaper });
}

/**
 * Gives each item a position in the palette: the one that it prefers, or else one that is free for as long as there is one.
 * @param {number[]} items
 * @param {(item: number) => number | undefined} preferred No two items prefer the same.
 */
export function shareColours(items, preferred) {
  const taken = new Set(items.map(preferred));
  const free = [...LIGHT.palette.keys()].filter((position) => !taken.has(position));
  return new Map(items.map((item, n) => [item, preferred(item) ?? free.shift() ?? n % LIGHT.palette.length]));
}
