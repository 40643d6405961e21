package io.plop.internal.render.plan;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The instructions of a class's methods, as chapters 4 and 6 of the JVM specification lay them out. Nothing is run. */
final class ClassFile {
    static final int ALOAD_0 = 42;
    static final int AALOAD = 50;
    static final int GOTO = 167;
    static final int ARETURN = 176;
    static final int GETSTATIC = 178;
    static final int PUTSTATIC = 179;
    static final int GETFIELD = 180;
    static final int PUTFIELD = 181;
    static final int INVOKEVIRTUAL = 182;
    static final int INVOKESPECIAL = 183;
    static final int INVOKESTATIC = 184;
    static final int INVOKEINTERFACE = 185;
    static final int INVOKEDYNAMIC = 186;
    static final int CHECKCAST = 192;
    static final int IFNULL = 198;
    static final int IFNONNULL = 199;
    private static final int ALOAD = 25;
    private static final int IINC = 132;
    private static final int TABLESWITCH = 170;
    private static final int LOOKUPSWITCH = 171;
    private static final int WIDE = 196;

    /** The length of each instruction by its opcode, 0 where it varies. */
    private static final String LENGTHS = "1".repeat(16) + "23233" + "22222" + "1".repeat(28) + "22222" + "1".repeat(73)
            + "3" + "1".repeat(20) + "3".repeat(16) + "200" + "111111" + "3333333" + "55" + "323113311043355";

    private final String[] texts;

    /** For a constant that points to others, their indexes. */
    private final int[] firsts;

    private final int[] seconds;
    private final Map<String, Code> methods = new HashMap<>();

    private record Code(int access, ByteBuffer bytes) {}

    /** The last three are those of the field or method that it names, and else empty. */
    record Instruction(int opcode, String owner, String name, String descriptor) {}

    private ClassFile(DataInputStream in) throws IOException {
        in.skipNBytes(8);
        texts = new String[in.readUnsignedShort()];
        firsts = new int[texts.length];
        seconds = new int[texts.length];
        int index = 1;
        while (index < texts.length) {
            index += readConstant(index, in);
        }
        in.skipNBytes(6);
        in.skipNBytes(2L * in.readUnsignedShort());
        // The fields are laid out as the methods are, and have no code.
        readMembers(in);
        readMembers(in);
    }

    /** Null if there is none to read, as for a generated class or in a native image. */
    static @Nullable ClassFile of(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in == null ? null : new ClassFile(new DataInputStream(new ByteArrayInputStream(in.readAllBytes())));
        } catch (IOException | RuntimeException unreadable) {
            return null;
        }
    }

    /** Returns how many indexes the constant takes. */
    private int readConstant(int index, DataInputStream in) throws IOException {
        int tag = in.readUnsignedByte();
        switch (tag) {
            case 1 -> texts[index] = in.readUTF();
            case 7, 8, 16, 19, 20 -> firsts[index] = in.readUnsignedShort();
            case 3, 4, 9, 10, 11, 12, 17, 18 -> {
                firsts[index] = in.readUnsignedShort();
                seconds[index] = in.readUnsignedShort();
            }
            case 5, 6 -> in.skipNBytes(8);
            case 15 -> in.skipNBytes(3);
            default -> throw new IOException("unknown kind of constant: " + tag);
        }
        return tag == 5 || tag == 6 ? 2 : 1;
    }

    private void readMembers(DataInputStream in) throws IOException {
        for (int members = in.readUnsignedShort(); members > 0; members--) {
            int access = in.readUnsignedShort();
            String signature = texts[in.readUnsignedShort()] + texts[in.readUnsignedShort()];
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                String name = texts[in.readUnsignedShort()];
                byte[] content = in.readNBytes(in.readInt());
                if (name.equals("Code")) {
                    int length = ByteBuffer.wrap(content).getInt(4);
                    methods.put(
                            signature, new Code(access, ByteBuffer.wrap(content).slice(8, length)));
                }
            }
        }
    }

    boolean mentions(String text) {
        return Arrays.asList(texts).contains(text);
    }

    boolean isPrivate(String signature) {
        Code code = methods.get(signature);
        return code != null && Modifier.isPrivate(code.access());
    }

    /** The code of the method with that name and descriptor; null if this class has none. */
    @Nullable
    List<Instruction> code(String signature) {
        Code method = methods.get(signature);
        if (method == null) {
            return null;
        }
        ByteBuffer code = method.bytes();
        List<Instruction> instructions = new ArrayList<>();
        for (int at = 0; at < code.limit(); at += length(code, at)) {
            int opcode = code.get(at) & 0xFF;
            if (opcode >= GETSTATIC && opcode <= INVOKEDYNAMIC) {
                int member = code.getChar(at + 1);
                String owner = opcode == INVOKEDYNAMIC ? "" : texts[firsts[firsts[member]]];
                int nameAndType = seconds[member];
                instructions.add(
                        new Instruction(opcode, owner, texts[firsts[nameAndType]], texts[seconds[nameAndType]]));
            } else {
                instructions.add(
                        new Instruction(opcode == ALOAD && code.get(at + 1) == 0 ? ALOAD_0 : opcode, "", "", ""));
            }
        }
        return instructions;
    }

    private static int length(ByteBuffer code, int at) {
        int opcode = code.get(at) & 0xFF;
        int table = (at + 4) & ~3;
        return switch (opcode) {
            case TABLESWITCH -> table - at + 12 + 4 * (code.getInt(table + 8) - code.getInt(table + 4) + 1);
            case LOOKUPSWITCH -> table - at + 8 + 8 * code.getInt(table + 4);
            case WIDE -> (code.get(at + 1) & 0xFF) == IINC ? 6 : 4;
            default -> LENGTHS.charAt(opcode) - '0';
        };
    }
}
