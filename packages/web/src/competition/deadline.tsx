import { type ReactNode, useEffect, useState } from "react";
import { counted, duration, moment } from "../format.ts";
import { TextField } from "../ui/fields.tsx";

const DAY = 86_400;

/** When entries close, and how long that is from now. */
export function TimeLeft({ deadline }: { readonly deadline: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.floor((Date.parse(deadline) - now) / 1000);
  if (seconds < 0) return `Entries closed on ${moment(deadline)}`;
  return `Entries close in ${seconds >= 2 * DAY ? counted(Math.floor(seconds / DAY), "day") : duration(seconds)}, on ${moment(deadline)}`;
}

interface DeadlineFieldProps {
  readonly label: string;
  readonly hint: string;
  readonly value: string | null;
  readonly onChange: (value: string | null) => void;
}

/** A moment in the browser's time zone. */
export function DeadlineField({ value, onChange, ...labels }: DeadlineFieldProps): ReactNode {
  // The text is state of its own, since a half-typed date has no value to come back from.
  const [text, setText] = useState(() => {
    const at = value === null ? null : new Date(value);
    return at ? new Date(at.getTime() - 60_000 * at.getTimezoneOffset()).toISOString().slice(0, 16) : "";
  });
  const change = (next: string): void => {
    setText(next);
    onChange(next ? new Date(next).toISOString() : null);
  };
  return <TextField type="datetime-local" max="9999-12-31T00:00" {...labels} value={text} onChange={change} />;
}
