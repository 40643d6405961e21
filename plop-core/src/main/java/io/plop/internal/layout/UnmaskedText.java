package io.plop.internal.layout;

import io.plop.internal.render.mask.HiddenValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A masked text with its secrets put back, for a regular expression to match. One that is written for a card number and
 * the expiry date after it would else miss both. Only the masked text is ever copied, so this maps positions back to it.
 */
final class UnmaskedText {
    private final List<Secret> secrets = new ArrayList<>(0);
    private final String text;

    private record Secret(int start, int end, int maskStart, int maskEnd) {}

    private UnmaskedText(String masked, List<HiddenValue> hidden) {
        text = hidden.isEmpty() ? masked : unmask(masked, byPosition(masked, hidden));
    }

    /** The masks stay if the expression would else match less, as when a space in a password ends its match early. */
    static UnmaskedText of(String masked, List<HiddenValue> hidden, Pattern regex) {
        UnmaskedText unmasked = new UnmaskedText(masked, hidden);
        if (unmasked.secrets.isEmpty()) {
            return unmasked;
        }
        UnmaskedText asItIs = new UnmaskedText(masked, List.of());
        BitSet missed = asItIs.matchedBy(regex);
        missed.andNot(unmasked.matchedBy(regex));
        return missed.isEmpty() ? unmasked : asItIs;
    }

    private BitSet matchedBy(Pattern regex) {
        BitSet matched = new BitSet();
        for (Matcher match = regex.matcher(text); match.find(); ) {
            if (!isInsideSecret(match)) {
                matched.set(inMasked(match.start(), false), inMasked(match.end(), true));
            }
        }
        return matched;
    }

    private static Map<Integer, HiddenValue> byPosition(String masked, List<HiddenValue> hidden) {
        Map<Integer, HiddenValue> found = new TreeMap<>();
        for (HiddenValue each : hidden) {
            String sought = each.lead() + each.mask();
            int at = masked.indexOf(sought);
            while (at >= 0 && found.putIfAbsent(at + each.lead().length(), each) != null) {
                at = masked.indexOf(sought, at + 1);
            }
        }
        return found;
    }

    private String unmask(String masked, Map<Integer, HiddenValue> byPosition) {
        StringBuilder whole = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Integer, HiddenValue> each : byPosition.entrySet()) {
            int maskStart = each.getKey();
            if (maskStart >= copied) {
                int start = whole.append(masked, copied, maskStart).length();
                copied = maskStart + each.getValue().mask().length();
                secrets.add(
                        new Secret(start, whole.append(each.getValue().secret()).length(), maskStart, copied));
            }
        }
        return whole.append(masked, copied, masked.length()).toString();
    }

    String text() {
        return text;
    }

    /** Whether it is only a part of a secret, whose replacement would tell what that holds. */
    boolean isInsideSecret(MatchResult match) {
        for (Secret secret : secrets) {
            boolean overlaps = match.start() < secret.end && match.end() > secret.start;
            boolean within = match.start() >= secret.start && match.end() <= secret.end;
            if (overlaps && within && match.end() - match.start() < secret.end - secret.start) {
                return true;
            }
        }
        return false;
    }

    /** Where a part starts or ends in the masked text. One that has any of a secret has all of its mask. */
    int inMasked(int position, boolean isEnd) {
        int shift = 0;
        for (Secret secret : secrets) {
            if (position <= secret.start) {
                break;
            } else if (position < secret.end) {
                return isEnd ? secret.maskEnd : secret.maskStart;
            }
            shift = secret.maskEnd - secret.end;
        }
        return position + shift;
    }
}
