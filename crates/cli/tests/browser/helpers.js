// A browser, and the command in a folder of its own.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const repository = fileURLToPath(new URL("../../../..", import.meta.url));
export const program = resolve(repository, process.env.METAHEUR ?? join(process.env.CARGO_TARGET_DIR ?? "target", "debug/metaheur"));

/** Names that would do harm if they did not stay text. */
export const HOSTILE = ["<script>alert(1)</script>", '"; --', "=1+1", "<img src=x onerror=alert(1)>"];

export function launch() {
  const find = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", find]).toString().trim() });
}

/** A page, and a list that collects its errors, its dialogs, and its requests for anything outside `home`. */
export async function watched(browser, home) {
  const [page, trouble] = [await browser.newPage({ viewport: { width: 1240, height: 900 } }), []];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(home) || trouble.push(request.url()));
  return { page, trouble };
}

/** A copy of the samples, and a function that runs the command among them. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "metaheur-"));
  cpSync(join(repository, "data"), folder, { recursive: true });
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const run = (words, status = 0) => {
    const done = spawnSync(program, words.split(" "), { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
    if (done.status !== status) throw new Error(`${words}: ${done.status} ${done.error ?? done.stderr}`);
    return done.stdout;
  };
  return { folder, run, path: (name) => join(folder, name) };
}

/** A page of a running editor, and the ways to work it. A step gives the message that follows it. */
export async function openPage(t, browser, address) {
  const { page, trouble } = await watched(browser, address);
  t.after(() => page.close());
  await page.goto(address);
  const step = async (act) => {
    await Promise.all([page.waitForResponse("**/step"), act()]);
    await page.locator("#editor:not([aria-busy])").waitFor();
    return page.locator("#message").textContent();
  };
  return {
    ...{ page, trouble, step },
    cell: (nurse, day) => page.locator(".people tr").nth(nurse).locator("td").nth(day),
    click: (name) => step(() => page.getByRole("button", { name }).first().click()),
    press: (key) => step(() => page.keyboard.press(key)),
  };
}

/** Starts the editor on a workspace's `ward.json` and `roster.json`, and opens its page. */
export async function openEditor(t, browser, place) {
  const words = "nurse edit ward.json roster.json --iterations 100 --threads 1".split(" ");
  const server = spawn(program, words, { cwd: place.folder });
  t.after(() => server.kill());
  const address = String(await once(server.stdout, "data")).match(/http\S+/)[0];
  const saved = () => JSON.parse(readFileSync(place.path("roster.json"), "utf8"));
  return { place, server, address, saved, ...(await openPage(t, browser, address)) };
}
