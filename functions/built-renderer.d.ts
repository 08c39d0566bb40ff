// The renderer is built just before the functions are bundled, so it may not exist when types are checked.
declare module "*/build/renderer/renderer.mjs" {
  export const renderer: import("../shared/report/renderer.ts").Renderer;
}
