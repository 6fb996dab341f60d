// Keeps the state in the address, so that it survives a reload, can be passed on, and follows Back and Forward.

import { asRanges, inRanges } from "./ranges.js";

/** @import { State } from "./state.js" */

/** Changes within so many milliseconds are one step of the history. Browsers refuse much quicker writing. */
const BURST = 500;
const PAUSE = 120;

/**
 * @param {State} state
 * @returns {Record<string, string>}
 */
function describe({ module, features, selection, plane, stretches, line, settings }) {
  return {
    features: asRanges(Array.from(features, (position) => module.features[position].number)),
    summands: features.size > 0 ? "" : asRanges(Array.from(selection, (rank) => module.numbers[rank])),
    line: line.flat().join(),
    view: stretches.flatMap(({ low, high, knee }) => [low, high, knee]).join(),
    axes: plane.axes.map((axis) => axis + 1).join(),
    slice: plane.through.join(),
    ...settings,
  };
}

/**
 * An address may have been edited, or belong to another page, so what does not fit is passed over.
 * @param {State} state
 * @param {Record<string, string>} given
 */
function restore(state, given) {
  const { module, plane, stretches, settings } = state;
  /** @type {(key: string) => number[]} */
  const numbers = (key) => given[key].split(",").map((text) => (text.trim() ? Number(text) : Number.NaN));
  const [line, view, slice] = [numbers("line"), numbers("view"), numbers("slice")];
  const [across, up] = numbers("axes").map((axis) => axis - 1);
  if (across !== up && [across, up].every((axis) => axis in module.values)) plane.axes = [across, up];
  if (slice.length === module.parameters && !slice.some(Number.isNaN)) plane.through.set(slice);
  for (const axis of module.values.keys()) {
    const [low, high, knee] = view.slice(3 * axis);
    if (low < high && knee >= 0 && [low, high, knee].every(Number.isFinite)) stretches[axis] = { low, high, knee };
  }
  if (module.parameters > 1) state.moveLine([line[0], line[1]], [line[2], line[3]]);
  for (const key of /** @type {(keyof typeof settings)[]} */ (Object.keys(settings))) settings[key] = given[key];
  const features = inRanges(
    module.features.map(({ number }) => number),
    given.features,
  );
  state.select(features.length > 0 ? [] : inRanges([...module.numbers], given.summands), features);
  state.seeksSelection = true;
  state.planeChanged();
  state.changed("list");
}

/** @param {State} state */
export function setUpAddress(state) {
  const usual = describe(state);
  const spell = () => {
    const changed = Object.entries(describe(state)).filter(([key, value]) => value !== usual[key]);
    return `#${new URLSearchParams(changed)}`.replaceAll("%2C", ",");
  };
  let written = { hash: "", time: -Infinity, selection: state.selection };
  let [isHeld, timer] = [false, 0];
  const read = () => {
    clearTimeout(timer);
    restore(state, { ...usual, ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))) });
    written = { hash: spell(), time: -Infinity, selection: state.selection };
  };
  const write = () => {
    clearTimeout(timer);
    const [hash, time] = [isHeld ? written.hash : spell(), performance.now()];
    if (hash === written.hash) return;
    const isNewStep = time - written.time > BURST || state.selection !== written.selection;
    if (!isNewStep && time - written.time < PAUSE) {
      timer = setTimeout(write, PAUSE);
      return;
    }
    written = { hash, time, selection: state.selection };
    try {
      history[isNewStep ? "pushState" : "replaceState"](null, "", hash);
    } catch {
      // A frame in a notebook has no address of its own.
    }
  };
  addEventListener("popstate", read);
  // A drag is one step, however long it takes.
  for (const name of ["pointerdown", "pointerup", "pointercancel", "keydown"]) {
    const note = () => {
      isHeld = name === "pointerdown";
      if (!isHeld) write();
    };
    addEventListener(name, note, true);
  }
  read();
  state.repaint("line", write);
}
