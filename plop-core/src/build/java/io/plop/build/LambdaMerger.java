package io.plop.build;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.V17;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A step of the build that shortens Plop's start. The JVM generates a class for each lambda that it meets, and reading a
 * configuration meets hundreds. This gives all lambdas of one package and one interface a single class, which switches on
 * a number. Each is then an allocation that the JIT may not remove, so the code of a log call is left alone.
 *
 * <p>It is one file because Maven runs it from its source.
 */
public final class LambdaMerger {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Type CAPTURED = Type.getType(Object[].class);

    private final Map<String, MergedClass> merged = new TreeMap<>();

    private LambdaMerger() {}

    /** Takes the compiler's folder, the folder for the result, and a regular expression for the classes to change. */
    public static void main(String[] args) throws IOException {
        copy(
                Path.of(args[0]),
                Path.of(args[1]),
                Pattern.compile(args[2], Pattern.COMMENTS).asMatchPredicate());
    }

    /** The compiler's own output stays as it is, so that an IDE can replace any one class of it. */
    static void copy(Path from, Path to, Predicate<String> classNames) throws IOException {
        for (Path stale : Files.exists(to) ? walk(to, Comparator.reverseOrder()) : List.<Path>of()) {
            Files.delete(stale);
        }
        LambdaMerger merger = new LambdaMerger();
        for (Path file : walk(from, Comparator.naturalOrder())) {
            Path target = to.resolve(from.relativize(file));
            if (file.toString().endsWith(".class")) {
                Files.write(target, merger.rewrite(Files.readAllBytes(file), classNames));
            } else {
                Files.copy(file, target);
            }
        }
        for (MergedClass each : merger.merged.values()) {
            Files.write(to.resolve(each.type.getInternalName() + ".class"), each.bytes());
        }
    }

