package io.plop.internal.spi.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads strict JSON into maps, lists, strings, numbers, booleans and null. A number prints as it was written. */
public final class JsonReader {
    private static final int DEEPEST = 200;
    private static final Pattern NUMBER =
            Pattern.compile("-?(?:0|[1-9]\\d{0,999})(\\.\\d{1,999})?([eE][-+]?\\d{1,9})?");

    private final String text;
    private int at;

    /** Says what is wrong, and where. It has no stack trace, as {@code as: json} tries to parse each logged value. */
    public static final class Malformed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Malformed(String message) {
            super(message, null, false, false);
        }
    }

    private JsonReader(String text) {
        this.text = text;
    }

    /** Throws {@link Malformed} unless the text is one value. */
    public static @Nullable Object read(String text) {
        JsonReader reader = new JsonReader(text);
        Object value = reader.value(0);
        if (reader.skipSpace() < text.length()) {
            throw reader.expected("the end");
        }
        return value;
    }

    private @Nullable Object value(int depth) {
        if (depth == DEEPEST) {
            throw expected("at most " + DEEPEST + " levels");
        } else if (takes("{")) {
            return object(depth);
        } else if (takes("[")) {
            return array(depth);
        } else if (takes("\"")) {
            return string();
        } else if (takes("true")) {
            return true;
        } else if (takes("false")) {
            return false;
        }
        return takes("null") ? null : number();
    }

    private Map<String, @Nullable Object> object(int depth) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (!takes("}")) {
            do {
                need("\"");
                String name = string();
                need(":");
                members.put(name, value(depth + 1));
            } while (takes(","));
            need("}");
        }
        return members;
    }

    private List<@Nullable Object> array(int depth) {
        List<@Nullable Object> items = new ArrayList<>();
        if (!takes("]")) {
            do {
                items.add(value(depth + 1));
            } while (takes(","));
            need("]");
        }
        return items;
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        while (at < text.length() && text.charAt(at) >= ' ') {
            char c = text.charAt(at++);
            if (c == '"') {
                return string.toString();
            }
            string.append(c == '\\' ? escaped() : c);
        }
        throw expected("the string's closing quote");
    }

    private char escaped() {
        int simple = at < text.length() ? "\"\\/bfnrt".indexOf(text.charAt(at)) : -1;
        if (simple >= 0) {
            at++;
            return "\"\\/\b\f\n\r\t".charAt(simple);
        }
        if (!text.startsWith("u", at)
                || at + 5 > text.length()
                || !text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
            throw expected("one of \" \\ / b f n r t uXXXX after the backslash");
        }
        at += 5;
        return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }

    private Number number() {
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (!number.lookingAt()) {
            throw expected("a value");
        }
        at = number.end();
        String digits = number.group();
        if (number.group(1) == null && number.group(2) == null) {
            BigInteger whole = new BigInteger(digits);
            if (whole.bitLength() < Integer.SIZE) {
                return whole.intValue();
            }
            return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
        }
        Double near = Double.valueOf(digits);
        return near.toString().equals(digits) ? near : new BigDecimal(digits);
    }

    private int skipSpace() {
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }

    private boolean takes(String token) {
        boolean found = text.startsWith(token, skipSpace());
        at += found ? token.length() : 0;
        return found;
    }

    private void need(String token) {
        if (!takes(token)) {
            throw expected(token);
        }
    }

    private Malformed expected(String what) {
        return new Malformed("expected " + what + " at character " + (at + 1));
    }
}
