// Reads a guest's console. Only a check that the guest announced and then passed counts as passed,
// so a guest that dies, hangs or says nothing fails.

let [planned, passed, rest] = [0, 0, ""];
for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
  const lines = (rest + text.replaceAll("\r", "")).split("\n");
  rest = lines.pop();
  for (const line of lines) {
    // Firmware and systemd reset the terminal.
    console.log(line.replaceAll("\x1b", "^["));
    planned = Number(/^1\.\.(\d+)$/.exec(line)?.[1] ?? planned);
    if (/^ok \d+ /.test(line)) passed++;
  }
}
if (planned === 0) console.log("The guest announced no checks");
const failed = planned === 0 ? 1 : planned - passed;
console.log(`guest: ${passed} passed, ${failed} failed`);
Deno.exit(failed === 0 ? 0 : 1);
