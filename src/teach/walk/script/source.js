// The program's text, with the phrase of this step marked.

import { NONE, addTo, data } from "./data.js";
import { button, byId, classes, make } from "./dom.js";
import { goToFault, goToNode } from "./moves.js";
import { charactersOf, extentOf, lineIndex, nodeAt } from "./program.js";
import { Rows } from "./rows.js";
import { effectsOf, inputsOf, isStandard, nodeOf, ruleNodeOf } from "./run.js";
import { isAsking, isFaultShown, state } from "./state.js";

/**
 * @typedef {import("./data.js").Extent} Extent
 * @typedef {{current?: Extent, around?: Extent, origins: Extent[]}} Marks
 */

/** Of a longer line, only the part around the step is drawn. */
const LONGEST_LINE = 400;
const KEYWORDS = new Set(data.rules.flatMap((rule) => rule.production.match(/(?<=')[a-z]+(?=')/g) ?? []));

const sourcePane = byId("source");
const sourceRows = new Rows(sourcePane, 1.3);
sourcePane.style.setProperty("--digits", String(String(data.lines.at(-1)?.[0]).length));

/** A diagnostic is marked on the line where it starts. @type {Map<number, number[]>} */
const faultsByLine = new Map();
data.faults.forEach((fault, index) => addTo(faultsByLine, fault.extent[0], index));

export function drawSource() {
  const marks = sourceMarks();
  const [first, , last] = marks.current ?? extentOf(nodeOf(state.step));
  sourceRows.show(data.lines.length, (index) => drawLine(data.lines[index], marks), lineIndex(first), lineIndex(last));
  const marked = sourcePane.querySelectorAll(".line.here .current");
  const [start, end] = [marked[0], marked[marked.length - 1]].map((token) => token?.getBoundingClientRect());
  const pane = sourcePane.getBoundingClientRect();
  const overhang = start && Math.min(end.right + 24 - pane.right, start.left - pane.left - pane.width / 4);
  sourcePane.scrollLeft = start ? Math.max(sourcePane.scrollLeft + overhang, 0) : 0;
}

/** @returns {Marks} */
function sourceMarks() {
  const fault = data.faults[state.fault];
  if (fault?.isSyntactic) return { current: fault.extent, origins: [] };
  if (state.isIntro || isStandard(state.step)) return { origins: [] };
  // The definitions that the step drew on.
  const afar = inputsOf(state.step).filter(
    ({ step, usage }) => usage.flow === "table" && !isStandard(step) && defines(step),
  );
  const origins = isAsking() ? [] : afar.map(({ step }) => extentOf(nodeOf(step)));
  return { current: extentOf(nodeOf(state.step)), around: extentOf(ruleNodeOf(state.step)), origins };
}

/** @param {number} step */
function defines(step) {
  return effectsOf(step).some(({ sort }) => sort === "bind" || sort === "set");
}

/** @param {import("./data.js").Line} line @param {Marks} marks */
function drawLine([line, openComments], marks) {
  const faults = (faultsByLine.get(line) ?? []).filter((fault) => isFaultShown(data.faults[fault]));
  const isHere = line === marks.current?.[0];
  const from = isHere ? Math.max((marks.current?.[1] ?? 0) - LONGEST_LINE / 2, 1) : 1;
  const tokens = tokensOf(charactersOf(line), openComments, from);
  const text = tokens.map((token) => drawToken(token, line, marks, faults));
  const isCut = charactersOf(line).length >= from + LONGEST_LINE;
  const gutter = make("span", "gutter", faults.length > 0 && faultSign(faults), String(line));
  const follows = data.lines[lineIndex(line) - 1]?.[0] ?? 0;
  const isInside = marks.current && line >= marks.current[0] && line <= marks.current[2];
  const row = classes({ line: true, here: isHere, inside: isInside, "after-gap": follows < line - 1 });
  return make("div", row, gutter, from > 1 && "…", ...text, isCut && "…");
}

/** Goes to the line's first diagnostic, or from one to the next. @param {number[]} faults */
function faultSign(faults) {
  const { severity, message } = data.faults[faults[0]];
  const next = () => explainFault(faults[(faults.indexOf(state.fault) + 1) % faults.length]);
  return button(`sign ${severity}`, `${severity}: ${message}`, next, "!");
}

/** @param {number} fault */
function explainFault(fault) {
  const { step, isSyntactic } = data.faults[fault];
  goToFault(fault, { why: isSyntactic ? NONE : step, whyFrom: step });
}

/** @typedef {{text: string, column: number, end: number, isComment: boolean}} Token */

/** @param {string[]} characters @param {number} depth of comments @param {number} from the first column wanted */
function tokensOf(characters, depth, from) {
  /** @type {Token[]} */
  const tokens = [];
  let column = 1;
  const wanted = characters.slice(0, from - 1 + LONGEST_LINE).join("");
  for (const [text] of wanted.matchAll(/[\p{L}\p{N}_]+|\s+|[:<>]=|<>|\.\.|[^]/gu)) {
    const end = column + [...text].length;
    if (text === "{") depth++;
    if (end > from) tokens.push({ text, column, end, isComment: depth > 0 });
    if (text === "}" && depth > 0) depth--;
    column = end;
  }
  return tokens;
}

/** @param {Token} token @param {number} line @param {Marks} marks @param {number[]} faults */
function drawToken({ text, column, end, isComment }, line, { current, around, origins }, faults) {
  // A phrase is marked on its first line. What is missing has no width, so the tokens beside it stand for it.
  const touches = (/** @type {Extent} */ [firstLine, start, lastLine, stop]) => {
    if (firstLine !== line) return false;
    if (lastLine === line && start === stop) return column <= start && start <= end && !!text.trim();
    return start < end && (lastLine > line || column < stop);
  };
  const fault = faults.find((fault) => touches(data.faults[fault].extent));
  const isWord = !isComment && !!text.trim();
  const token = make(
    "span",
    classes({
      token: isWord,
      comment: isComment,
      keyword: isWord && KEYWORDS.has(text.toLowerCase()),
      around: around && around[0] === around[2] && touches(around),
      origin: origins.some(touches),
      current: current && touches(current),
      [`wavy ${data.faults[fault ?? NONE]?.severity}`]: fault !== undefined,
    }),
    text,
  );
  if (fault !== undefined && fault !== state.fault) {
    token.title = data.faults[fault].message;
    token.addEventListener("click", () => explainFault(fault));
  } else if (isWord) {
    token.addEventListener("click", () => goToNode(nodeAt(line, column)));
  }
  return token;
}
