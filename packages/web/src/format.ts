import type { Bid, Domain, Issue } from "@arena/domain";

/** A utility, a score or a distance. */
export function figure(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined) return "–";
  const text = value.toFixed(digits);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

export function whole(value: number | bigint): string {
  return value >= 1e15 ? Number(value).toExponential(2).replace("e+", " × 10^") : value.toLocaleString("en");
}

export function counted(value: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${whole(value)} ${Number(value) === 1 ? noun : plural}`;
}

export function percent(share: number | null): string {
  if (share === null) return "–";
  // Rounding must not turn "nearly always" into "always", nor "once" into "never".
  return `${share > 0 && share < 1 ? Math.min(Math.max(Math.round(100 * share), 1), 99) : 100 * share}%`;
}

export function listed(names: readonly string[], most = 3): string {
  return names.length > most + 1
    ? `${names.slice(0, most).join(", ")} and ${names.length - most} more`
    : names.join(", ");
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toFixed(3))} s`;
  const total = Math.round(seconds);
  if (total < 3600) return `${Math.floor(total / 60)} min${total % 60 > 0 ? ` ${total % 60} s` : ""}`;
  return `${Math.floor(total / 3600)} h ${Math.floor(total / 60) % 60} min`;
}

/** An estimate of a time, without the seconds once it is minutes long. */
export function roughly(seconds: number): string {
  return `about ${duration(seconds < 60 ? Math.ceil(seconds) : 60 * Math.round(seconds / 60))}`;
}

export function moment(when: string | number): string {
  return new Date(when)
    .toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })
    .replace(/ (?=[AP]M$)/, "\u00a0");
}

export function valueText(issue: Issue, entry: number): string {
  return String(issue.kind === "discrete" ? issue.values[entry] : Number(entry.toPrecision(12)));
}

/** On one line. A bare number says little, so it comes with its issue's name. */
export function bidText({ issues }: Domain, bid: Bid): string {
  const texts = issues.map((issue, i) => valueText(issue, bid[i]!));
  return texts.map((text, i) => (Number.isNaN(Number(text)) ? text : `${issues[i]!.name}\u00a0${text}`)).join(" · ");
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** `wanted`, or with the first number after it that makes it new. */
export function freshName(wanted: string, taken: readonly unknown[], separator = " "): string {
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted}${separator}${n}`;
  return name;
}

export function intervalText(interval: readonly [number, number] | null): string {
  return interval?.map((bound) => figure(bound)).join(" to ") ?? "–";
}
