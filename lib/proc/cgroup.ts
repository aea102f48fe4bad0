/** conmon's cgroup has the id of the container that it watches from outside. */
const CONTAINER = /(?<!conmon)[/:-]([0-9a-f]{64})(?![0-9a-f])|\/lxc(?:\.payload\.|\/)([^/\n]+)/g;
const KUBERNETES_POD = /[/-]pod([0-9a-f]{8}(?:[-_][0-9a-f]{4}){3}[-_][0-9a-f]{12}|[0-9a-f]{32})\b/g;
const PODMAN_POD = /libpod_(?:pod_|parent\/)[0-9a-f]{64}/g;

/** Containers may be nested, as those of kind are. */
function innermost(pattern: RegExp, text: string): RegExpExecArray | undefined {
  return [...text.matchAll(pattern)].at(-1);
}

/** The container id in /proc/PID/cgroup: Docker, containerd, CRI-O, Podman or LXC. */
export function parseContainerId(text: string): string | null {
  const match = innermost(CONTAINER, text);
  return match?.[1] ?? match?.[2] ?? null;
}

export function parsePodUid(text: string): string | null {
  return innermost(KUBERNETES_POD, text)?.[1]?.replaceAll("_", "-") ?? null;
}

/** The cgroup that a process's memory is charged to. */
export function parseMemoryCgroup(text: string): string | null {
  return (/^\d+:(?:[^:\n]*,)?memory(?:,[^:\n]*)?:(.*)$/m.exec(text) ?? /^0::(.*)$/m.exec(text))
    ?.[1] ?? null;
}

function ancestorNamed(pattern: RegExp, cgroup: string): string | undefined {
  const match = innermost(pattern, cgroup);
  if (!match) return undefined;
  const end = cgroup.indexOf("/", match.index + match[0].length);
  return end === -1 ? cgroup : cgroup.slice(0, end);
}

/** The cgroup of the whole container, which may have made others below it. */
export function containerCgroupOf(cgroup: string): string | undefined {
  return ancestorNamed(CONTAINER, cgroup);
}

export function podCgroupOf(cgroup: string): string | undefined {
  return ancestorNamed(KUBERNETES_POD, cgroup) ?? ancestorNamed(PODMAN_POD, cgroup);
}
