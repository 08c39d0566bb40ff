import { SITE_BUCKET, STATE_BUCKET } from "./assembly.ts";
import type { LocalS3, S3Call } from "./local-s3.ts";
import type { Invocation } from "./local-stack.ts";

function percent(used: number, limit: number): string {
  return `${Math.round((100 * used) / limit)}%`;
}

export function describeInvocation({ bundled, event, seconds, peakMb, error }: Invocation): string {
  const { source, dataset, shard } = event as Partial<Record<string, string | number>>;
  return [
    `${bundled.name} ${source ?? dataset ?? shard ?? ""}`.padEnd(30),
    `${seconds.toFixed(1)} s`.padStart(9),
    `${percent(seconds, bundled.timeoutSeconds)} of limit`.padStart(14),
    `${peakMb?.toFixed(0) ?? "?"} MB`.padStart(9),
    (peakMb === null ? "" : `${percent(peakMb, bundled.memoryMb)} of limit`).padStart(14),
    error ? `  ${error.errorType}: ${error.errorMessage}` : "",
  ].join("");
}

/** What AWS would bill one refresh by. */
export async function describeUsage(
  invocations: readonly Invocation[],
  calls: readonly S3Call[],
  s3: LocalS3,
): Promise<string> {
  const gbSeconds = invocations.reduce((sum, { seconds, bundled }) => sum + (seconds * bundled.memoryMb) / 1024, 0);
  const requests = ["GET", "HEAD", "PUT", "LIST", "DELETE"].map(
    (operation) => `${calls.filter((call) => call.operation === operation).length} ${operation}`,
  );
  const lines = [
    `Lambda: ${invocations.length} invocations, ${gbSeconds.toFixed(0)} GB-seconds`,
    `S3 requests: ${requests.join(", ")}`,
  ];
  for (const bucket of [STATE_BUCKET, SITE_BUCKET]) {
    const { objects, bytes } = await s3.sizeOf(bucket);
    lines.push(`Stored in ${bucket}: ${objects} objects, ${(bytes / 1e6).toFixed(1)} MB`);
  }
  return lines.join("\n");
}
