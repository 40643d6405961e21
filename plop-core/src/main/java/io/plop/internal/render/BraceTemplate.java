package io.plop.internal.render;

import io.plop.internal.support.text.Buffer;
import org.jspecify.annotations.Nullable;

/** Fills {@code {}} placeholders exactly as SLF4J's own formatter does, straight into bytes. */
public final class BraceTemplate {

    private BraceTemplate() {}

    public static void format(
            String template, @Nullable Object[] arguments, int count, Renderers renderers, Message message) {
        Buffer out = message.text();
        int copied = 0;
        int used = 0;
        while (used < count) {
            int at = nextPlaceholder(template, copied);
            if (at < 0) {
                break;
            }
            boolean escaped = at > 0 && template.charAt(at - 1) == '\\';
            out.append(template, copied, escaped ? at - 1 : at);
            if (escaped && !(at > 1 && template.charAt(at - 2) == '\\')) {
                out.append("{}");
            } else {
                int start = out.length();
                renderers.writeArgument(arguments[used++], out);
                message.markValue(start);
            }
            copied = at + 2;
        }
        out.append(template, copied, template.length());
    }

    private static int nextPlaceholder(String template, int from) {
        int at = template.indexOf('{', from);
        while (at >= 0 && at + 1 < template.length()) {
            if (template.charAt(at + 1) == '}') {
                return at;
            }
            at = template.indexOf('{', at + 1);
        }
        return -1;
    }
}
