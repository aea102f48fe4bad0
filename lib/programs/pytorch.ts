import { nameProcess } from "../process/living.ts";
import { groupedBy, judgeByElders, type Opinion, type Program } from "./program.ts";
import { PYTHON } from "./python.ts";

/** Tensors that pass between processes by name, so their maker's death alone proves nothing. */
export const pytorch: Program = {
  name: "pytorch",
  files: {
    names: /^torch_\d+_\d+(_\d+)?$/,
    group: groupedBy(/^torch_\d+/),
    judge(files, owners): Opinion {
      const pid = parseInt(files[0]!.name.slice("torch_".length));
      const maker = files.values().map((file) => owners.withPid(pid, file)).find(Boolean);
      if (!maker) return judgeByElders(files, owners, PYTHON, "Python");
      return { verdict: "needed", reason: `process ${nameProcess(maker)} has the pid in its name` };
    },
  },
};
