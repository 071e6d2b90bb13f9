// A ward's day in the editor: sick calls, changes by hand, and a file that others write too.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";

import { launch, openEditor, openPage, workspace } from "./helpers.js";

const browser = await launch();
after(() => browser.close());

// A roster of cost 0 for the sample ward.
const ROSTER = {
  A: "..ENN.. EEEEE.. EE..ENN ..EEEEE",
  B: "L..EEEE N..LL.. EEEEL.. EENNN..",
  C: "EEEE... EEEEE.. EE..EEE EL...EE",
  D: "N..EENN ..ELL.. LLLLL.. NN..ELL",
  F: ".NN..LL ....... LLLLN.. EEEEL..",
  G: "LLLLL.. LNN..EE NNN..LL L..LL..",
  H: "EELLL.. ELLNN.. ..EEE.. LLL..NN",
  J: ".EE.... .EL..EE ..EE... .EL....",
  K: "....EEE ...EENN ..EN... ..EL...",
  M: "EL..... LL...LL .....EE ...EE..",
};
const IDS = Object.keys(ROSTER);

function sample() {
  const place = workspace();
  const shifts = (row) => [...row.replaceAll(" ", "")].map((letter) => (letter === "." ? "off" : letter));
  const nurses = IDS.map((id) => ({ id, shifts: shifts(ROSTER[id]) }));
  copyFileSync(place.path("nurse/ward.json"), place.path("ward.json"));
  writeFileSync(place.path("roster.json"), JSON.stringify({ problem: "nurse", version: 1, start: "2027-03-01", nurses }));
  return place;
}

/** Adds cells by name, as in G17, and `keys`, which takes such names and keys in turn and gives the last message. */
function byName(editor) {
  const at = (name) => editor.cell(IDS.indexOf(name[0]), Number(name.slice(1)) - 1);
  const keys = async (words) => {
    let message;
    for (const word of words.split(" ")) {
      if (/^[A-M]\d+$/.test(word)) await at(word).click();
      else message = await editor.press(word);
    }
    return message;
  };
  const shift = (name) => editor.saved().nurses[IDS.indexOf(name[0])].shifts[Number(name.slice(1)) - 1];
  const check = (status) => JSON.parse(editor.place.run("nurse check ward.json roster.json --json", status));
  const changedDays = () => editor.page.locator(".changed").evaluateAll((cells) => cells.map((cell) => cell.cellIndex));
  return { ...editor, at, keys, shift, check, changedDays, text: (selector) => editor.page.locator(selector).textContent() };
}

const start = async (t, place = sample()) => byName(await openEditor(t, browser, place));
/** Keeps a page from learning of changes by itself. */
const deafen = ({ page }) => page.route("**/since/*", (route) => route.fulfill({ status: 204 }));

test("a second editor, or a solve, is never written over", async (t) => {
  const one = await start(t);
  const other = await start(t, one.place);
  await deafen(other);
  await one.keys("G17 a r s");
  const kept = one.saved();
  assert.match(await other.keys("A3 p"), /changed elsewhere.*not taken/);
  assert.deepEqual([one.saved(), await other.at("G17").textContent()], [kept, "away"]);
  await other.keys("A3 p");
  assert.deepEqual([one.saved().nurses, one.saved().wishes.pin], [kept.nurses, ["A:2027-03-03"]]);

  await deafen(one);
  one.place.run("nurse solve ward.json --iterations 50 --seed 3 --output roster.json");
  const solved = one.saved();
  assert.match(await other.keys("s"), /changed elsewhere/);
  assert.deepEqual(one.saved(), solved);
  assert.match(await other.at("G17").textContent(), /away/);
});

test("a file that is deleted is written again, and one that is replaced is not", async (t) => {
  const editor = await start(t);
  const path = editor.place.path("roster.json");
  rmSync(path);
  await editor.page.getByText("The file is gone").waitFor();
  assert.deepEqual([await editor.keys("s"), existsSync(path), editor.shift("G17")], ["Saved.", true, "N"]);
  writeFileSync(path, "notes");
  await editor.page.getByText("cannot be read").waitFor();
  assert.match(await editor.keys("s"), /something else has written this file/);
  assert.equal(readFileSync(path, "utf8"), "notes");
});

test("another tab gets a notice, and the new roster", async (t) => {
  const one = await start(t);
  const other = byName(await openPage(t, browser, one.address));
  await one.keys("G17 a r s");
  await other.page.locator("#editor", { hasText: "This roster is saved" }).locator(".absent").waitFor();
  assert.match(await other.text("#message"), /changed on another page/);
});

test("a sick call changes a few cells from its day on, in one of several ways", async (t) => {
  const { keys, changedDays, text, step, page, check, trouble } = await start(t);
  assert.match(await keys("H17 a H18 a r"), /^Repaired/);
  const days = await changedDays();
  assert.ok(days.length <= 6 && Math.min(...days) === 17, String(days));
  const told = await text("#changes");
  assert.match(told, /HWed 2027-03-17 absent from EThu 2027-03-18 absent from E/);
  await step(() => page.locator("#ways button").nth(1).click());
  assert.notEqual(await text("#changes"), told);
  await keys("s");
  assert.deepEqual([check(0).warnings, trouble], [[], []]);
});

test("the first offers for two sick days leave a valid roster", async (t) => {
  const { keys, step, page, check } = await start(t);
  for (const cell of ["G16", "G17"]) {
    await keys(`${cell} w`);
    await step(() => page.locator("#offers button").first().click());
  }
  assert.deepEqual([await keys("s"), check(0).feasible], ["Saved.", true]);
});

