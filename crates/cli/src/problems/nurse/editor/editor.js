// The server draws everything. This keeps the selected cell, sends each step, and asks for news.

/** @typedef {{row: number, day: number}} Place The rows of cover follow those of the nurses. */
/** @typedef {{action?: string, nurse: number, day: number, choice?: number, cover?: number, other?: number[]}} Step */
/** @typedef {{html: string, message: string, failed: boolean}} Answer */

/** @param {string} selector */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const editor = find("#editor");
const message = find("#message");
const facts = () => find("[data-revision]").dataset;
const grid = () => /** @type {HTMLTableElement} */ (find(".grid"));
const nurses = grid().tBodies[0].rows.length;

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
/** @type {Record<string, string | undefined>} */
const ALIASES = { Delete: "c", Backspace: "c" };
/** @type {Record<string, string | undefined>} */
const WITH_CONTROL = { z: "u", s: "s" };
const SEARCHES = ["repair", "relieve", "reoptimize"];
const MILLISECONDS_BETWEEN_LOOKS = 1000;

let selected = { row: 0, day: 0 };
/** The first cell of a swap. @type {Place | undefined} */
let held;
// Requests wait for each other, so that no step is lost when keys come fast.
let queue = Promise.resolve();
let isLooking = false;
/** The HTML of the grid's rows, as the server last sent it. @type {string[]} */
let drawnRows = [...grid().rows].slice(1).map((row) => row.outerHTML);

/** @param {Place} place */
function cellAt({ row, day }) {
  const cell = row >= 0 && day >= 0 ? grid().rows[row + 1]?.cells[day + 1] : undefined;
  return cell?.matches(".total") ? undefined : cell;
}

/** @param {Place} place @param {boolean} focus */
function select(place, focus) {
  const cell = cellAt(place);
  if (!cell) return;
  if (cell !== cellAt(selected)) cellAt(selected)?.removeAttribute("tabindex");
  selected = place;
  cell.tabIndex = 0;
  const date = new Date(Date.parse(facts().start ?? "") + place.day * 86_400_000).toISOString().slice(0, 10);
  const name = `${date}, ${cell.parentElement?.firstElementChild?.textContent}`;
  find("#cell").textContent = name;
  cell.setAttribute("aria-description", name);
  if (focus) cell.focus({ preventScroll: true });
}

/** @param {Place | undefined} place */
function hold(place) {
  if (held) cellAt(held)?.classList.remove("held");
  held = place;
  if (held) cellAt(held)?.classList.add("held");
}

/** @param {string} text @param {boolean} failed */
function tell(text, failed) {
  message.textContent = text;
  message.classList.toggle("failed", failed);
}

/** Makes an element like another, but for the grid, which keeps its scroll. @param {Element} old @param {Element} wanted */
function patch(old, wanted) {
  if (old === grid().parentElement || old.isEqualNode(wanted)) return;
  if (!old.contains(grid())) return old.replaceWith(wanted);
  for (const { name, value } of wanted.attributes) old.setAttribute(name, value);
  const parts = [...wanted.children];
  [...old.children].forEach((part, at) => patch(part, parts[at]));
}

/** Only the rows that differ are parsed and laid out, since a large grid has thousands of cells. @param {string} html */
function draw(html) {
  const [before, table, after] = html.split(/<table class="grid".*?<\/thead>(.*?)<\/table>/s);
  const rows = table.match(/<tr>.*?<\/tr>/gs) ?? [];
  rows.forEach((row, at) => {
    if (row !== drawnRows[at]) grid().rows[at + 1].outerHTML = row;
  });
  drawnRows = rows;
  const rest = document.createElement("template");
  rest.innerHTML = before + after;
  patch(editor.children[0], rest.content.children[0]);
}

/** Columns keep their first widths, so that a changed row moves no other. */
function settleColumns() {
  const headings = [...grid().rows[0].cells];
  const widths = headings.map((heading) => heading.offsetWidth);
  headings.forEach((heading, at) => (heading.style.width = `${widths[at]}px`));
  grid().classList.add("settled");
}

