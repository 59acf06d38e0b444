package arena;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Its members keep their order. Asking for one that is absent gives Java's null. */
public final class JsonObject extends JsonElement {
    private final Map<String, JsonElement> members = new LinkedHashMap<>();

    public JsonElement get(String name) {
        return members.get(name);
    }

    public JsonObject getAsJsonObject(String name) {
        return has(name) ? get(name).getAsJsonObject() : null;
    }

    public JsonArray getAsJsonArray(String name) {
        return has(name) ? get(name).getAsJsonArray() : null;
    }

    public JsonPrimitive getAsJsonPrimitive(String name) {
        return has(name) ? get(name).getAsJsonPrimitive() : null;
    }

    public boolean has(String name) {
        return members.containsKey(name);
    }

    public int size() {
        return members.size();
    }

    public boolean isEmpty() {
        return members.isEmpty();
    }

    public void add(String name, JsonElement value) {
        members.put(name, value == null ? JsonNull.INSTANCE : value);
    }

    /** Sets a member to anything that {@link Json#toTree} takes. */
    public void addProperty(String name, Object value) {
        add(name, Json.toTree(value));
    }

    public JsonElement remove(String name) {
        return members.remove(name);
    }

    public Set<String> keySet() {
        return members.keySet();
    }

    public Set<Map.Entry<String, JsonElement>> entrySet() {
        return members.entrySet();
    }

    /** A view: changing it changes this object. */
    public Map<String, JsonElement> asMap() {
        return members;
    }

    @Override
    public JsonObject deepCopy() {
        return super.deepCopy().getAsJsonObject();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof JsonObject object && members.equals(object.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }
}
