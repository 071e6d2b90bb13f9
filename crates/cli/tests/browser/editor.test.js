// The editor, driven as a planner would.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { after, test } from "node:test";

import { HOSTILE, launch, openEditor, workspace } from "./helpers.js";

const browser = await launch();
after(() => browser.close());

/** Starts the editor on the sample ward, whose first nurses have hostile names. */
async function start(t, place = workspace()) {
  let at = 0;
  const rename = (all) => (at < HOSTILE.length ? `${all} "name": ${JSON.stringify(HOSTILE[at++])},` : all);
  const [head, nurses] = readFileSync(place.path("nurse/ward.json"), "utf8").split('"nurses"');
  writeFileSync(place.path("ward.json"), `${head}"nurses"${nurses.replace(/"id": *".*?",/g, rename)}`);
  const editor = await openEditor(t, browser, place);
  return { ...editor, working: (nurse) => editor.saved().nurses[nurse].shifts.findIndex((shift, day) => day > 8 && shift !== "off") };
}

test("wish, reoptimise, undo and save", async (t) => {
  const { place, page, trouble, saved, cell, click, working } = await start(t);
  const [first, day, files] = [saved().nurses, working(2), readdirSync(place.folder)];
  await cell(2, day).click();
  await click(/^off 0/);
  assert.equal(saved().wishes.prefer.length, 1);
  assert.match(await click("Reoptimise"), /Reoptimised/);
  assert.match(await cell(2, day).getAttribute("class"), /changed/);
  assert.deepEqual(saved().nurses, first);
  await click("Undo");
  assert.equal(await page.locator(".changed").count(), 0);
  await click("Reoptimise");
  const cost = await page.locator("tr", { hasText: /^Cost\d/ }).locator("td").nth(2).textContent();
  await click("Save");
  assert.equal(saved().nurses[2].shifts[day], "off");
  assert.equal(JSON.parse(place.run("nurse check ward.json roster.json --json")).objective, Number(cost));
  await click("Undo");
  assert.deepEqual(saved().nurses, first);
  for (const name of HOSTILE) assert.ok((await page.locator(".people").textContent()).includes(name));
  assert.deepEqual([trouble, readdirSync(place.folder)], [[], files]);
});

test("by keyboard: a pin holds, an absence is kept, and a refusal has its reason", async (t) => {
  const { page, trouble, saved, press, working } = await start(t);
  const [day, pinned] = [working(0), saved().nurses[1].shifts];
  for (let at = 0; at < day; at++) await page.keyboard.press("ArrowRight");
  await press("a");
  await page.keyboard.press("ArrowDown");
  await press("p");
  await page.keyboard.press("ArrowDown");
  await press("3");
  await page.keyboard.press("ArrowRight");
  await press("1");
  await press("o");
  assert.match(await page.locator("#refusals").textContent(), /break|undo/);
  await press("Control+s");
  assert.deepEqual([saved().nurses[0].shifts[day], saved().nurses[1].shifts[day]], ["off", pinned[day]]);
  await press("Delete");
  assert.deepEqual([saved().wishes.prefer.length, trouble], [1, []]);
});

test("a replacement is chosen from a ranked list, exported, and outlasts a kill", async (t) => {
  const { place, server, page, saved, cell, click, step, working } = await start(t);
  const day = working(5);
  await cell(5, day).click();
  await click("Who can take it?");
  const best = JSON.parse(place.run(`nurse replace ward.json roster.json ${saved().nurses[5].id}:${day} --json`)).replacements[0];
  assert.match(await page.locator("#offers button").first().textContent(), new RegExp(`^${best.nurse}`));
  await cell(saved().nurses.findIndex((nurse) => nurse.id === best.nurse), day).click();
  await click("Absent");
  await cell(5, day).click();
  await click("Who can take it?");
  assert.doesNotMatch(await page.locator("#offers button").first().textContent(), new RegExp(`^${best.nurse}`));
  await step(() => page.locator("#offers button").first().click());
  await click("Save");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("roster.xlsx").click()]);
  await download.saveAs(place.path("roster.xlsx"));
  const status = saved().feasible ? 0 : 1;
  assert.equal(place.run("nurse check ward.json roster.xlsx", status), place.run("nurse check ward.json roster.json", status));
  server.kill("SIGKILL");
  const again = await start(t, place);
  assert.equal(await again.cell(5, day).textContent(), "away");
});

test("a page that is out of date changes nothing", async (t) => {
  const { address, page, saved, click } = await start(t);
  await page.route("**/since/*", (route) => route.fulfill({ status: 204 }));
  const body = JSON.stringify({ action: "pin", revision: 0, nurse: 3, day: 3 });
  await fetch(`${address}step`, { method: "POST", headers: { "Content-Type": "application/json" }, body });
  assert.match(await click("Absent"), /another page/);
  assert.deepEqual([saved().wishes.absent, await page.locator(".pin").count()], [[], 1]);
});

test("strangers and large requests are refused, and Ctrl-C ends it", async (t) => {
  const { server, address, saved } = await start(t);
  const { origin, port } = new URL(address);
  const pin = JSON.stringify({ action: "pin", revision: 0, nurse: 0, day: 0 });
  const status = async (url, headers, body) => {
    const asking = request(url, { method: body ? "POST" : "GET", headers: { "Content-Type": "application/json", ...headers } });
    return (await once(asking.end(body), "response"))[0].resume().statusCode;
  };
  assert.equal(await status(`${origin}/`), 403);
  assert.equal(await status(`${origin}/${"0".repeat(32)}/step`, {}, pin), 403);
  assert.equal(await status(`${address}step`, { Origin: "http://example.com" }, pin), 403);
  assert.equal(await status(`${address}step`, { Origin: "null" }, pin), 403);
  assert.equal(await status(address, { Host: `example.com:${port}` }), 403);
  assert.equal(await status(`${address}step`, { Origin: origin }, pin.padEnd(5000)), 413);
  assert.equal(await status(`${address}ward.json`), 404);
  assert.equal(await status(`${address}step`, {}, pin.replace('"day":0', '"day":9999')), 200);
  assert.equal(saved().wishes, undefined);
  assert.equal(await status(`${address}step`, { Origin: origin }, pin), 200);
  assert.equal(saved().wishes.pin.length, 1);
  server.kill("SIGINT");
  assert.deepEqual(await once(server, "exit"), [0, null]);
});
