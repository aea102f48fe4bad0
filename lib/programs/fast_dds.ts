import { groupedBy, type Opinion, type Program } from "./program.ts";

const LOCK = /_(el|sl)$/;

/** Fast DDS, as under ROS 2. A segment or a port lives while its `_el` or `_sl` file is locked. */
export const fastDds: Program = {
  name: "fast-dds",
  files: {
    names: /^(sem\.)?fast(rtps|dds)_(port\d+|[0-9a-f]+)(_el|_sl|_mutex)?$/,
    group: groupedBy(/(fast(?:rtps|dds)_[^_]+)/),
    judge: (files): Opinion | undefined =>
      files.some(({ name }) => LOCK.test(name))
        ? { verdict: "leak", reason: "no Fast DDS participant holds its lock file" }
        : undefined,
  },
};
