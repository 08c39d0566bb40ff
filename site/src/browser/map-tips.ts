import { createElement } from "./element.ts";

/** Names the place under the pointer at once, in place of the browser's slow tooltip. */
export function enableMapTips(body: HTMLElement): void {
  const tip = createElement("div", "tip");
  body.append(tip);
  for (const title of body.querySelectorAll("a > title")) {
    title.parentElement?.setAttribute("aria-label", title.textContent);
    title.remove();
  }
  body.addEventListener("pointermove", ({ target, clientX, clientY }) => {
    tip.textContent = (target instanceof Element && target.closest("a")?.getAttribute("aria-label")) || "";
    const { left, top, width } = body.getBoundingClientRect();
    tip.style.left = `${Math.max(0, Math.min(width - tip.offsetWidth, clientX - left - tip.offsetWidth / 2))}px`;
    tip.style.top = `${clientY - top - tip.offsetHeight - 14}px`;
  });
  body.addEventListener("pointerleave", () => tip.replaceChildren());
}
