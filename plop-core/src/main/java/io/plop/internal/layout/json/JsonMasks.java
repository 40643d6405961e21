package io.plop.internal.layout.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.Substitution;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonReader;
import io.plop.internal.spi.text.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The {@code masks} of one layout, which mean what they do in logstash-logback-encoder. They go over the finished JSON,
 * so they know members by the names that are written, and change nothing for another appender.
 */
final class JsonMasks {
    private static final String USUAL_MASK = "****";

    /** Flags a string that is an object's {@code toString()}. The masks remove it, and Plop's JSON has no other raw tab. */
    static final char OBJECTS_TEXT = '\t';

    private final List<MaskedPath> paths = new ArrayList<>();
    private final List<Substitution> values = new ArrayList<>();

    JsonMasks(ComponentOptions layout) {
        layout.each("masks", "this mask", this::add);
    }

    private JsonMasks add(ComponentOptions item) {
        String path = item.verbatim("path", "");
        String value = item.verbatim("value", "");
        String mask = item.verbatim("mask", USUAL_MASK);
        if (path.isEmpty() && value.isEmpty()) {
            item.reject("", "needs a path or a value");
        } else if (!path.isEmpty() && !value.isEmpty()) {
            item.reject("value", "does not go with a path; list two masks");
        } else if (path.matches("/+")) {
            item.reject("path", "names no member");
        } else if (!path.isEmpty()) {
            paths.add(new MaskedPath(path, mask));
        } else {
            try {
                values.add(new Substitution(Pattern.compile(value), mask));
            } catch (PatternSyntaxException wrong) {
                item.reject("value", "is not a regular expression: " + wrong.getDescription());
            } catch (IllegalArgumentException wrong) {
                item.reject("mask", "does not fit the value's groups: " + wrong.getMessage());
            }
        }
        return this;
    }

    boolean hasPaths() {
        return !paths.isEmpty();
    }

    /** Rewrites the object that the buffer has from {@code start} on. */
    void rewrite(LogEvent event, Buffer out, int start) {
        if (!paths.isEmpty() || !values.isEmpty()) {
            byte[] json = out.copy(start);
            out.truncate(start);
            new Pass(event, json, out).copyValue(0);
        }
    }

    /** One record's copying. Its methods take where a value starts, and return where it ends. */
    private final class Pass {
        private final LogEvent event;
        private final byte[] json;
        private final Buffer out;

        /** The names and indexes that lead to the current value. */
        private final List<String> place = new ArrayList<>();

        Pass(LogEvent event, byte[] json, Buffer out) {
            this.event = event;
            this.json = json;
            this.out = out;
        }

        int copyValue(int start) {
            return switch (json[start]) {
                case ' ' -> {
                    out.append(' ');
                    yield copyValue(start + 1);
                }
                case OBJECTS_TEXT -> copyString(start + 1, true);
                case '{', '[' -> copyContainer(start);
                case '"' -> copyString(start, false);
                default -> copyAsItIs(start);
            };
        }

        private int copyContainer(int start) {
            out.appendByte(json[start]);
            int at = start + 1;
            for (int index = 0; json[at] != '}' && json[at] != ']'; index++) {
                while (json[at] == ',' || json[at] == ' ') {
                    out.appendByte(json[at++]);
                }
                if (json[start] == '{') {
                    at = copyMember(at);
                } else {
                    place.add(Integer.toString(index));
                    at = copyValue(at);
                }
                place.remove(place.size() - 1);
            }
            out.appendByte(json[at]);
            return at + 1;
        }

        private int copyMember(int start) {
            int colon = copyAsItIs(start);
            out.append(':');
            String name = text(start, colon);
            place.add(name);

            for (MaskedPath path : paths) {
                if (path.leadsTo(place)) {
                    JsonText.writeString(path.mask(), out);
                    return skipValue(colon + 1);
                }
            }
            return copyValue(colon + 1);
        }

        private int copyString(int start, boolean isObject) {
            if (values.isEmpty() && !isObject) {
                return copyAsItIs(start);
            }
            int end = PrettyPrinter.endOfScalar(json, start);
            String text = text(start, end);
            String masked = isObject ? maskOfObject(text) : null;
            if (masked == null) {
                masked = text;
                for (Substitution value : values) {
                    masked = value.apply(masked, event);
                }
            }
            if (masked.equals(text)) {
                out.append(json, start, end);
            } else {
                JsonText.writeString(masked, out);
            }
            return end;
        }

        private @Nullable String maskOfObject(String text) {
            for (MaskedPath path : paths) {
                if (path.mayLeadInto(text, place)) {
                    return path.mask();
                }
            }
            return null;
        }

        private int copyAsItIs(int start) {
            int end = PrettyPrinter.endOfScalar(json, start);
            out.append(json, start, end);
            return end;
        }

        private int skipValue(int start) {
            int at = start;
            for (int depth = 0; depth > 0 || (json[at] != ',' && json[at] != '}'); ) {
                depth += json[at] == '{' || json[at] == '[' ? 1 : json[at] == '}' || json[at] == ']' ? -1 : 0;
                at = json[at] == '"' ? PrettyPrinter.endOfScalar(json, at) : at + 1;
            }
            return at;
        }

        private String text(int start, int end) {
            String inside = new String(json, start + 1, end - start - 2, UTF_8);
            return inside.indexOf('\\') < 0 ? inside : String.valueOf(JsonReader.read('"' + inside + '"'));
        }
    }
}
