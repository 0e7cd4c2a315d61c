import { BY_SCRIPT } from "./forms.js";

// On a narrow screen a table's cells stand below each other, each with the heading of its column.
export function labelCells() {
  for (const table of document.querySelectorAll("table")) {
    const headings = [...table.querySelectorAll("thead th")].flatMap((heading) => Array(heading.colSpan).fill(heading.textContent));
    table.querySelectorAll("tbody td").forEach((cell) => (cell.dataset.label = headings[cell.cellIndex] ?? ""));
  }
}

// A field for a path offers the files and folders that start with what is typed.
async function offerPaths({ target }) {
  if (!target.dataset?.paths) return;
  const typed = target.value;
  const reply = await fetch(`${target.dataset.paths}?start=${encodeURIComponent(typed)}`, { headers: BY_SCRIPT });
  const paths = reply.ok ? await reply.json() : [];
  // Answers can overtake each other.
  if (typed === target.value) target.list.replaceChildren(...paths.map((path) => new Option(path)));
}

addEventListener("input", offerPaths);
addEventListener("focusin", offerPaths);
addEventListener("click", (event) => event.target.matches("main [data-back]") && history.back());
document.addEventListener("serai:shown", labelCells);
labelCells();

// A PDF's last page is known only by the next one missing.
function showEnd(picture) {
  const words = `This file has no page ${picture.dataset.page}.`;
  picture.closest("a").replaceWith(Object.assign(document.createElement("p"), { className: "soft", textContent: words }));
  if (!document.querySelector("img[data-page]")) document.getElementById("next-page")?.remove();
}

for (const picture of document.querySelectorAll("img[data-page]")) {
  if (picture.complete && !picture.naturalWidth) showEnd(picture);
  else picture.addEventListener("error", () => showEnd(picture));
}
