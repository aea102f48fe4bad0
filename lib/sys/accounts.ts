import { cString, libc, viewAt } from "./libc.ts";

// struct passwd and struct group both start with a name pointer, and have their id at 16.
const nameOf = (entry: number): string => viewAt(viewAt(entry).getBigUint64(0)).getCString();
const idOf = (entry: number): number => viewAt(entry).getUint32(16);

function cachedNames(lookUp: (id: number) => number): (id: number) => string {
  const names = new Map<number, string>();
  return (id) => {
    let name = names.get(id);
    if (name === undefined) {
      const entry = lookUp(id | 0);
      name = entry ? nameOf(entry) : String(id);
      names.set(id, name);
    }
    return name;
  };
}

/** The user's name, or the number if it has none. */
export const userName: (uid: number) => string = cachedNames((id) => libc.getpwuid(id));
export const groupName: (gid: number) => string = cachedNames((id) => libc.getgrgid(id));

export function homeOf(uid: number): string | undefined {
  const entry = libc.getpwuid(uid | 0);
  // pw_dir follows the name, the password, two ids and the real name.
  return entry ? viewAt(viewAt(entry).getBigUint64(32)).getCString() : undefined;
}

/** As in chown, a name wins over a number. */
function idFrom(entry: number, text: string): number | undefined {
  if (entry) return idOf(entry);
  return /^\d+$/.test(text) && Number(text) < 2 ** 32 - 1 ? Number(text) : undefined;
}

export function findUser(text: string): number | undefined {
  return idFrom(libc.getpwnam(cString(text)), text);
}

export function findGroup(text: string): number | undefined {
  return idFrom(libc.getgrnam(cString(text)), text);
}

/** A directory service may leave its users out. */
export function allUsers(): { name: string; uid: number }[] {
  const users = [];
  for (let entry = libc.getpwent(); entry !== 0; entry = libc.getpwent()) {
    users.push({ name: nameOf(entry), uid: idOf(entry) });
  }
  libc.endpwent();
  return users;
}

/** Every local user whose name is this one in any letter case. */
export function findUsersIgnoringCase(text: string): number[] {
  const wanted = text.toLowerCase();
  return allUsers().filter(({ name }) => name.toLowerCase() === wanted).map(({ uid }) => uid);
}
