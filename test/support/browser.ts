import { createRequire } from "node:module";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { CHROMIUM_PATH } from "./prerequisites.ts";

export const PHONE = { width: 360, height: 740 };
export const DESKTOP = { width: 1280, height: 900 };

/** Chromium with its own traffic switched off, and with no name but loopback's resolving. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: CHROMIUM_PATH,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  });
}

/** Opens `url` in a context of its own. `problems` collects errors, failed loads, dialogs and calls to other hosts. */
export async function openPage(browser: Browser, url: string, options: BrowserContextOptions & { now?: string } = {}) {
  const { now, ...contextOptions } = options;
  const page = await browser.newPage({ viewport: DESKTOP, ...contextOptions });
  const problems: string[] = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => {
    problems.push(`A dialog opened: ${dialog.message()}`);
    return dialog.dismiss();
  });
  page.on("request", (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith("http") && host !== new URL(url).host) problems.push(`Requested ${request.url()}`);
  });
  if (now) await page.clock.setFixedTime(new Date(now));
  await page.goto(url);
  return { page, problems };
}

export function scrollsSideways(page: Page) {
  return page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
}

export function unfoldAll(page: Page) {
  return page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
}

/** One line for each rule of axe that the page breaks. */
export async function accessibilityViolations(page: Page): Promise<string[]> {
  // Evaluated, because the content security policy would refuse a script tag.
  await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  return page.evaluate(`axe.run({ resultTypes: ["violations"] }).then(({ violations }) =>
    violations.map(({ id, nodes }) => id + ": " + nodes[0].html + " " + nodes[0].failureSummary))`);
}
