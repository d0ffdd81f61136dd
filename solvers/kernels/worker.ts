import { workerData } from "node:worker_threads";
import { JobBoard, type Membership } from "./jobs.js";

new JobBoard(workerData as Membership).serve();
