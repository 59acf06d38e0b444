package arena;

import java.util.List;
import java.util.Map;

/** The shapes of the wire protocol's messages, and their JSON encoding. */
final class Wire {
    static final String SUBPROTOCOL = "arena.v1.json";

    /** A check of one JSON value. An absent field is passed as null. */
    private interface Shape {
        boolean fits(JsonElement value);
    }

    private static final Shape TEXT = value -> value instanceof JsonPrimitive primitive && primitive.isString();
    private static final Shape BOOLEAN = value -> value instanceof JsonPrimitive primitive && primitive.isBoolean();
    private static final Shape NUMBER = value -> value instanceof JsonPrimitive primitive && primitive.isNumber();
    private static final Shape TIME = value -> NUMBER.fits(value) && Math.abs(value.getAsDouble() - 0.5) <= 0.5;
    private static final Shape ANY_OBJECT = value -> value instanceof JsonObject;
    private static final Shape INDEX = whole(0);
    private static final Shape BID = list(NUMBER);
    private static final Shape ROLE = oneOf("party", "mediator");
    private static final Shape ACTION = tagged("type", Map.of(
            "offer", object(Map.of("bid", BID)), "accept", ANY_OBJECT, "reject", ANY_OBJECT, "end", ANY_OBJECT,
            "feedback", object(Map.of("value", oneOf("better", "same", "worse"))),
            "announce", object(Map.of("accepted", BOOLEAN))));
    private static final Shape EVENTS =
            list(object(Map.of("seat", INDEX, "round", whole(1), "time", TIME, "action", ACTION)));
    private static final Shape RANGE = object(Map.of("name", TEXT, "min", NUMBER, "max", NUMBER));
    private static final Shape ISSUE = tagged("kind", Map.of(
            "discrete", object(Map.of("name", TEXT, "values", list(either(TEXT, NUMBER)))),
            "integer", RANGE, "real", RANGE));
    private static final Shape EVALUATORS = list(either(
            object(Map.of("weight", NUMBER, "scores", BID)), object(Map.of("weight", NUMBER, "points", list(BID)))));
    private static final Shape RESERVATION_AND_DISCOUNT = object(Map.of("reservation", NUMBER, "discount", TIME));
    private static final Shape PREFERENCES = tagged("kind", Map.of(
            "additive", object(Map.of("evaluators", EVALUATORS, "offset", NUMBER)),
            "nonlinear", object(Map.of("formula", ANY_OBJECT, "divisor", NUMBER)),
            "constraint", object(Map.of("evaluators", EVALUATORS, "constraints", list(ANY_OBJECT))),
            "uncertain", object(Map.of("ranking", list(BID), "worstUtility", NUMBER, "bestUtility", NUMBER))));

    private static final Map<String, Map<String, Shape>> FROM_ARENA = Map.of(
            "welcome", Map.of(
                    "maxSaveBytes", INDEX, "secret", optional(TEXT), "heartbeat", optional(NUMBER),
                    "received", optional(INDEX)),
            "start", Map.of(
                    "session", TEXT, "seat", INDEX, "protocol", TEXT, "turnLimit", NUMBER, "seed", INDEX,
                    "deadline", either(object(Map.of("rounds", whole(1))), object(Map.of("seconds", NUMBER))),
                    "seats", list(object(Map.of("agent", TEXT, "role", ROLE))),
                    "domain", object(Map.of("name", TEXT, "issues", list(ISSUE))),
                    "profile", optional(value -> RESERVATION_AND_DISCOUNT.fits(value) && PREFERENCES.fits(value)),
                    "params", ANY_OBJECT),
            "turn", Map.of(
                    "id", INDEX, "round", whole(1), "time", TIME, "allowed", list(TEXT), "offer", optional(BID),
                    "events", EVENTS),
            "events", Map.of("events", EVENTS),
            "ranked", Map.of("position", INDEX, "bother", NUMBER),
            "finish", Map.of(
                    "session", TEXT, "agreement", optional(BID), "events", EVENTS, "rounds", INDEX, "time", TIME,
                    "ending", oneOf("agreement", "deadline", "walkaway", "violation", "aborted"), "bother", NUMBER),
            "error", Map.of("code", TEXT, "message", TEXT));

    private static final Map<String, Map<String, Shape>> FROM_AGENT = Map.of(
            "hello", Map.of(
                    "token", TEXT, "description", optional(TEXT), "protocols", optional(list(TEXT)),
                    "role", optional(ROLE)),
            "ready", Map.of("session", TEXT),
            "act", Map.of("id", INDEX, "action", ACTION),
            "elicit", Map.of("bid", BID),
            "finished", Map.of("session", TEXT, "perceived", optional(NUMBER)));

    private Wire() {}

    /** A message from the arena. Unknown types and fields pass, so that the protocol can grow. */
    static JsonObject decode(String frame) {
        return checked(Json.parse(frame), FROM_ARENA);
    }

    static String encode(Object message) {
        var checked = checked(Json.toTree(message), FROM_AGENT);
        if (FROM_AGENT.containsKey(typeOf(checked))) return checked.toString();
        throw new IllegalArgumentException("an agent cannot send " + checked.get("type"));
    }

    static String typeOf(JsonObject message) {
        return message.get("type").getAsString();
    }

    private static JsonObject checked(JsonElement value, Map<String, Map<String, Shape>> shapes) {
        if (!(value instanceof JsonObject message && TEXT.fits(message.get("type")))) {
            throw new IllegalArgumentException("a message is an object with a \"type\"");
        }
        shapes.getOrDefault(typeOf(message), Map.of()).forEach((name, shape) -> {
            if (shape.fits(message.get(name))) return;
            var problem = message.get("type") + " cannot have the " + name + " " + message.get(name);
            throw new IllegalArgumentException(problem);
        });
        return message;
    }

    private static Shape whole(int least) {
        return value -> NUMBER.fits(value) && value.getAsDouble() >= least && value.getAsDouble() % 1 == 0;
    }

    private static Shape oneOf(String... names) {
        return value -> TEXT.fits(value) && List.of(names).contains(value.getAsString());
    }

    private static Shape optional(Shape shape) {
        return value -> value == null || value.isJsonNull() || shape.fits(value);
    }

    private static Shape either(Shape first, Shape second) {
        return value -> first.fits(value) || second.fits(value);
    }

    private static Shape list(Shape item) {
        return value -> value instanceof JsonArray array && array.asList().stream().allMatch(item::fits);
    }

    private static Shape object(Map<String, Shape> fields) {
        return value -> value instanceof JsonObject object
                && fields.entrySet().stream().allMatch(field -> field.getValue().fits(object.get(field.getKey())));
    }

    private static Shape tagged(String tag, Map<String, Shape> variants) {
        return value -> value instanceof JsonObject object
                && TEXT.fits(object.get(tag))
                && variants.getOrDefault(object.get(tag).getAsString(), any -> false).fits(value);
    }
}
