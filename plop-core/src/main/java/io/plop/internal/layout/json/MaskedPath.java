package io.plop.internal.layout.json;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A path such as {@code /orders/0/card} or {@code card/number}, and the text that takes the place of its members. */
final class MaskedPath {
    private static final String ANY = "*";

    private final boolean isAbsolute;
    private final List<String> steps;
    private final String mask;

    /** The last step that is no wildcard, and how a {@code toString()} would show a field of that name. */
    private final String lastName;

    private final Pattern field;

    MaskedPath(String path, String mask) {
        this.isAbsolute = path.startsWith("/");
        this.steps = Stream.of(path.substring(isAbsolute ? 1 : 0).split("/"))
                .map(step -> step.replace("~1", "/").replace("~0", "~"))
                .toList();
        this.mask = mask;
        this.lastName = steps.stream().filter(step -> !step.equals(ANY)).reduce("", (first, second) -> second);
        this.field = Pattern.compile("(?<!\\w)" + Pattern.quote(lastName) + "[\"']? ?[=:]");
    }

    String mask() {
        return mask;
    }

    /** {@code place} has the names and indexes from the record's top down to a member. */
    boolean leadsTo(List<String> place) {
        int above = place.size() - steps.size();
        if (above < 0 || (isAbsolute && above > 0)) {
            return false;
        }
        for (int i = steps.size() - 1; i >= 0; i--) {
            // A member that was renamed for a clash is still masked.
            if (!steps.get(i).equals(ANY) && !Json.isAlternative(place.get(above + i), steps.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the object at that place, of which there is only this text, may have such a member. */
    boolean mayLeadInto(String text, List<String> place) {
        boolean takesAll = steps.get(steps.size() - 1).equals(ANY) && (lastName.isEmpty() || place.contains(lastName));
        return takesAll || field.matcher(text).find();
    }
}
