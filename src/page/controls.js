// The switches of the plane, the coordinates of the line, and the sliders of further parameters.

import { byId, element } from "./drawing.js";
import { kneeOf, shortNumber } from "./scale.js";

/** @import { Point, State } from "./state.js" */

/** @param {State} state */
export function setUpSwitches(state) {
  const [whole, chosen, betti] = ["whole", "chosen", "betti"].map((id) => byId(id, HTMLInputElement));
  for (const control of [whole, chosen, betti]) {
    control.addEventListener("change", () => {
      [state.showsWhole, state.showsBetti] = [whole.checked, betti.checked];
      state.changed("view");
    });
  }
  const logs = [0, 1].map((side) => byId(`log${side}`, HTMLInputElement));
  for (const [side, log] of logs.entries()) {
    log.addEventListener("change", () => {
      state.fit(side, log.checked ? kneeOf(state.module.values[state.plane.axes[side]]) : 0);
    });
  }
  byId("fit", HTMLButtonElement).addEventListener("click", () => {
    state.fit(0);
    state.fit(1);
  });
  state.repaint("view", () => {
    [whole.checked, chosen.checked] = [state.showsWhole, !state.showsWhole];
    chosen.disabled = state.selection.size === 0;
    for (const [side, log] of logs.entries()) log.checked = state.stretches[state.plane.axes[side]].knee > 0;
  });
}

/** @param {State} state */
export function setUpLineFields(state) {
  const fields = [0, 1].map((end) => [0, 1].map((side) => byId(`line${end}${side}`, HTMLInputElement)));
  // Fields that are not a line yet keep what was typed, and the last line that was one stays drawn.
  /** @type {Point[]} */
  let written = [];
  for (const field of fields.flat()) {
    field.addEventListener("change", () => {
      const [a, b] = fields.map(([x, y]) => /** @type {Point} */ ([x.valueAsNumber, y.valueAsNumber]));
      for (const other of fields.flat()) other.setCustomValidity("");
      if (!state.moveLine(a, b))
        field.setCustomValidity("B must differ from A, and lie neither below it nor to its left.");
    });
  }
  byId("centre", HTMLButtonElement).addEventListener("click", () => state.centreLine());
  state.repaint("line", () => {
    if (written === state.line) return;
    written = state.line;
    for (const [n, field] of fields.flat().entries()) {
      field.setCustomValidity("");
      field.value = String(state.line[n >> 1][n & 1]);
    }
  });
}

/**
 * A slider stops at each value at which the module can change.
 * @param {State} state
 * @param {number} axis
 */
function makeSlider(state, axis) {
  const { through } = state.plane;
  const { values, grid, contents } = state.module;
  const stops = Float64Array.from(new Set([...values[axis], ...(grid?.[axis] ?? []), through[axis]])).sort();
  const slider = Object.assign(element("input"), { type: "range", max: String(stops.length - 1) });
  const output = element("output");
  const show = () => {
    slider.ariaValueText = shortNumber(through[axis], 6);
    output.value = slider.ariaValueText;
  };
  slider.value = String(stops.indexOf(through[axis]));
  slider.addEventListener("input", () => {
    through[axis] = stops[slider.valueAsNumber];
    show();
    state.planeChanged();
  });
  show();
  return element("label", element("span", contents.labels[axis]), slider, output);
}

/** @param {State} state */
export function setUpSlices(state) {
  const { labels } = state.module.contents;
  if (labels.length < 3) return;
  byId("slices", HTMLDivElement).hidden = false;
  const { axes } = state.plane;
  const menus = [0, 1].map((side) => byId(`axis${side}`, HTMLSelectElement));
  const show = () => {
    for (const [side, menu] of menus.entries()) menu.selectedIndex = axes[side];
    const others = [...labels.keys()].filter((axis) => !axes.includes(axis));
    byId("sliders", HTMLDivElement).replaceChildren(...others.map((axis) => makeSlider(state, axis)));
  };
  for (const [side, menu] of menus.entries()) {
    menu.append(...labels.map((label) => new Option(label)));
    menu.addEventListener("change", () => {
      const [leaving, coming] = [axes[side], menu.selectedIndex];
      if (axes[1 - side] === coming) axes[1 - side] = leaving;
      else state.plane.through[leaving] = state.onLine(0.5, side);
      axes[side] = coming;
      show();
      state.centreLine();
      state.planeChanged();
    });
  }
  show();
}
