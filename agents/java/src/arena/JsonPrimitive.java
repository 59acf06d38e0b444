package arena;

import java.util.Objects;

/** A string, a number or a boolean. */
public final class JsonPrimitive extends JsonElement {
    final Object value;
    /** A parsed number's own spelling, which is how a discrete value is named. Otherwise null. */
    private final String spelling;

    public JsonPrimitive(String value) {
        this(value, null);
    }

    public JsonPrimitive(Number value) {
        this(value, null);
    }

    public JsonPrimitive(Boolean value) {
        this(value, null);
    }

    JsonPrimitive(Object value, String spelling) {
        this.value = Objects.requireNonNull(value);
        this.spelling = spelling;
    }

    public boolean isString() {
        return value instanceof String;
    }

    public boolean isNumber() {
        return value instanceof Number;
    }

    public boolean isBoolean() {
        return value instanceof Boolean;
    }

    String text() {
        return spelling == null ? value.toString() : spelling;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof JsonPrimitive primitive && comparable().equals(primitive.comparable());
    }

    @Override
    public int hashCode() {
        return comparable().hashCode();
    }

    private Object comparable() {
        return isNumber() ? (Object) getAsDouble() : value;
    }
}
