import { printRound } from "../forecast-job.ts";
import { serveTasks } from "../worker-pool.ts";

serveTasks(printRound);
