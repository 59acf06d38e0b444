package arena;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Search by utility among all bids of a small domain, or among those that a seeded search meets in a large one. */
public final class Outcomes {
    private static final int MAX_BIDS = 60_000;
    private static final int CLIMBS = 5;
    private static final double EPSILON = 1e-12;

    private record RatedBid(double[] bid, double utility) {
        @Override
        public boolean equals(Object other) {
            return other instanceof RatedBid rated && Arrays.equals(bid, rated.bid);
        }

        @Override
        public int hashCode() {
            // Arrays.hashCode gives small whole numbers only a few distinct hashes.
            int hash = 0;
            for (double entry : bid) hash = 31 * hash + (int) (1001 * entry);
            return hash;
        }
    }

    /** Whether all bids are listed, which makes every answer exact. */
    public final boolean exact;
    private final List<RatedBid> ascending = new ArrayList<>();

    public Outcomes(Domain domain, ToDoubleFunction<double[]> utility) {
        exact = domain.size() <= MAX_BIDS;
        if (exact) list(domain, utility);
        else sample(domain, utility);
        ascending.sort(Comparator.comparingDouble(RatedBid::utility));
    }

    public double[] best() {
        return bidAt(ascending.size() - 1);
    }

    public double[] worst() {
        return bidAt(0);
    }

    /** Of equally good bids, the first in the domain's order. */
    public double[] nearest(double utility) {
        int above = Math.min(countBelow(utility), ascending.size() - 1);
        int below = Math.max(above - 1, 0);
        double lower = ascending.get(below).utility;
        double higher = ascending.get(above).utility;
        return bidAt(countBelow(utility - lower < higher - utility ? lower : higher));
    }

    /** A random bid worth at least that, or the best bid when there is none. */
    public double[] randomAbove(double utility, Random random) {
        int first = countBelow(utility - EPSILON);
        return first < ascending.size() ? bidAt(random.nextInt(first, ascending.size())) : best();
    }

    /** The bids in that range of utility, best first. */
    public List<double[]> within(double min, double max) {
        var bids = new ArrayList<double[]>();
        int first = countBelow(min - EPSILON);
        for (int rank = countBelow(max + EPSILON) - 1; rank >= first; rank--) bids.add(bidAt(rank));
        return bids;
    }

    private double[] bidAt(int rank) {
        return ascending.get(rank).bid.clone();
    }

    private int countBelow(double utility) {
        int low = 0;
        for (int high = ascending.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (ascending.get(middle).utility < utility) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    private void list(Domain domain, ToDoubleFunction<double[]> utility) {
        for (long index = 0, size = (long) domain.size(); index < size; index++) {
            var bid = new double[domain.issues().size()];
            long rest = index;
            for (int i = bid.length - 1; i >= 0; i--) {
                var issue = domain.issues().get(i);
                bid[i] = issue.entryAt(rest % issue.count());
                rest /= issue.count();
            }
            ascending.add(new RatedBid(bid, utility.applyAsDouble(bid)));
        }
    }

    /** Hill-climbs from random bids, CLIMBS times upwards and once downwards, and keeps every bid that it tries. */
    private void sample(Domain domain, ToDoubleFunction<double[]> utility) {
        var random = new Random(0);
        var seen = new HashSet<RatedBid>();
        for (int climb = 0; climb <= CLIMBS; climb++) {
            int sign = climb < CLIMBS ? 1 : -1;
            RatedBid at = null;
            for (int step = 0; step < MAX_BIDS / (CLIMBS + 1); step++) {
                var bid = at == null ? domain.randomBid(random) : at.bid.clone();
                int i = random.nextInt(bid.length);
                bid[i] = domain.issues().get(i).randomEntry(random);
                var tried = new RatedBid(bid, utility.applyAsDouble(bid));
                if (seen.add(tried)) ascending.add(tried);
                if (at == null || sign * tried.utility >= sign * at.utility) at = tried;
            }
        }
    }
}
