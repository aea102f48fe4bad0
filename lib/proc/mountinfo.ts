export interface Mount {
  /** For a namespace file this is its name, such as `ipc:[4026531839]`. */
  root: string;
  path: string;
  type: string;
  superOptions: string[];
}

const LINE = /^\d+ \d+ \d+:\d+ ([^ ]+) ([^ ]+) (?:[^ ]+ )+?- ([^ ]+) [^ ]* ([^ ]+)$/;

function unescape(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(parseInt(octal, 8)));
}

export function parseMountinfo(text: string): Mount[] {
  return text.split("\n").flatMap((line) => {
    const [, root, path, type, options] = LINE.exec(line) ?? [];
    if (!root || !path || !type || !options) return [];
    return [{ root: unescape(root), path: unescape(path), type, superOptions: options.split(",") }];
  });
}
