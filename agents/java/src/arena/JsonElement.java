package arena;

/** A JSON value. Asking for a kind that it is not throws IllegalStateException. */
public abstract sealed class JsonElement permits JsonArray, JsonNull, JsonObject, JsonPrimitive {
    public boolean isJsonNull() {
        return this instanceof JsonNull;
    }

    public boolean isJsonObject() {
        return this instanceof JsonObject;
    }

    public boolean isJsonArray() {
        return this instanceof JsonArray;
    }

    public boolean isJsonPrimitive() {
        return this instanceof JsonPrimitive;
    }

    public JsonObject getAsJsonObject() {
        return as(JsonObject.class, "an object");
    }

    public JsonArray getAsJsonArray() {
        return as(JsonArray.class, "an array");
    }

    public JsonPrimitive getAsJsonPrimitive() {
        return as(JsonPrimitive.class, "a string, a number or a boolean");
    }

    /** A string, or a number or a boolean as it was written. */
    public String getAsString() {
        return getAsJsonPrimitive().text();
    }

    public boolean getAsBoolean() {
        return Boolean.parseBoolean(getAsString());
    }

    /** A number, or a string that holds one. */
    public Number getAsNumber() {
        return getAsJsonPrimitive().value instanceof Number number ? number : Double.valueOf(getAsString());
    }

    public double getAsDouble() {
        return getAsNumber().doubleValue();
    }

    public float getAsFloat() {
        return getAsNumber().floatValue();
    }

    public long getAsLong() {
        return getAsNumber().longValue();
    }

    public int getAsInt() {
        return getAsNumber().intValue();
    }

    public JsonElement deepCopy() {
        return Json.parse(toString());
    }

    /** As JSON, on one line. */
    @Override
    public String toString() {
        return JsonWriter.write(this);
    }

    private <T> T as(Class<T> kind, String description) {
        if (kind.isInstance(this)) return kind.cast(this);
        throw new IllegalStateException(this + " is not " + description);
    }
}
