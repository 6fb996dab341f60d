// Puts the page together.

import { setUpAddress } from "./address.js";
import { setUpBars } from "./bars.js";
import { setUpCommand } from "./command.js";
import { setUpLineFields, setUpSwitches } from "./controls.js";
import { byId } from "./elements.js";
import { setUpHandles } from "./line.js";
import { setUpLists } from "./lists.js";
import { unpackModule } from "./module.js";
import { setUpPlane } from "./plane.js";
import { setUpScene } from "./scene.js";
import { setUpSlices } from "./slices.js";
import { State } from "./state.js";
import { summarise } from "./summary.js";
import { darkness, printing, useTheme } from "./theme.js";

/** @param {State} state */
function setUpTheme(state) {
  // Printing from a dark theme ends the darkness too, and that must not end the printing.
  let isPrinting = false;
  const repaint = () => {
    useTheme(isPrinting || printing.matches);
    state.changed("selection");
    // Printing does not wait for a frame.
    state.paintNow();
  };
  for (const medium of [darkness, printing]) medium.addEventListener("change", repaint);
  for (const name of ["beforeprint", "afterprint"]) {
    addEventListener(name, () => {
      isPrinting = name === "beforeprint";
      repaint();
    });
  }
  useTheme(false);
}

function start() {
  const module = unpackModule(JSON.parse(byId("contents", HTMLScriptElement).text));
  summarise(module);
  if (module.numbers.length === 0) return;
  document.body.classList.toggle("one-parameter", module.parameters === 1);
  document.body.classList.remove("empty");
  const state = new State(module);
  const panels = [
    setUpLists,
    setUpSwitches,
    setUpSlices,
    setUpLineFields,
    setUpPlane,
    setUpHandles,
    setUpBars,
    setUpScene,
  ];
  for (const setUp of [setUpTheme, ...panels, setUpCommand, setUpAddress]) setUp(state);
  for (const id of ["plane", "bars"]) {
    const canvas = byId(id, HTMLCanvasElement);
    byId(`to-${id}`, HTMLButtonElement).addEventListener("click", () => canvas.focus());
    new ResizeObserver(() => state.changed("view")).observe(canvas);
  }
}

start();
