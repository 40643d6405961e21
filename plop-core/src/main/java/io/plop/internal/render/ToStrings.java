package io.plop.internal.render;

/** Knows whose {@code toString} a class uses. */
final class ToStrings {
    private static final ClassValue<String> DECLARERS = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            try {
                return type.getMethod("toString").getDeclaringClass().getName();
            } catch (NoSuchMethodException | LinkageError unknown) {
                return type.getName();
            }
        }
    };

    private ToStrings() {}

    /** The name of the class that declares the value's {@code toString}. */
    static String declarer(Object value) {
        return DECLARERS.get(value.getClass());
    }
}
