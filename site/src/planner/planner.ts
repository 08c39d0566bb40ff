import { InputError } from "../../../shared/input-error.ts";
import { curvesCsv } from "../../../shared/methods/seir/curves-csv.ts";
import { parseSetting, SETTING_RULES } from "../../../shared/methods/seir/settings.ts";
import { drawChart } from "../charts/draw.ts";
import { bedsChart } from "./beds-chart.ts";
import { compare, fieldOf, type PlannerDefaults, planName, settingsOf } from "./comparison.ts";
import { fieldText, showsPercent } from "./field-text.ts";
import { figureRows, verdict } from "./figures.ts";

/** Browsers refuse more than a few changes of address a second, and a dragged slider makes dozens. */
const ADDRESS_DELAY_MS = 150;
/** A preset starts these afresh, and leaves the reader's other assumptions alone. */
const PRESET_FIELDS = /^(a\.|b\.|contacts$|beta$)/;

class Planner {
  readonly #form: HTMLFormElement;
  readonly #defaults: PlannerDefaults;
  #query = new URLSearchParams(location.search);
  #addressTimer = 0;

  constructor(form: HTMLFormElement) {
    this.#form = form;
    this.#defaults = JSON.parse(form.dataset.defaults ?? "");
    form.addEventListener("input", ({ target }) => this.#edit(target as HTMLInputElement));
    form.addEventListener("change", () => this.#writeAddress());
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("click", ({ target }) => this.#press((target as HTMLElement).dataset));
    this.#part<HTMLFieldSetElement>("fieldset").disabled = false;
    if (location.search) this.#openLink();
  }

  #part<Part extends HTMLElement>(selector: string): Part {
    return this.#form.querySelector(selector) as Part;
  }

  #openLink(): void {
    const problem = this.#redraw();
    if (problem) {
      this.#query = new URLSearchParams();
      this.#redraw();
      this.#part(".bad-link").textContent =
        `This link's settings cannot be used, so the defaults are shown. ${problem}`;
    }
    this.#fillFields();
  }

  #edit(input: HTMLInputElement): void {
    const field = fieldOf(input.name);
    if (field === null) return;
    const { setting, plan } = field;
    this.#query.delete(input.name);
    const forBothPlans = new URLSearchParams([...this.#query].filter(([name]) => name === setting));
    if (input.value !== fieldText(settingsOf(this.#defaults, forBothPlans, plan ?? "a"), setting)) {
      const isPercent = setting !== "policy" && showsPercent(setting) && input.value !== "";
      this.#query.set(input.name, isPercent ? String(parseSetting(setting, `${input.value}%`)) : input.value);
    }
    this.#labelSlider(input, input.value);
    // A number field that holds something else reads as empty, which some settings accept.
    if (input.validity.badInput && setting !== "policy")
      this.#showProblem(`${SETTING_RULES[setting].label} must be a number.`);
    else this.#redraw();
    clearTimeout(this.#addressTimer);
    this.#addressTimer = window.setTimeout(() => this.#writeAddress(), ADDRESS_DELAY_MS);
  }

  #press({ preset, action }: DOMStringMap): void {
    if (action === "download") this.#download();
    if (action !== "reset" && preset === undefined) return;
    const startsAfresh = action === "reset" || this.#form.classList.contains("impossible");
    const kept = startsAfresh ? [] : [...this.#query].filter(([name]) => !PRESET_FIELDS.test(name));
    this.#query = new URLSearchParams([...kept, ...new URLSearchParams(preset)]);
    this.#redraw();
    this.#fillFields();
    this.#writeAddress();
  }

  /** Returns what is wrong with the settings, if anything. */
  #redraw(): string {
    let problem = "";
    try {
      const comparison = compare(this.#defaults, this.#query);
      const { startDate } = this.#defaults;
      this.#part(".plot > svg").innerHTML = drawChart(bedsChart(comparison, startDate));
      this.#part(".figures tbody").innerHTML = figureRows(comparison, startDate);
      this.#part(".verdict").textContent = verdict(comparison);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = error.message;
    }
    this.#showProblem(problem);
    return problem;
  }

  #showProblem(problem: string): void {
    this.#part(".bad-link").textContent = "";
    this.#part(".problem").textContent = problem;
    this.#form.classList.toggle("impossible", problem !== "");
  }

  #fillFields(): void {
    for (const input of this.#form.querySelectorAll<HTMLInputElement>("[name]")) {
      const field = fieldOf(input.name);
      if (field === null) continue;
      const text = fieldText(settingsOf(this.#defaults, this.#query, field.plan ?? "a"), field.setting);
      input.value = text;
      this.#labelSlider(input, text);
    }
  }

  #labelSlider(input: HTMLInputElement, text: string): void {
    const label = input.parentElement?.querySelector("b");
    if (label) label.textContent = `${text}%`;
  }

  #writeAddress(): void {
    clearTimeout(this.#addressTimer);
    const address = new URL(location.href);
    address.search = this.#query.toString();
    if (address.href !== location.href) history.replaceState(null, "", address);
  }

  #download(): void {
    const { a, b } = compare(this.#defaults, this.#query);
    const csv = new Blob([curvesCsv({ [planName("a")]: a, [planName("b")]: b })], { type: "text/csv" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(csv);
    link.download = `what-if-from-${this.#defaults.startDate}.csv`;
    link.click();
  }
}

for (const form of document.querySelectorAll<HTMLFormElement>("form.planner")) new Planner(form);
