// Asks containerd for pods as the kubelet does, over gRPC. Debian has neither the kubelet nor crictl.
// A message is written as an object whose keys are the field numbers of the CRI's api.proto.

const varint = (value) =>
  value < 128 ? [value] : [value % 128 + 128, ...varint(Math.floor(value / 128))];

function encodeField(field, value) {
  if (Array.isArray(value)) return value.flatMap((item) => encodeField(field, item));
  if (typeof value === "number") return [...varint(field * 8), ...varint(value)];
  const bytes = typeof value === "string" ? new TextEncoder().encode(value) : encode(value);
  return [...varint(field * 8 + 2), ...varint(bytes.length), ...bytes];
}

const encode = (message) =>
  Object.entries(message).flatMap(([field, value]) => encodeField(field, value));

/** Returns the id that the answer has, if any. */
async function call(method, message) {
  const proxy = { transport: "unix", path: "/run/containerd/containerd.sock" };
  using client = Deno.createHttpClient({ proxy, http1: false, http2: true });
  const bytes = encode(message);
  const response = await fetch(`http://localhost/runtime.v1.RuntimeService/${method}`, {
    client,
    method: "POST",
    headers: { "content-type": "application/grpc", te: "trailers" },
    body: Uint8Array.from([0, 0, 0, bytes.length >> 8, bytes.length & 255, ...bytes]),
  });
  const answer = await response.text();
  const error = response.headers.get("grpc-message");
  if (error) throw new Error(`${method}: ${error}`);
  return /[0-9a-f]{64}/.exec(answer)?.[0];
}

/** The node's network, so that no plugin is needed, and a PID namespace for each container. */
const NAMESPACES = { 1: 2, 2: 1 };

export async function startPod(scene, { name, namespace, uid, cgroup }) {
  const config = { 1: { 1: name, 2: uid, 3: namespace }, 8: { 1: cgroup, 2: { 1: NAMESPACES } } };
  const pod = await call("RunPodSandbox", { 1: config });
  scene.defer(() => call("RemovePodSandbox", { 1: pod }));
  return {
    /** `mounts` maps paths in the container to the host's. Returns a function that removes it. */
    async start(name, { image, command, mounts = {}, limit = 0 }) {
      const container = {
        1: { 1: name },
        2: { 1: image },
        3: command,
        7: Object.entries(mounts).map(([inside, outside]) => ({ 1: inside, 2: outside })),
        15: { 1: { 4: limit }, 2: { 3: NAMESPACES } },
      };
      const id = await call("CreateContainer", { 1: pod, 2: container, 3: config });
      await call("StartContainer", { 1: id });
      return () => call("RemoveContainer", { 1: id });
    },
  };
}
