// What the tree pane is made of: a card for each node, and a note for each source that lies elsewhere.

import { data } from "./data.js";
import { button, classes, make, prose } from "./dom.js";
import { goToNode } from "./moves.js";
import { keyNames } from "./names.js";
import { childrenOf, excerptOf, ruleOf } from "./program.js";
import {
  computationOf,
  effectsOf,
  hasValue,
  isMain,
  isStandard,
  nodeOf,
  stepNumbers,
  stepsAt,
  valueOf,
} from "./run.js";
import { askWhy, goTo, isAsking, state } from "./state.js";
import { SIGNS, keyWords, phraseWords, placeWords, subjectWords } from "./words.js";

/** @typedef {Omit<import("./routes.js").Link, "other"> & {element: HTMLElement}} Note */

/**
 * A node with its attributes so far: those in `needed`, and the latest others as far as there is room.
 * @param {number} node @param {number} room @param {import("./tree.js").TreeView} view
 */
export function card(node, room, { node: marked, needed, slots }) {
  const isWanted = (/** @type {number} */ step) =>
    state.attribute ? computationOf(step).attribute === state.attribute : state.showsRoutine || isMain(step);
  const own = stepsAt(node).filter((step) => needed.includes(step));
  const others = stepsAt(node).filter(
    (step) => step < state.step && hasValue(step) && isWanted(step) && !own.includes(step),
  );
  const shown = [...own, ...others.reverse().slice(0, Math.max(room - own.length, 0))].sort(
    (one, other) => one - other,
  );
  const { symbol } = ruleOf(node);
  const text = excerptOf(node, 24);
  const title = button(
    "title",
    `Go to this ${symbol}`,
    () => goToNode(node),
    make("span", "symbol", symbol),
    text ? make("code", "", text) : make("em", "", "empty"),
  );
  const kind = classes({
    card: true,
    current: node === marked && !state.isIntro,
    bare: !shown.length,
    inner: childrenOf(node).length,
  });
  for (const step of shown) slots.set(step, slot(step));
  return make("div", kind, title, ...shown.map((step) => slots.get(step)));
}

/** One attribute with its value. @param {number} step */
function slot(step) {
  const { flow, isCheck } = computationOf(step);
  const [isCurrent, isHidden] = [step === state.step, step === state.step && isAsking()];
  const reports = !isHidden && effectsOf(step).some((effect) => effect.sort === "report");
  const value = isHidden ? "?" : reports ? "fails" : hasValue(step) || isCheck ? valueOf(step) : "";
  return button(
    classes({ slot: true, [isCheck ? "local" : flow]: true, current: isCurrent, fails: reports }),
    isHidden ? "Predict this" : `${subjectWords(step)}: ${valueOf(step)}. Click to see why.`,
    () => isHidden || askWhy(step),
    make("span", "name", !isCheck && flow !== "local" && `${SIGNS[flow]} `, subjectWords(step)),
    make("span", "value", prose(value)),
  );
}

/** An operand whose node is not in view. @param {import("./run.js").Input} operand @returns {Note} */
export function farNote({ step, usage }) {
  const node = nodeOf(step);
  const title = button(
    "title",
    "Go to that step",
    () => goTo(step),
    make("span", "symbol", `${ruleOf(node).symbol}, ${placeWords(step)}`),
  );
  return { element: make("div", "card note", title, slot(step)), flow: usage.flow };
}

/** What the step had to wait for. @param {import("./run.js").Input} input @returns {Note} */
export function waitNote({ step, usage }) {
  const title = button(
    "title",
    `Go to step ${stepNumbers[step]}`,
    () => goTo(step),
    make("span", "symbol", `» ${usage.name.split(".").at(-1)}`),
    prose(`after ${isStandard(step) ? "the start" : phraseWords(nodeOf(step), 10)}`),
  );
  return { element: make("div", "card note chain", title), flow: "chain" };
}

/** The step's dealings with the table and the scopes. @returns {Note[]} */
export function storeNotes() {
  /** @type {Record<string, Set<string>>} */
  const lines = {
    "from the table": new Set(),
    "from the scopes": new Set(),
    "to the table": new Set(),
    "to the scopes": new Set(),
  };
  for (const effect of effectsOf(state.step)) {
    if (effect.sort === "get" || effect.sort === "set") {
      const cell = `${data.properties[effect.property].name} of ${keyNames.get(effect.key) || keyWords(effect.key)}`;
      lines[effect.sort === "get" ? "from the table" : "to the table"].add(cell);
    } else if (effect.sort === "key") lines["to the table"].add(`new key ${effect.key}`);
    else if (effect.sort === "open") lines["to the scopes"].add(`new scope ${effect.scope}`);
    else if (effect.sort === "inherit") lines["to the scopes"].add(`inherit scope ${effect.base}`);
    else if (effect.sort === "bind" || effect.sort === "unbind")
      lines["to the scopes"].add(`${effect.sort} \`${effect.name}\``);
    else if ("name" in effect) lines["from the scopes"].add(`find \`${effect.name}\``);
  }
  return Object.entries(lines)
    .filter(([, all]) => all.size)
    .map(([heading, all]) => {
      const shown = all.size > 3 ? [...[...all].slice(0, 2), `and ${all.size - 2} more`] : [...all];
      const title = make("div", "title", make("span", "symbol", heading), ...shown.map(prose));
      return { element: make("div", "card note table", title), flow: "table", isOutgoing: heading.startsWith("to") };
    });
}
