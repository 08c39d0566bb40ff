import { createApp } from "astro/app/entrypoint";
import type { Renderer, SiteFile } from "../../shared/report/renderer.ts";
import { filePathOf, linkFrom } from "./plan/addresses.ts";
import type { Page, Plan } from "./plan/page.ts";
import { planOverview } from "./plan/plan-overview.ts";
import { planPlace } from "./plan/plan-place.ts";

const app = createApp({ streaming: false });

async function renderPage(page: Page): Promise<SiteFile> {
  const path = filePathOf(page.path);
  // One route draws every page from its locals, so the request's address plays no part.
  const response = await app.render(new Request("http://localhost/"), { locals: { page } });
  if (!response.ok) throw new Error(`The page ${page.path} could not be rendered (status ${response.status})`);
  // Astro fixes the addresses of its assets at build time; the base path is known only now.
  const assets = linkFrom(page, "/_astro/");
  const body = (await response.text()).replace(
    /(<(?:script|link) [^<>]*?(?:src|href)=")\/_astro\//g,
    (_, start) => start + assets,
  );
  return { path, body };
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
