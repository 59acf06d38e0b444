package arena.genius;

import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What hosted classes call in place of the JDK's unseeded generators. All draw from one stream for each session. */
public final class Seeded {
    /** Keeps the stream apart from that of a party's own {@code rand}, which has the session's plain seed. */
    private static final long SALT = 0x9e3779b97f4a7c15L;
    private static final Random STREAM = new Random(SALT);

    /**
     * It has no state of its own until it is given a seed, so one in a static field follows each session's seed too.
     */
    private static final class SessionRandom extends Random {
        private static final long serialVersionUID = 1;
        private boolean hasOwnSeed;

        SessionRandom() {
            super(0);
            hasOwnSeed = false;
        }

        @Override
        public synchronized void setSeed(long seed) {
            super.setSeed(seed);
            hasOwnSeed = true;
        }

        @Override
        protected int next(int bits) {
            return hasOwnSeed ? super.next(bits) : STREAM.nextInt() >>> (Integer.SIZE - bits);
        }

        @Override
        public synchronized double nextGaussian() {
            return hasOwnSeed ? super.nextGaussian() : STREAM.nextGaussian();
        }
    }

    private Seeded() {}

    static void reseed(long seed) {
        STREAM.setSeed(seed * SALT + SALT);
    }

    public static Random newRandom() {
        return new SessionRandom();
    }

    public static double random() {
        return STREAM.nextDouble();
    }

    public static void shuffle(List<?> list) {
        Collections.shuffle(list, STREAM);
    }
}
