// Finds places for the tree's cards and notes, once the browser has measured them.

/**
 * @typedef {import("./arrows.js").Box} Box
 * @typedef {{cards: HTMLElement[], parent?: HTMLElement}} Level
 * @typedef {[x: number, y: number]} Point
 */

const MARGIN = 14;
/** Room beside a card for an arrow that swings out. */
const SIDE = 34;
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

/** Arrows need room between cards that have attributes. @param {HTMLElement} card @param {HTMLElement | undefined} next */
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
 * @param {Level[]} levels @param {number} paneWidth @param {number} paneHeight
 */
export function placeLevels(levels, paneWidth, paneHeight) {
  const heights = levels.map(({ cards }) => Math.max(...cards.map((card) => card.offsetHeight)));
  const widths = levels.map(({ cards }) => widthOf(cards));
  const needed = sum(heights) + (levels.length - 1) * LEAST_DROP + 2 * MARGIN;
  const scale = Math.min(1, paneWidth / (Math.max(...widths) + 2 * SIDE), paneHeight / needed);
  const [width, height] = [paneWidth / scale, paneHeight / scale];
  const drop = Math.min((height - 2 * MARGIN - sum(heights)) / Math.max(levels.length - 1, 1), MOST_DROP);
  let top = MARGIN;
  levels.forEach(({ cards, parent }, depth) => {
    const centre = parent ? parent.offsetLeft + parent.offsetWidth / 2 : width / 2;
    let left = Math.max(Math.min(centre - widths[depth] / 2, width - SIDE - widths[depth]), SIDE);
    cards.forEach((card, index) => {
      put(card, left, top);
      left += card.offsetWidth + gapAfter(card, cards[index + 1]);
    });
    top += heights[depth] + drop;
  });
  return { width, height, scale };
}

/** Points along a straight line. @param {Point} from @param {Point} to @returns {Point[]} */
export function pointsBetween([fromX, fromY], [toX, toY]) {
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].map((tenth) => [fromX + ((toX - fromX) * tenth) / 10, fromY + ((toY - fromY) * tenth) / 10]);
}

/** @param {Box} box @param {Point} point */
const holds = (box, [x, y]) => x > box.left && x < box.right && y > box.top && y < box.bottom;

/** @param {Box} one @param {Box} other @param {number} margin */
function overlap(one, other, margin) {
  const width = Math.min(one.right, other.right) - Math.max(one.left, other.left) + margin;
  const height = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) + margin;
  return Math.max(width, 0) * Math.max(height, 0);
}

/**
 * Puts a note where it covers nothing and its arrow to `target` is short and free, by trying every place on a grid.
 * @param {HTMLElement} note @param {Box} target @param {1 | -1} side the better one
 * @param {{width: number, height: number, boxes: Box[], points: Point[]}} drawing which gains the note and its arrow
 */
export function placeNote(note, target, side, { width, height, boxes, points }) {
  const [noteWidth, noteHeight, targetY] = [note.offsetWidth, note.offsetHeight, (target.top + target.bottom) / 2];
  let best = { cost: Infinity, box: boxOf(note), line: /** @type {Point[]} */ ([]) };
  for (let left = 8; left + noteWidth <= width - 6; left += 8) {
    for (let top = 4; top + noteHeight <= height - 4; top += 8) {
      const box = { left, top, right: left + noteWidth, bottom: top + noteHeight };
      const isRight = left + box.right > target.left + target.right;
      const [x, y, targetX] = [isRight ? left : box.right, top + noteHeight / 2, isRight ? target.right : target.left];
      let cost = Math.hypot((isRight ? x - targetX : targetX - x) - 56, y - targetY) + (isRight === side > 0 ? 0 : 50);
      if ((isRight ? x - targetX : targetX - x) < SIDE) cost += 120;
      for (const other of boxes) cost += overlap(box, other, 10);
      if (cost >= best.cost) continue;
      const line = pointsBetween([x, y], [targetX, targetY]);
      cost += 60 * points.filter((point) => holds(box, point)).length;
      cost += 60 * line.filter((point) => boxes.some((other) => holds(other, point))).length;
      if (cost < best.cost) best = { cost, box, line };
    }
  }
  put(note, best.box.left, best.box.top);
  boxes.push(best.box);
  points.push(...best.line);
}
