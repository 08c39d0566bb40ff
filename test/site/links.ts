/** Every link, script, style and picture in `files` that leads to no file of the site, as "from -> to". */
export function brokenLinks(files: Map<string, string>, exists: (path: string) => boolean, basePath = "/") {
  const broken: string[] = [];
  for (const [path, body] of files) {
    for (const [, target] of body.matchAll(/<[a-z]+ (?:[^<>]*? )?(?:href|src)="([^"]*)"/g)) {
      const { host, pathname } = new URL(target, `https://site.test${basePath}${path}`);
      const file = pathname.slice(basePath.length) + (pathname.endsWith("/") ? "index.html" : "");
      if (host === "site.test" && !(pathname.startsWith(basePath) && exists(file))) broken.push(`${path} -> ${target}`);
    }
  }
  return broken;
}
