package arena;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between JSON text, trees and Java's values. What does not convert throws IllegalArgumentException. */
public final class Json {
    private record RecordLayout(Constructor<?> constructor, String[] names, Type[] types) {}

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            var fields = new ArrayList<Field>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                for (var field : each.getDeclaredFields()) {
                    if (field.isSynthetic() || (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0) {
                        continue;
                    }
                    if (!field.trySetAccessible()) throw new IllegalArgumentException(type + " has no JSON form");
                    fields.add(field);
                }
            }
            return fields;
        }
    };

    private static final ClassValue<RecordLayout> RECORDS = new ClassValue<>() {
        @Override
        protected RecordLayout computeValue(Class<?> type) {
            var components = List.of(type.getRecordComponents());
            var classes = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
            var constructor = Arrays.stream(type.getDeclaredConstructors())
                    .filter(each -> Arrays.equals(each.getParameterTypes(), classes))
                    .findFirst()
                    .orElseThrow();
            constructor.setAccessible(true);
            return new RecordLayout(
                    constructor,
                    components.stream().map(RecordComponent::getName).toArray(String[]::new),
                    components.stream().map(RecordComponent::getGenericType).toArray(Type[]::new));
        }
    };

    private Json() {}

    public static JsonElement parse(String text) {
        return JsonReader.read(text);
    }

    /** Takes primitives, strings, enums, arrays, collections, maps, and objects by their fields, less the null ones. */
    public static JsonElement toTree(Object value) {
        if (value == null || value instanceof JsonNull) return JsonNull.INSTANCE;
        if (value instanceof JsonPrimitive primitive) return primitive;
        if (value instanceof Boolean truth) return new JsonPrimitive(truth);
        if (value instanceof Enum<?> constant) return new JsonPrimitive(constant.name());
        if (value instanceof CharSequence || value instanceof Character) return new JsonPrimitive(value.toString());
        if (value instanceof Number number) {
            if (Double.isFinite(number.doubleValue())) return new JsonPrimitive(number);
            throw new IllegalArgumentException("JSON cannot hold the number " + number);
        }
        if (value instanceof JsonArray array) return toTree(array.asList());
        if (value instanceof Collection<?> items) return toTree(items.toArray());
        if (value.getClass().isArray()) {
            var array = new JsonArray();
            for (int i = 0; i < Array.getLength(value); i++) array.add(toTree(Array.get(value, i)));
            return array;
        }
        var object = new JsonObject();
        membersOf(value).forEach((name, member) -> {
            var tree = toTree(member);
            if (!tree.isJsonNull()) object.add(String.valueOf(name), tree);
        });
        return object;
    }

    /** Gives a record, whose components may be numbers, booleans, strings, arrays, lists, maps by name and records. */
    public static <T> T fromTree(JsonElement tree, Class<T> type) {
        try {
            @SuppressWarnings("unchecked")
            var value = (T) convert(tree, type);
            return value;
        } catch (ReflectiveOperationException | IllegalStateException mismatch) {
            throw new IllegalArgumentException(
                    "cannot read a " + type.getSimpleName() + ": " + mismatch.getMessage(), mismatch);
        }
    }

    private static Map<?, ?> membersOf(Object value) {
        if (value instanceof Map<?, ?> map) return map;
        if (value instanceof JsonObject object) return object.asMap();
        var members = new LinkedHashMap<String, Object>();
        try {
            for (var field : FIELDS.get(value.getClass())) members.putIfAbsent(field.getName(), field.get(value));
        } catch (IllegalAccessException denied) {
            throw new IllegalArgumentException(denied);
        }
        return members;
    }

    private static Object convert(JsonElement tree, Type generic) throws ReflectiveOperationException {
        var type = generic instanceof ParameterizedType outer ? outer.getRawType() : generic;
        if (!(type instanceof Class<?> raw)) throw new IllegalStateException(generic + " is not a class");
        if (tree == null || tree.isJsonNull()) {
            return raw.isPrimitive() ? Array.get(Array.newInstance(raw, 1), 0) : null;
        }
        if (raw == double.class || raw == Double.class) return tree.getAsDouble();
        if (raw == int.class || raw == Integer.class) return tree.getAsInt();
        if (raw == long.class || raw == Long.class) return tree.getAsLong();
        if (raw == boolean.class || raw == Boolean.class) return tree.getAsBoolean();
        if (raw == String.class) return tree.getAsString();
        if (raw.isInstance(tree)) return tree;
        if (raw.isRecord()) {
            var layout = RECORDS.get(raw);
            var values = new Object[layout.names.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = convert(tree.getAsJsonObject().get(layout.names[i]), layout.types[i]);
            }
            return layout.constructor.newInstance(values);
        }
        if (raw.isArray()) {
            var items = tree.getAsJsonArray();
            var array = Array.newInstance(raw.getComponentType(), items.size());
            for (int i = 0; i < items.size(); i++) Array.set(array, i, convert(items.get(i), raw.getComponentType()));
            return array;
        }
        if (raw == List.class && generic instanceof ParameterizedType outer) {
            var list = new ArrayList<Object>();
            for (var item : tree.getAsJsonArray()) list.add(convert(item, outer.getActualTypeArguments()[0]));
            return list;
        }
        if (raw == Map.class && generic instanceof ParameterizedType outer) {
            var map = new LinkedHashMap<String, Object>();
            for (var member : tree.getAsJsonObject().entrySet()) {
                map.put(member.getKey(), convert(member.getValue(), outer.getActualTypeArguments()[1]));
            }
            return map;
        }
        throw new IllegalStateException(tree + " does not convert to " + generic.getTypeName());
    }
}
