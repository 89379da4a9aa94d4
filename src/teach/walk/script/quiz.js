// The question of a step, and the verdict on its answer.

import { data } from "./data.js";
import { button, byId, make, prose } from "./dom.js";
import { moveByStep, neighbour } from "./moves.js";
import { ruleOf } from "./program.js";
import { computationOf, effectsOf, nodeOf, questionOf } from "./run.js";
import { answers, state, update } from "./state.js";
import { keyWords, phraseWords } from "./words.js";

/** Letter case, blanks, quotes and articles do not count. @param {string} answer */
function plain(answer) {
  const bare = answer
    .toLowerCase()
    .replace(/[`'"().#]/g, " ")
    .replace("−", "-")
    .trim();
  return bare
    .replace(/^(in )?((an?|the) )?(?=\S)/, "")
    .replace(/[\s_]+|(?<=[a-z])-/g, "")
    .replace(/^\+/, "");
}

/** @param {string} given an empty one gives up */
function answer(given) {
  const isRight = questionOf(state.step)?.answers.some((right) => plain(right) === plain(given)) ?? false;
  answers.set(state.step, { given: given.trim(), isRight });
  update({});
  byId("step").querySelector("button")?.focus({ preventScroll: true });
}

/** @param {import("./data.js").Question} question @returns {[question: string, help: string]} */
function wording({ about }) {
  const node = nodeOf(state.step);
  const { attribute, meaning, narration } = computationOf(state.step);
  const stored = effectsOf(state.step).find((effect) => effect.sort === "set");
  if (about === "property" && stored?.sort === "set") {
    const property = data.properties[stored.property];
    return [
      `Which ${property.name} does the table get for ${keyWords(stored.key)}?`,
      `${property.name}: ${property.meaning}`,
    ];
  }
  if (about === "check") return [`Does ${phraseWords(node)} pass this check?`, narration];
  if (about === "lookup")
    return [`In which scope is ${phraseWords(node)} found?`, "Give its number or its name, or “nowhere”."];
  return [
    `What is ${attribute} for the ${ruleOf(node).symbol} ${phraseWords(node)}?`,
    meaning && `${attribute}: ${meaning}`,
  ];
}

/** @param {import("./data.js").Question} question */
export function questionForm(question) {
  const [asked, help] = wording(question);
  const field = Object.assign(make("input", ""), {
    id: "answer",
    placeholder: "Your prediction",
    autocomplete: "off",
    spellcheck: false,
  });
  field.setAttribute("aria-label", "Your prediction");
  const giveUp = button("", "Give up on this one", () => answer(""), "Show me");
  const form = make("form", "ask", field, make("button", "primary", "Check"), giveUp);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (field.value.trim()) answer(field.value);
  });
  const choices = question.choices.map((choice) => button("", "Answer with this", () => answer(choice), choice));
  return [make("p", "claim", prose(asked)), make("p", "help", prose(help)), form, make("div", "choices", ...choices)];
}

/** Stands above the step once its question is answered. */
export function verdict() {
  const answered = state.isQuiz && answers.get(state.step);
  if (!answered) return null;
  const right = questionOf(state.step)?.answers[0];
  const words = answered.isRight
    ? "✓ Right."
    : answered.given
      ? `✗ Not “${answered.given}”, but ${right}.`
      : `The answer is ${right}.`;
  const onward =
    neighbour(1) !== undefined && button("primary", "Next question (Enter)", () => moveByStep(1), "Next question");
  return make(
    "p",
    `verdict ${answered.isRight ? "right" : "wrong"}`,
    make("strong", "", words),
    make("span", "score", score()),
    onward,
  );
}

function score() {
  const right = [...answers.values()].filter(({ isRight }) => isRight).length;
  return `${right} of ${answers.size} right`;
}
