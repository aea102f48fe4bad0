// Writes a `State<u16>` with known values to standard output.
#![allow(dead_code)]

use std::cell::UnsafeCell;
use std::io::Write;
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicBool, AtomicU64};

enum Phase {
    Idle,
    Busy,
}

enum Message {
    Quit,
    Move { x: i32, y: i32 },
    Put(u8, u64),
}

struct State<T> {
    small: u8,
    head: AtomicU64,
    ready: AtomicBool,
    slots: UnsafeCell<[T; 2]>,
    some: Option<u32>,
    none: Option<u32>,
    niche: [Option<NonZeroU32>; 2],
    pair: (u8, f32),
    phase: Phase,
    messages: [Message; 3],
}

fn main() {
    let state = State::<u16> {
        small: 1,
        head: AtomicU64::new(9),
        ready: AtomicBool::new(true),
        slots: UnsafeCell::new([3, 4]),
        some: Some(5),
        none: None,
        niche: [NonZeroU32::new(8), None],
        pair: (1, 2.5),
        phase: Phase::Busy,
        messages: [Message::Quit, Message::Move { x: -1, y: 2 }, Message::Put(3, 4)],
    };
    let size = std::mem::size_of_val(&state);
    let bytes = unsafe { std::slice::from_raw_parts(&state as *const _ as *const u8, size) };
    std::io::stdout().write_all(bytes).unwrap();
}
