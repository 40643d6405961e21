package io.plop.internal.layout.pattern;

import io.plop.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** ANSI colours: Logback's words, which always colour, and Boot's {@code %clr}, which does so where it is wanted. */
final class ColorWords {
    private static final List<String> COLORS =
            List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
    private static final Map<String, String> STYLES =
            Map.of("normal", "0", "bold", "1", "faint", "2", "italic", "3", "underline", "4", "reverse", "7");

    private ColorWords() {}

    static void addTo(ConversionWords words, boolean clrColors) {
        words.defineEnclosing(
                "clr, highlight, black, red, green, yellow, blue, magenta, cyan, white, gray, boldRed, boldGreen,"
                        + " boldYellow, boldBlue, boldMagenta, boldCyan, boldWhite",
                (name, use) -> switch (name) {
                    case "clr" -> clr(use, clrColors);
                    case "highlight" -> colored(use, ColorWords::highlight);
                    default -> {
                        String code = codeOfWord(name);
                        yield colored(use, level -> code);
                    }
                });
    }

    private static String codeOfWord(String name) {
        String color = name.equals("gray") ? "black" : name.replace("bold", "").toLowerCase(Locale.ROOT);
        return (color.equals(name) ? "" : "1;") + (30 + COLORS.indexOf(color));
    }

    private static List<PatternPart> clr(Conversion use, boolean colors) {
        List<String> names = use.options();
        if (!colors) {
            return use.content();
        }
        String chosen = names.stream()
                .flatMap(name -> code(name.toLowerCase(Locale.ROOT)).stream())
                .collect(Collectors.joining(";"));
        return colored(use, level -> chosen.isEmpty() ? bootColor(level) : chosen);
    }

    private static String highlight(Level level) {
        return level.isAtLeast(Level.ERROR)
                ? "1;31"
                : level == Level.WARN ? "31" : level.isAtLeast(Level.INFO) ? "34" : "39";
    }

    private static String bootColor(Level level) {
        return level.isAtLeast(Level.ERROR) ? "31" : level == Level.WARN ? "33" : "32";
    }

    /** An unknown name has no code, and leaves the colour to the level as in Boot. */
    private static Optional<String> code(String name) {
        int color = COLORS.indexOf(name.replaceFirst("^(bg_)?(bright_)?", ""));
        if (color < 0) {
            return Optional.ofNullable(STYLES.get(name));
        }
        return Optional.of(
                Integer.toString(30 + color + (name.startsWith("bg_") ? 10 : 0) + (name.contains("bright_") ? 60 : 0)));
    }

    private static List<PatternPart> colored(Conversion use, Function<Level, String> code) {
        List<PatternPart> parts = new ArrayList<>();
        parts.add(new PatternPart(
                PatternPart.Scope.LEVEL, (event, out) -> out.append("\033[" + code.apply(event.level()) + "m")));
        parts.addAll(use.content());
        parts.add(PatternPart.literal("\033[0;39m"));
        return parts;
    }
}
