package arena;

import java.util.HexFormat;

/** Parses JSON text, as strictly as RFC 8259. */
final class JsonReader {
    private static final int MAX_DEPTH = 1000;
    /** A whole number of this many characters always fits a long. */
    private static final int LONG_DIGITS = 18;

    private final String text;
    private int at;

    private JsonReader(String text) {
        this.text = text;
    }

    static JsonElement read(String text) {
        var reader = new JsonReader(text);
        var value = reader.value(0);
        reader.skipSpace();
        if (reader.at < text.length()) throw reader.expected("the end");
        return value;
    }

    private JsonElement value(int depth) {
        if (depth > MAX_DEPTH) throw expected("at most " + MAX_DEPTH + " levels of nesting");
        if (takeToken('{')) return object(depth);
        if (take('[')) return array(depth);
        if (take('"')) return new JsonPrimitive(string());
        if (takeWord("null")) return JsonNull.INSTANCE;
        if (takeWord("true")) return new JsonPrimitive(true);
        if (takeWord("false")) return new JsonPrimitive(false);
        return number();
    }

    private JsonObject object(int depth) {
        var object = new JsonObject();
        if (takeToken('}')) return object;
        do {
            if (!takeToken('"')) throw expected("a name in quotes");
            String name = string();
            if (!takeToken(':')) throw expected("a colon");
            object.add(name, value(depth + 1));
        } while (takeToken(','));
        if (!take('}')) throw expected("a comma or }");
        return object;
    }

    private JsonArray array(int depth) {
        var array = new JsonArray();
        if (takeToken(']')) return array;
        do {
            array.add(value(depth + 1));
        } while (takeToken(','));
        if (!take(']')) throw expected("a comma or ]");
        return array;
    }

    private String string() {
        var out = new StringBuilder();
        while (!take('"')) {
            if (peek() < ' ') throw expected("a closing quote");
            char next = text.charAt(at++);
            out.append(next == '\\' ? escaped() : next);
        }
        return out.toString();
    }

    private char escaped() {
        if (take('u')) {
            for (int end = at + 4; at < end; at++) {
                if (!HexFormat.isHexDigit(peek())) throw expected("four hexadecimal digits");
            }
            return (char) HexFormat.fromHexDigits(text, at - 4, at);
        }
        int index = "\"\\/bfnrt".indexOf(peek());
        if (index < 0) throw expected("an escape");
        at++;
        return "\"\\/\b\f\n\r\t".charAt(index);
    }

    private JsonPrimitive number() {
        int start = at;
        take('-');
        if (!take('0')) digits(at == start ? "a value" : "a digit");
        int wholeEnd = at;
        if (take('.')) digits("a digit");
        if (take('e') || take('E')) {
            if (!take('+')) take('-');
            digits("a digit");
        }
        String spelling = text.substring(start, at);
        if (at == wholeEnd && at - start <= LONG_DIGITS) return new JsonPrimitive(Long.valueOf(spelling), spelling);
        return new JsonPrimitive(Double.valueOf(spelling), spelling);
    }

    private void digits(String what) {
        int start = at;
        while (peek() >= '0' && peek() <= '9') at++;
        if (at == start) throw expected(what);
    }

    /** The next character, or -1 at the end. */
    private int peek() {
        return at < text.length() ? text.charAt(at) : -1;
    }

    private boolean take(char wanted) {
        if (peek() != wanted) return false;
        at++;
        return true;
    }

    private boolean takeToken(char wanted) {
        skipSpace();
        return take(wanted);
    }

    private boolean takeWord(String word) {
        if (!text.startsWith(word, at)) return false;
        at += word.length();
        return true;
    }

    private void skipSpace() {
        while (peek() == ' ' || peek() == '\n' || peek() == '\r' || peek() == '\t') at++;
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("not JSON: expected " + what + " at character " + (at + 1));
    }
}
