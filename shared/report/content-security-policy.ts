/** What every response of the site is sent with. Only an embed may be framed by another site. */
export function contentSecurityPolicy({ embeddable }: { embeddable: boolean }): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    // The stylesheet holds its few icons as data: URLs.
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
    `frame-ancestors ${embeddable ? "*" : "'self'"}`,
  ].join("; ");
}