/** @param {Answer} answer */
function show(answer) {
  hold(undefined);
  draw(answer.html);
  tell(answer.message, answer.failed);
  refresh();
}

function refresh() {
  find("[data-action=undo]").setAttribute("aria-disabled", String(facts().undo !== "true"));
  select(selected, document.activeElement === document.body);
}

/** @param {Step} step */
async function send(step) {
  editor.setAttribute("aria-busy", "true");
  tell(SEARCHES.includes(step.action ?? "") ? "Searching…" : "", false);
  try {
    const body = JSON.stringify({ ...step, revision: Number(facts().revision) });
    const response = await fetch("step", { method: "POST", headers: { "Content-Type": "application/json" }, body });
    if (response.ok) show(await response.json());
    else tell(await response.text(), true);
  } catch {
    tellOfEnd();
  } finally {
    editor.removeAttribute("aria-busy");
  }
}

function tellOfEnd() {
  clearInterval(looking);
  tell("The editor has ended. What was saved is in the file; start it again to go on.", true);
}

/** Shows what another page or program has done. It is dropped if a step of this page has come between. */
async function look() {
  if (isLooking || document.hidden || editor.hasAttribute("aria-busy")) return;
  isLooking = true;
  const revision = facts().revision;
  try {
    const response = await fetch(`since/${revision}`);
    const answer = response.status === 200 ? await response.json() : undefined;
    if (answer && revision === facts().revision && !editor.hasAttribute("aria-busy")) show(answer);
  } catch {
    tellOfEnd();
  } finally {
    isLooking = false;
  }
}

/** A button is about the selected cell, unless it names its own. @param {DOMStringMap} button @returns {Step} */
function stepOf({ action, nurse, day, choice, cover }) {
  /** @param {string | undefined} text */
  const number = (text) => (text === undefined ? undefined : Number(text));
  const { row } = selected;
  const own = row < nurses ? { nurse: row } : { nurse: 0, cover: row - nurses };
  const about = nurse === undefined ? own : { nurse: Number(nurse), cover: number(cover) };
  return { action, ...about, day: number(day) ?? selected.day, choice: number(choice) };
}

/** @param {HTMLElement} button */
function press(button) {
  const step = stepOf(button.dataset);
  if (step.action === "swap" && !held && step.cover === undefined) {
    hold(selected);
    return tell("Select the other cell, and swap again. Escape gives up.", false);
  }
  if (step.action === "swap" && held) step.other = [held.row, held.day];
  queue = queue.then(() => send(step));
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const [button, cell] = [target.closest("button"), target.closest(".grid td")];
  if (button) press(button);
  else if (cell instanceof HTMLTableCellElement && cell.parentElement instanceof HTMLTableRowElement) {
    select({ row: cell.parentElement.rowIndex - 1, day: cell.cellIndex - 1 }, true);
  }
});

/** A digit is told by its place, since Shift changes its sign. @param {KeyboardEvent} event */
function keyOf(event) {
  if (event.ctrlKey || event.metaKey) return WITH_CONTROL[event.key];
  if (/^Digit\d$/.test(event.code)) return (event.shiftKey ? "⇧" : "") + event.code.slice(-1);
  return ALIASES[event.key] ?? event.key.toLowerCase();
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") hold(undefined);
  const key = keyOf(event);
  const arrow = event.ctrlKey || event.metaKey ? undefined : ARROWS[event.key];
  const button = [...document.querySelectorAll("button")].find((it) => key && it.dataset.key === key);
  if (event.altKey || !(arrow || button)) return;
  event.preventDefault();
  if (button) return press(button);
  if (arrow) select({ row: selected.row + arrow[0], day: selected.day + arrow[1] }, true);
  if (selected.row < nurses) cellAt(selected)?.scrollIntoView({ block: "nearest", inline: "nearest" });
});

const looking = setInterval(look, MILLISECONDS_BETWEEN_LOOKS);
document.addEventListener("visibilitychange", look);
settleColumns();
editor.style.setProperty("--cover", `${grid().tBodies[1].offsetHeight}px`);
refresh();
