;; The inner loops of hexdump, strings and search -P, 16 bytes at a time.
;; Every swizzle index is 0 to 15 or over 127, for which the relaxed form is exact on any CPU.
;; "deno task wasm" compiles this to kernels_wasm.ts.
(module
  (import "host" "memory" (memory 1))

  ;; The first line from $at that does ($repeated = 1) or does not (0) equal the line before it;
  ;; else $end.
  (func (export "findLine") (param $at i32) (param $end i32) (param $repeated i32) (result i32)
    (block $done
      (loop $next
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (br_if $done
          (i32.eq
            (local.get $repeated)
            (i8x16.all_true
              (i8x16.eq
                (v128.load (local.get $at))
                (v128.load (i32.sub (local.get $at) (i32.const 16)))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $next)))
    (local.get $at))

  ;; Formats the lines from $at to $end, of which there is at least one, and returns the end of the
  ;; text. Each row is $prefixLength bytes of $prefix, eight digits of $offset, and a body that the
  ;; template at address 0 describes (see hex_rows.ts). Stores overlap, and run past the row's end.
  (func (export "writeRows")
    (param $out i32) (param $at i32) (param $end i32)
    (param $offset i32) (param $prefix i64) (param $prefixLength i32)
    (param $glyphColumn i32) (param $ending i32) (param $bodyLength i32)
    (result i32)
    (local $digits v128) (local $nibble v128) (local $line v128) (local $pairs v128)
    (local $high v128) (local $low v128)
    (local.set $digits (v128.const i8x16 48 49 50 51 52 53 54 55 56 57 97 98 99 100 101 102))
    (local.set $nibble (i8x16.splat (i32.const 15)))
    (loop $next
      (i64.store (local.get $out) (local.get $prefix))
      (local.set $out (i32.add (local.get $out) (local.get $prefixLength)))

      ;; The offset's nibbles, the most significant first.
      (local.set $pairs (i32x4.splat (local.get $offset)))
      (v128.store (local.get $out)
        (i8x16.relaxed_swizzle (local.get $digits)
          (v128.and (local.get $nibble)
            (i8x16.shuffle 3 19 2 18 1 17 0 16 3 19 2 18 1 17 0 16
              (i32x4.shr_u (local.get $pairs) (i32.const 4))
              (local.get $pairs)))))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))

      ;; Each byte's two digits.
      (local.set $line (v128.load (local.get $at)))
      (local.set $high
        (i8x16.relaxed_swizzle (local.get $digits)
          (v128.and (i32x4.shr_u (local.get $line) (i32.const 4)) (local.get $nibble))))
      (local.set $low
        (i8x16.relaxed_swizzle (local.get $digits) (v128.and (local.get $line) (local.get $nibble))))

      ;; Four blocks of 16 columns: high digits, low digits and fixed characters, each in its place.
      (v128.store offset=0 (local.get $out)
        (v128.or (v128.load (i32.const 128))
          (v128.or (i8x16.relaxed_swizzle (local.get $high) (v128.load (i32.const 0)))
                   (i8x16.relaxed_swizzle (local.get $low) (v128.load (i32.const 64))))))
      (v128.store offset=16 (local.get $out)
        (v128.or (v128.load (i32.const 144))
          (v128.or (i8x16.relaxed_swizzle (local.get $high) (v128.load (i32.const 16)))
                   (i8x16.relaxed_swizzle (local.get $low) (v128.load (i32.const 80))))))
      (v128.store offset=32 (local.get $out)
        (v128.or (v128.load (i32.const 160))
          (v128.or (i8x16.relaxed_swizzle (local.get $high) (v128.load (i32.const 32)))
                   (i8x16.relaxed_swizzle (local.get $low) (v128.load (i32.const 96))))))
      (v128.store offset=48 (local.get $out)
        (v128.or (v128.load (i32.const 176))
          (v128.or (i8x16.relaxed_swizzle (local.get $high) (v128.load (i32.const 48)))
                   (i8x16.relaxed_swizzle (local.get $low) (v128.load (i32.const 112))))))

      ;; Space to tilde as they are, and a dot for the rest. Adding 1 makes DEL negative.
      (v128.store (i32.add (local.get $out) (local.get $glyphColumn))
        (v128.bitselect (local.get $line) (i8x16.splat (i32.const 46))
          (i8x16.gt_s (i8x16.add (local.get $line) (i8x16.splat (i32.const 1)))
                      (i8x16.splat (i32.const 32)))))
      (i32.store offset=16 (i32.add (local.get $out) (local.get $glyphColumn)) (local.get $ending))

      (local.set $out (i32.add (local.get $out) (local.get $bodyLength)))
      (local.set $offset (i32.add (local.get $offset) (i32.const 16)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $out))

  ;; One bit for each of the 16 bytes at $at: 1 for tab, and for space to tilde.
  (func $printable (param $at i32) (result i64)
    (local $bytes v128)
    (local.set $bytes (v128.load (local.get $at)))
    (i64.extend_i32_u
      (i8x16.bitmask
        (v128.or
          (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 9)))
          (i8x16.gt_s (i8x16.add (local.get $bytes) (i8x16.splat (i32.const 1)))
                      (i8x16.splat (i32.const 32)))))))

  ;; Lists, as 32-bit indexes at $list, where runs of at least $least (1 to 4) printable bytes start
  ;; and end among the first $length bytes of memory, which 128 zeros must follow. Returns the end
  ;; of the list. A run's end is listed as the last place where $least bytes fit, plus one.
  (func (export "listRuns") (param $length i32) (param $least i32) (param $list i32) (result i32)
    (local $at i32) (local $bits i64) (local $fits i64) (local $edges i64) (local $before i64)
    (local $shift i64)
    (local.set $shift (i64.extend_i32_u (i32.sub (local.get $least) (i32.const 1))))
    (loop $block
      (local.set $bits
        (i64.or
          (i64.or (call $printable (local.get $at))
            (i64.shl (call $printable (i32.add (local.get $at) (i32.const 16))) (i64.const 16)))
          (i64.or
            (i64.shl (call $printable (i32.add (local.get $at) (i32.const 32))) (i64.const 32))
            (i64.shl (call $printable (i32.add (local.get $at) (i32.const 48))) (i64.const 48)))))
      ;; A bit stays if the $least - 1 after it are set too. These three shifts cover 0 to 3.
      (local.set $fits
        (i64.and
          (i64.and (local.get $bits) (i64.shr_u (local.get $bits) (local.get $shift)))
          (i64.and
            (i64.shr_u (local.get $bits) (i64.shr_u (local.get $shift) (i64.const 1)))
            (i64.shr_u (local.get $bits)
              (i64.sub (local.get $shift) (i64.shr_u (local.get $shift) (i64.const 1)))))))
      ;; Only 60 of the 64 are decided, so blocks overlap by four.
      (local.set $edges
        (i64.and (i64.const 0x0fffffffffffffff)
          (i64.xor (local.get $fits)
            (i64.or (i64.shl (local.get $fits) (i64.const 1)) (local.get $before)))))
      (local.set $before (i64.and (i64.shr_u (local.get $fits) (i64.const 59)) (i64.const 1)))
      (block $listed
        (loop $edge
          (br_if $listed (i64.eqz (local.get $edges)))
          (i32.store (local.get $list)
            (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
          (local.set $list (i32.add (local.get $list) (i32.const 4)))
          (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
          (br $edge)))
      (br_if $block
        (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 60))) (local.get $length))))
    (local.get $list))

  ;; One bit for each of the 16 bytes at $at: 1 if it is outside a set. A byte's low digit picks from
  ;; $low, or from $high if its top bit is set, and the rest of its high digit picks a bit of that.
  (func $outside (param $at i32) (param $low v128) (param $high v128) (result i32)
    (local $bytes v128) (local $index v128)
    (local.set $bytes (v128.load (local.get $at)))
    (local.set $index (v128.and (local.get $bytes) (i8x16.splat (i32.const 0x8f))))
    (i8x16.bitmask
      (i8x16.eq (v128.const i64x2 0 0)
        (v128.and
          (v128.or
            (i8x16.relaxed_swizzle (local.get $low) (local.get $index))
            (i8x16.relaxed_swizzle (local.get $high)
              (v128.xor (local.get $index) (i8x16.splat (i32.const 0x80)))))
          (i8x16.relaxed_swizzle (v128.const i8x16 1 2 4 8 16 32 64 128 1 2 4 8 16 32 64 128)
            (v128.and (i32x4.shr_u (local.get $bytes) (i32.const 4))
                      (i8x16.splat (i32.const 15))))))))

  ;; The first byte from $at that is outside the set at $set. If there is none before $end, the
  ;; result is $end or more. So it is for the two finders below.
  (func (export "firstOutside") (param $set i32) (param $at i32) (param $end i32) (result i32)
    (local $low v128) (local $high v128) (local $bits i32)
    (local.set $low (v128.load (local.get $set)))
    (local.set $high (v128.load offset=16 (local.get $set)))
    (loop $next
      (if (local.tee $bits (call $outside (local.get $at) (local.get $low) (local.get $high)))
        (then (return (i32.add (local.get $at) (i32.ctz (local.get $bits))))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $at))

  ;; Where the bytes of the set that end at $at begin; $start or less if they go back that far.
  (func (export "runStart") (param $set i32) (param $start i32) (param $at i32) (result i32)
    (local $low v128) (local $high v128) (local $bits i32)
    (local.set $low (v128.load (local.get $set)))
    (local.set $high (v128.load offset=16 (local.get $set)))
    (loop $next
      (local.set $at (i32.sub (local.get $at) (i32.const 16)))
      (if (local.tee $bits (call $outside (local.get $at) (local.get $low) (local.get $high)))
        (then
          (return (i32.add (local.get $at) (i32.sub (i32.const 32) (i32.clz (local.get $bits)))))))
      (br_if $next (i32.gt_u (local.get $at) (local.get $start))))
    (local.get $at))

  ;; The start of the first $least (16 or more) bytes in a row that are in the set.
  (func (export "findRun")
    (param $set i32) (param $least i32) (param $at i32) (param $end i32) (result i32)
    (local $low v128) (local $high v128) (local $bits i32) (local $run i32)
    (local.set $low (v128.load (local.get $set)))
    (local.set $high (v128.load offset=16 (local.get $set)))
    (loop $next
      (local.set $bits (call $outside (local.get $at) (local.get $low) (local.get $high)))
      (if (i32.ge_u
            (i32.add (local.get $run) (i32.ctz (i32.or (local.get $bits) (i32.const 0x10000))))
            (local.get $least))
        (then (return (i32.sub (local.get $at) (local.get $run)))))
      (local.set $run
        (select
          (i32.sub (i32.clz (local.get $bits)) (i32.const 16))
          (i32.add (local.get $run) (i32.const 16))
          (local.get $bits)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $at))

  ;; All ones for each byte whose low digit's entry in $columns shares no bit with its high digit's
  ;; in $rows. This is cheaper than $outside, but lets a few more bytes through.
  (func $misses (param $bytes v128) (param $columns v128) (param $rows v128) (result v128)
    (i8x16.eq (v128.const i64x2 0 0)
      (v128.and
        (i8x16.relaxed_swizzle (local.get $columns)
          (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))
        (i8x16.relaxed_swizzle (local.get $rows)
          (v128.and (i32x4.shr_u (local.get $bytes) (i32.const 4)) (i8x16.splat (i32.const 15)))))))

  ;; The first place that passes the four probes at $probes. Each has 48 bytes: columns, rows, the
  ;; offset from the place of the byte that it tests, and a mask and value for the bits that all its
  ;; bytes share. Those bits of the first two probes rule out most blocks of 64 places.
  (func (export "findProbed") (param $probes i32) (param $at i32) (param $end i32) (result i32)
    (local $columns0 v128) (local $rows0 v128) (local $offset0 i32)
    (local $columns1 v128) (local $rows1 v128) (local $offset1 i32)
    (local $columns2 v128) (local $rows2 v128) (local $offset2 i32)
    (local $columns3 v128) (local $rows3 v128) (local $offset3 i32)
    (local $mask0 v128) (local $value0 v128) (local $mask1 v128) (local $value1 v128)
    (local $bits i32) (local $first i32) (local $second i32) (local $stop i32)
    (local.set $columns0 (v128.load offset=0 (local.get $probes)))
    (local.set $rows0 (v128.load offset=16 (local.get $probes)))
    (local.set $offset0 (i32.load offset=32 (local.get $probes)))
    (local.set $columns1 (v128.load offset=48 (local.get $probes)))
    (local.set $rows1 (v128.load offset=64 (local.get $probes)))
    (local.set $offset1 (i32.load offset=80 (local.get $probes)))
    (local.set $columns2 (v128.load offset=96 (local.get $probes)))
    (local.set $rows2 (v128.load offset=112 (local.get $probes)))
    (local.set $offset2 (i32.load offset=128 (local.get $probes)))
    (local.set $columns3 (v128.load offset=144 (local.get $probes)))
    (local.set $rows3 (v128.load offset=160 (local.get $probes)))
    (local.set $offset3 (i32.load offset=176 (local.get $probes)))
    (local.set $mask0 (v128.load8_splat offset=36 (local.get $probes)))
    (local.set $value0 (v128.load8_splat offset=37 (local.get $probes)))
    (local.set $mask1 (v128.load8_splat offset=84 (local.get $probes)))
    (local.set $value1 (v128.load8_splat offset=85 (local.get $probes)))
    (loop $block
      (local.set $first (i32.add (local.get $at) (local.get $offset0)))
      (local.set $second (i32.add (local.get $at) (local.get $offset1)))
      (local.set $stop (i32.add (local.get $at) (i32.const 64)))
      (if
        (v128.any_true
          (v128.or
            (v128.or
              (v128.and
                (i8x16.eq (local.get $value0)
                  (v128.and (local.get $mask0) (v128.load offset=0 (local.get $first))))
                (i8x16.eq (local.get $value1)
                  (v128.and (local.get $mask1) (v128.load offset=0 (local.get $second)))))
              (v128.and
                (i8x16.eq (local.get $value0)
                  (v128.and (local.get $mask0) (v128.load offset=16 (local.get $first))))
                (i8x16.eq (local.get $value1)
                  (v128.and (local.get $mask1) (v128.load offset=16 (local.get $second))))))
            (v128.or
              (v128.and
                (i8x16.eq (local.get $value0)
                  (v128.and (local.get $mask0) (v128.load offset=32 (local.get $first))))
                (i8x16.eq (local.get $value1)
                  (v128.and (local.get $mask1) (v128.load offset=32 (local.get $second)))))
              (v128.and
                (i8x16.eq (local.get $value0)
                  (v128.and (local.get $mask0) (v128.load offset=48 (local.get $first))))
                (i8x16.eq (local.get $value1)
                  (v128.and (local.get $mask1) (v128.load offset=48 (local.get $second))))))))
        (then
          (loop $next
            (local.set $bits
              (i32.xor (i32.const 0xffff)
                (i8x16.bitmask
                  (v128.or
                    (v128.or
                      (call $misses (v128.load (i32.add (local.get $at) (local.get $offset0)))
                        (local.get $columns0) (local.get $rows0))
                      (call $misses (v128.load (i32.add (local.get $at) (local.get $offset1)))
                        (local.get $columns1) (local.get $rows1)))
                    (v128.or
                      (call $misses (v128.load (i32.add (local.get $at) (local.get $offset2)))
                        (local.get $columns2) (local.get $rows2))
                      (call $misses (v128.load (i32.add (local.get $at) (local.get $offset3)))
                        (local.get $columns3) (local.get $rows3)))))))
            (if (local.get $bits)
              (then (return (i32.add (local.get $at) (i32.ctz (local.get $bits))))))
            (br_if $next
              (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16)))
                        (local.get $stop))))))
      (br_if $block (i32.lt_u (local.tee $at (local.get $stop)) (local.get $end))))
    (local.get $at)))
