// Finds a way for each arrow of the tree: a short one that crosses no card and leaves the others room.

/**
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {[x: number, y: number]} Point
 * @typedef {[start: Point, pull: Point, push: Point, end: Point]} Curve
 * @typedef {-1 | 1} Side left or right
 *
 * @typedef {object} Link What joins the attribute of this step to another box.
 * @property {import("./data.js").Flow} flow
 * @property {Box} other
 * @property {boolean} [isOutgoing]
 *
 * @typedef {Link & {side: Side, otherSide: Side}} Route
 *
 * @typedef {object} Drawing
 * @property {number} width
 * @property {number} height
 * @property {Box} target the attribute of this step
 * @property {Box[]} boxes the cards and the notes
 * @property {Point[]} points along the branches and the arrows
 * @property {Route[]} routes
 */

/** The length of an arrow's head, which lies beyond the end of its line. */
const HEAD = 11;
/** @type {Side[]} */
const SIDES = [-1, 1];

/** @param {Box} box */
export const middleOf = (box) => (box.top + box.bottom) / 2;
/** @param {Box} box @param {Side} side */
export const edgeOf = (box, side) => (side < 0 ? box.left : box.right);
/** @param {Box} box @param {Point} point */
export const holds = (box, [x, y]) => x > box.left && x < box.right && y > box.top && y < box.bottom;
/** Arrows that look alike may share a head. @param {Omit<Link, "other">} link */
const lookOf = ({ flow, isOutgoing }) => (isOutgoing ? `to ${flow}` : flow);

/**
 * What it costs an arrow to meet the target on a side. As in the textbooks, what comes down belongs on the left
 * and what goes up on the right, but a side that is still free is better.
 * @param {Omit<Link, "other">} link @param {Side} side @param {Drawing} drawing
 */
export function sideCost(link, side, { routes }) {
  const rivals = new Set(routes.filter((route) => route.side === side).map(lookOf));
  rivals.delete(lookOf(link));
  const isUsual = side > 0 === (link.flow === "synthesized" || link.flow === "table");
  return 70 * rivals.size ** 2 + (isUsual ? 0 : 45);
}

/** Chooses the sides that an arrow joins, and adds it to the drawing. @param {Link} link @param {Drawing} drawing */
export function addRoute(link, drawing) {
  const candidates = SIDES.flatMap((side) =>
    SIDES.map((otherSide) => {
      const route = { ...link, side, otherSide };
      const points = pointsAlong(curveOf(route, drawing.target, 0));
      const blocked = countBlocked(points, drawing);
      return { route, points, cost: lengthOf(points) + 60 * blocked + sideCost(link, side, drawing) };
    }),
  );
  const best = candidates.reduce((one, other) => (other.cost < one.cost ? other : one));
  drawing.routes.push(best.route);
  drawing.points.push(...best.points);
}

/** @param {Point[]} points @param {Drawing} drawing */
function countBlocked(points, { width, boxes }) {
  return points.filter((point) => point[0] < 0 || point[0] > width || boxes.some((box) => holds(box, point))).length;
}

/** The area that two boxes share, if each had a margin. @param {Box} one @param {Box} other @param {number} margin */
export function overlap(one, other, margin) {
  const width = Math.min(one.right, other.right) - Math.max(one.left, other.left) + margin;
  const height = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) + margin;
  return Math.max(width, 0) * Math.max(height, 0);
}

/** How much is wrong: arrows that cross a box or are all head, and boxes that overlap. @param {Drawing} drawing */
export function collisionsIn(drawing) {
  const arrows = curvesOf(drawing).map(({ curve }) => pointsAlong(curve));
  const stubs = arrows.filter((points) => lengthOf(points) < HEAD);
  const covered = drawing.boxes.filter((box, at) =>
    drawing.boxes.slice(at + 1).some((other) => overlap(box, other, 0)),
  );
  return countBlocked(arrows.flat(), drawing) + 2 * stubs.length + 10 * covered.length;
}

/** The arrows' curves. Those of different looks meet the target one above the other. @param {Drawing} drawing */
export function curvesOf({ routes, target }) {
  const downward = [...routes].sort((one, other) => middleOf(one.other) - middleOf(other.other));
  return routes.map((route) => {
    const looks = [...new Set(downward.filter(({ side }) => side === route.side).map(lookOf))];
    const shift = (looks.indexOf(lookOf(route)) - (looks.length - 1) / 2) * HEAD;
    return { flow: route.flow, curve: curveOf(route, target, shift) };
  });
}

/** @param {Route} route @param {Box} target @param {number} shift downward, at the target @returns {Curve} */
function curveOf({ other, side, otherSide, isOutgoing }, target, shift) {
  const [x, y] = [edgeOf(target, side) + (isOutgoing ? 0 : side * HEAD), middleOf(target) + shift];
  const [otherX, otherY] = [edgeOf(other, otherSide) + (isOutgoing ? otherSide * HEAD : 0), middleOf(other)];
  const swing = 12 + Math.min(Math.abs(y - otherY) / 6, 16);
  const turn = side * (Math.max(side * x, side * otherX) + swing);
  const reach = Math.max((side * (otherX - x)) / 2, Math.min(Math.abs(y - otherY) / 3, 22));
  const [near, far] = side === otherSide ? [turn, turn] : [x + side * reach, otherX + otherSide * reach];
  /** @type {Curve} */
  const curve = [
    [otherX, otherY],
    [far, otherY],
    [near, y],
    [x, y],
  ];
  if (isOutgoing) curve.reverse();
  return curve;
}

/** Points between the ends of a cubic Bézier curve. @param {Curve} curve @returns {Point[]} */
export function pointsAlong(curve) {
  return Array.from({ length: 15 }, (_, index) => {
    const [gone, left] = [(index + 1) / 16, (15 - index) / 16];
    const weights = [left ** 3, 3 * left ** 2 * gone, 3 * left * gone ** 2, gone ** 3];
    const along = (/** @type {number} */ axis) =>
      curve.reduce((total, point, at) => total + weights[at] * point[axis], 0);
    return [along(0), along(1)];
  });
}

/** @param {Point[]} points */
function lengthOf(points) {
  return points.slice(1).reduce((total, [x, y], at) => total + Math.hypot(x - points[at][0], y - points[at][1]), 0);
}
