package io.plop.internal.spi.text;

/** Escapes text for XML and HTML. A character that XML cannot hold at all is spelled out, as Java would. */
public final class Markup {
    /** For attribute values and element content. */
    public static final Escaper TEXT = new Escaper("&<>\"'") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            switch (codePoint) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'', '\t', '\n', '\r' ->
                    out.append("&#").appendNumber(codePoint).append(';');
                default -> appendLegal(codePoint, out);
            }
        }
    };

    /** For the content of an HTML element, as Logback writes it: white space stays, and other control characters go. */
    public static final Escaper HTML = new Escaper("&<>\"'") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            if (codePoint == '\t' || codePoint == '\n' || codePoint == '\r') {
                out.appendByte(codePoint);
            } else {
                TEXT.appendEscaped(codePoint < ' ' ? 0xFFFD : codePoint, next, out);
            }
        }
    };

    private static final Escaper CDATA = new Escaper("") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            if (codePoint == '\r') {
                // A parser would turn it into a line feed.
                out.append("]]>&#13;<![CDATA[");
            } else {
                appendLegal(codePoint, out);
            }
        }
    };

    private Markup() {}

    public static void writeCdata(String text, Buffer out) {
        CDATA.write(text.replace("]]>", "]]>]]&gt;<![CDATA["), out.append("<![CDATA["));
        out.append("]]>");
    }

    private static void appendLegal(int codePoint, Buffer out) {
        if ((codePoint < ' ' && codePoint != '\t' && codePoint != '\n') || codePoint == 0xFFFE || codePoint == 0xFFFF) {
            Escaper.appendBackslashed(codePoint, out);
        } else {
            Escaper.appendUnchanged(codePoint, out);
        }
    }
}
