package io.plop.spring.internal.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/**
 * Finds where records start in a part of a log, whatever its layout. Each line starts one, unless it is empty or goes on
 * with a message, a stack trace, a PEM block, or indented JSON or XML. Plop puts a tab after each line break in logged
 * text.
 */
final class RecordBounds {
    private static final int LONGEST_READ = 200;
    private static final int FULL_PEM_LINE = 64;

    private static final Pattern GOES_ON = Pattern.compile(
            "(Caused|Wrapped) by: | +[\"<{}\\]]|[}\\]]|</|[\\w$.]+(Exception|Error|Throwable)(: |\r?$)");

    private final byte[] bytes;
    private final int length;

    RecordBounds(byte[] bytes, int length) {
        this.bytes = bytes;
        this.length = length;
    }

    /** The start of the record that has this byte, or 0. */
    int startOf(int at) {
        int line = lineOf(at);
        while (line > 0 && !startsRecord(line)) {
            line = lineOf(line - 1);
        }
        return line;
    }

    /** The start of the first record after this byte, or the length. */
    int endOf(int at) {
        int line = nextLine(at);
        while (line < length && !startsRecord(line)) {
            line = nextLine(line);
        }
        return line;
    }

    /** The start of the last record that no further bytes could turn into a part of the one before it, or 0. */
    int lastSureStart() {
        int unfinished = lineOf(length);
        int lastWhole = unfinished == 0 ? 0 : lineOf(unfinished - 1);
        return lastWhole == 0 ? 0 : startOf(lastWhole - 1);
    }

    private int lineOf(int at) {
        int start = at;
        while (start > 0 && bytes[start - 1] != '\n') {
            start--;
        }
        return start;
    }

    private int nextLine(int at) {
        int end = at;
        while (end < length && bytes[end] != '\n') {
            end++;
        }
        return Math.min(length, end + 1);
    }

    private boolean startsRecord(int line) {
        byte first = bytes[line];
        if (first == '\t' || first == '\n' || first == '\r' || continuesPem(line)) {
            return false;
        }
        if ((first >= '0' && first <= '9') || first == '{' || first == '[') {
            return true;
        }
        int next = nextLine(line);
        boolean headsTrace = text(next, Math.min(length, next + 4)).equals("\tat ");
        return !headsTrace
                && !GOES_ON.matcher(text(line, Math.min(next, line + LONGEST_READ)))
                        .lookingAt();
    }

    /** A key is masked only if it is in one record with its BEGIN line. */
    private boolean continuesPem(int line) {
        int start = skipSpace(line);
        int end = start;
        while (end < length && isBase64(bytes[end])) {
            end++;
        }
        boolean endsLine = end == length || bytes[end] == '\n' || bytes[end] == '\r';
        return (endsLine && end - start >= FULL_PEM_LINE)
                || isAt("-----END ", skipSpace(end))
                || isAt("Proc-Type: ", start)
                || isAt("DEK-Info: ", start);
    }

    private int skipSpace(int from) {
        int end = from;
        while (end < length && bytes[end] >= 0 && bytes[end] <= ' ') {
            end++;
        }
        return end;
    }

    private static boolean isBase64(byte each) {
        return (each > 0 && Character.isLetterOrDigit(each)) || each == '+' || each == '/' || each == '=';
    }

    private boolean isAt(String wanted, int at) {
        return text(at, Math.min(length, at + wanted.length())).equals(wanted);
    }

    private String text(int from, int to) {
        return new String(bytes, from, to - from, ISO_8859_1);
    }
}
