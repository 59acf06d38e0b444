/** A whole number with thousands separators: "12,000". */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A utility or distance as tables show it. */
export function figure(value: number | null | undefined, digits = 3): string {
  return value === null || value === undefined ? "-" : value.toFixed(digits);
}

/** A count with its noun: "1 session", "12,000 sessions". */
export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? noun : plural}`;
}

/** A length of time in its two largest units: "45 s", "3 min 20 s", "2 d 5 h". */
export function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  const parts = [
    [Math.floor(whole / 86_400), "d"],
    [Math.floor(whole / 3600) % 24, "h"],
    [Math.floor(whole / 60) % 60, "min"],
    [whole % 60, "s"],
  ] as const;
  const first = parts.findIndex(([count]) => count > 0);
  const shown = parts.slice(first, first < 0 ? undefined : first + 2).filter(([count], i) => count > 0 || i === 0);
  return shown.map((part) => part.join(" ")).join(" ");
}

export function percent(rate: number): string {
  // Rounding must not turn "nearly always" into "always", nor "once" into "never".
  const whole = rate > 0 && rate < 1 ? Math.min(99, Math.max(1, Math.round(rate * 100))) : rate * 100;
  return `${whole}%`;
}
