// Three levels of the tree around this step, with arrows from what the step used.

import { arrow } from "./arrows.js";
import { NONE, data } from "./data.js";
import { button, byId, fill, make, rem, shape } from "./dom.js";
import { goToNode } from "./moves.js";
import { childrenOf, nodeAt, parentOf, ruleOf } from "./program.js";
import { addRoute, curvesOf, pointsAlong } from "./routes.js";
import { inputsOf, nodeOf, operandsOf, ruleNodeOf } from "./run.js";
import { isAsking, isBeforeStep, state } from "./state.js";
import { card, farNote, storeNotes, waitNote } from "./tree-cards.js";
import { boxOf, placeLevels, placeNote } from "./tree-layout.js";

/**
 * @typedef {object} TreeView
 * @property {number} node the one that is marked
 * @property {number[]} needed the steps whose attributes must show
 * @property {number} room for attributes on a card
 * @property {Map<number, HTMLElement>} slots gains the element of each step that shows
 */

/** The most children that a level shows. */
const MOST_CARDS = 3;

export function drawTree() {
  const pane = byId("tree");
  const hasArrows = !isAsking() && !isBeforeStep();
  const operands = hasArrows ? operandsOf(state.step) : [];
  /** @type {TreeView} */
  const view = {
    node: markedNode(),
    needed: isBeforeStep() ? [] : [state.step, ...operands.map(({ step }) => step)],
    room: state.isIntro ? 0 : Math.max(Math.floor(pane.clientHeight / rem() / 7), 2),
    slots: new Map(),
  };
  const spine = spineOf(isBeforeStep() ? view.node : ruleNodeOf(state.step));
  const levels = levelsOf(spine, view);
  const near = operands.filter(({ step }) => view.slots.has(step));
  const notes = hasArrows ? notesOf(operands.filter((operand) => !near.includes(operand))) : [];
  const cards = levels.flatMap((level) => level.cards);
  const canvas = make("div", "canvas", ...cards, ...notes.map((note) => note.element));
  fill(pane, canvas);

  const { width, height, scale } = placeLevels(levels, pane.clientWidth, pane.clientHeight);
  const branches = levels.flatMap(({ cards, parent }) => (parent ? cards.map((child) => branch(parent, child)) : []));
  const slotBox = (/** @type {number} */ step) => boxOfSlot(view.slots.get(step) ?? canvas);
  const points = branches.flatMap(([from, to]) => pointsAlong([from, from, to, to]));
  const drawing = { width, height, target: slotBox(state.step), boxes: cards.map(boxOf), points, routes: [] };
  for (const { step, usage } of near) addRoute({ flow: usage.flow, other: slotBox(step) }, drawing);
  for (const { element, ...link } of notes) {
    placeNote(element, link, drawing);
    addRoute({ ...link, other: boxOf(element) }, drawing);
  }

  const lines = branches.map(([[x1, y1], [x2, y2]]) => shape("line", { x1, y1, x2, y2 }));
  canvas.prepend(shape("svg", { width, height, class: "branches" }, ...lines));
  canvas.append(shape("svg", { width, height, class: "arrows" }, ...curvesOf(drawing).map(arrow)));
  canvas.style.transform = `scale(${scale})`;
  drawAncestors(spine[0]);
}

/** That of the step, or of the syntax error. Something that is missing belongs to the phrase before it. */
function markedNode() {
  const fault = data.faults[state.fault];
  if (!fault?.isSyntactic) return nodeOf(state.step);
  const [line, column, endLine, endColumn] = fault.extent;
  return nodeAt(line, line === endLine && column === endColumn ? column - 1 : column);
}

/** All that the step deals with outside the nodes in view. @param {import("./run.js").Input[]} farOperands */
function notesOf(farOperands) {
  const waits = inputsOf(state.step).filter(({ usage }) => usage.way === "order");
  return [...farOperands.map(farNote), ...storeNotes(), ...waits.slice(-1).map(waitNote)];
}

/** The nodes whose children are shown, from the top. A leaf is shown in the view of its parent. @param {number} node */
function spineOf(node) {
  const lower = childrenOf(node).length || !node ? node : parentOf(node);
  return lower ? [parentOf(lower), lower] : [lower];
}

/** @param {number[]} spine @param {TreeView} view @returns {import("./tree-layout.js").Level[]} */
function levelsOf(spine, view) {
  const top = card(spine[0], { ...view, room: 0 });
  top.classList.toggle("hanging", spine[0] > 0);
  /** @type {import("./tree-layout.js").Level[]} */
  const levels = [{ cards: [top] }];
  let parent = top;
  spine.forEach((node, depth) => {
    const [children, open] = [childrenOf(node), spine[depth + 1]];
    const focus = [open ?? view.node, ...view.needed.map(nodeOf)]
      .map((it) => children.indexOf(it))
      .find((it) => it !== NONE);
    const count = children.length > MOST_CARDS + 1 ? MOST_CARDS : children.length;
    const first = Math.max(Math.min((focus ?? 0) - 1, children.length - count), 0);
    const shown = children.slice(first, first + count);
    const cards = shown.map((child) => card(child, open === undefined || child === open ? view : { ...view, room: 0 }));
    const [before, after] = [children.slice(0, first).reverse(), children.slice(first + count)].map(rest);
    parent.classList.remove("inner");
    if (cards.length) levels.push({ cards: [...before, ...cards, ...after], parent });
    parent = cards[shown.indexOf(open)];
  });
  return levels;
}

/** Stands for the children that a long list does not show, the nearest first. @param {number[]} nodes */
function rest(nodes) {
  return nodes.length
    ? [button("rest", "Go to the nearest of them", () => goToNode(nodes[0]), `+${nodes.length}`)]
    : [];
}

/** @param {HTMLElement} parent @param {HTMLElement} child @returns {import("./routes.js").Point[]} */
function branch(parent, child) {
  const [above, below] = [boxOf(parent), boxOf(child)];
  return [
    [(above.left + above.right) / 2, above.bottom],
    [(below.left + below.right) / 2, below.top],
  ];
}

/** A slot is as wide as its card. @param {HTMLElement} slot */
function boxOfSlot(slot) {
  const around = boxOf(slot.parentElement ?? slot);
  return {
    ...around,
    top: around.top + slot.offsetTop + 1,
    bottom: around.top + slot.offsetTop + 1 + slot.offsetHeight,
  };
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
