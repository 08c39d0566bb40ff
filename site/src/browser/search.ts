import { createElement } from "./element.ts";
import { placeMatcher, type SearchEntry } from "./match-places.ts";

type Matcher = ReturnType<typeof placeMatcher>;
let loading: Promise<Matcher | null> | undefined;

/** Null if the list could not be fetched; the next keystroke tries again. */
function loadMatcher(root: string): Promise<Matcher | null> {
  loading ??= fetch(`${root}search.json`)
    .then(async (response) => placeMatcher(await response.json()))
    .catch(() => {
      loading = undefined;
      return null;
    });
  return loading;
}

function optionFor([name, context, page]: SearchEntry, index: number, root: string): HTMLAnchorElement {
  const option = createElement("a", "", name, " ", createElement("small", "", context));
  return Object.assign(option, {
    href: root + page.slice(1),
    id: `search-result-${index}`,
    role: "option",
    tabIndex: -1,
  });
}

export function enableSearch(search: HTMLElement): void {
  const root = search.dataset.root ?? "";
  const [input] = search.getElementsByTagName("input");
  const [list, status] = search.querySelectorAll<HTMLElement>(".search-panel > *");
  let options: HTMLAnchorElement[] = [];
  let active = 0;

  function activate(index: number): void {
    active = (index + options.length) % Math.max(1, options.length);
    for (const option of options) option.ariaSelected = String(option === options[active]);
    if (options[active]) input.setAttribute("aria-activedescendant", options[active].id);
    else input.removeAttribute("aria-activedescendant");
  }

  function show(entries: readonly SearchEntry[], message = ""): void {
    options = entries.map((entry, index) => optionFor(entry, index, root));
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    input.ariaExpanded = String(!list.hidden);
    status.textContent = message;
    activate(0);
  }

  async function update(): Promise<void> {
    const match = await loadMatcher(root);
    if (document.activeElement !== input) return;
    if (match === null) return show([], "The list of places could not be loaded.");
    const entries = match(input.value);
    show(entries, entries.length === 0 && input.value.trim() !== "" ? "No place of that name has a page here." : "");
  }

  input.addEventListener("focus", update);
  input.addEventListener("input", update);
  input.addEventListener("blur", () => show([]));
  // Keeps the focus in the box, so that the list is still there when the click lands.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", async (event) => {
    if (event.key === "Escape") show([]);
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      activate(active + (event.key === "ArrowDown" ? 1 : -1));
    }
    if (event.key === "Enter") {
      if (options.length === 0) await update();
      options[active]?.click();
    }
  });
}
