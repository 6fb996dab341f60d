// The lists of features and of summands, and their filters.

import { byId, counted, say } from "./elements.js";
import { notesOnMeasures, notesOnModule } from "./notes.js";
import { saveTable } from "./saving.js";
import { parseNumber, shortNumber } from "./scale.js";
import { Table } from "./table.js";

/** @import { State } from "./state.js" */
/** @import { List } from "./table.js" */

/**
 * @typedef {object} Rows
 * @property {number[]} all
 * @property {(item: number) => number} rankOf
 * @property {(items: number[]) => void} select
 * @property {(items: number[]) => (string | number)[][]} csv With all digits.
 */

/**
 * The chosen items after a click on one.
 * @param {Set<number>} chosen
 * @param {number} item
 * @param {boolean} isAdding
 */
function toggled(chosen, item, isAdding) {
  if (!isAdding) return [item];
  return chosen.has(item) ? [...chosen].filter((other) => other !== item) : [...chosen, item];
}

/**
 * @param {State} state
 * @returns {List & Rows}
 */
function featureList(state) {
  const { features, numbers, contents } = state.module;
  /** @type {(grade: number[]) => string} */
  const shown = (grade) => grade.map((x) => shortNumber(x, 3)).join(", ");
  /** @type {(position: number) => number} */
  const summand = (position) => numbers[features[position].rank];
  const ends = ["birth", "death"].flatMap((end) => contents.labels.map((label) => `${end} ${label}`));
  return {
    noun: "feature",
    all: [...features.keys()],
    columns: [
      { name: "no.", text: (n) => String(features[n].number), key: (n) => n, ascends: true },
      {
        name: "lifetime",
        text: (n) => shortNumber(features[n].lifetime, 3) + (features[n].isCut ? "+" : ""),
        key: (n) => features[n].lifetime,
      },
      { name: "summand", text: (n) => String(summand(n)), key: summand, ascends: true },
      { name: "birth", text: (n) => shown(features[n].birth) },
      { name: "death", text: (n) => shown(features[n].death) },
    ],
    rankOf: (n) => features[n].rank,
    isChosen: (n) => state.features.has(n),
    colourOf: (n) => state.colourOf("features", n),
    select: (items) => state.select([], items),
    choose(n, isAdding) {
      state.select([], toggled(state.features, n, isAdding));
      if (state.features.has(n)) state.showFeature(n);
    },
    csv: (items) => [
      ["feature", "summand", "lifetime", "cut", ...ends],
      ...items.map((n) => {
        const { number, lifetime, isCut, birth, death } = features[n];
        return [number, summand(n), lifetime, String(isCut), ...birth, ...death];
      }),
    ],
  };
}

/**
 * @param {State} state
 * @returns {List & Rows}
 */
function summandList(state) {
  const { numbers, kinds, kindNames, lifetimes, prominence, sizes, rough } = state.module;
  return {
    noun: "summand",
    all: state.ranks,
    columns: [
      { name: "no.", text: (n) => `${numbers[n]}${rough.has(n) ? " ≈" : ""}`, key: (n) => numbers[n], ascends: true },
      { name: "kind", text: (n) => kindNames[kinds[n]], key: (n) => kinds[n], ascends: true },
      { name: "gens", text: (n) => sizes(n)[0].toLocaleString("en"), key: (n) => sizes(n)[0] },
      { name: "rels", text: (n) => sizes(n)[1].toLocaleString("en"), key: (n) => sizes(n)[1] },
      { name: "lifetime", text: (n) => shortNumber(lifetimes[n], 3), key: (n) => lifetimes[n] },
      { name: "prominence", text: (n) => shortNumber(prominence[n]), key: (n) => prominence[n] },
    ],
    rankOf: (rank) => rank,
    isChosen: (rank) => state.selection.has(rank),
    colourOf: (rank) => state.colourOf("summands", rank),
    select: (items) => state.select(items),
    choose: (rank, isAdding) => state.select(toggled(state.selection, rank, isAdding)),
    csv: (items) => [
      ["summand", "kind", "generators", "relations", "lifetime", "prominence"],
      ...items.map((n) => [numbers[n], kindNames[kinds[n]], ...sizes(n), lifetimes[n], prominence[n]]),
    ],
  };
}

/**
 * Whether a summand passes the filters. Only its number applies to features.
 * @param {State} state
 * @returns {(rank: number) => boolean}
 */
