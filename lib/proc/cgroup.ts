/** The innermost container id in /proc/PID/cgroup: Docker, containerd, CRI-O, Podman or LXC. */
export function parseContainerId(text: string): string | null {
  const ids = [
    ...text.matchAll(/[/:-]([0-9a-f]{64})(?![0-9a-f])|\/lxc(?:\.payload\.|\/)([^/\n]+)/g),
  ];
  const innermost = ids.at(-1);
  return innermost?.[1] ?? innermost?.[2] ?? null;
}

/** The cgroup that a process's memory is charged to. */
export function parseMemoryCgroup(text: string): string | null {
  return (/^\d+:(?:[^:\n]*,)?memory(?:,[^:\n]*)?:(.*)$/m.exec(text) ?? /^0::(.*)$/m.exec(text))
    ?.[1] ?? null;
}
