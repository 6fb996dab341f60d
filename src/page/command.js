// The commands that reproduce the selection and the line.

import { byId, say } from "./elements.js";
import { asRanges } from "./ranges.js";

/** @import { State } from "./state.js" */

const STAND_IN = "summands.sccsum";

/** @param {Iterable<number>} numbers */
function listed(numbers) {
  return [...numbers].join().replaceAll("Infinity", "inf");
}

/**
 * The shorter way to name the selection.
 * @param {State} state
 */
function choiceOf({ module, selection }) {
  if (selection.size === 0) return "";
  const byNumber = ` --summands ${asRanges(Array.from(selection, (rank) => module.numbers[rank] - module.contents.first))}`;
  const byRank = ` --top ${selection.size} --by lifetime`;
  const areFirst = module.contents.isLongestFirst && [...selection].every((rank) => rank < selection.size);
  return areFirst && byRank.length < byNumber.length ? byRank : byNumber;
}

/** @param {State} state */
function commandsOf(state) {
  const { module, plane, fullLine } = state;
  const { source, isBoxed } = module.contents;
  const input = source || STAND_IN;
  const others = plane.through.filter((_, axis) => !plane.axes.includes(axis));
  const corners = [module.box.subarray(0, module.parameters), module.box.subarray(module.parameters)];
  const box = isBoxed ? ` --box=${corners.map(listed).join(":")}` : "";
  const axes = others.length > 0 || plane.axes[0] > 0 ? ` --axes ${plane.axes.map((axis) => axis + 1)}` : "";
  const slice = others.length > 0 ? ` --slice=${listed(others)}` : "";
  return [
    ...(source ? [] : [`# First write the summands to ${STAND_IN}. The program numbers them from 0.`]),
    `indecomp plot ${input}${choiceOf(state)}${box}${axes}${slice} -o selection.svg`,
    `indecomp barcode ${input} --base=${listed(fullLine.base)} --direction=${listed(fullLine.direction)}`,
  ];
}

/** @param {State} state */
export function setUpCommand(state) {
  const details = byId("reproduce", HTMLDetailsElement);
  details.addEventListener("toggle", () => state.changed("line"));
  byId("copy", HTMLButtonElement).addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(commandsOf(state).join("\n"));
      say("copied", "Copied.");
    } catch {
      // A frame in a notebook may be denied the clipboard.
      getSelection()?.selectAllChildren(byId("command", HTMLPreElement));
      say("copied", "The commands are selected: copy them with the keyboard.");
    }
  });
  state.repaint("line", () => {
    if (details.open) say("command", commandsOf(state).join("\n"));
    say("copied", "");
  });
}
