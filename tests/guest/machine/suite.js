import { runChecks } from "../checks.js";
import "./cgroups.js";
import "./container.js";
import "./clock.js";
import "./timer.js";

await runChecks();
