import type { DescribedSet } from "../../../semaphore/survey.ts";
import { STATE_COLORS } from "../../terminal/color.ts";
import { humanDuration } from "../../terminal/humanize.ts";
import { amountField, type Field, shortContainerId, showFate } from "../segment_columns.ts";

/** A set, and the container that its namespace belongs to if that was looked up. */
export type ListedSet = DescribedSet & { container?: string | null };

function ageOf({ otime, ctime }: ListedSet): number {
  const latest = otime && otime > ctime! ? otime : ctime!;
  return Math.trunc((Date.now() - Date.parse(latest)) / 1000);
}

const MOST_USERS = 3;

function showUsers({ lastUsers }: ListedSet): string {
  if (!lastUsers) return "?";
  const names = lastUsers.slice(0, MOST_USERS).map(showFate);
  if (lastUsers.length > MOST_USERS) names.push(`+${lastUsers.length - MOST_USERS} more`);
  return names.join(" ") || "-";
}

export const SET_FIELDS = {
  namespace: { value: ({ namespace }) => namespace, right: true },
  container: {
    value: ({ container }) => container ?? null,
    show: ({ container }) => shortContainerId(container),
    rank: 6,
  },
  ref: { value: ({ ref }) => ref },
  key: { value: ({ key }) => key, rank: 7 },
  owner: { value: ({ owner }) => owner },
  mode: { value: ({ mode }) => mode, rank: 1 },
  count: amountField(({ count }) => count, 4),
  waiting: amountField(({ waiting }) => waiting, 3),
  age: { ...amountField(ageOf, 5), show: (set) => humanDuration(ageOf(set)) },
  state: { value: ({ state }) => state, paint: ({ state }) => STATE_COLORS[state] },
  users: {
    value: ({ lastUsers }) => lastUsers && lastUsers.map(showFate).join(" "),
    show: showUsers,
    flexible: true,
    rank: 2,
  },
  reason: { value: ({ reason }) => reason, flexible: true, minWidth: 30 },
} satisfies Record<string, Field<ListedSet>>;
