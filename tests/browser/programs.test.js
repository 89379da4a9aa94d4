// Programs of every sort, in windows of every size.

import assert from "node:assert/strict";
import { PROJECTOR } from "./browser.js";
import { EXTENDED, MISTAKES, pageTest, programFile } from "./visit.js";

/** Runs in the page: presses → to the end, and returns how many steps it saw and what was wrong with their drawing. */
function walkToTheEnd() {
  const boxes = (selector) => [...document.querySelectorAll(selector)].map((it) => it.getBoundingClientRect());
  const meet = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  const holds = (a, b) => b.left > a.left - 1 && b.right < a.right + 1 && b.top > a.top - 1 && b.bottom < a.bottom + 1;
  const flaws = [];
  let count = 0;
  for (; document.getElementById("next").ariaDisabled !== "true"; count++) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    const [cards, [tree], [source], [token]] = [".card", "#tree", "#source", ".line.here .current"].map(boxes);
    const { scrollWidth, scrollHeight } = document.documentElement;
    const found = {
      "cards overlap": cards.some((card, index) => cards.slice(index + 1).some((other) => meet(card, other))),
      "a card is cut off": !cards.every((card) => holds(tree, card)),
      "the phrase is out of view": token && !meet(source, token),
      "the page scrolls": scrollWidth > innerWidth || scrollHeight > innerHeight,
      "a value is missing": /undefined(?!-)|NaN|\[object/.test(document.querySelector("#tree").textContent),
    };
    const step = document.getElementById("number").value;
    flaws.push(...Object.keys(found).flatMap((flaw) => (found[flaw] ? `step ${step}: ${flaw}` : [])));
  }
  return { count, flaws };
}

async function assertWalks(visit, leastSteps) {
  const { count, flaws } = await visit.page.evaluate(walkToTheEnd);
  assert.deepEqual(flaws, []);
  assert.ok(count >= leastSteps, `only ${count} steps`);
}

pageTest("every step fits a projector", async (open) => {
  await assertWalks(await open(MISTAKES, "", { viewport: PROJECTOR }), 200);
});

pageTest("every step fits a small laptop", async (open) => {
  await assertWalks(await open(EXTENDED, "", { viewport: { width: 1366, height: 650 } }), 200);
});

pageTest("a program that is full of syntax errors can be walked", async (open) => {
  const text =
    "program Bad\nvar x, y integer;\nprocedure P(a: integer;\nbegin\n  if x = then y := (1 + ;\nend\nbegin P(1,";
  const visit = await open(programFile(text));
  await visit.click("Skip to the first error");
  assert.match(await visit.text(".fault"), /^error\[syntax-error\] expected ;/);
  assert.equal(await visit.text(".card.current"), "ProgramName Bad");
  await assertWalks(visit, 20);
});

pageTest("deep nesting and long lines can be walked", async (open) => {
  const procedures = Array.from({ length: 15 }, (_, depth) => `procedure P${depth};`).join(" ");
  const name = "n".repeat(300);
  const ends = "; begin end".repeat(15);
  const text = `program D; var ${name}: integer; ${procedures} begin ${name} := ((((1)))) end${ends}.`;
  await assertWalks(await open(programFile(text)), 50);
});

pageTest("markup in a comment, a string or a file's name stays text", async (open) => {
  const comment = `{ </script><script>document.title = "run"</script> <!-- &lt; <img src=x onerror=alert(1)> }`;
  const text = `program P; ${comment}\nbegin\n  write('<b>\`</b>') { \u202e\u001b \u2028 😀 }\nend.\n`;
  const visit = await open(programFile(text, "<img src=x>&amp;.pas"));
  assert.equal(await visit.page.title(), "<img src=x>&amp;.pas · pascalm walk");
  assert.equal(await visit.text("h1"), "<img src=x>&amp;.pas");
  assert.equal((await visit.texts(".line"))[0], `1program P; ${comment}`);
  assert.ok(!(await visit.text("#source")).includes("\u202e"));
  await assertWalks(visit, 3);
  await visit.press("e");
  assert.match(await visit.text("#source"), /write\('<b>`<\/b>'\)/);
  assert.equal(await visit.page.locator("img, #source b, #tree b, #step b").count(), 0);
  assert.equal(await visit.page.locator("script").count(), 2);
});
