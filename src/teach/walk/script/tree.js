// Three levels of the tree around this step, with arrows from what the step used.

import { arrow } from "./arrows.js";
import { NONE, data } from "./data.js";
import { button, byId, fill, make, rem, shape } from "./dom.js";
import { goToNode } from "./moves.js";
import { childrenOf, parentOf, ruleOf } from "./program.js";
import { inputsOf, nodeOf, ruleNodeOf } from "./run.js";
import { isAsking, state } from "./state.js";
import { card, farNote, storeNotes, waitNote } from "./tree-cards.js";
import { boxOf, placeLevels, placeNote, pointsBetween } from "./tree-layout.js";

/** The most children that a level shows. */
const MOST_CARDS = 3;

export function drawTree() {
  const pane = byId("tree");
  const isQuiet = isAsking() || data.faults[state.fault]?.isSyntactic;
  const inputs = isQuiet ? [] : inputsOf(state.step);
  const operands = inputs.filter(({ usage }) => usage.way === "operand");
  const needed = [state.step, ...operands.map(({ step }) => step)];

  /** @type {Map<number, HTMLElement>} */
  const slots = new Map();
  const room = Math.max(Math.floor(pane.clientHeight / rem() / 7), 2);
  const spine = spineOf(ruleNodeOf(state.step));
  const levels = levelsOf(spine, needed, room, slots);
  const far = operands.filter(({ step }) => !slots.has(step)).map(({ step }) => farNote(step, slots));
  const wait = inputs.filter(({ usage }) => usage.way === "order").slice(-1).map(waitNote);
  const stores = isQuiet ? [] : storeNotes();
  const cards = levels.flatMap((level) => level.cards);
  const canvas = make("div", "canvas", ...cards, ...far, ...wait, ...stores.map((note) => note.element));
  fill(pane, canvas);

  const { width, height, scale } = placeLevels(levels, pane.clientWidth, pane.clientHeight);
  const branches = levels.flatMap(({ cards, parent }) => (parent ? cards.map((child) => branch(parent, child)) : []));
  const drawing = { width, height, boxes: cards.map(boxOf), points: branches.flatMap(([from, to]) => pointsBetween(from, to)) };
  const slotBox = (/** @type {number} */ step) => boxOfSlot(slots.get(step) ?? canvas);
  const target = slotBox(state.step);
  for (const { element } of stores) placeNote(element, target, 1, drawing);
  for (const note of [...far, ...wait]) placeNote(note, target, -1, drawing);

  const arrows = [
    ...operands.map(({ step, usage }) => arrow(usage.flow, slotBox(step), target)),
    ...wait.map((note) => arrow("chain", boxOf(note), target)),
    ...stores.map(({ element, isSource }) => (isSource ? arrow("table", boxOf(element), target) : arrow("table", target, boxOf(element)))),
  ];
  const lines = branches.map(([[x1, y1], [x2, y2]]) => shape("line", { x1, y1, x2, y2 }));
  canvas.prepend(shape("svg", { width, height, class: "branches" }, ...lines));
  canvas.append(shape("svg", { width, height, class: "arrows" }, ...arrows));
  canvas.style.transform = `scale(${scale})`;
  drawAncestors(spine[0]);
}

/** The nodes whose children are shown, from the top. A leaf is shown in the view of its parent. @param {number} node */
function spineOf(node) {
  const lower = childrenOf(node).length || !node ? node : parentOf(node);
  return lower ? [parentOf(lower), lower] : [lower];
}

/**
 * @param {number[]} spine @param {number[]} needed steps @param {number} room for attributes on a card
 * @param {Map<number, HTMLElement>} slots @returns {import("./tree-layout.js").Level[]}
 */
function levelsOf(spine, needed, room, slots) {
  const top = card(spine[0], needed, 0, slots);
  top.classList.toggle("hanging", spine[0] > 0);
  /** @type {import("./tree-layout.js").Level[]} */
  const levels = [{ cards: [top] }];
  let parent = top;
  spine.forEach((node, depth) => {
    const [children, open] = [childrenOf(node), spine[depth + 1]];
    const focus = [open ?? nodeOf(state.step), ...needed.map(nodeOf)].map((it) => children.indexOf(it)).find((it) => it !== NONE);
    const count = children.length > MOST_CARDS + 1 ? MOST_CARDS : children.length;
    const first = Math.max(Math.min((focus ?? 0) - 1, children.length - count), 0);
    const shown = children.slice(first, first + count);
    const cards = shown.map((child) => card(child, needed, open === undefined || child === open ? room : 0, slots));
    const [before, after] = [children.slice(0, first).reverse(), children.slice(first + count)].map(rest);
    parent.classList.remove("inner");
    if (cards.length) levels.push({ cards: [...before, ...cards, ...after], parent });
    parent = cards[shown.indexOf(open)];
  });
  return levels;
}

/** Stands for the children that a long list does not show, the nearest first. @param {number[]} nodes */
function rest(nodes) {
  return nodes.length ? [button("rest", "Go to the nearest of them", () => goToNode(nodes[0]), `+${nodes.length}`)] : [];
}

/** @param {HTMLElement} parent @param {HTMLElement} child @returns {import("./tree-layout.js").Point[]} */
function branch(parent, child) {
  const [above, below] = [boxOf(parent), boxOf(child)];
  return [[(above.left + above.right) / 2, above.bottom], [(below.left + below.right) / 2, below.top]];
}

/** A slot is as wide as its card. @param {HTMLElement} slot */
function boxOfSlot(slot) {
  const around = boxOf(slot.parentElement ?? slot);
  return { ...around, top: around.top + slot.offsetTop + 1, bottom: around.top + slot.offsetTop + 1 + slot.offsetHeight };
}

/** @param {number} top */
function drawAncestors(top) {
  const crumbs = [];
  let node = parentOf(top);
  for (; node !== NONE && crumbs.length < 3; node = parentOf(node)) {
    const ancestor = node;
    crumbs.unshift(button("crumb", "Go to this node", () => goToNode(ancestor), ruleOf(node).symbol));
  }
  fill(byId("ancestors"), node !== NONE && make("span", "crumb", "…"), ...crumbs);
}
