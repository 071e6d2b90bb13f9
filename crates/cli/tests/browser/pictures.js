// Takes the manual's pictures: `make pictures`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { launch, program, repository, watched, workspace } from "./helpers.js";

const [browser, { folder, run, path }] = [await launch(), workspace()];
const { page } = await watched(browser, "");
const shoot = (name, height) => {
  const file = join(repository, "docs/pictures", `${name}.png`);
  return page.screenshot({ path: file, fullPage: true, clip: { x: 0, y: 0, width: 1240, height } });
};

// How much of each report is shown, in pixels.
const HEIGHTS = {
  ...{ nurse: 940, rotating: 700, cohorts: 1000, technicians: 1080, vrp: 1760, fleet: 1600 },
  ...{ windows: 1500, homecare: 1330, patrol: 1480, cleaning: 1380 },
};
for (const [problem, height] of Object.entries(HEIGHTS)) {
  const instance = `${problem}.${problem === "vrp" ? "vrp" : "json"}`;
  run(`${problem} generate --seed 1 --output ${instance}${problem === "cleaning" ? " --rooms 300" : ""}`);
  run(`${problem} solve ${instance} --time-limit 6 --report report.html`);
  await page.goto(pathToFileURL(path("report.html")).href);
  await shoot(problem, height);
}

run("fleet import fleet/day.xlsx --output day.json");
run("fleet solve day.json --output plan.json");
run("fleet handout day.json plan.json --output drivers.html");
await page.goto(pathToFileURL(path("drivers.html")).href);
await page.locator(".driver").last().screenshot({ path: join(repository, "docs/pictures/drivers.png") });

run("nurse import nurse/icu.xlsx --month 2027-03 --output march.json");
run("nurse solve march.json --output roster.json");
run("nurse handout march.json roster.json --wall-only --output wall.html");
await page.goto(pathToFileURL(path("wall.html")).href);
await page.locator(".wall").screenshot({ path: join(repository, "docs/pictures/wall.png") });

run("forecast generate --lines 8000 --output orders.csv");
run("forecast evaluate orders.csv --target delivered --date ordered --features supplier,product,quantity --report report.html");
await page.goto(pathToFileURL(path("report.html")).href);
await shoot("forecast", 760);

await page.setViewportSize({ width: 1240, height: 680 });
const editor = spawn(program, ["nurse", "edit", "nurse/ward.json", "--time-limit", "1"], { cwd: folder });
await page.goto(String(await once(editor.stdout, "data")).match(/http\S+/)[0]);
for (const [nurse, day, key] of [[0, 14, "t"], [5, 16, "a"], [5, 17, "a"], [2, 24, "0"], [0, 20, "p"]]) {
  await page.locator(".people tr").nth(nurse).locator("td").nth(day).click();
  await page.keyboard.press(key);
}
await page.keyboard.press("r");
await page.getByText("Repaired").waitFor();
await shoot("editor", 680);
editor.kill();
await browser.close();