test("an absence that is saved alone leaves an open shift for every command", async (t) => {
  const { keys, place, check, saved } = await start(t);
  assert.match(await keys("G17 a s"), /Saved, but shift N on Wednesday 2027-03-17 is open/);
  assert.match(check(1).warnings[0], /is open.*absent: G/);
  place.run("nurse check ward.json roster.json --export sheet.csv", 1);
  assert.doesNotMatch(readFileSync(place.path("sheet.csv"), "utf8"), /G,,2027-03-17/);
  place.run("nurse reoptimize ward.json roster.json --iterations 100 --output roster.json");
  assert.deepEqual(saved().nurses[5].absent, { "2027-03-17": "N" });
});

test("a colleague who was chosen keeps the shift", async (t) => {
  const { keys, step, page, at } = await start(t);
  await keys("B17 w");
  await step(() => page.locator("#offers button", { hasText: /^C$/ }).click());
  await keys("s r o");
  assert.equal(await at("C17").textContent(), "Epin");
});

test("a day's short cover has its own offers", async (t) => {
  const { keys, step, page, text } = await start(t);
  await keys("G17 a A3");
  await page.locator(".cover tr").nth(2).locator("td").nth(16).click();
  assert.match(await keys("p"), /select a nurse's cell/);
  await keys("w");
  assert.match(await text("aside section:has(#offers)"), /^Who can take shift N on Wed 2027-03-17/);
  await step(() => page.locator("#offers button").first().click());
  assert.equal(await keys("s"), "Saved.");
});

test("without a free senior there is no valid roster, and the page says why", async (t) => {
  const { keys, text } = await start(t);
  assert.match(await keys("B17 a C17 a J17 a A17 p r"), /no valid roster.*no senior is free/);
  assert.match(await text("#open"), /absent: B, C, Jpinned: A/);
  assert.match(await keys("o"), /no valid roster/);
});

test("no mark silently takes the place of another", async (t) => {
  const { keys, at } = await start(t);
  for (const key of ["p", "1", "Shift+Digit1"]) assert.match(await keys(`G17 a ${key}`), /G is absent on Wed 2027-03-17/);
  assert.match(await keys("G18 p a"), /takes the place of the pin/);
  await keys("G17 c");
  assert.equal(await at("G17").textContent(), "N");
});

test("a pin on a proposal goes with the proposal", async (t) => {
  const { keys, server, place, saved } = await start(t);
  await keys("G17 a r A17 p");
  assert.deepEqual(saved().wishes.pin, []);
  await keys("s");
  assert.deepEqual(saved().wishes.pin, ["A:2027-03-17"]);
  await keys("u");
  server.kill("SIGKILL");
  assert.equal(await (await start(t, place)).at("A17").textContent(), "");
});

test("a wish that is refused has its reason in the message", async (t) => {
  const { keys } = await start(t);
  assert.match(await keys("M10 1 r"), /E for M on Wed 2027-03-10 is not granted.*does not work on Wednesdays/);
});

test("cells are set and swapped by hand, but not before today", async (t) => {
  const { keys, page, at, shift, changedDays, place } = await start(t);
  assert.match(await keys("G18 Shift+Digit1"), /It breaks: .*hours of rest from N to E/);
  await keys("u B17");
  await page.keyboard.press("x");
  assert.match(await keys("C17 x"), /^Changed and pinned/);
  await keys("s A20 t");
  assert.deepEqual([shift("B17"), shift("C17")], ["off", "E"]);
  assert.match(await keys("G17 a"), /before today/);
  await keys("D22 0 o");
  assert.ok(Math.min(...(await changedDays())) >= 20);
  assert.match(await (await start(t, place)).at("G19").getAttribute("class"), /past/);
  await keys("A1 t");
  assert.doesNotMatch(await at("G17").getAttribute("class"), /past/);
});

test("roles can be set, offered and repaired", async (t) => {
  const place = workspace();
  place.run("nurse convert nurse/inrc2 --output ward.json");
  const { cell, click, press, page, saved } = await openEditor(t, browser, place);
  const day = saved().nurses[0].shifts.findIndex((shift) => shift.includes(":"));
  const role = saved().nurses[0].shifts[day];
  await cell(0, day).click();
  await press("w");
  assert.ok((await page.locator("aside h2").first().textContent()).includes(role));
  await press("a");
  await press("r");
  await press("s");
  assert.deepEqual(Object.values(saved().nurses[0].absent), [role]);
  await cell(1, 0).click();
  await click(role);
  assert.ok((await cell(1, 0).textContent()).startsWith(role));
});

test("names, dates and offers stay in view on a large ward and a small screen", async (t) => {
  const place = workspace();
  const ward = JSON.parse(place.run("nurse generate --nurses 60 --days 56"));
  ward.nurses.forEach((nurse, at) => (nurse.name = `A made-up name that is far too long for its column ${at}`));
  writeFileSync(place.path("ward.json"), JSON.stringify(ward));
  place.run("nurse solve ward.json --iterations 10 --threads 1 --output roster.json");
  const { page, cell, press, saved } = await openEditor(t, browser, place);
  await page.setViewportSize({ width: 1366, height: 768 });
  const day = saved().nurses[55].shifts.findLastIndex((shift) => shift !== "off");
  await cell(55, day).click();
  await press("w");
  const isSeen = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  const name = page.locator(".people th").nth(55);
  const date = page.locator(".grid thead th").nth(day + 1);
  for (const part of [cell(55, day), name, date, page.locator("#offers button").first(), page.locator("#message")]) {
    assert.ok(await part.evaluate(isSeen), String(part));
  }
});
