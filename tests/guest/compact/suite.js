import { runChecks } from "../checks.js";
import "./routes.js";
import "./families.js";
import "./leases.js";
import "./evidence.js";
import "./huge_pages.js";
import "./decoding.js";
import "./semaphores.js";
import "./tracing.js";

await runChecks();
