package io.plop.internal.render.plan;

import static io.plop.internal.render.plan.ClassFile.AALOAD;
import static io.plop.internal.render.plan.ClassFile.ALOAD_0;
import static io.plop.internal.render.plan.ClassFile.ARETURN;
import static io.plop.internal.render.plan.ClassFile.CHECKCAST;
import static io.plop.internal.render.plan.ClassFile.GETFIELD;
import static io.plop.internal.render.plan.ClassFile.GOTO;
import static io.plop.internal.render.plan.ClassFile.IFNONNULL;
import static io.plop.internal.render.plan.ClassFile.IFNULL;
import static io.plop.internal.render.plan.ClassFile.INVOKEDYNAMIC;
import static io.plop.internal.render.plan.ClassFile.INVOKEINTERFACE;
import static io.plop.internal.render.plan.ClassFile.INVOKESPECIAL;
import static io.plop.internal.render.plan.ClassFile.INVOKESTATIC;
import static io.plop.internal.render.plan.ClassFile.INVOKEVIRTUAL;
import static io.plop.internal.render.plan.ClassFile.PUTFIELD;
import static io.plop.internal.render.plan.ClassFile.PUTSTATIC;

import io.plop.internal.render.plan.ClassFile.Instruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of its object that a method reads, and what it does with each, as its class file tells. This is how the
 * search for secrets goes only where a {@code toString} has been, and not through all that an object can reach.
 *
 * <p>Only chains such as {@code this.getCustomer().name} are followed. Whatever else a method does with an object counts
 * as {@linkplain Use#UNKNOWN unknown}, so doubt leads to a wider search and never to a narrower one.
 */
public final class Reads {
    /** The JDK's methods that show nothing of what an object holds. */
    private static final Set<String> BLIND =
            Set.of("getClass()Ljava/lang/Class;", "hashCode()I", "size()I", "isEmpty()Z");

    /** These hold no object of the application's, and do nothing with one that they are given but print it. */
    private static final List<String> PRINTERS = List.of(
            "java/lang/String",
            "java/lang/CharSequence",
            "java/lang/Boolean",
            "java/lang/Byte",
            "java/lang/Character",
            "java/lang/Double",
            "java/lang/Float",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Short",
            "java/math/",
            "java/time/",
            "java/util/StringJoiner",
            "java/util/UUID",
            "com/google/common/base/MoreObjects$ToStringHelper",
            "org/springframework/core/style/ToStringCreator");

    private static final Set<String> PRINTING_METHODS = Set.of(
            ".makeConcat",
            ".makeConcatWithConstants",
            "java/util/Arrays.toString",
            "java/util/Arrays.deepToString",
            "java/util/Objects.toString",
            "com/google/common/base/MoreObjects.toStringHelper",
            "org/apache/commons/lang3/builder/ToStringBuilder.<init>",
            "org/apache/commons/lang3/builder/ToStringBuilder.append",
            "org/apache/commons/lang3/builder/ToStringBuilder.appendSuper",
            "org/apache/commons/lang3/builder/ToStringBuilder.build",
            "org/apache/commons/lang3/builder/ToStringBuilder.toString");

    private static final int MOST_METHODS = 1000;

    private final Read[] fields;
    private final boolean unknown;
    private final boolean keys;
    private final boolean generated;

    /** One reading of a field. The use is null if nothing more is done with it. */
    public record Read(FieldPlan field, @Nullable Use use) {}

    Reads(ClassPlan plan, String method) {
        Reader reader = new Reader(plan);
        try {
            reader.call(plan.type(), method, Use.RETURNED);
        } catch (RuntimeException malformed) {
            reader.unknown = true;
        }
        fields = reader.found.toArray(Read[]::new);
        unknown = reader.unknown;
        keys = reader.keys;
        generated = reader.generated;
    }

    /** Do not change the array. */
    public Read[] fields() {
        return fields;
    }

    /** Whether the method may get at more than {@link #fields()}. */
    public boolean isIncomplete() {
        return unknown || keys;
    }

    /** Whether it may get at the items of a collection, or the values of a map. */
    boolean mayReadContent() {
        return unknown
                || Stream.of(fields)
                        .anyMatch(read -> read.field().isContainer()
                                && read.use() != null
                                && !BLIND.contains(read.use().member())
                                && !read.use().member().startsWith("keySet("));
    }

    /** Whether it is the {@code toString} that the compiler gives a record. */
    boolean isGenerated() {
        return generated;
    }

    private static final class Reader {
        private final ClassPlan plan;
        private final Map<Class<?>, @Nullable ClassFile> files = new HashMap<>();
        private final Set<String> running = new HashSet<>();
        private final List<Read> found = new ArrayList<>();
        private int methods;
        private boolean unknown;
        private boolean keys;
        private boolean generated;

        Reader(ClassPlan plan) {
            this.plan = plan;
        }

        private @Nullable ClassFile fileOf(Class<?> type) {
            return files.computeIfAbsent(type, ClassFile::of);
        }

        /** Reads the method that a call on the object runs, which is sought from that class upwards. */
        void call(Class<?> from, String method, @Nullable Use result) {
            Class<?> type = from;
            for (; !ClassPlan.isJdk(type); type = type.getSuperclass()) {
                ClassFile file = fileOf(type);
                List<Instruction> code = file == null ? null : file.code(method);
                if (file == null || (code != null && methods++ == MOST_METHODS)) {
                    unknown = true;
                    return;
                }
                if (code != null) {
                    String id = type.getName() + "." + method;
                    if (running.add(id)) {
                        read(type, code, !returnsText(method), result);
                        running.remove(id);
                    } else {
                        // A builder is given the object for its class's name. Other recursion is not followed.
                        unknown |= !method.equals(Use.TO_STRING);
                    }
                    return;
                }
            }
            boolean ofKeys = method.startsWith("keySet(");
            keys |= ofKeys;
            unknown |= !ofKeys
                    && !BLIND.contains(method)
                    && type != Enum.class
                    && !(type == Object.class && method.equals(Use.TO_STRING));
        }

        private void read(Class<?> type, List<Instruction> code, boolean returnsObject, @Nullable Use result) {
            if (type.isRecord()
                    && code.size() == 3
                    && code.get(1).opcode() == INVOKEDYNAMIC
                    && code.get(1).name().equals("toString")) {
                generated = methods == 1;
                Stream.of(plan.fields()).forEach(field -> found.add(new Read(field, Use.PRINTED)));
                return;
            }
            // Where a chain's value goes is not tracked. If the rest of the method can only print, that is its use.
            boolean onlyPrints = !returnsObject;
            boolean inChain = false;
            for (Instruction each : code) {
                inChain = each.opcode() == ALOAD_0 || (inChain && continuesChain(each));
                onlyPrints &= inChain || atMostPrints(each);
            }
            for (int at = 0; at < code.size(); at++) {
                if (code.get(at).opcode() == ALOAD_0) {
                    int first = at + 1;
                    while (code.get(first).opcode() == CHECKCAST) {
                        first++;
                    }
                    useOfThis(type, code.get(first), chain(code, first, onlyPrints, result));
                }
            }
        }

        private static @Nullable Use chain(List<Instruction> code, int at, boolean onlyPrints, @Nullable Use result) {
            Instruction step = code.get(at);
            if (continuesChain(step)) {
                Use rest = chain(code, at + 1, onlyPrints, result);
                return step.opcode() == CHECKCAST
                        ? rest
                        : new Use(step.opcode() == GETFIELD ? step.name() : step.name() + step.descriptor(), rest);
            }
            return switch (step.opcode()) {
                case IFNULL, IFNONNULL -> null;
                case ARETURN -> result;
                // It may join another chain half way.
                case GOTO -> Use.UNKNOWN;
                default -> onlyPrints ? Use.PRINTED : Use.UNKNOWN;
            };
        }

        private void useOfThis(Class<?> type, Instruction first, @Nullable Use use) {
            if (use == null) {
                return;
            }
            if (use.isCall()) {
                ClassFile file = fileOf(type);
                boolean isPrivate = file != null && file.isPrivate(use.member());
                boolean ofSuper = first.opcode() == INVOKESPECIAL && continuesChain(first);
                call(isPrivate ? type : ofSuper ? type.getSuperclass() : plan.type(), use.member(), use.next());
            } else if (first.opcode() == GETFIELD) {
                List<FieldPlan> named = plan.fieldsNamed(use.member());
                named.forEach(field -> found.add(new Read(field, use.next())));
                // One of the JDK's, or one that the compiler made to hold an outer object.
                unknown |= named.isEmpty();
            } else {
                unknown = true;
            }
        }

        private static boolean continuesChain(Instruction step) {
            return switch (step.opcode()) {
                case GETFIELD, CHECKCAST -> true;
                case INVOKEVIRTUAL, INVOKESPECIAL, INVOKEINTERFACE ->
                    step.descriptor().startsWith("()");
                default -> false;
            };
        }

        private static boolean atMostPrints(Instruction step) {
            return switch (step.opcode()) {
                case AALOAD, GETFIELD, PUTFIELD, PUTSTATIC -> false;
                case INVOKEVIRTUAL, INVOKESPECIAL, INVOKEINTERFACE -> isPrinting(step);
                case INVOKESTATIC, INVOKEDYNAMIC ->
                    isPrinting(step)
                            || isText(step.descriptor()
                                    .substring(0, step.descriptor().indexOf(')')));
                default -> true;
            };
        }

        private static boolean isPrinting(Instruction call) {
            return isPrinter(call.owner()) || PRINTING_METHODS.contains(call.owner() + "." + call.name());
        }

        private static boolean returnsText(String method) {
            return isText(method.substring(method.indexOf(')')));
        }

        /** Whether all classes in this part of a descriptor are such as hold no object. */
        private static boolean isText(String types) {
            for (int at = types.indexOf('L'); at >= 0; at = types.indexOf('L', types.indexOf(';', at))) {
                if (!isPrinter(types.substring(at + 1))) {
                    return false;
                }
            }
            return true;
        }

        private static boolean isPrinter(String type) {
            return PRINTERS.stream().anyMatch(type::startsWith);
        }
    }
}
