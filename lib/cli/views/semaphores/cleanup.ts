import type { SetRecord } from "../../../cleanup/set_sweep.ts";
import { orNothing } from "../../../error.ts";
import { plural } from "../../../format.ts";
import { SetSurvey } from "../../../semaphore/survey.ts";
import { readSetTable } from "../../../sysv/semaphores.ts";
import { note } from "../../terminal/output.ts";
import { printTable, type TableColumn } from "../../terminal/table.ts";
import { toColumn } from "../segment_columns.ts";
import { SET_FIELDS } from "./columns.ts";
import { commandHere } from "./left_sets.ts";

export function printSetRecords(
  records: SetRecord[],
  verdictColumns: TableColumn<SetRecord>[],
): void {
  const everywhere = records.some(({ container }) => container !== undefined);
  const names = ["namespace", "ref", "key", "owner", "count", "age"] as const;
  const columns = names.slice(everywhere ? 0 : 1).map((name) => toColumn(name, SET_FIELDS[name]));
  printTable([...columns, ...verdictColumns], records);
}

/** So that a `clean` without --semaphores gives no all-clear for what it has left out. */
export function hintAtOrphanSets(): void {
  if (readSetTable().length === 0) return;
  const states = orNothing(() => Array.from(new SetSurvey().all(), (set) => set.described.state));
  const orphans = states?.filter((state) => state === "orphan").length;
  if (!orphans) return;
  note(
    `This leaves out ${plural(orphans, "semaphore set")} with no sign of use: ` +
      `see ${commandHere("clean --semaphores")}`,
  );
}
