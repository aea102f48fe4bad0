import type { ZstdCompress } from "node:zlib";
import { ShmError } from "../../error.ts";
import { free } from "../../sys/memory.ts";
import { nodeModule } from "../../sys/node_module.ts";

const OUTPUT_BYTES = 2 ** 20;

/**
 * One for the whole run: an engine for each of 32,000 small dumps costs 60 MiB and most of the
 * time.
 */
let engine: ZstdCompress | undefined;
const pieces: Uint8Array[] = [];
let lastPiece: Uint8Array | undefined;

function startEngine(): ZstdCompress {
  const { constants, createZstdCompress } = nodeModule("node:zlib");
  return createZstdCompress({
    params: { [constants.ZSTD_c_checksumFlag]: 1 },
    flush: constants.ZSTD_e_end,
    chunkSize: OUTPUT_BYTES,
  }).on("data", (piece) => pieces.push(piece));
}

function takeFrame(): Uint8Array {
  const frame = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces.splice(0)) {
    frame.set(piece, at);
    at += piece.length;
    // The engine has moved on to a new buffer.
    if (lastPiece?.buffer !== piece.buffer) free(lastPiece);
    lastPiece = piece;
  }
  return frame;
}

/** Compresses `bytes` into one frame, with a checksum. Only one call may be under way. */
export function compressFrame(bytes: Uint8Array): Promise<Uint8Array> {
  engine ??= startEngine();
  const zstd = engine;
  return new Promise((resolve, reject) => {
    const fail = ({ message }: Error): void => {
      engine = undefined;
      pieces.length = 0;
      reject(new ShmError("failed", `Cannot compress: ${message}; drop --compress`));
    };
    zstd.once("error", fail).write(bytes, (error) => {
      if (error) return;
      zstd.off("error", fail);
      // Output that the stream has not passed on yet comes out as "data" too.
      while (zstd.read() !== null);
      resolve(takeFrame());
    });
  });
}
