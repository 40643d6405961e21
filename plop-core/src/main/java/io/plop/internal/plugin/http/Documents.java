package io.plop.internal.plugin.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.plop.internal.spi.text.Buffer;
import java.util.Arrays;

/** Makes a layout's JSON fit for a line of a bulk request. */
final class Documents {
    private static final byte[] ERROR = "\"error\":".getBytes(US_ASCII);

    private Documents() {}

    static void append(byte[] json, boolean isEcs, Buffer out) {
        int start = out.length();
        out.append(json);
        // In JSON a line break is only white space, but here it would end the document. So would an empty line.
        for (int at = 0; at < json.length; at++) {
            if (json[at] == '\n') {
                out.array()[start + at] = ' ';
            }
        }
        // An index takes one type for a field, so this key would make it refuse every event with an exception.
        int error = isEcs ? errorThatIsNoObject(json) : -1;
        if (error >= 0) {
            out.insert(start + error + ERROR.length - 2, '_', 1);
        }
        out.append(json.length == 0 ? "{}\n" : "\n");
    }

    /** Where the outermost object has such a member, or -1. */
    private static int errorThatIsNoObject(byte[] json) {
        int depth = 0;
        for (int at = 0; at < json.length - ERROR.length; at++) {
            if (json[at] == '{' || json[at] == '}') {
                depth += json[at] == '{' ? 1 : -1;
            } else if (json[at] == '"') {
                if (depth == 1 && Arrays.equals(json, at, at + ERROR.length, ERROR, 0, ERROR.length)) {
                    return json[at + ERROR.length] == '{' ? -1 : at;
                }
                at = endOfString(json, at);
            }
        }
        return -1;
    }

    private static int endOfString(byte[] json, int start) {
        int at = start + 1;
        while (at < json.length && json[at] != '"') {
            at += json[at] == '\\' ? 2 : 1;
        }
        return at;
    }
}
