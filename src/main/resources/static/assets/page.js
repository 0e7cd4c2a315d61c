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
  const reply = await fetch(`${target.dataset.paths}?start=${encodeURIComponent(target.value)}`, { headers: BY_SCRIPT });
  if (reply.ok) target.list.replaceChildren(...(await reply.json()).map((path) => new Option(path)));
}

addEventListener("input", offerPaths);
addEventListener("focusin", offerPaths);
addEventListener("click", (event) => event.target.matches("main [data-back]") && history.back());
document.addEventListener("serai:shown", labelCells);
labelCells();
