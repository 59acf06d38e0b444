package arena;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

public final class JsonArray extends JsonElement implements Iterable<JsonElement> {
    private final List<JsonElement> items = new ArrayList<>();

    public JsonElement get(int index) {
        return items.get(index);
    }

    public int size() {
        return items.size();
    }

    public boolean isEmpty() {
        return items.isEmpty();
    }

    /** Appends anything that {@link Json#toTree} takes. */
    public void add(Object item) {
        items.add(item instanceof JsonElement element ? element : Json.toTree(item));
    }

    /** A view: changing it changes this array. */
    public List<JsonElement> asList() {
        return items;
    }

    @Override
    public Iterator<JsonElement> iterator() {
        return items.iterator();
    }

    @Override
    public JsonArray deepCopy() {
        return super.deepCopy().getAsJsonArray();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof JsonArray array && items.equals(array.items);
    }

    @Override
    public int hashCode() {
        return items.hashCode();
    }
}
