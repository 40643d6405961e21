package io.plop.spring;

import org.jspecify.annotations.Nullable;

/** The keys of one mask of a {@code json} layout, which has either a path or a value. */
public final class MaskProperties {

    /** Members whose value is replaced, such as "card/number" or "/orders/0/iban". A step may be a wildcard. */
    private @Nullable String path;

    /** Regular expression, whose matches are replaced in every string. */
    private @Nullable String value;

    /** Text that takes their place, in which $1 is a group of the value. "****" by default. */
    private @Nullable String mask;

    public @Nullable String getPath() {
        return path;
    }

    public void setPath(@Nullable String path) {
        this.path = path;
    }

    public @Nullable String getValue() {
        return value;
    }

    public void setValue(@Nullable String value) {
        this.value = value;
    }

    public @Nullable String getMask() {
        return mask;
    }

    public void setMask(@Nullable String mask) {
        this.mask = mask;
    }
}
