package arena.genius;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Points a class file's unseeded random calls at Seeded, since the JDK has no way to seed {@code new Random()}.
 * Each edit keeps the code's length, so that jumps, stack maps and line numbers stay valid. See JVMS chapter 4.
 */
final class RandomCallRewriter {
    private static final int POOL_COUNT_AT = 8;
    private static final int MAX_POOL_COUNT = 0xffff;
    private static final int ADDED_CONSTANTS = 6;
    private static final int UTF8 = 1, LONG = 5, DOUBLE = 6, CLASS = 7, METHOD = 10, NAME_AND_TYPE = 12;
    private static final byte NOP = 0, DUP = 0x59, NEW = (byte) 0xbb;
    private static final byte INVOKESPECIAL = (byte) 0xb7, INVOKESTATIC = (byte) 0xb8;

    /** Seeded has a static method of the same name and type for each. */
    private static final Set<String> REDIRECTED = Set.of(
            "java/lang/Math.random()D", "java/lang/StrictMath.random()D",
            "java/util/Collections.shuffle(Ljava/util/List;)V");
    private static final String UNSEEDED = "java/util/Random.<init>()V";
    private static final String SEEDED = "java/util/Random.<init>(J)V";
    private static final Set<String> CLOCKS = Set.of(
            "java/lang/System.currentTimeMillis()J", "java/lang/System.nanoTime()J");

    private final ByteBuffer file;
    /** Where each constant's tag is. */
    private final int[] constants;
    /** Each method reference, as in REDIRECTED, by its index in the pool. */
    private final Map<Integer, String> methods = new HashMap<>();
    private final int poolEnd;

    private RandomCallRewriter(byte[] bytes) {
        file = ByteBuffer.wrap(bytes.clone());
        constants = new int[file.position(POOL_COUNT_AT).getChar()];
        for (int index = 1; index < constants.length; index++) {
            constants[index] = file.position();
            int tag = file.get();
            int length = switch (tag) {
                case UTF8 -> file.getChar();
                case CLASS, 8, 16, 19, 20 -> 2;
                case 15 -> 3;
                case 3, 4, 9, METHOD, 11, NAME_AND_TYPE, 17, 18 -> 4;
                case LONG, DOUBLE -> 8;
                default -> throw new IllegalArgumentException("a constant of the unknown kind " + tag);
            };
            file.position(file.position() + length);
            if (tag == LONG || tag == DOUBLE) index++;
        }
        poolEnd = file.position();
        for (int index = 1; index < constants.length; index++) {
            if (constants[index] == 0 || file.get(constants[index]) != METHOD) continue;
            int nameAndType = operand(index, 1);
            String owner = text(operand(operand(index, 0), 0));
            methods.put(index, owner + "." + text(operand(nameAndType, 0)) + text(operand(nameAndType, 1)));
        }
    }

    /** A file that it cannot parse comes back unchanged, for the JVM to judge. */
    static byte[] rewrite(byte[] bytes) throws IOException {
        try {
            var rewriter = new RandomCallRewriter(bytes);
            return rewriter.isNeeded() ? rewriter.rewritten() : bytes;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException malformed) {
            return bytes;
        }
    }

    private boolean isNeeded() {
        return constants.length + ADDED_CONSTANTS <= MAX_POOL_COUNT
                && methods.values().stream().anyMatch(each -> REDIRECTED.contains(each)
                        || each.startsWith("java/util/Random.<"));
    }

    private byte[] rewritten() throws IOException {
        int first = constants.length;
        int seededClass = first + 1;
        int factory = first + 5;
        methods.forEach((index, method) -> {
            if (REDIRECTED.contains(method)) file.putChar(constants[index] + 1, (char) seededClass);
        });
        for (int at = poolEnd; at < file.limit(); at++) {
            int length = constructionLength(at);
            if (length == 0) continue;
            Arrays.fill(file.array(), at, at + length, NOP);
            file.put(at, INVOKESTATIC).putChar(at + 1, (char) factory);
        }
        file.putChar(POOL_COUNT_AT, (char) (first + ADDED_CONSTANTS));

        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        out.write(file.array(), 0, poolEnd);
        writeText(out, "arena/genius/Seeded");
        writeReference(out, CLASS, first);
        writeText(out, "newRandom");
        writeText(out, "()Ljava/util/Random;");
        writeReference(out, NAME_AND_TYPE, first + 2, first + 3);
        writeReference(out, METHOD, seededClass, first + 4);
        out.write(file.array(), poolEnd, file.limit() - poolEnd);
        return bytes.toByteArray();
    }

    /** The length of the instructions for {@code new Random()} or {@code new Random(clock)} that start here, or 0. */
    private int constructionLength(int at) {
        if (file.get(at) != NEW || at + 10 > file.limit() || file.get(at + 3) != DUP) return 0;
        boolean fromClock = CLOCKS.contains(called(at + 4, INVOKESTATIC));
        int constructorAt = at + (fromClock ? 7 : 4);
        if (!called(constructorAt, INVOKESPECIAL).equals(fromClock ? SEEDED : UNSEEDED)) return 0;
        boolean sameClass = file.getChar(at + 1) == operand(file.getChar(constructorAt + 1), 0);
        return sameClass ? constructorAt + 3 - at : 0;
    }

    private String called(int at, byte opcode) {
        return file.get(at) == opcode ? methods.getOrDefault((int) file.getChar(at + 1), "") : "";
    }

    private int operand(int constant, int position) {
        return file.getChar(constants[constant] + 1 + 2 * position);
    }

    private String text(int constant) {
        return new String(file.array(), constants[constant] + 3, operand(constant, 0), StandardCharsets.ISO_8859_1);
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        out.writeByte(UTF8);
        out.writeUTF(text);
    }

    private static void writeReference(DataOutputStream out, int tag, int... operands) throws IOException {
        out.writeByte(tag);
        for (int operand : operands) out.writeShort(operand);
    }
}
