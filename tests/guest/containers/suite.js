import { runChecks } from "../checks.js";
import "./podman.js";
import "./gpu.js";

await runChecks();
