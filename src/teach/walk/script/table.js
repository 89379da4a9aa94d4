// The definition table as it stands at this step. The commonest properties have columns; the rest follow their row.

import { NONE, data } from "./data.js";
import { button, byId, classes, fill, make, prose } from "./dom.js";
import { cellsAt, entries, keyFoundBy, keyNames } from "./names.js";
import { Rows } from "./rows.js";
import { askWhy, lastShown, shownEffects, state } from "./state.js";
import { counted } from "./words.js";

/** @typedef {{entry: import("./names.js").Entry, others: import("./names.js").Write[]}} TableRow */

const MOST_COLUMNS = 5;
/** The characters that fit into a row of other properties. */
const ROW_ROOM = 48;

const tableEntries = [...entries.values()].sort((one, other) => one.key - other.key);
const columns = commonProperties();
const tablePane = byId("table");
tablePane.style.setProperty("--columns", ["minmax(0, 1.35fr)", ...columns.map(columnWidth)].join(" "));
tablePane.append(withRole("row", make("div", "entry heading", ...["Key", ...columns].map(heading))));
const tableRows = new Rows(tablePane, 1.4);

/** The row that was last of interest, which stays in view while steps leave the table alone. */
let focusKey = NONE;

function commonProperties() {
  const holders = data.properties.map(() => 0);
  for (const entry of tableEntries) for (const property of cellsAt(entry, Infinity).keys()) holders[property]++;
  const byCount = [...holders.keys()]
    .filter((property) => holders[property])
    .sort((one, other) => holders[other] - holders[one]);
  return byCount.slice(0, MOST_COLUMNS).sort((one, other) => one - other);
}

/** A column of numbers is as wide as its heading, and the others share the rest. @param {number} property */
function columnWidth(property) {
  const values = tableEntries.flatMap(({ writes }) =>
    writes.filter((write) => write.property === property).map(({ value }) => value),
  );
  const isNumeric = values.filter((value) => /^-?\d+$/.test(value)).length > values.length / 2;
  const longest = values.reduce((most, value) => Math.max(most, value.length), 0);
  return isNumeric
    ? `${Math.max(data.properties[property].name.length, 4) * 0.44 + 0.5}rem`
    : `minmax(0, ${Math.min(Math.max(longest, 8), 14) / 10}fr)`;
}

/** @param {string} role @param {HTMLElement} element */
function withRole(role, element) {
  element.setAttribute("role", role);
  return element;
}

/** @param {string | number} column */
function heading(column) {
  const { name, meaning } =
    typeof column === "string" ? { name: column, meaning: "Its number and its name" } : data.properties[column];
  return withRole("columnheader", Object.assign(make("span", "", name), { title: meaning }));
}

export function drawTable() {
  const effects = shownEffects();
  const keyed = effects.map((effect) => ({ key: keyFoundBy(effect), ...effect })).filter(({ key }) => key !== NONE);
  focusKey = (keyed.find((effect) => effect.sort === "set") ?? keyed[0])?.key ?? focusKey;
  const last = lastShown();
  const born = tableEntries.filter((entry) => entry.born <= last);
  const rows = born.flatMap(rowsOf);
  const idle = state.isIntro ? 0 : rows.length - 1;
  const first = rows.findIndex(({ entry }) => entry.key === focusKey);
  const [from, to] = first === NONE ? [idle, idle] : [first, first + rowsOf(rows[first].entry).length - 1];
  tableRows.show(rows.length, (index) => drawEntry(rows[index], keyed), from, to);
  fill(byId("table-note"), counted(born.length, "key"), data.isAbridged && ", only those that these lines use");
}

/** @param {import("./names.js").Entry} entry @returns {TableRow[]} */
function rowsOf(entry) {
  /** @type {TableRow[]} */
  const rows = [{ entry, others: [] }];
  if (entry.writes.every(({ property }) => columns.includes(property))) return rows;
  let room = 0;
  for (const write of cellsAt(entry, lastShown()).values()) {
    if (columns.includes(write.property)) continue;
    const length = data.properties[write.property].name.length + write.value.length + 3;
    if (length > room) {
      rows.push({ entry, others: [] });
      room = ROW_ROOM;
    }
    rows[rows.length - 1].others.push(write);
    room -= length;
  }
  return rows;
}

/** @param {TableRow} row @param {(import("./run.js").Effect & {key: number})[]} effects */
function drawEntry({ entry, others }, effects) {
  const own = effects.filter(({ key }) => key === entry.key);
  const cell = (/** @type {import("./names.js").Write | undefined} */ write, hasLabel = false) => {
    if (!write) return withRole("cell", make("span", ""));
    const has = (/** @type {string} */ sort) =>
      own.some((it) => it.sort === sort && "property" in it && it.property === write.property);
    const { name } = data.properties[write.property];
    const value = button(
      classes({ value: true, written: has("set"), read: has("get") }),
      `${name}: ${write.value}. Click to see why.`,
      () => askWhy(write.step),
      prose(write.value),
    );
    return withRole("cell", make("span", "", hasLabel && make("small", "", name), value));
  };
  const kind = classes({ entry: true, others: others.length, touched: own.length });
  if (others.length) return withRole("row", make("div", kind, ...others.map((write) => cell(write, true))));
  const cells = cellsAt(entry, lastShown());
  const key = make(
    "span",
    classes({ key: true, written: own.some(({ sort }) => sort === "key") }),
    make("small", "", String(entry.key)),
    keyNames.get(entry.key) || make("em", "", "unnamed"),
  );
  return withRole(
    "row",
    make("div", kind, withRole("rowheader", key), ...columns.map((property) => cell(cells.get(property)))),
  );
}
