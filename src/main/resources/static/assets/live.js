// Keeps the parts of a page that are marked data-live up to date. An update that would move what is
// under the pointer or in focus, or take away what is typed, waits until the person asks for it.
import { BY_SCRIPT, isSending, parse } from "./forms.js";
import { hasTyped } from "./drafts.js";
import { labelCells } from "./page.js";

const PERIOD_MS = 1500;
const AIMING_MS = 1000;
const CONTROLS = "a, button, input, select, textarea, summary, label";

const offer = document.getElementById("changed");
const served = new WeakMap();
let pointer = null;

addEventListener("pointermove", (event) => (pointer = { x: event.clientX, y: event.clientY, time: event.timeStamp }));
document.documentElement.addEventListener("pointerleave", () => (pointer = null));

const identity = (control) => control &&
  [control.getAttribute("href"), control.form?.getAttribute("action"), control.form?.elements.key?.value, control.name, control.value, control.textContent].join();
const placed = (control) => control && identity(control) + JSON.stringify(control.getBoundingClientRect());
const pointedAt = () => pointer && document.elementFromPoint(pointer.x, pointer.y)?.closest(CONTROLS);

function remember(root) {
  root.querySelectorAll("[data-live]").forEach((part) => served.has(part) || served.set(part, part.textContent));
}

// Pairs of a part and its successor. A part with data-reload-on stands for the whole page.
function changesIn(fresh) {
  const changes = [];
  for (const part of document.querySelectorAll("[data-live]")) {
    const next = fresh.getElementById(part.id);
    if (!next || part.dataset.reloadOn !== next.dataset.reloadOn) return [[document.getElementById("page"), fresh.getElementById("page")]];
    if (served.get(part) !== served.get(next)) changes.push([part, next]);
  }
  return changes;
}

function replace(part, next) {
  const open = new Set([...part.querySelectorAll("details[open] > summary")].map((summary) => summary.textContent));
  next.querySelectorAll("details > summary").forEach((summary) => open.has(summary.textContent) && (summary.parentNode.open = true));
  part.replaceWith(next);
  labelCells();
}

// Tries the changes, and takes them back before they are painted if they are in the way.
function applyUnlessInTheWay(changes) {
  const focused = document.activeElement?.closest(CONTROLS);
  if (changes.some(([part]) => hasTyped(part) || (part.contains(focused) && focused.matches("input, select, textarea")))) return false;
  const isAiming = pointer && performance.now() - pointer.time < AIMING_MS;
  const wasPointing = pointedAt();
  const state = (inFocus) => [placed(inFocus), wasPointing && placed(pointedAt()), isAiming && document.querySelector("main").offsetHeight].join();
  const before = state(focused);
  const scrolled = scrollY;
  changes.forEach(([part, next]) => replace(part, next));
  const heir = focused?.isConnected ? focused : focused && [...document.querySelectorAll(CONTROLS)].find((control) => identity(control) === identity(focused));
  const fits = state(heir) === before;
  if (!fits) {
    changes.forEach(([part, next]) => next.replaceWith(part));
    scrollTo(scrollX, scrolled);
  }
  (fits ? heir : focused)?.focus({ preventScroll: true });
  return fits;
}

async function refresh(isAsked) {
  const isBusy = () => isSending() || document.querySelector("dialog[open]");
  if (isBusy()) return;
  const reply = await fetch(location.href, { headers: BY_SCRIPT });
  if (!reply.ok) return;
  const fresh = parse(await reply.text());
  if (isBusy() || !fresh.getElementById("page")) return;
  remember(fresh);
  const changes = changesIn(fresh);
  if (isAsked) changes.forEach(([part, next]) => replace(part, next));
  offer.hidden = isAsked || !changes.length || applyUnlessInTheWay(changes);
  if (offer.hidden && changes.length) document.dispatchEvent(new Event("serai:shown"));
}

async function follow() {
  if (!document.hidden && document.querySelector("[data-live]")) await refresh(false).catch(() => {});
  setTimeout(follow, PERIOD_MS);
}

offer.querySelector("button").addEventListener("click", () => refresh(true));
remember(document);
setTimeout(follow, PERIOD_MS);
