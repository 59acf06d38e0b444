import { Pause, Play, SkipBack, SkipForward } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { whole } from "../format.ts";
import { Button, IconButton } from "../ui/button.tsx";

interface Playback {
  /** How many turns are on show. */
  readonly shown: number;
  readonly total: number;
  readonly playing: boolean;
  /** Stops at this many turns. Infinity stays with the last as more come. */
  seek(shown: number): void;
  play(): void;
}

/** A session may take only milliseconds, so a replay is paced to last about this long. */
const REPLAY_MS = 9000;
const [FASTEST_MS, SLOWEST_MS] = [80, 500];

export function usePlayback(total: number, complete: boolean, fromStart: boolean): Playback {
  const [moving, setMoving] = useState(() => fromStart && !matchMedia("(prefers-reduced-motion: reduce)").matches);
  const [position, setPosition] = useState(moving ? 0 : Infinity);
  const shown = Math.min(position, total);
  const playing = moving && !(complete && shown === total);
  const pause = Math.min(Math.max(REPLAY_MS / total, FASTEST_MS), complete ? SLOWEST_MS : FASTEST_MS);
  const step = Math.max(Math.round((total * pause) / REPLAY_MS), 1);
  useEffect(() => {
    if (!playing || shown === total) return;
    const timer = setTimeout(() => setPosition(shown + step), pause);
    return () => clearTimeout(timer);
  }, [playing, shown, total, pause, step]);
  return {
    shown,
    total,
    playing,
    seek(to): void {
      setMoving(false);
      setPosition(to);
    },
    play(): void {
      setMoving(true);
      setPosition(complete && shown === total ? 0 : shown);
    },
  };
}

export function Scrubber({
  playback: { shown, total, playing, seek, play },
}: {
  readonly playback: Playback;
}): ReactNode {
  return (
    <div className="card scrubber">
      <div className="row">
        <IconButton label="Back to the start" icon={SkipBack} onClick={() => seek(0)} />
        <Button look="primary" icon={playing ? Pause : Play} onClick={playing ? () => seek(shown) : play}>
          {playing ? "Pause" : "Replay"}
        </Button>
        <IconButton label="Skip to the end" icon={SkipForward} onClick={() => seek(Infinity)} />
      </div>
      <input
        type="range"
        aria-label="Turn"
        min={0}
        max={total}
        value={shown}
        onChange={({ target }) => seek(target.valueAsNumber === total ? Infinity : target.valueAsNumber)}
      />
      <span className="muted small number">
        Turn {whole(shown)} of {whole(total)}
      </span>
    </div>
  );
}
