package arena;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Connects to ARENA_URL with ARENA_TOKEN, and plays every session that the arena starts. */
public final class Client {
    /** Thrown through the agent's call to elicit when the session ends before the answer arrives. */
    private static final class ElicitationCancelled extends Error {
        private static final long serialVersionUID = 1;
        final transient JsonObject message;

        ElicitationCancelled(JsonObject message) {
            this.message = message;
        }
    }

    private record AgentHandler(Agent agent) implements SessionHandler {
        @Override
        public void hear(Event event) {
            agent.hear(event);
        }

        @Override
        public Action answer(Turn turn) {
            return agent.answer(turn);
        }

        @Override
        public void finish(Result result) {
            agent.finish(result);
        }

        @Override
        public double perceived(double[] agreement) {
            return agent.session.utility(agreement);
        }

        @Override
        public double opponentUtility(int seat, double[] bid) {
            return agent.opponentUtility(seat, bid);
        }
    }

    private final Connection connection;
    private final Function<Session, SessionHandler> create;
    private Session session;
    /** Null between sessions. */
    private SessionHandler handler;
    private int maxSaveBytes;

    private Client(Connection connection, Function<Session, SessionHandler> create) {
        this.connection = connection;
        this.create = create;
    }

    /**
     * Ends the process when the arena has no more sessions for it, and with status 1 when the agent throws.
     *
     * @param create makes the agent for each session
     * @param protocols those that it plays; without any, all
     */
    public static void run(String description, Function<Session, Agent> create, String... protocols) {
        runParty(Map.of("role", "party"), description, create, protocols);
    }

    /** The same, for an agent whose opponentUtility the arena is to rate, as the concealment score needs. */
    public static void runWithModel(String description, Function<Session, Agent> create, String... protocols) {
        runParty(Map.of("role", "party", "models", true), description, create, protocols);
    }

    private static void runParty(
            Map<String, ?> fields, String description, Function<Session, Agent> create, String[] protocols) {
        var declared = new HashMap<String, Object>(fields);
        declared.put("description", description);
        declared.put("protocols", protocols.length > 0 ? protocols : null);
        run(declared, session -> new AgentHandler(create.apply(session)));
    }

    /**
     * The same, for a handler that takes every kind of turn itself.
     *
     * @param declared the optional fields of hello, such as "role" and "parameters"
     */
    public static void run(Map<String, ?> declared, Function<Session, SessionHandler> create) {
        String url = System.getenv("ARENA_URL");
        String token = System.getenv("ARENA_TOKEN");
        if (url == null || token == null) {
            fail("There is no arena to join. Name this agent in --agent, or set ARENA_URL and ARENA_TOKEN.");
        }
        var hello = new HashMap<String, Object>(declared);
        hello.putAll(Map.of("type", "hello", "token", token));
        Connection connection = null;
        try {
            connection = new Connection(url, hello);
        } catch (CompletionException | IllegalArgumentException error) {
            fail("Could not join the arena at " + url + ": " + (error.getCause() == null ? error : error.getCause()));
        }
        Runtime.getRuntime().addShutdownHook(new Thread(connection::close));
        try {
            new Client(connection, create).play();
        } catch (Throwable error) {
            printFailure(error);
            System.exit(1);
        }
        System.exit(0);
    }

    /** The arena shows only the end of standard error, so the frames that led to the agent's code are left out. */
    private static void printFailure(Throwable error) {
        Set<Throwable> seen = new HashSet<>();
        for (var each = error; each != null && seen.add(each); each = each.getCause()) {
            var frames = Arrays.stream(each.getStackTrace())
                    .takeWhile(frame -> !(frame.getClassName().equals(Client.class.getName())
                            && frame.getMethodName().equals("handle")))
                    .toArray(StackTraceElement[]::new);
            int end = frames.length;
            while (end > 0 && frames[end - 1].getClassName().startsWith("arena.")) end--;
            each.setStackTrace(end == 0 ? frames : Arrays.copyOf(frames, end));
        }
        error.printStackTrace();
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(1);
    }

    private void play() {
        for (var message = connection.receive(); message != null; ) {
            try {
                handle(message);
                message = connection.receive();
            } catch (ElicitationCancelled cancelled) {
                message = cancelled.message;
            }
        }
        fail("The connection to the arena was lost.");
    }

    private void handle(JsonObject message) {
        switch (Wire.typeOf(message)) {
            case "welcome" -> {
                maxSaveBytes = message.get("maxSaveBytes").getAsInt();
                handler = null;
            }
            case "start" -> {
                session = new Session(message, this::elicit);
                handler = create.apply(session);
                connection.send(Map.of("type", "ready", "session", message.get("session")));
            }
            case "turn" -> {
                var turn = Json.fromTree(message, Turn.class);
                hear(turn.events());
                var action = handler.answer(turn);
                if (session.chatLength > 0) action = action.withTextCutTo(session.chatLength);
                session.history.add(new Event(session.seat, turn.round(), turn.time(), action));
                connection.send(Map.of("type", "act", "id", message.get("id"), "action", action));
            }
            case "finish" -> {
                var finished = new HashMap<String, Object>(Map.of("type", "finished"));
                finished.put("session", message.get("session"));
                if (handler != null) finish(message, finished);
                handler = null;
                connection.send(finished);
            }
            case "error" -> {
                if (message.get("code").getAsString().equals("done")) System.exit(0);
                fail("Left the arena: " + message.get("message").getAsString());
            }
            default -> { }
        }
    }

    private void hear(List<Event> events) {
        for (var event : events) {
            session.history.add(event);
            handler.hear(event);
        }
    }

    private JsonObject elicit(double[] bid) {
        connection.send(Map.of("type", "elicit", "bid", bid));
        while (true) {
            var message = connection.receive();
            String type = message == null ? "error" : Wire.typeOf(message);
            if (type.equals("ranked")) return message;
            if (Set.of("finish", "welcome", "error").contains(type)) throw new ElicitationCancelled(message);
        }
    }

    /** An opponent is left out unless every bid has a finite estimate. */
    private List<Map<String, Object>> estimates(double[][] probe) {
        var estimates = new ArrayList<Map<String, Object>>();
        for (int seat : session.opponents) {
            var utilities = Arrays.stream(probe)
                    .mapToDouble(bid -> handler.opponentUtility(seat, bid))
                    .takeWhile(Double::isFinite)
                    .toArray();
            if (utilities.length == probe.length) estimates.add(Map.of("seat", seat, "utilities", utilities));
        }
        return estimates;
    }

    private void finish(JsonObject message, Map<String, Object> finished) {
        var result = Json.fromTree(message, Result.class);
        hear(List.of(Json.fromTree(message.get("events"), Event[].class)));
        handler.finish(result);
        if (session.uncertain() && result.agreement() != null) {
            double perceived = handler.perceived(result.agreement());
            if (Double.isFinite(perceived)) finished.put("perceived", perceived);
        }
        if (message.get("probe") instanceof JsonArray probe) {
            finished.put("estimates", estimates(Json.fromTree(probe, double[][].class)));
        }
        var save = Json.toTree(session.toSave);
        int bytes = save.toString().getBytes(StandardCharsets.UTF_8).length;
        if (bytes <= maxSaveBytes) finished.put("save", save);
        else System.err.println("Nothing was saved: it takes " + bytes + " bytes, and the limit is " + maxSaveBytes);
    }
}
