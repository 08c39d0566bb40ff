import { createElement } from "./element.ts";

function sortBy(table: HTMLTableElement, heading: HTMLTableCellElement): void {
  const isText = heading.dataset.sort === "text";
  const ascending = heading.ariaSort ? heading.ariaSort === "descending" : isText;
  const sign = ascending ? 1 : -1;
  const rows = [...table.tBodies[0].rows].sort((leftRow, rightRow) => {
    const [left, right] = [leftRow.cells[heading.cellIndex], rightRow.cells[heading.cellIndex]];
    if (isText) return sign * left.textContent.localeCompare(right.textContent, "en");
    // Missing is not zero: it goes last either way.
    if (!left.dataset.value || !right.dataset.value) return Number(!left.dataset.value) - Number(!right.dataset.value);
    return sign * (Number(left.dataset.value) - Number(right.dataset.value));
  });
  table.tBodies[0].append(...rows);
  for (const other of table.rows[0].cells) other.ariaSort = null;
  heading.ariaSort = ascending ? "ascending" : "descending";
}

export function enableSorting(table: HTMLTableElement): void {
  for (const heading of table.querySelectorAll<HTMLTableCellElement>("th[data-sort]")) {
    const button = createElement("button", "", ...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
  const frame = table.parentElement;
  frame?.querySelector("[data-lengthen]")?.addEventListener("click", () => {
    frame.classList.remove("shortened");
    frame.focus({ preventScroll: true });
  });
}
