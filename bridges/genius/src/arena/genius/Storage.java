package arena.genius;

import arena.Json;
import arena.Session;
import genius.core.persistent.DefaultPersistentDataContainer;
import genius.core.persistent.PersistentDataContainer;
import genius.core.persistent.PersistentDataType;
import genius.core.utility.DataObjects;
import genius.core.utility.UtilitySpace;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Genius's persistent data. A legacy Agent's saveSessionData writes files, which would reach only the later sessions
 * of the same process. So they are removed before each session, and under custom persistence they travel in the save.
 * Under persistent files, the same save is a file in the agent's folder.
 */
final class Storage {
    private static final File SESSION_DATA = new File("DataObjects");
    private static final String SAVE_FILE = "genius-data.json";

    /** Both hold gzipped Java serialisation, in base64. The session data is by file name. */
    private record Saved(String data, Map<String, String> sessionData) {}

    private final StandardHistory history = new StandardHistory();

    Storage() {
        // Its first use empties the folder, which must not happen after the files are restored.
        DataObjects.getInstance();
    }

    PersistentDataContainer open(Session session, HostedDomain domain, UtilitySpace space) {
        for (File file : sessionDataFiles()) file.delete();
        var memory = session.start.get("memory");
        String kind = memory == null || memory.isJsonNull() ? "" : memory.getAsJsonObject().get("kind").getAsString();
        return switch (session.storage == null ? kind : "files") {
            case "standard" -> new DefaultPersistentDataContainer(
                    history.update(memory, domain, space), PersistentDataType.STANDARD);
            case "custom", "files" -> new DefaultPersistentDataContainer(
                    restore(session), PersistentDataType.SERIALIZABLE);
            default -> new DefaultPersistentDataContainer(null, PersistentDataType.DISABLED);
        };
    }

    /** As in Genius, data that cannot be written costs no session. The earlier save then stays. */
    void save(Session session, PersistentDataContainer container) {
        if (container.getPersistentDataType() != PersistentDataType.SERIALIZABLE) return;
        try {
            var files = new TreeMap<String, String>();
            for (File file : sessionDataFiles()) files.put(file.getName(), pack(Files.readAllBytes(file.toPath())));
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) {
                out.writeObject(container.get());
            }
            var saved = new Saved(container.get() == null ? null : pack(bytes.toByteArray()), files);
            if (session.storage == null) session.save(saved);
            else Files.writeString(session.storage.resolve(SAVE_FILE), Json.toTree(saved).toString());
        } catch (IOException | RuntimeException unwritable) {
            System.err.println("Nothing was saved: " + unwritable);
        }
    }

    private static Serializable restore(Session session) {
        try {
            var saved = lastSaved(session);
            if (saved == null) return null;
            for (var file : Objects.requireNonNullElse(saved.sessionData, Map.<String, String>of()).entrySet()) {
                SESSION_DATA.mkdir();
                Files.write(new File(SESSION_DATA, new File(file.getKey()).getName()).toPath(),
                        unpack(file.getValue()));
            }
            if (saved.data == null) return null;
            try (var in = new ObjectInputStream(new ByteArrayInputStream(unpack(saved.data)))) {
                return (Serializable) in.readObject();
            }
        } catch (IOException | ClassNotFoundException | RuntimeException unreadable) {
            System.err.println("The saved data cannot be read, so this session starts without it: " + unreadable);
            return null;
        }
    }

    /** Null when there is none. */
    private static Saved lastSaved(Session session) throws IOException {
        if (session.storage == null) return Json.fromTree(session.saved(), Saved.class);
        var file = session.storage.resolve(SAVE_FILE);
        return Files.exists(file) ? Json.fromTree(Json.parse(Files.readString(file)), Saved.class) : null;
    }

    private static File[] sessionDataFiles() {
        return Objects.requireNonNullElse(SESSION_DATA.listFiles(File::isFile), new File[0]);
    }

    private static String pack(byte[] data) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(data);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static byte[] unpack(String text) throws IOException {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            return in.readAllBytes();
        }
    }
}
