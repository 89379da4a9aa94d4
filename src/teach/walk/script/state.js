// What the visitor has chosen. Every pane is drawn from this alone.

import { NONE, data } from "./data.js";
import { effectsOf, isWalked, questionOf } from "./run.js";

export const state = {
  step: 0,
  /** Whether the visitor has yet to start. */
  isIntro: false,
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

/**
 * The quiz's answers, by step. One that was not tried is empty.
 * @type {Map<number, {given: string, isRight: boolean}>}
 */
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
  update({ step, isIntro: false, fault: NONE, why: NONE, showsHint: false, isPlaying: false, ...changes });
}

/** @param {number} step */
export function askWhy(step) {
  update({ why: step, whyFrom: state.why === NONE ? state.step : state.whyFrom, isIntro: false, isPlaying: false });
}

export function closeWhy() {
  if (state.why !== NONE) goTo(state.whyFrom);
}

/** The introduction and a syntax error have no step of their own, and stand just before `state.step`. */
export function isBeforeStep() {
  return state.isIntro || !!data.faults[state.fault]?.isSyntactic;
}

/** Whether the quiz is waiting for a prediction. No pane may then show what this step does. */
export function isAsking() {
  const { step, isIntro, isQuiz, why, whyFrom, fault } = state;
  // Asking why an earlier value is so leaves the question open, but the steps of a derivation are no questions.
  const isExplained = why !== NONE && (why >= step || step !== whyFrom);
  const isOpen = isWalked(step) && !!questionOf(step) && !answers.has(step);
  return isQuiz && isOpen && !isIntro && !isExplained && fault === NONE;
}

/** The last step whose results may be shown. */
export function lastShown() {
  return isAsking() || isBeforeStep() ? state.step - 1 : state.step;
}

/** What this step does, if that may be shown. */
export function shownEffects() {
  return lastShown() < state.step ? [] : effectsOf(state.step);
}

/**
 * In a quiz, a mark on a later error would answer the question about its check.
 * @param {import("./data.js").Fault} fault
 */
export function isFaultShown(fault) {
  return !state.isQuiz || fault.isSyntactic || fault.step <= lastShown();
}
