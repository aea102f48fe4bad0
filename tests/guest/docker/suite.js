import { runChecks } from "../checks.js";
import "./docker.js";
import "./containerd.js";

await runChecks();
