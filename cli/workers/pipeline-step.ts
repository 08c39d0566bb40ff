import { performStep } from "../run/step-tasks.ts";
import { serveTasks } from "../worker-pool.ts";

serveTasks(performStep);
