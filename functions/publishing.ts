import { renderer } from "../build/renderer/renderer.mjs";
import type { PublishContext, StateContext } from "../shared/pipeline/context.ts";
import { storeNamedBy } from "./stores.ts";

export function publishing(context: StateContext): PublishContext {
  return { ...context, site: storeNamedBy("EPITIDE_SITE"), renderer };
}
