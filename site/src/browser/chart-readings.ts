import type { Reading } from "../charts/chart.ts";
import { createElement } from "./element.ts";

function nearestTo(percent: number, readings: readonly Reading[]): number {
  const distances = readings.map(([position]) => Math.abs(position - percent));
  return distances.indexOf(Math.min(...distances));
}

/** Shows a chart's values under the pointer or finger, and steps through them with the arrow keys. */
export function enableChartReadings(plot: HTMLElement): void {
  const readings: Reading[] = JSON.parse(plot.dataset.readings ?? "[]");
  if (readings.length === 0) return;
  const cursor = createElement("div", "cursor");
  const tip = createElement("div", "tip");
  let current = readings.length - 1;

  function show(index: number): void {
    current = Math.max(0, Math.min(readings.length - 1, index));
    const [percent, heading, ...lines] = readings[current];
    tip.replaceChildren(createElement("strong", "", heading), ...lines.map((line) => createElement("div", "", line)));
    plot.classList.add("reading");
    const x = (percent / 100) * plot.clientWidth;
    const beside = percent > 50 ? x - tip.offsetWidth - 12 : x + 12;
    cursor.style.left = `${percent}%`;
    tip.style.left = `${Math.max(-40, Math.min(plot.clientWidth - tip.offsetWidth, beside))}px`;
  }

  function hide(): void {
    plot.classList.remove("reading");
    tip.replaceChildren();
  }

  function showAtPointer({ clientX }: PointerEvent): void {
    const { left, width } = plot.getBoundingClientRect();
    show(nearestTo((100 * (clientX - left)) / width, readings));
  }

  tip.role = "status";
  plot.append(cursor, tip);
  plot.tabIndex = 0;
  plot.role = "group";
  plot.ariaLabel = "Chart. Use the left and right arrow keys to read its values.";
  plot.addEventListener("pointerdown", showAtPointer);
  plot.addEventListener("pointermove", showAtPointer);
  // A finger leaves as soon as it lifts, and its reading should stay.
  plot.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && hide());
  plot.addEventListener("focus", () => show(current));
  plot.addEventListener("blur", hide);
  plot.addEventListener("keydown", (event) => {
    if (event.key === "Escape") hide();
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: readings.length }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    show(target);
  });
}
