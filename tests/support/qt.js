const PYTHON = "/usr/bin/python3";
export const PYQT = () =>
  !new Deno.Command("sh", { args: ["-c", `${PYTHON} -c "import PyQt5.QtCore"`] })
    .outputSync().success && "needs python3-pyqt5";

export const inTemporary = (box) => ["env", `TMPDIR=${box.dir}`];

/** The usual guard against a second instance. It says whether it is the first. */
export const startQt = (box, user = []) =>
  box.start(
    user,
    inTemporary(box),
    PYTHON,
    "-uc",
    `from PyQt5.QtCore import QSharedMemory
memory = QSharedMemory("only one")
first = memory.create(100)
if first: memory.data()[0:2] = b"hi"
print(first)
input()`,
  );