function filterOf({ module, settings }) {
  const [number, least] = [parseNumber(settings.number), parseNumber(settings.least)];
  const { numbers, kinds, kindNames, prominence } = module;
  return (rank) => {
    if (settings.number.trim() && numbers[rank] !== number) return false;
    if (settings.list !== "summands") return true;
    // A row stays if the figure that it shows is typed, though that may have been rounded up.
    const isSmall = prominence[rank] < least && Number(prominence[rank].toPrecision(4)) < least;
    return !isSmall && (!settings.kind || kindNames[kinds[rank]] === settings.kind);
  };
}

/**
 * Why a filter is not understood, or why the summand that is asked for has no row.
 * @param {State} state
 * @param {boolean} isEmpty Whether the list is.
 */
function whyAbsent({ module, settings }, isEmpty) {
  const [number, least] = [settings.number.trim(), settings.least.trim()];
  const isOfSummands = settings.list === "summands";
  if (number && !Number.isInteger(parseNumber(number)))
    return `“${number}” is not the number of one summand, such as 12.`;
  if (isOfSummands && least && Number.isNaN(parseNumber(least))) {
    return `“${least}” is not a number such as 0.01 or 1e-3, so it filters nothing.`;
  }
  if (!isEmpty) return "";
  if (!number) return isOfSummands ? "No summand passes the filters." : "";
  const position = parseNumber(number) - module.contents.first;
  if (position < 0 || position >= module.contents.count) return "There is no such summand.";
  const rank = module.numbers.indexOf(parseNumber(number));
  if (rank < 0) return "This page leaves that summand out.";
  if (!isOfSummands) return "This page has no feature of that summand.";
  const kind = module.kindNames[module.kinds[rank]];
  return settings.kind && kind !== settings.kind
    ? `The filter by kind hides that summand, which is ${kind}.`
    : `The filter by prominence hides that summand, which has ${shortNumber(module.prominence[rank])}.`;
}

/** @param {State} state */
export function setUpLists(state) {
  const { settings } = state;
  const lists = { features: featureList(state), summands: summandList(state) };
  const current = () => (settings.list === "summands" ? lists.summands : lists.features);
  /** @type {(changes: Partial<typeof settings>) => void} */
  const set = (changes) => {
    Object.assign(settings, changes);
    state.changed("list");
  };
  const table = new Table((sort) => set({ sort }));
  const fields = {
    number: byId("number", HTMLInputElement),
    kind: byId("kind", HTMLSelectElement),
    least: byId("least", HTMLInputElement),
  };
  fields.kind.append(...state.module.kindNames.map((name) => new Option(name, name)));
  for (const [key, field] of Object.entries(fields)) field.addEventListener("input", () => set({ [key]: field.value }));
  for (const list of Object.keys(lists)) {
    byId(`list-${list}`, HTMLInputElement).addEventListener("change", () => set({ list, sort: "" }));
  }
  byId("select-listed", HTMLButtonElement).addEventListener("click", () => current().select(table.items));
  byId("select-none", HTMLButtonElement).addEventListener("click", () => state.select([]));
  byId("list-csv", HTMLButtonElement).addEventListener("click", () => {
    const { module } = state;
    const { noun, all, csv } = current();
    const notes = [
      `${table.items.length.toLocaleString("en")} of the ${counted(all.length, noun)} on a page that holds`,
      `${module.numbers.length.toLocaleString("en")} of ${counted(module.contents.count, "summand")}.`,
      ...notesOnModule(module),
      ...notesOnMeasures(module).slice(0, current() === lists.summands ? 2 : 1),
    ];
    saveTable(state, `${noun}s`, csv(table.items), notes);
  });

  const count = () => {
    const chosen = current() === lists.summands ? state.selection : state.features;
    say("listed", `${counted(table.items.length, current().noun)}, ${chosen.size.toLocaleString("en")} selected`);
  };
  state.repaint("list", () => {
    const { sought } = state;
    if (sought !== undefined && settings.list !== "summands") Object.assign(settings, { list: "summands", sort: "" });
    if (sought !== undefined && !filterOf(state)(sought)) Object.assign(settings, { number: "", kind: "", least: "" });
    const [list, passes] = [current(), filterOf(state)];
    byId(`list-${list.noun}s`, HTMLInputElement).checked = true;
    byId("lists", HTMLElement).className = `${list.noun}s`;
    for (const key of /** @type {const} */ (["number", "kind", "least"])) fields[key].value = settings[key];
    const items = list.all.filter((item) => passes(list.rankOf(item)));
    table.show(list, items, settings.sort);
    if (sought !== undefined) table.goTo(items.indexOf(sought), false);
    else if (state.seeksSelection) table.goTo(items.findIndex(list.isChosen), false);
    Object.assign(state, { sought: undefined, seeksSelection: false });
    say("absent", whyAbsent(state, items.length === 0));
    count();
  });
  state.repaint("selection", () => {
    table.refresh();
    count();
  });
}
