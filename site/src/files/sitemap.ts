import type { SiteSettings } from "../../../shared/report/renderer.ts";
import { publicAddress } from "../plan/addresses.ts";
import { escapeMarkup } from "../text/markup.ts";

export function sitemap(settings: SiteSettings, paths: readonly string[]): string {
  const entries = [...new Set(paths)].map(
    (path) => `<url><loc>${escapeMarkup(publicAddress(settings, path))}</loc></url>\n`,
  );
  return `<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${entries.join("")}</urlset>\n`;
}

export function robotsTxt(settings: SiteSettings): string {
  const pointer = settings.origin === null ? "" : `Sitemap: ${publicAddress(settings, "/sitemap.xml")}\n`;
  return `User-agent: *\nAllow: /\n${pointer}`;
}
