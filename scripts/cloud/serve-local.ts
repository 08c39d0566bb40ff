// Keeps an empty S3 server and the sample events' feeds running, for SAM or `npm run invoke -- --endpoint`.
import { SITE_BUCKET, STATE_BUCKET } from "./assembly.ts";
import { serveFeeds } from "./local-feeds.ts";
import { startLocalS3 } from "./local-s3.ts";
import { feedFilesFor, sampleEvent } from "./sample-events.ts";

/** As in functions/events/sam-endpoint.env.json. */
const PORTS = { s3: 4566, feeds: 4567 };

const s3 = await startLocalS3([STATE_BUCKET, SITE_BUCKET], new Map(), PORTS.s3);
const feeds = await serveFeeds(await feedFilesFor(sampleEvent("Ingest")), PORTS.feeds);
console.error(`S3 is at ${s3.url} and the simulated feeds at ${feeds.url}. Press Ctrl+C to stop.`);
