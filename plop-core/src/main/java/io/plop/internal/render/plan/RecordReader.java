package io.plop.internal.render.plan;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Reads the components of one class of record. Since Java 18, reflection makes a slow call of a method handle for each
 * field. So a class that is logged often gets one handle for them all, which the JIT compiles as a whole.
 */
public final class RecordReader {
    /** Making the handle takes some milliseconds, which most classes would never earn back. */
    static final int USES_TO_COMPILE = 10_000;

    private final FieldPlan[] fields;

    // Threads may race for these, and at worst make the handle twice.
    private int usesLeft;
    private @Nullable MethodHandle compiled;

    /** Gets the components in their order. */
    public interface Visitor {
        /** For one that would have to be boxed. */
        void number(FieldPlan field, long value, Object record);

        void object(FieldPlan field, @Nullable Object value, Object record);
    }

    /** @param compiles false where reflection is the faster way */
    RecordReader(FieldPlan[] fields, boolean compiles) {
        this.fields = fields;
        this.usesLeft = compiles ? USES_TO_COMPILE : 0;
    }

    public void read(Object record, Visitor visitor) {
        MethodHandle all = compiled;
        if (all != null) {
            try {
                all.invokeExact(visitor, record);
            } catch (RuntimeException | Error unchecked) {
                throw unchecked;
            } catch (Throwable undeclared) {
                throw new IllegalStateException(undeclared);
            }
            return;
        }
        for (FieldPlan field : fields) {
            field.visit(record, visitor);
        }
        if (usesLeft > 0 && --usesLeft == 0) {
            try {
                compiled = compile();
            } catch (ReflectiveOperationException | RuntimeException | VirtualMachineError refused) {
                // Reflection goes on.
            }
        }
    }

    boolean isCompiled() {
        return compiled != null;
    }

    private MethodHandle compile() throws ReflectiveOperationException {
        MethodHandle all = MethodHandles.empty(methodType(void.class, Visitor.class, Object.class));
        for (int i = fields.length - 1; i >= 0; i--) {
            all = MethodHandles.foldArguments(all, visitOf(fields[i]));
        }
        return all;
    }

    /** A handle that takes the visitor and the record. */
    private static MethodHandle visitOf(FieldPlan field) throws ReflectiveOperationException {
        Class<?> value = field.isNumber() ? long.class : Object.class;
        MethodType type = methodType(void.class, FieldPlan.class, value, Object.class);
        MethodHandle visit =
                MethodHandles.lookup().findVirtual(Visitor.class, field.isNumber() ? "number" : "object", type);
        return MethodHandles.foldArguments(
                MethodHandles.insertArguments(visit, 1, field),
                1,
                field.getter().asType(methodType(value, Object.class)));
    }
}
