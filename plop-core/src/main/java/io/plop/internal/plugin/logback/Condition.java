package io.plop.internal.plugin.logback;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the condition of an {@code <if>}: the expressions of Logback's {@code ExpressionPropertyCondition}, and as
 * much of Java as the older {@code condition} attribute uses to test properties. It runs no code.
 */
final class Condition {
    private static final int LONGEST = 2000;
    private static final int DEEPEST = 32;
    private static final Pattern TOKEN = Pattern.compile("\\s*+(\"(?:[^\"\\\\]|\\\\.)*+\"|\\w++|&&|\\|\\||[=!]=|\\S)");

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Function<String, @Nullable String> properties;
    private int depth;

    private Condition(Function<String, @Nullable String> properties) {
        this.properties = properties;
    }

    /** Throws {@code IllegalArgumentException} for what it cannot read. */
    static boolean holds(String expression, Function<String, @Nullable String> properties) {
        if (expression.length() > LONGEST) {
            throw new IllegalArgumentException("it has more than " + LONGEST + " characters");
        }
        Condition condition = new Condition(properties);
        TOKEN.matcher(expression).results().forEach(token -> condition.tokens.add(token.group(1)));
        boolean holds = truth(condition.or());
        if (!condition.tokens.isEmpty()) {
            throw new IllegalArgumentException("'" + condition.tokens.peek() + "' is not expected");
        }
        return holds;
    }

    private @Nullable Object or() {
        if (++depth > DEEPEST) {
            throw new IllegalArgumentException("it is nested more than " + DEEPEST + " deep");
        }
        Object value = and();
        while (takes("||")) {
            value = Boolean.logicalOr(truth(value), truth(and()));
        }
        depth--;
        return value;
    }

    private @Nullable Object and() {
        Object value = equality();
        while (takes("&&")) {
            value = Boolean.logicalAnd(truth(value), truth(equality()));
        }
        return value;
    }

    private @Nullable Object equality() {
        Object value = negation();
        if (takes("==")) {
            return Objects.equals(value, negation());
        }
        return takes("!=") ? (Object) !Objects.equals(value, negation()) : value;
    }

    private @Nullable Object negation() {
        if (takes("!")) {
            return !truth(negation());
        }
        Object value = primary();
        while (takes(".")) {
            value = method(Objects.toString(value, ""), next(), arguments());
        }
        return value;
    }

    private @Nullable Object primary() {
        String token = next();
        if (token.length() > 1 && token.startsWith("\"")) {
            return token.substring(1, token.length() - 1).replaceAll("\\\\(.)", "$1");
        }
        return switch (token) {
            case "(" -> {
                Object inner = or();
                expect(")");
                yield inner;
            }
            case "true", "false" -> Boolean.valueOf(token);
            case "null" -> null;
            case "System", "Boolean" -> {
                expect(".");
                yield function(token + "." + next(), arguments());
            }
            default -> function(token, arguments());
        };
    }

    private @Nullable Object function(String name, List<@Nullable String> arguments) {
        String first = arguments.isEmpty() ? "" : Objects.toString(arguments.get(0), "");
        String value = first.isEmpty() ? null : properties.apply(first);
        return switch (name + "/" + arguments.size()) {
            case "property/1", "p/1" -> Objects.toString(value, "");
            case "isDefined/1" -> value != null;
            case "isNull/1" -> value == null;
            case "propertyEquals/2" -> value != null && value.equals(arguments.get(1));
            case "propertyContains/2" -> value != null && value.contains(String.valueOf(arguments.get(1)));
            case "System.getProperty/1" -> System.getProperty(first);
            case "System.getProperty/2" -> System.getProperty(first, arguments.get(1));
            case "System.getenv/1" -> System.getenv(first);
            case "Boolean.getBoolean/1" -> Boolean.getBoolean(first);
            case "Boolean.parseBoolean/1", "Boolean.valueOf/1" -> Boolean.valueOf(first);
            default -> throw new IllegalArgumentException(name + "() is not a test of properties");
        };
    }

    private static Object method(String text, String name, List<@Nullable String> arguments) {
        String other = arguments.isEmpty() ? null : arguments.get(0);
        return switch (name + "/" + arguments.size()) {
            case "equals/1" -> text.equals(other);
            case "equalsIgnoreCase/1" -> text.equalsIgnoreCase(other);
            case "contains/1" -> other != null && text.contains(other);
            case "startsWith/1" -> other != null && text.startsWith(other);
            case "endsWith/1" -> other != null && text.endsWith(other);
            case "matches/1" -> other != null && text.matches(other);
            case "isEmpty/0" -> text.isEmpty();
            case "isBlank/0" -> text.isBlank();
            case "trim/0", "strip/0" -> text.strip();
            case "toLowerCase/0" -> text.toLowerCase(Locale.ROOT);
            case "toUpperCase/0" -> text.toUpperCase(Locale.ROOT);
            default -> throw new IllegalArgumentException(name + "() is not a test of text");
        };
    }

    private List<@Nullable String> arguments() {
        expect("(");
        List<@Nullable String> arguments = new ArrayList<>();
        while (!takes(")")) {
            if (!arguments.isEmpty()) {
                expect(",");
            }
            arguments.add(Objects.toString(or(), null));
        }
        return arguments;
    }

    private static boolean truth(@Nullable Object value) {
        if (value instanceof Boolean truth) {
            return truth;
        }
        throw new IllegalArgumentException("a text stands where true or false is needed");
    }

    private String next() {
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException("it ends too soon");
        }
        return tokens.remove();
    }

    private void expect(String token) {
        if (!takes(token)) {
            throw new IllegalArgumentException("'" + token + "' is missing before '" + next() + "'");
        }
    }

    private boolean takes(String token) {
        boolean seen = token.equals(tokens.peek());
        if (seen) {
            tokens.remove();
        }
        return seen;
    }
}
