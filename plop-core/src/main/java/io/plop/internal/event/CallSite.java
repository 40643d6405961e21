package io.plop.internal.event;

import java.lang.reflect.Method;

/** The class and method, as a programmer would name them, that some code is written in. */
public record CallSite(String className, String method) {

    /** A lambda, or a method of an anonymous or local class, belongs to the method around it. */
    static CallSite of(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        String method = frame.getMethodName();
        while (type.getEnclosingClass() != null && !type.isMemberClass()) {
            Method around = type.getEnclosingMethod();
            method = around != null ? around.getName() : "<init>";
            type = type.getEnclosingClass();
        }
        return of(type.getName(), method);
    }

    /** javac calls a lambda {@code lambda$charge$0}, and Kotlin {@code charge$lambda$0}. A constructor is {@code new}. */
    static CallSite of(String className, String compiledName) {
        int start = compiledName.startsWith("lambda$") ? "lambda$".length() : 0;
        int end = compiledName.indexOf('$', start + 1);
        String method = compiledName.substring(start, end < 0 ? compiledName.length() : end);
        return new CallSite(className, method.equals("<init>") ? "new" : method);
    }
}
