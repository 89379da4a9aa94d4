// What the visitor has chosen. Every pane is drawn from this alone.

import { NONE } from "./data.js";
import { isWalked, questionOf } from "./run.js";

export const state = {
  step: 0,
  /** The diagnostic that was gone to. A syntax error has no step, so only this can show it. */
  fault: NONE,
  /** The one attribute to stop at, if any. */
  attribute: "",
  showsRoutine: false,
  isQuiz: false,
  showsHint: false,
  isPlaying: false,
  /** The step whose derivation is open, and the one at which it was asked for. */
  why: NONE,
  whyFrom: NONE,
};

/** The quiz's answers, by step. One that was not tried is empty. @type {Map<number, {given: string, isRight: boolean}>} */
export const answers = new Map();

/** @type {(() => void)[]} */
export const listeners = [];

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  Object.assign(state, changes);
  for (const listener of listeners) listener();
}

/** @param {number} step @param {Partial<typeof state>} changes */
export function goTo(step, changes = {}) {
  update({ step, fault: NONE, why: NONE, showsHint: false, isPlaying: false, ...changes });
}

/** @param {number} step */
export function askWhy(step) {
  update({ why: step, whyFrom: state.why === NONE ? state.step : state.whyFrom, isPlaying: false });
}

export function closeWhy() {
  if (state.why !== NONE) goTo(state.whyFrom);
}

/** Whether the quiz is waiting for a prediction. No pane may then show what this step does. */
export function isAsking() {
  const { step, isQuiz, why, fault } = state;
  return isQuiz && why === NONE && fault === NONE && isWalked(step) && !!questionOf(step) && !answers.has(step);
}

/** The last step whose results may be shown. */
export function lastShown() {
  return isAsking() ? state.step - 1 : state.step;
}

/** In a quiz, a mark on a later error would answer the question about its check. @param {import("./data.js").Fault} fault */
export function isFaultShown(fault) {
  return !state.isQuiz || fault.isSyntactic || fault.step <= lastShown();
}