    private static List<Path> walk(Path folder, Comparator<Path> order) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted(order).toList();
        }
    }

    private byte[] rewrite(byte[] compiled, Predicate<String> classNames) {
        ClassNode owner = new ClassNode();
        new ClassReader(compiled).accept(owner, 0);
        // What an interface is given would be public.
        if (!classNames.test(owner.name.replace('/', '.')) || (owner.access & ACC_INTERFACE) != 0) {
            return compiled;
        }
        for (MethodNode method : List.copyOf(owner.methods)) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode lambda && isMergeable(lambda)) {
                    MergedClass target = classFor(owner, lambda);
                    method.instructions.insertBefore(lambda, new LdcInsnNode(target.cases.size()));
                    method.instructions.set(lambda, target.add(addBridge(owner, lambda), lambda));
                }
            }
        }
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        owner.accept(out);
        return out.toByteArray();
    }

    /** Only the JDK's interfaces: Plop's own run for each event, and Spring looks at the classes of its own. */
    private static boolean isMergeable(InvokeDynamicInsnNode call) {
        return call.bsm.getName().equals("metafactory")
                && Type.getReturnType(call.desc).getClassName().startsWith("java.");
    }

    private MergedClass classFor(ClassNode owner, InvokeDynamicInsnNode lambda) {
        Type face = Type.getReturnType(lambda.desc);
        String name = owner.name.replaceFirst("[^/]+$", "Lambdas")
                + '$'
                + face.getInternalName().replaceFirst(".*/", "");
        MergedClass found =
                merged.computeIfAbsent(name, any -> new MergedClass(Type.getObjectType(name), face, methodOf(lambda)));
        if (!found.face.equals(face) || !found.method.equals(methodOf(lambda))) {
            throw new IllegalArgumentException(owner.name + " needs a second class called " + name);
        }
        return found;
    }

    /** The interface's method, erased. */
    private static Method methodOf(InvokeDynamicInsnNode lambda) {
        return new Method(lambda.name, ((Type) lambda.bsmArgs[0]).getDescriptor());
    }

    /**
     * Gives the owner a method that takes the captured values and the interface's arguments, and calls the lambda's body,
     * which may be private. Returns a call of that method.
     */
    private static MethodInsnNode addBridge(ClassNode owner, InvokeDynamicInsnNode lambda) {
        Type[] captured = Type.getArgumentTypes(lambda.desc);
        Type[] erased = methodOf(lambda).getArgumentTypes();
        Type result = methodOf(lambda).getReturnType();
        Handle body = (Handle) lambda.bsmArgs[1];
        Type[] actual = ((Type) lambda.bsmArgs[2]).getArgumentTypes();
        Type declarer = Type.getObjectType(body.getOwner());
        boolean constructs = body.getTag() == H_NEWINVOKESPECIAL;

        Method bridge = new Method(
                "bridge$" + owner.methods.size(),
                result,
                Stream.concat(Stream.of(CAPTURED), Stream.of(erased)).toArray(Type[]::new));
        GeneratorAdapter code = new GeneratorAdapter(ACC_STATIC | ACC_SYNTHETIC, bridge, null, null, owner);
        List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
        if (constructs) {
            code.newInstance(declarer);
            code.dup();
        } else if (body.getTag() != H_INVOKESTATIC) {
            wanted.add(0, declarer);
        }
        for (int i = 0; i < captured.length; i++) {
            code.loadArg(0);
            code.push(i);
            code.arrayLoad(OBJECT);
            convert(OBJECT, captured[i], code);
        }
        for (int i = 0; i < erased.length; i++) {
            code.loadArg(i + 1);
            convert(erased[i], actual[i], code);
            convert(actual[i], wanted.get(captured.length + i), code);
        }
        code.visitMethodInsn(opcodeOf(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
        if (!result.equals(Type.VOID_TYPE)) {
            convert(constructs ? declarer : Type.getReturnType(body.getDesc()), result, code);
        }
        code.returnValue();
        code.endMethod();
        return new MethodInsnNode(INVOKESTATIC, owner.name, bridge.getName(), bridge.getDescriptor());
    }

    private static int opcodeOf(Handle body) {
        return switch (body.getTag()) {
            case H_INVOKESTATIC -> INVOKESTATIC;
            case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
            case H_INVOKEINTERFACE -> INVOKEINTERFACE;
            default -> INVOKESPECIAL;
        };
    }

    private static void convert(Type from, Type to, GeneratorAdapter code) {
        if (from.equals(to)) {
            return;
        }
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else {
            // For a reference type, this is a cast.
            code.unbox(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    /** The class of one package's lambdas for one interface. An object has its lambda's number and captured values. */
    private static final class MergedClass {
        private static final Method CONSTRUCTOR = Method.getMethod("void <init>(int, Object[])");

        final Type type;
        final Type face;
        final Method method;
        final List<MethodInsnNode> cases = new ArrayList<>();
        private final Set<Method> factories = new LinkedHashSet<>();

        MergedClass(Type type, Type face, Method method) {
            this.type = type;
            this.face = face;
            this.method = method;
        }

        /** Returns the call that makes the lambda from its captured values and its number. */
        MethodInsnNode add(MethodInsnNode bridge, InvokeDynamicInsnNode lambda) {
            Stream<Type> captured =
                    Stream.of(Type.getArgumentTypes(lambda.desc)).map(each -> isPrimitive(each) ? each : OBJECT);
            Method factory = new Method(
                    "of",
                    face,
                    Stream.concat(captured, Stream.of(Type.INT_TYPE)).toArray(Type[]::new));
            cases.add(bridge);
            factories.add(factory);
            return new MethodInsnNode(INVOKESTATIC, type.getInternalName(), "of", factory.getDescriptor());
        }

        byte[] bytes() {
            ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
            String[] interfaces = {face.getInternalName()};
            int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
            out.visit(V17, access, type.getInternalName(), null, OBJECT.getInternalName(), interfaces);
            out.visitField(ACC_PRIVATE | ACC_FINAL, "number", "I", null, null);
            out.visitField(ACC_PRIVATE | ACC_FINAL, "captured", CAPTURED.getDescriptor(), null, null);
            writeConstructor(new GeneratorAdapter(ACC_PRIVATE, CONSTRUCTOR, null, null, out));
            factories.forEach(each -> writeFactory(new GeneratorAdapter(ACC_STATIC, each, null, null, out)));
            writeSwitch(new GeneratorAdapter(ACC_PUBLIC, method, null, null, out));
            return out.toByteArray();
        }

        private void writeConstructor(GeneratorAdapter code) {
            code.loadThis();
            code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
            code.loadThis();
            code.loadArg(0);
            code.putField(type, "number", Type.INT_TYPE);
            code.loadThis();
            code.loadArg(1);
            code.putField(type, "captured", CAPTURED);
            code.returnValue();
            code.endMethod();
        }

        private void writeFactory(GeneratorAdapter code) {
            code.newInstance(type);
            code.dup();
            code.loadArg(code.getArgumentTypes().length - 1);
            code.loadArgArray();
            code.invokeConstructor(type, CONSTRUCTOR);
            code.returnValue();
            code.endMethod();
        }

        private void writeSwitch(GeneratorAdapter code) {
            Label[] labels = Stream.generate(Label::new).limit(cases.size()).toArray(Label[]::new);
            code.loadThis();
            code.getField(type, "captured", CAPTURED);
            code.loadArgs();
            code.loadThis();
            code.getField(type, "number", Type.INT_TYPE);
            code.visitTableSwitchInsn(0, labels.length - 1, labels[0], labels);
            for (int i = 0; i < labels.length; i++) {
                code.mark(labels[i]);
                cases.get(i).accept(code);
                code.returnValue();
            }
            code.endMethod();
        }
    }
}
