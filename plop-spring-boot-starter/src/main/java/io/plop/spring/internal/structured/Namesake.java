package io.plop.spring.internal.structured;

import io.plop.internal.spi.event.RecordedThrowable;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;

/**
 * A masked throwable whose class has the original's name, as Sentry and OpenTelemetry group errors by {@code getClass()}.
 * The original's own class would not do: it may build its message from fields, and code that knows it expects those. So
 * this one gets an empty subclass for each name.
 */
public class Namesake extends Exception {
    private static final long serialVersionUID = 1L;

    private static final Map<String, Optional<Constructor<?>>> SUBCLASSES = new ConcurrentHashMap<>();

    private final String type;
    private final String headline;

    /** Public for the subclasses, which have class loaders of their own. */
    public Namesake(Throwable standIn, @Nullable Throwable cause) {
        super(standIn.getMessage(), cause);
        this.type = typeOf(standIn);
        this.headline = standIn.toString();
    }

    /** Copies the stand-in for a masked throwable, with its causes and suppressed ones. */
    static Throwable of(Throwable standIn) {
        Throwable cause = standIn.getCause() == null ? null : of(standIn.getCause());
        Throwable copy = named(standIn, cause);
        copy.setStackTrace(standIn.getStackTrace());
        for (Throwable suppressed : standIn.getSuppressed()) {
            copy.addSuppressed(of(suppressed));
        }
        return copy;
    }

    private static String typeOf(Throwable standIn) {
        return standIn instanceof RecordedThrowable recorded
                ? recorded.type()
                : standIn.getClass().getName();
    }

    private static Throwable named(Throwable standIn, @Nullable Throwable cause) {
        String type = typeOf(standIn);
        try {
            if (type.startsWith("java.")) {
                Throwable real = ofTheJdk(Class.forName(type), standIn.getMessage(), cause);
                return real.toString().equals(standIn.toString()) ? real : new Namesake(standIn, cause);
            }
            Optional<Constructor<?>> subclass = SUBCLASSES.computeIfAbsent(type, Namesake::subclass);
            return subclass.isEmpty()
                    ? new Namesake(standIn, cause)
                    : (Throwable) subclass.get().newInstance(standIn, cause);
        } catch (ReflectiveOperationException | RuntimeException noSuchConstructor) {
            return new Namesake(standIn, cause);
        }
    }

    /** Only the JDK may define a class in {@code java.*}, so its own class is used. Most of those hold just a message. */
    private static Throwable ofTheJdk(Class<?> type, @Nullable String message, @Nullable Throwable cause)
            throws ReflectiveOperationException {
        for (Constructor<?> each : type.getConstructors()) {
            Class<?>[] parameters = each.getParameterTypes();
            if (parameters.length == 2 && parameters[0] == String.class && parameters[1].isInstance(cause)) {
                return (Throwable) each.newInstance(message, cause);
            }
        }
        Throwable made = (Throwable) type.getConstructor(String.class).newInstance(message);
        return cause == null ? made : made.initCause(cause);
    }

    private static Optional<Constructor<?>> subclass(String name) {
        String base = Type.getInternalName(Namesake.class);
        String parameters = "(Ljava/lang/Throwable;Ljava/lang/Throwable;)V";
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, name.replace('.', '/'), null, base, null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", parameters, null, null);
        for (int slot = 0; slot < 3; slot++) {
            constructor.visitVarInsn(Opcodes.ALOAD, slot);
        }
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, base, "<init>", parameters, false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return Optional.of(new Loader().define(name, writer.toByteArray()).getConstructors()[0]);
        } catch (RuntimeException | Error asInANativeImage) {
            return Optional.empty();
        }
    }

    private static final class Loader extends ClassLoader {
        Loader() {
            super(Namesake.class.getClassLoader());
        }

        Class<?> define(String name, byte[] code) {
            return defineClass(name, code, 0, code.length);
        }
    }

    /** The name of the original's class. */
    final String type() {
        return type;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It touches nothing.
    public final Throwable fillInStackTrace() {
        return this;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // It is the original's.
    public final String toString() {
        return headline;
    }
}
