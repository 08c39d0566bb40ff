import { createApp } from "astro/app/entrypoint";
import type { Renderer, SiteFile } from "../../shared/report/renderer.ts";
import { filePathOf, linkFrom } from "./plan/addresses.ts";
import type { Page, Plan } from "./plan/page.ts";
import { planOverview } from "./plan/plan-overview.ts";
import { planPlace } from "./plan/plan-place.ts";

const app = createApp({ streaming: false });

/** Astro fixes the addresses of its assets at build time, before the base path is known. */
function relinkAssets(html: string, page: Page): string {
  return html.replace(
    /(<(?:script|link) [^<>]*?(?:src|href)=")\/_astro\//g,
    (_, start) => start + linkFrom(page, "/_astro/"),
  );
}

/** Astro leaves < and > in attributes. Browsers read them as text there, but scrapers and link previews may not. */
function escapeAttributes(html: string): string {
  return html.replace(/="[^"]*"/g, (value) =>
    /[<>]/.test(value) ? value.replaceAll("<", "&lt;").replaceAll(">", "&gt;") : value,
  );
}

async function renderPage(page: Page): Promise<SiteFile> {
  const path = filePathOf(page.path);
  // One route draws every page from its locals, so the request's address plays no part.
  const response = await app.render(new Request("http://localhost/"), { locals: { page } });
  if (!response.ok) throw new Error(`The page ${page.path} could not be rendered (status ${response.status})`);
  return { path, body: escapeAttributes(relinkAssets(await response.text(), page)) };
}

async function renderPlan({ pages, files }: Plan): Promise<SiteFile[]> {
  const rendered: SiteFile[] = [];
  for (const page of pages) rendered.push(await renderPage(page));
  return [...rendered, ...files];
}

/** The version and the assets are known only once Astro has finished, so the build script supplies them. */
export function createRenderer(version: string, assets: readonly SiteFile[]): Renderer {
  return {
    version,
    assets: async () => [...assets],
    renderPlace: async (input) => renderPlan(planPlace(input)),
    renderOverview: async (input) => renderPlan(planOverview(input)),
  };
}
