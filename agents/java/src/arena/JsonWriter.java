package arena;

/** Writes a tree as JSON text. */
final class JsonWriter {
    private final StringBuilder out = new StringBuilder();

    private JsonWriter() {}

    static String write(JsonElement value) {
        var writer = new JsonWriter();
        writer.value(value);
        return writer.out.toString();
    }

    private void value(JsonElement value) {
        String separator = "";
        if (value instanceof JsonPrimitive primitive) {
            if (primitive.isString()) string(primitive.text());
            else out.append(primitive.text());
        } else if (value instanceof JsonArray array) {
            out.append('[');
            for (var item : array) {
                out.append(separator);
                value(item);
                separator = ",";
            }
            out.append(']');
        } else if (value instanceof JsonObject object) {
            out.append('{');
            for (var member : object.entrySet()) {
                out.append(separator);
                string(member.getKey());
                out.append(':');
                value(member.getValue());
                separator = ",";
            }
            out.append('}');
        } else {
            out.append("null");
        }
    }

    private void string(String text) {
        out.append('"');
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            at += Character.charCount(point);
            // Half a surrogate pair has no UTF-8 form, so it is escaped like a control character.
            boolean unpaired = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
            if (point == '"' || point == '\\') out.append('\\').appendCodePoint(point);
            else if (point < ' ' || unpaired) out.append(String.format("\\u%04x", point));
            else out.appendCodePoint(point);
        }
        out.append('"');
    }
}
