package arena.genius;

import arena.Json;
import arena.JsonElement;
import genius.core.Bid;
import genius.core.list.ReadonlyList;
import genius.core.list.Tuple;
import genius.core.persistent.DefaultStandardInfo;
import genius.core.persistent.StandardInfo;
import genius.core.persistent.StandardInfoList;
import genius.core.utility.UtilitySpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Standard persistence. The arena sends each past session once on a connection, so they are kept here by store. */
final class StandardHistory {
    private record Memory(String store, int from, List<PastSession> sessions) {}

    private record Seat(String agent, String profile) {}

    private record PastAction(int seat, Double utility, double[] bid) {}

    private record PastSession(
            List<Seat> seats, int opener, WireDeadline deadline, List<PastAction> actions,
            double[] agreement, Double utility) {}

    private static final class InfoList extends ReadonlyList<StandardInfo> implements StandardInfoList {
        private static final long serialVersionUID = 1;

        InfoList(List<StandardInfo> infos) {
            super(new ArrayList<>(infos));
        }
    }

    private final Map<String, List<StandardInfo>> stores = new HashMap<>();

    /** @param estimate values the bids of an uncertain profile, whose utilities the arena withholds */
    StandardInfoList update(JsonElement sent, HostedDomain domain, UtilitySpace estimate) {
        var memory = Json.fromTree(sent, Memory.class);
        var infos = stores.computeIfAbsent(memory.store, any -> new ArrayList<>());
        infos.subList(Math.min(memory.from, infos.size()), infos.size()).clear();
        for (var past : memory.sessions) infos.add(infoOf(past, domain, estimate));
        return new InfoList(infos);
    }

    private static StandardInfo infoOf(PastSession past, HostedDomain domain, UtilitySpace estimate) {
        var ids = new ArrayList<String>();
        var profiles = new HashMap<String, String>();
        for (var seat : past.seats) {
            String id = ActionConverter.idOf(seat.agent, ids.size()).toString();
            ids.add(id);
            profiles.put(id, "Profile" + Objects.hashCode(seat.profile));
        }
        var utilities = new ArrayList<Tuple<String, Double>>();
        for (var action : past.actions) {
            double utility = action.utility != null ? action.utility : estimate.getUtility(domain.toBid(action.bid));
            utilities.add(new Tuple<>(ids.get(action.seat), utility));
        }
        Bid agreement = past.agreement == null ? null : domain.toBid(past.agreement);
        double utility = agreement == null ? 0 : past.utility != null ? past.utility : estimate.getUtility(agreement);
        return new DefaultStandardInfo(
                profiles, ids.get(past.opener), utilities, past.deadline.deadline(), new Tuple<>(agreement, utility));
    }
}
