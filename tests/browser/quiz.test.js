// Predicting values.

import assert from "node:assert/strict";
import { ATTRIBUTES, SCOPES, pageTest, stepOf } from "./visit.js";

const typeOfTrue = () => `#step=${stepOf(ATTRIBUTES, "4:12", "Type")}&quiz`;

async function predict(visit, answer) {
  await visit.page.keyboard.type(answer);
  await visit.press("Enter");
}

pageTest("the value is hidden until it is predicted, in any letter case", async (open) => {
  const visit = await open(ATTRIBUTES, typeOfTrue());
  assert.equal(await visit.text(".claim"), "What is Type for the Expression true?");
  assert.equal(await visit.text(".slot.current .value"), "?");
  assert.doesNotMatch(await visit.text("#step-pane, #tree"), /Boolean/);
  assert.deepEqual(await visit.texts(".wavy, .entry .read"), []);
  await predict(visit, " boolean");
  assert.match(await visit.text(".verdict"), /Right\. 1 of 1 right/);
  assert.equal(await visit.text(".slot.current .value"), "Boolean");
  await visit.press("Enter");
  assert.match(await visit.text("#step"), /your turn/);
});

pageTest("a wrong prediction gets the right value and the reason", async (open) => {
  const visit = await open(ATTRIBUTES, typeOfTrue());
  await predict(visit, "<i>integer</i>");
  assert.match(await visit.text(".verdict"), /Not “<i>integer<\/i>”, but Boolean\. 0 of 1 right/);
  assert.match(await visit.text(".narration"), /type is in the table/);
  assert.match(await visit.text(".effects"), /Type of key 3 \(true\): Boolean/);
});

pageTest("a lookup is answered by the scope's name or number, and its path is hidden until then", async (open) => {
  for (const [answer, verdict] of [
    ["program", /Right/],
    ["1", /Right/],
    ["Inner", /Not “Inner”/],
  ]) {
    const visit = await open(SCOPES, `#step=${stepOf(SCOPES, "7:13", "Bind")}&quiz`);
    assert.deepEqual(await visit.texts(".searched, .binding.marked, .origin"), []);
    await predict(visit, answer);
    assert.match(await visit.text(".verdict"), verdict);
    assert.equal((await visit.texts(".searched")).length, 2);
  }
});

pageTest("neither the hint nor the why of an operand gives the answer away", async (open) => {
  const visit = await open(ATTRIBUTES, typeOfTrue());
  await visit.click("Hint: show the rule");
  await visit.page.locator(".operands .value").first().click();
  assert.notEqual(await visit.text("#why"), "");
  assert.equal(await visit.text(".slot.current .value"), "?");
  await visit.press("Escape");
  await visit.click("Show me");
  assert.match(await visit.text(".verdict"), /The answer is Boolean/);
});

pageTest("a whole quiz can be taken by keyboard, and the failing check is among its questions", async (open) => {
  const visit = await open(ATTRIBUTES);
  await visit.press("q");
  const right = [];
  while (await visit.page.locator("#answer").count()) {
    const question = await visit.text(".claim");
    await predict(visit, "no");
    if (/Right/.test(await visit.text(".verdict"))) right.push(question);
    if (await visit.text(".verdict button")) await visit.press("Enter");
  }
  assert.deepEqual(right, ["Does true pass this check?"]);
});
