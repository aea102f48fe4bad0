import { ShmError } from "../error.ts";
import { toHex } from "../format.ts";
import { nodeModule } from "./node_module.ts";

/** A running SHA-256. */
export interface Sha256 extends AsyncDisposable {
  /** Resolves when the update before this one is done: `bytes` stay in use until the next does. */
  update(bytes: Uint8Array): Promise<void>;
  digest(): Promise<string>;
}

const SYMBOLS = {
  // EVP_MD_CTX *EVP_MD_CTX_new(void);
  create: { name: "EVP_MD_CTX_new", parameters: [], result: "pointer" },
  // void EVP_MD_CTX_free(EVP_MD_CTX *ctx);
  free: { name: "EVP_MD_CTX_free", parameters: ["pointer"], result: "void" },
  // const EVP_MD *EVP_sha256(void);
  sha256: { name: "EVP_sha256", parameters: [], result: "pointer" },
  // int EVP_DigestInit(EVP_MD_CTX *ctx, const EVP_MD *type);
  init: { name: "EVP_DigestInit", parameters: ["pointer", "pointer"], result: "i32" },
  // int EVP_DigestUpdate(EVP_MD_CTX *ctx, const void *d, size_t cnt); on another thread
  update: {
    name: "EVP_DigestUpdate",
    parameters: ["pointer", "buffer", "usize"],
    result: "i32",
    nonblocking: true,
  },
  // int EVP_DigestFinal_ex(EVP_MD_CTX *ctx, unsigned char *md, unsigned int *s);
  final: { name: "EVP_DigestFinal_ex", parameters: ["pointer", "buffer", "buffer"], result: "i32" },
} as const;

type Libcrypto = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
let libcrypto: Libcrypto | null | undefined;

function loadLibcrypto(): Libcrypto | null {
  for (const name of ["libcrypto.so.3", "libcrypto.so.1.1"]) {
    try {
      return Deno.dlopen(name, SYMBOLS).symbols;
    } catch {
      // Not installed: there is a fallback.
    }
  }
  return null;
}

function assertDone(result: number): void {
  if (result !== 1) throw new ShmError("failed", "Cannot compute SHA-256: libcrypto failed");
}

/** Hashes on a second thread, while the caller reads and writes the next chunk. */
export function opensslSha256(): Sha256 | undefined {
  if (libcrypto === undefined) libcrypto = loadLibcrypto();
  const evp = libcrypto;
  const context = evp?.create();
  if (!evp || !context || evp.init(context, evp.sha256()) !== 1) return undefined;
  let running = Promise.resolve(1);
  return {
    async update(bytes): Promise<void> {
      assertDone(await running);
      running = evp.update(context, bytes as Uint8Array<ArrayBuffer>, BigInt(bytes.length));
    },
    async digest(): Promise<string> {
      assertDone(await running);
      const digest = new Uint8Array(32);
      assertDone(evp.final(context, digest, null));
      return toHex(digest);
    },
    async [Symbol.asyncDispose](): Promise<void> {
      await running;
      evp.free(context);
    },
  };
}

export function builtInSha256(): Sha256 {
  const hash = nodeModule("node:crypto").createHash("sha256");
  return {
    update(bytes): Promise<void> {
      hash.update(bytes);
      return Promise.resolve();
    },
    digest: () => Promise.resolve(hash.digest("hex")),
    [Symbol.asyncDispose]: () => Promise.resolve(),
  };
}

export function createSha256(): Sha256 {
  return opensslSha256() ?? builtInSha256();
}

/** For what is already in memory. */
export async function sha256Of(bytes: Uint8Array): Promise<string> {
  return toHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource)));
}
