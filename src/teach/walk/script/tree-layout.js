// Finds places for the tree's cards and notes, once the browser has measured them.

import { edgeOf, holds, middleOf, overlap, pointsAlong, sideCost } from "./routes.js";

/**
 * @typedef {import("./routes.js").Box} Box
 * @typedef {{cards: HTMLElement[], parent?: HTMLElement}} Level
 */

const MARGIN = 14;
/** Room beside a card for an arrow that swings out. */
const SIDE = 34;
/** Room beside a level for a note and its arrow. */
const NOTE_ROOM = 175;
const [LEAST_DROP, MOST_DROP] = [22, 60];

/** @param {HTMLElement} card @returns {Box} */
export function boxOf({ offsetLeft: left, offsetTop: top, offsetWidth, offsetHeight }) {
  return { left, top, right: left + offsetWidth, bottom: top + offsetHeight };
}

/** @param {HTMLElement} element @param {number} left @param {number} top */
function put(element, left, top) {
  Object.assign(element.style, { left: `${Math.round(left)}px`, top: `${Math.round(top)}px` });
}

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * Arrows need room between cards that have attributes.
 * @param {HTMLElement} card @param {HTMLElement | undefined} next
 */
function gapAfter(card, next) {
  if (!next) return 0;
  return [card, next].some((it) => it.matches(".card:not(.bare)")) ? SIDE + 4 : 12;
}

/** @param {HTMLElement[]} cards */
function widthOf(cards) {
  return sum(cards.map((card, index) => card.offsetWidth + gapAfter(card, cards[index + 1])));
}

/**
 * Sets each level under its parent. Returns the size of the drawing, which is the pane's unless that is too small.
 * @param {Level[]} levels @param {number} paneWidth @param {number} paneHeight @param {number} mostScale
 */
export function placeLevels(levels, paneWidth, paneHeight, mostScale) {
  const heights = levels.map(({ cards }) => Math.max(...cards.map((card) => card.offsetHeight)));
  const widths = levels.map(({ cards }) => widthOf(cards));
  const needed = sum(heights) + (levels.length - 1) * LEAST_DROP + 2 * MARGIN;
  const scale = Math.min(mostScale, paneWidth / (Math.max(...widths) + 2 * SIDE), paneHeight / needed);
  const [width, height] = [paneWidth / scale, paneHeight / scale];
  const drop = Math.min((height - 2 * MARGIN - sum(heights)) / Math.max(levels.length - 1, 1), MOST_DROP);
  let top = MARGIN;
  levels.forEach(({ cards, parent }, depth) => {
    const centre = parent ? parent.offsetLeft + parent.offsetWidth / 2 : width / 2;
    const inset = Math.min((width - widths[depth]) / 2, NOTE_ROOM);
    let left = Math.max(Math.min(centre - widths[depth] / 2, width - inset - widths[depth]), inset);
    cards.forEach((card, index) => {
      put(card, left, top);
      left += card.offsetWidth + gapAfter(card, cards[index + 1]);
    });
    top += heights[depth] + drop;
  });
  return { width, height, scale };
}

/**
 * Puts a note where it covers nothing and its arrow is short and free, by trying every place on a grid.
 * @param {HTMLElement} note @param {Omit<import("./routes.js").Link, "other">} link
 * @param {import("./routes.js").Drawing} drawing which gains the note
 */
export function placeNote(note, link, drawing) {
  const { width, height, target, boxes, points } = drawing;
  const [noteWidth, noteHeight, targetY] = [note.offsetWidth, note.offsetHeight, middleOf(target)];
  const [leftCost, rightCost] = [sideCost(link, -1, drawing), sideCost(link, 1, drawing)];
  let best = { cost: Infinity, box: boxOf(note) };
  for (let left = 8; left + noteWidth <= width - 6; left += 8) {
    for (let top = 4; top + noteHeight <= height - 6; top += 8) {
      const box = { left, top, right: left + noteWidth, bottom: top + noteHeight };
      const side = left + box.right > target.left + target.right ? 1 : -1;
      const [x, y, targetX] = [side > 0 ? left : box.right, middleOf(box), edgeOf(target, side)];
      const gap = side * (x - targetX);
      let cost = Math.hypot(gap - 56, y - targetY) + (side > 0 ? rightCost : leftCost) + (gap < SIDE ? 120 : 0);
      for (const other of boxes) cost += overlap(box, other, 10);
      if (cost >= best.cost) continue;
      const bend = (x + targetX) / 2;
      const line = pointsAlong([
        [x, y],
        [bend, y],
        [bend, targetY],
        [targetX, targetY],
      ]);
      cost += 50 * points.filter((point) => holds(box, point)).length;
      cost += 50 * line.filter((point) => boxes.some((other) => holds(other, point))).length;
      if (cost < best.cost) best = { cost, box };
    }
  }
  put(note, best.box.left, best.box.top);
  boxes.push(best.box);
}
