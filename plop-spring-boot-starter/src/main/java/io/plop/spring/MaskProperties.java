package io.plop.spring;

/**
 * The keys of one mask of a {@code json} layout, which has either a path or a value.
 *
 * @param path Members whose value is replaced, such as "card/number" or "/orders/0/iban". A step may be a wildcard.
 * @param value Regular expression, whose matches are replaced in every string.
 * @param mask Text that takes their place, in which $1 is a group of the value. "****" by default.
 */
public record MaskProperties(String path, String value, String mask) {}
