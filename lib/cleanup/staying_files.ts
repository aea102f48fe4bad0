import { orNothing } from "../error.ts";
import { currentTarget, ShmRoot } from "../memfile/shm_root.ts";
import type { Place } from "../segment/survey.ts";
import type { Entry } from "./entry.ts";

/** Whether a name in this namespace's /dev/shm may outlast the cleanup. */
export type FileStays = (name: string) => boolean;

export function fileStaysAfter(files: Entry[], place: Place | undefined): FileStays {
  return (name) => {
    const entry = files.find((file) => file.name === name);
    if (entry?.verdict === "remove" && entry.outcome === null) return false;
    if (!place) return orNothing(() => new ShmRoot(currentTarget()))?.has(name) ?? false;
    const { roots } = place.fileScope();
    // A /dev/shm that namespaces share is swept with the first of them, and is not known here.
    return roots.length === 0 || roots.some((root) => root.has(name));
  };
}
