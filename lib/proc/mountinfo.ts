import { deviceOf } from "../sys/status.ts";
import { tryReadProcText } from "./read.ts";

export interface Mount {
  device: number;
  /** For a namespace file this is its name, such as `ipc:[4026531839]`. */
  root: string;
  path: string;
  type: string;
  superOptions: string[];
  /** Whether it receives mounts from a master elsewhere. */
  receives: boolean;
}

const LINE = /^\d+ \d+ (\d+):(\d+) ([^ ]+) ([^ ]+) ((?:[^ ]+ )+?)- ([^ ]+) [^ ]* ([^ ]+)$/;

function unescape(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(parseInt(octal, 8)));
}

export function parseMountinfo(text: string): Mount[] {
  return text.split("\n").flatMap((line) => {
    const [, major, minor, root, path, tags, type, options] = LINE.exec(line) ?? [];
    if (!root || !path || !type || !options) return [];
    const device = deviceOf({ major: Number(major), minor: Number(minor) });
    return [{
      device,
      root: unescape(root),
      path: unescape(path),
      type,
      superOptions: options.split(","),
      receives: / master:\d/.test(tags!),
    }];
  });
}

/** The mounts that a process sees. `process` is a pid or `thread-self`. */
export function mountsOf(process: number | string): Mount[] {
  return parseMountinfo(tryReadProcText(`/proc/${process}/mountinfo`) ?? "");
}
