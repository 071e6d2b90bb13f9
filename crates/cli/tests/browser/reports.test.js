// Every report opens without an error or a request, shows its pictures, and keeps names as text.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { HOSTILE, launch, watched, workspace } from "./helpers.js";

const [browser, { run, path }] = [await launch(), workspace()];
after(() => browser.close());

async function open(name) {
  const address = pathToFileURL(path(name)).href;
  const { page, trouble } = await watched(browser, address);
  await page.goto(address);
  assert.deepEqual(trouble, []);
  assert.equal(await page.locator("script, img").count(), 0);
  return page;
}

// Each problem's sample, the list whose ids are made hostile, and what its report must show.
const PROBLEMS = {
  nurse: ["ward.json", "nurses", [".grid .people .c0", ".cover td"]],
  rotating: ["plant.json", null, [".grid .people .c0", ".cover td"]],
  cohorts: ["warehouse.json", "employees", [".groups div", ".cover td"]],
  technicians: ["jobs.json", "technicians", [".timeline rect"]],
  vrp: ["town.vrp", null, [".map .stops", ".timeline .window"]],
  fleet: ["bakery.json", "jobs", [".map .stops", ".timeline .window"]],
  windows: ["shops.json", "scenarios", [".map .stops", ".timeline rect"]],
  homecare: ["town.json", "nurses", [".map .stops", ".timeline rect"]],
  patrol: ["district.json", "requests", [".map .stops", ".timeline rect"]],
  cleaning: ["hospital.json", "employees", [".map .stops", ".grid .people .c0"]],
};

for (const [problem, [sample, list, selectors]] of Object.entries(PROBLEMS)) {
  test(`the report of ${problem}`, async () => {
    const [instance, plan] = [`${problem}/${sample}`, problem === "vrp" ? "plan.sol" : "plan.json"];
    let text = readFileSync(path(instance), "utf8").replace(/\n {2}"name".*/, "");
    text = text.replace(/NAME *:.*/, `NAME: ${HOSTILE[0]}`).replace(/"version": \d,/, `$& "name": "${HOSTILE[0]}",`);
    const ids = list ? [...text.slice(text.search(new RegExp(`\\n  "${list}"`))).matchAll(/"id": *(".*?")/g)] : [];
    ids.slice(0, HOSTILE.length).forEach(([, id], at) => (text = text.replaceAll(id, JSON.stringify(HOSTILE[at]))));
    writeFileSync(path(instance), text);
    run(`${problem} solve ${instance} --iterations 30 --threads 1 --output ${plan} --report solve.html`);
    run(`${problem} check ${instance} ${plan} --report check.html`);
    for (const name of ["solve.html", "check.html"]) {
      const page = await open(name);
      assert.ok((await page.locator("h1").textContent()).endsWith(HOSTILE[0]));
      for (const selector of selectors) assert.ok(await page.locator(selector).count(), selector);
      assert.equal(await page.locator(".hard, .broken, .bad").count(), 0);
      assert.equal(await page.getByText("Progress of the search").count(), Number(name === "solve.html"));
      if (list && problem !== "patrol") assert.ok((await page.locator("body").textContent()).includes(HOSTILE[1]));
      await page.close();
    }
  });
}

test("a printed timeline names every visit", async () => {
  run("homecare generate --seed 1 --output week.json");
  run("homecare solve week.json --iterations 5 --threads 1 --export visits.csv --report week.html");
  const page = await open("week.html");
  await page.emulateMedia({ media: "print" });
  const timelines = page.locator("section", { has: page.locator(".timeline") });
  const printed = [await timelines.innerText(), ...(await timelines.locator("text.tag").allTextContents())].join(" ");
  const visits = readFileSync(path("visits.csv"), "utf8").trim().split(/\r?\n/).slice(1).map((line) => line.split(",")[3]);
  const count = (words, word) => words.filter((it) => it === word).length;
  assert.ok(visits.length > 100 && visits.every((patient) => count(printed.split(/\s+/), patient) >= count(visits, patient)));
});

test("the report of a forecast", async () => {
  const orders = readFileSync(path("forecast/orders.csv"), "utf8").replaceAll("diagnostic", HOSTILE[0]);
  writeFileSync(path("orders.csv"), orders);
  run("forecast evaluate orders.csv --target delivered --date ordered --features supplier --model linear --by category --report f.html");
  const page = await open("f.html");
  assert.equal(await page.locator(".chart > svg .cloud").count(), 1);
  assert.ok((await page.locator(".bars").last().textContent()).includes(HOSTILE[0]));
});
