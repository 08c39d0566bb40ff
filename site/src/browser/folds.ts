function openLinkedFold(): void {
  const hasSettings = location.search !== "" || location.hash.includes("=");
  const fold =
    document.getElementById(location.hash.slice(1)) ?? (hasSettings ? document.getElementById("planner") : null);
  if (fold instanceof HTMLDetailsElement) fold.open = true;
}

/** Opens the section that an address points to, and every section for printing. */
export function enableFolds(): void {
  openLinkedFold();
  addEventListener("hashchange", openLinkedFold);
  addEventListener("beforeprint", () => {
    const closed = document.querySelectorAll<HTMLDetailsElement>(".fold:not([open])");
    for (const fold of closed) fold.open = true;
    addEventListener(
      "afterprint",
      () => {
        for (const fold of closed) fold.open = false;
      },
      { once: true },
    );
  });
}
