import { atLeast, type FileRule, SEMAPHORE } from "./file_rule.ts";
import type { Program } from "./program.ts";

const SET = String.raw`(?<set>fast(rtps|dds)_(port\d+|[0-9a-f]+))`;
const COMMON = {
  unused: "leak",
  mode: 0o666,
  isLock: (name) => /_(el|sl)$/.test(name),
} satisfies Partial<FileRule>;

/**
 * Fast DDS, as under ROS 2. A segment or a port lives while its `_el` or `_sl` file is locked. A later
 * participant may remove a dead port's lock and leave the port, which then stays.
 */
export const fastDds: Program = {
  name: "fast-dds",
  files: [
    { ...COMMON, names: new RegExp(`^${SET}$`), size: atLeast(4096) },
    { ...COMMON, names: new RegExp(`^${SET}_(el|sl)$`), size: (bytes) => bytes === 0 },
    { ...COMMON, names: new RegExp(`^sem\\.${SET}_mutex$`), size: SEMAPHORE.size },
    // Data sharing, for types of bounded size. A writer or a reader maps its own file for life.
    {
      names: /^fast_datasharing_[0-9a-f.]+_[0-9a-f.]+$/,
      unused: "leak",
      mode: 0o666,
      size: atLeast(256),
    },
  ],
};
