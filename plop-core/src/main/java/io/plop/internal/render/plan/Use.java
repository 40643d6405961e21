package io.plop.internal.render.plan;

import org.jspecify.annotations.Nullable;

/**
 * What code does with an object: {@code customer.getAddress().city} is a call, and then the reading of a field.
 *
 * @param member a field's name, or the name and descriptor of a method without parameters
 * @param next what is done with the result; null if that is text, or nothing
 */
public record Use(String member, @Nullable Use next) {
    static final String TO_STRING = "toString()Ljava/lang/String;";

    /** Its {@code toString} is called. */
    public static final Use PRINTED = new Use(TO_STRING, null);

    /** It is handed to code that is not followed. */
    public static final Use UNKNOWN = new Use("<unknown>", null);

    /** It is returned, so the caller decides. */
    static final Use RETURNED = new Use("<returned>", null);

    public boolean isUnknown() {
        return member.equals(UNKNOWN.member);
    }

    public boolean isCall() {
        return member.indexOf('(') > 0;
    }

    public boolean prints() {
        return member.equals(TO_STRING);
    }

    /** This use inside a method, given what the caller does with that method's result. */
    public @Nullable Use followedBy(@Nullable Use callers) {
        if (member.equals(RETURNED.member)) {
            return callers;
        }
        return next == null ? this : new Use(member, next.followedBy(callers));
    }
}
