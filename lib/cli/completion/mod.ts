// Completion in bash, zsh and fish. Each shell's script, in scripts.ts, hands the words of the line
// to "shmscope completions" at every Tab, so that all three complete alike. offers.ts works out from
// the commands' definitions what may come next, and live_names.ts lists what exists now.
