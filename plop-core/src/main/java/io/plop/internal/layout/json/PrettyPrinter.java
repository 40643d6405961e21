package io.plop.internal.layout.json;

import io.plop.internal.spi.text.Buffer;

/** Spreads JSON over lines as Jackson does: a line for each member, and an array's items side by side. */
final class PrettyPrinter {

    private PrettyPrinter() {}

    /** Rewrites the buffer's content from {@code start} on: first behind the original, which it then replaces. */
    static void rewrite(Buffer out, int start) {
        int end = out.length();
        copyValue(out.array(), start, 0, out);
        out.delete(start, end);
    }

    /** Returns where the value ends. */
    private static int copyValue(byte[] json, int from, int depth, Buffer out) {
        int at = json[from] == ' ' ? from + 1 : from;
        byte first = json[at];
        if (first != '{' && first != '[') {
            int end = endOfScalar(json, at);
            out.append(json, at, end);
            return end;
        }
        boolean isObject = first == '{';
        char last = isObject ? '}' : ']';
        boolean isEmpty = json[++at] == last;
        out.appendByte(first);
        while (json[at] != last) {
            if (json[at] == ',') {
                out.appendByte(json[at++]);
            }
            if (isObject) {
                int colon = copyValue(json, at, depth, newLine(depth + 1, out));
                at = copyValue(json, colon + 1, depth + 1, out.append(" : "));
            } else {
                at = copyValue(json, at, depth, out.append(' '));
            }
        }
        (isObject && !isEmpty ? newLine(depth, out) : out.append(' ')).append(last);
        return at + 1;
    }

    static int endOfScalar(byte[] json, int start) {
        int at = start + 1;
        if (json[start] == '"') {
            while (json[at] != '"') {
                at += json[at] == '\\' ? 2 : 1;
            }
            return at + 1;
        }
        while (json[at] != ',' && json[at] != '}' && json[at] != ']') {
            at++;
        }
        return at;
    }

    private static Buffer newLine(int depth, Buffer out) {
        out.insert(out.newline().length(), ' ', 2 * depth);
        return out;
    }
}
