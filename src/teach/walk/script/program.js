// The program's text and tree. Nodes are numbered so that each comes before its children.

import { NONE, addTo, data, firstPassing, unpack } from "./data.js";

/** @typedef {import("./data.js").Extent} Extent */

const nodeNumbers = unpack(data.nodes);
export const nodeCount = nodeNumbers.length / 6;
const parents = new Int32Array(nodeCount);
const extents = new Int32Array(4 * nodeCount);
/** For each node, the innermost statement or definition that holds it. */
const statements = new Int32Array(nodeCount);
/** @type {Map<number, number[]>} */
const childLists = new Map();

for (let node = 0, line = 0, column = 0; node < nodeCount; node++) {
  const at = 6 * node;
  const parent = node ? node - nodeNumbers[at + 1] : NONE;
  line += nodeNumbers[at + 2];
  column += nodeNumbers[at + 3];
  parents[node] = parent;
  extents.set([line, column, line + nodeNumbers[at + 4], column + nodeNumbers[at + 5]], 4 * node);
  statements[node] = ruleOf(node).isStatement || !node ? node : statements[parent];
  addTo(childLists, parent, node);
}

/** @param {number} node */
export function ruleOf(node) {
  return data.rules[nodeNumbers[6 * node]];
}

/** @param {number} node */
export function parentOf(node) {
  return parents[node];
}

/** @param {number} node */
export function childrenOf(node) {
  return childLists.get(node) ?? [];
}

/** @param {number} node */
export function statementOf(node) {
  return statements[node];
}

/** @param {number} node @returns {Extent} */
export function extentOf(node) {
  return [extents[4 * node], extents[4 * node + 1], extents[4 * node + 2], extents[4 * node + 3]];
}

/** The first node that comes after `node` and all below it. @param {number} node */
export function nodeAfter(node) {
  while (childrenOf(node).length) node = childrenOf(node).at(-1) ?? node;
  return node + 1;
}

/** @param {Extent} extent @param {number} line @param {number} column */
export function covers([firstLine, firstColumn, endLine, endColumn], line, column) {
  const hasBegun = line > firstLine || (line === firstLine && column >= firstColumn);
  return hasBegun && (line < endLine || (line === endLine && column < endColumn));
}

/** The innermost node at a place in the text. @param {number} line @param {number} column */
export function nodeAt(line, column) {
  let node = 0;
  for (;;) {
    const child = childrenOf(node).find((child) => covers(extentOf(child), line, column));
    if (child === undefined) return node;
    node = child;
  }
}

/** A line's place in `data.lines`, or that of the next one that is there. @param {number} line */
export function lineIndex(line) {
  return firstPassing(data.lines.length, (index) => data.lines[index][0] >= line);
}

/** @type {Map<number, string[]>} */
const splitLines = new Map();

/** Columns count characters, and JavaScript's strings do not. @param {number} line */
export function charactersOf(line) {
  const [number, , text] = data.lines[lineIndex(line)] ?? [];
  const characters = splitLines.get(line) ?? (number === line ? [...text] : []);
  splitLines.set(line, characters);
  return characters;
}

/** The start of a node's text. @param {number} node @param {number} longest */
export function excerptOf(node, longest) {
  const [line, column, endLine, endColumn] = extentOf(node);
  const characters = charactersOf(line);
  const end = Math.min(line === endLine ? endColumn - 1 : characters.length, column - 1 + longest);
  const text = characters
    .slice(column - 1, end)
    .join("")
    .replace(/\s+/g, " ")
    .trim();
  return line === endLine && end === endColumn - 1 ? text : `${text}…`;
}
