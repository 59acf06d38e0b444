package arena.genius;

import arena.Json;
import genius.core.boaframework.AcceptanceStrategy;
import genius.core.boaframework.BoaParty;
import genius.core.boaframework.OMStrategy;
import genius.core.boaframework.OfferingStrategy;
import genius.core.boaframework.OpponentModel;
import genius.core.parties.NegotiationParty;
import java.util.HashMap;
import java.util.Map;

/** Makes a new instance for each session, as Genius does. */
interface PartyFactory {
    NegotiationParty create() throws LoadException;

    static PartyFactory ofClass(String name) throws LoadException {
        var type = ClassFinder.find(name, NegotiationParty.class);
        return () -> instantiate(type);
    }

    /** A tournament file's boaparty element. Without a model or a selection strategy, it uses none. */
    static PartyFactory ofBoaParty(String json) throws LoadException {
        var offering = Component.of(json, "offering", OfferingStrategy.class, null);
        var acceptance = Component.of(json, "acceptance", AcceptanceStrategy.class, null);
        var model = Component.of(json, "model", OpponentModel.class, "genius.core.boaframework.NoModel");
        var selection = Component.of(
                json, "selection", OMStrategy.class, "negotiator.boaframework.omstrategy.NullStrategy");
        String description = "BOA(%s, %s, %s, %s)".formatted(offering, acceptance, model, selection);
        return () -> new AssembledParty(description).configure(
                instantiate(acceptance.type), new HashMap<>(acceptance.params),
                instantiate(offering.type), new HashMap<>(offering.params),
                instantiate(model.type), new HashMap<>(model.params),
                instantiate(selection.type), new HashMap<>(selection.params));
    }

    private static <T> T instantiate(Class<T> type) throws LoadException {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError thrown) {
            throw LoadException.of(type.getName(), thrown);
        }
    }

    record Component<T>(Class<? extends T> type, Map<String, Double> params) {
        /** @param otherwise the class to use when the JSON has no such component; null if it is required */
        static <T> Component<T> of(String json, String key, Class<T> kind, String otherwise) throws LoadException {
            String name = otherwise;
            var params = new HashMap<String, Double>();
            try {
                var given = Json.parse(json).getAsJsonObject().get(key);
                if (given != null && !given.isJsonNull()) {
                    var spec = given.getAsJsonObject();
                    name = spec.has("class") ? spec.get("class").getAsString() : null;
                    if (spec.has("params")) {
                        spec.getAsJsonObject("params").asMap()
                                .forEach((each, value) -> params.put(each, value.getAsDouble()));
                    }
                }
            } catch (IllegalArgumentException | IllegalStateException malformed) {
                throw new LoadException("A boaparty's \"" + key + "\" is a class with numbers as its params: "
                        + malformed.getMessage());
            }
            if (name == null) throw new LoadException("A boaparty needs a class for \"" + key + "\".");
            return new Component<>(ClassFinder.find(name, kind), params);
        }

        @Override
        public String toString() {
            return type.getSimpleName();
        }
    }

    final class AssembledParty extends BoaParty {
        private static final long serialVersionUID = 1;
        private final String description;

        AssembledParty(String description) {
            this.description = description;
        }

        @Override
        public String getDescription() {
            return description;
        }
    }
}
