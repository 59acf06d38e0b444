package arena.genius;

import genius.core.Deadline;
import genius.core.DeadlineType;
import genius.core.timeline.ContinuousTimeline;
import genius.core.timeline.DiscreteTimeline;
import genius.core.timeline.Timeline;

/** A session's deadline as the wire gives it, with one of its two fields null, and Genius's timeline for it. */
record WireDeadline(Integer rounds, Double seconds) {
    Deadline deadline() {
        if (rounds != null) return new Deadline(rounds, DeadlineType.ROUND);
        return new Deadline((int) Math.ceil(seconds), DeadlineType.TIME);
    }

    Timeline newTimeline() {
        return rounds != null ? new DiscreteTimeline(rounds) : new SecondsTimeline(seconds);
    }

    /** Moves a timeline to the round or the normalised time of a turn or an event. */
    static void advance(Timeline timeline, int round, double time) {
        if (timeline instanceof DiscreteTimeline discrete) discrete.setcRound(round);
        else ((SecondsTimeline) timeline).synchronise(time);
    }

    /** Runs on between messages, takes fractions of a second, and never goes back. */
    private static final class SecondsTimeline extends ContinuousTimeline {
        private static final long serialVersionUID = 1;
        private final double seconds;
        private double latest;

        SecondsTimeline(double seconds) {
            super((int) Math.ceil(seconds));
            this.seconds = seconds;
        }

        synchronized void synchronise(double time) {
            startTime = System.nanoTime() - (long) (time * seconds * 1e9);
        }

        @Override
        public synchronized double getElapsedSeconds() {
            latest = Math.max(latest, super.getElapsedSeconds());
            return latest;
        }

        @Override
        public double getElapsedMilliSeconds() {
            return getElapsedSeconds() * 1000;
        }

        @Override
        public double getTime() {
            return Math.min(getElapsedSeconds() / seconds, 1);
        }

        @Override
        public double getTotalTime() {
            return seconds;
        }
    }
}
