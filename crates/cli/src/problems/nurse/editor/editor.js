// The server draws everything. This keeps the selected cell, and sends each step.

/** @param {string} selector */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const editor = find("#editor");
const message = find("#message");
const facts = () => find("[data-revision]").dataset;
const tables = () => [...editor.querySelectorAll("table")].filter((table) => table.matches(".grid"));

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
/** @type {Record<string, string | undefined>} */
const ALIASES = { Delete: "c", Backspace: "c" };
/** @type {Record<string, string | undefined>} */
const WITH_CONTROL = { z: "u", s: "s" };

let selected = { nurse: 0, day: 0 };
// Steps wait for each other, so that none is lost when keys come fast.
let queue = Promise.resolve();

/** @param {{nurse: number, day: number}} place */
function cellAt({ nurse, day }) {
  const table = tables().findLast((it) => Number(it.dataset.first) <= day);
  const cell = table?.tBodies[0].rows[nurse]?.cells[day - Number(table.dataset.first) + 1];
  return cell?.matches(".total") ? undefined : cell;
}

/** @param {{nurse: number, day: number}} place @param {boolean} focus */
function select(place, focus) {
  const cell = cellAt(place);
  if (!cell) return;
  cellAt(selected)?.removeAttribute("tabindex");
  selected = place;
  cell.tabIndex = 0;
  const date = new Date(Date.parse(facts().start ?? "") + place.day * 86_400_000).toISOString().slice(0, 10);
  const name = `${cell.parentElement?.firstElementChild?.textContent}, ${date}`;
  find("#cell").textContent = name;
  cell.setAttribute("aria-description", name);
  if (focus) cell.focus();
}

function refresh() {
  find("[data-action=undo]").setAttribute("aria-disabled", String(facts().undo !== "true"));
  select(selected, document.activeElement === document.body);
}

/** @param {string} text @param {boolean} failed */
function tell(text, failed) {
  message.textContent = text;
  message.classList.toggle("failed", failed);
}

/** @param {{action?: string, nurse: number, day: number, choice: number | null}} step */
async function send(step) {
  editor.setAttribute("aria-busy", "true");
  tell(step.action === "reoptimize" ? "Searching…" : "", false);
  try {
    const body = JSON.stringify({ ...step, revision: Number(facts().revision) });
    const response = await fetch("step", { method: "POST", headers: { "Content-Type": "application/json" }, body });
    if (!response.ok) return tell(await response.text(), true);
    /** @type {{html: string, message: string, failed: boolean}} */
    const answer = await response.json();
    editor.innerHTML = answer.html;
    tell(answer.message, answer.failed);
    refresh();
    editor.querySelector("#offers")?.scrollIntoView({ block: "nearest" });
  } catch {
    tell("The editor has ended. What was saved is in the file; start it again to go on.", true);
  } finally {
    editor.removeAttribute("aria-busy");
  }
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const [button, cell] = [target.closest("button"), target.closest(".people td")];
  if (button) {
    const { action, nurse = selected.nurse, day = selected.day, choice } = button.dataset;
    const step = { action, nurse: Number(nurse), day: Number(day), choice: choice ? Number(choice) : null };
    queue = queue.then(() => send(step));
  } else if (cell instanceof HTMLTableCellElement && cell.parentElement instanceof HTMLTableRowElement) {
    const day = Number(cell.closest("table")?.dataset.first) + cell.cellIndex - 1;
    select({ nurse: cell.parentElement.sectionRowIndex, day }, true);
  }
});

document.addEventListener("keydown", (event) => {
  const held = event.ctrlKey || event.metaKey;
  const key = held ? WITH_CONTROL[event.key] : (ALIASES[event.key] ?? event.key.toLowerCase());
  const arrow = held ? undefined : ARROWS[event.key];
  const button = [...document.querySelectorAll("button")].find((it) => key && it.dataset.key === key);
  if (event.altKey || !(arrow || button)) return;
  event.preventDefault();
  if (arrow) select({ nurse: selected.nurse + arrow[0], day: selected.day + arrow[1] }, true);
  else button?.click();
});

refresh();
