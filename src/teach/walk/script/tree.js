// Three levels of the tree around this step, with arrows from what the step used.

import { arrow } from "./arrows.js";
import { NONE, data } from "./data.js";
import { button, byId, fill, make, rem, shape } from "./dom.js";
import { goToNode } from "./moves.js";
import { childrenOf, nodeAt, parentOf, ruleOf } from "./program.js";
import { addRoute, collisionsIn, curvesOf, pointsAlong } from "./routes.js";
import { inputsOf, nodeOf, operandsOf, ruleNodeOf } from "./run.js";
import { isAsking, isBeforeStep, state } from "./state.js";
import { card, farNote, storeNotes, waitNote } from "./tree-cards.js";
import { boxOf, placeLevels, placeNote } from "./tree-layout.js";

/**
 * @typedef {object} Detail
 * @property {number} room for attributes on the marked card
 * @property {number} otherRoom for attributes on the cards around it
 * @property {number} siblings how many children of a long list to show
 * @property {number} scale the most that the drawing may have
 *
 * @typedef {object} Focus
 * @property {number} node the one that is marked
 * @property {number[]} needed the steps whose attributes must show
 * @property {Map<number, HTMLElement>} slots gains the element of each step that shows
 *
 * @typedef {Detail & Focus} TreeView
 */

/** Smaller than this, the cards are hard to read from the back of a room. */
const LEGIBLE_SCALE = 0.85;

/** Draws with as much detail as leaves the tree legible and its arrows free. */
export function drawTree() {
  const pane = byId("tree");
  const spine = spineOf(isBeforeStep() ? markedNode() : ruleNodeOf(state.step));
  const room = state.isIntro ? 0 : Math.max(Math.floor(pane.clientHeight / rem() / 7), 2);
  const attempts = [];
  for (const detail of [
    { room, otherRoom: room, siblings: 3, scale: 1 },
    { room, otherRoom: 0, siblings: 3, scale: 1 },
    { room: 0, otherRoom: 0, siblings: 1, scale: LEGIBLE_SCALE },
  ]) {
    const attempt = drawWith(detail, spine, pane);
    attempts.push(attempt);
    if (!attempt.crowding) break;
  }
  fill(pane, attempts.reduce((best, other) => (other.crowding < best.crowding ? other : best)).canvas);
  drawAncestors(spine[0]);
}

/** @param {Detail} detail @param {number[]} spine @param {HTMLElement} pane */
function drawWith(detail, spine, pane) {
  const hasArrows = !isAsking() && !isBeforeStep();
  const operands = hasArrows ? operandsOf(state.step) : [];
  const needed = isBeforeStep() ? [] : [state.step, ...operands.map(({ step }) => step)];
  /** @type {TreeView} */
  const view = { ...detail, node: markedNode(), needed, slots: new Map() };
  const levels = levelsOf(spine, view);
  const near = operands.filter(({ step }) => view.slots.has(step));
  const notes = hasArrows ? notesOf(operands.filter((operand) => !near.includes(operand))) : [];
  const cards = levels.flatMap((level) => level.cards);
  const canvas = make("div", "canvas", ...cards, ...notes.map((note) => note.element));
  fill(pane, canvas);

  const { width, height, scale } = placeLevels(levels, pane.clientWidth, pane.clientHeight, detail.scale);
  const branches = levels.flatMap(({ cards, parent }) => (parent ? cards.map((child) => branch(parent, child)) : []));
  const slotBox = (/** @type {number} */ step) => boxOfSlot(view.slots.get(step) ?? canvas);
  const points = branches.flatMap(([from, to]) => pointsAlong([from, from, to, to]));
  const drawing = {
    width,
    height,
    target: slotBox(state.step),
    boxes: cards.map(boxOf),
    points,
    routes: [],
  };
  for (const { step, usage } of near) addRoute({ flow: usage.flow, other: slotBox(step) }, drawing);
  for (const { element, ...link } of notes) {
    placeNote(element, link, drawing);
    addRoute({ ...link, other: boxOf(element) }, drawing);
  }

  const lines = branches.map(([[x1, y1], [x2, y2]]) => shape("line", { x1, y1, x2, y2 }));
  canvas.prepend(shape("svg", { width, height, class: "branches" }, ...lines));
  canvas.append(shape("svg", { width, height, class: "arrows" }, ...curvesOf(drawing).map(arrow)));
  canvas.style.transform = `scale(${scale})`;
  return { canvas, crowding: collisionsIn(drawing) + 50 * Math.max(LEGIBLE_SCALE - scale, 0) };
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
  const top = card(spine[0], 0, view);
  top.classList.toggle("hanging", spine[0] > 0);
  /** @type {import("./tree-layout.js").Level[]} */
  const levels = [{ cards: [top] }];
  let parent = top;
  spine.forEach((node, depth) => {
    const [children, open] = [childrenOf(node), spine[depth + 1]];
    const focus = [open ?? view.node, ...view.needed.map(nodeOf)]
      .map((it) => children.indexOf(it))
      .find((it) => it !== NONE);
    const count = ruleOf(node).isList && children.length > view.siblings + 1 ? view.siblings : children.length;
    const first = Math.max(Math.min((focus ?? 0) - (count >> 1), children.length - count), 0);
    const shown = children.slice(first, first + count);
    const roomOf = (/** @type {number} */ child) =>
      child === view.node ? view.room : open === undefined || child === open ? view.otherRoom : 0;
    const cards = shown.map((child) => card(child, roomOf(child), view));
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
