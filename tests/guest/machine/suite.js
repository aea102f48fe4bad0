import { runChecks } from "../checks.js";
import "./cgroups.js";
import "./container.js";
import "./leak_check.js";
import "./clock.js";
import "./timer.js";

await runChecks();
