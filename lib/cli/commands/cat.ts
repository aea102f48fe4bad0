import { usageError } from "../../error.ts";
import { chunks } from "../../scan/walk.ts";
import { defineCommand } from "../flags/command.ts";
import { RANGE, READING } from "../flags/common.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { ONE_SOURCE, printScan } from "../shared/reading.ts";
import { stdout } from "../terminal/output.ts";

export default defineCommand({
  summary: "write raw bytes to a pipe or a file",
  operands: ONE_SOURCE,
  flags: { ...RANGE, ...IMAGE, ...READING },
  habits: { "-o": "redirect the output with >" },
  examples: ["shmscope cat 0 | sha256sum", "shmscope cat 0 -n 4K > head.bin"],
  run({ flags, operands }): void {
    if (stdout.isTerminal()) {
      throw usageError('Cannot write raw bytes to a terminal: redirect them, or use "hexdump"');
    }
    printScan(operands[0]!, flags, chunks);
  },
});
