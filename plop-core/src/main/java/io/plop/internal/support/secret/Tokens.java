package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAlphanumeric;

/** The secrets that show by how they start. */
final class Tokens {
    static final String PEM = "-----BEGIN ";

    /** Of GitHub, GitLab, Slack, Stripe, Google, PyPI, Shopify, DigitalOcean, Docker and Anthropic. */
    private static final String PREFIXES =
            "ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat- xoxb- xoxp- xoxa- xoxr- xoxs- xapp-"
                    + " sk_live_ sk_test_ rk_live_ rk_test_ whsec_ AIza ya29. GOCSPX- pypi-AgE shpat_ dop_v1_ dckr_pat_ sk-ant-";

    /** Of OpenAI, npm, Hugging Face, SendGrid and Vault. Other names start so too, so the rest must look random. */
    private static final String COMMON_PREFIXES = "sk- npm_ hf_ SG. hvs.";

    private static final String BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final String SLACK_HOOK = "hooks.slack.com/services/";
    private static final int SHORTEST_TOKEN = 16;
    private static final int SHORTEST_COMMON = 24;
    private static final int SHORTEST_CREDENTIALS = 8;
    private static final int LONGEST_LABEL = 40;

    private Tokens() {}

    static void addSchemes(Cues<Rule> cues) {
        cues.add("bearer", (text, cue) -> {
            int start = cue + "bearer ".length();
            if (!text.has("bearer ", cue) || !text.startsWord(cue)) {
                return cue;
            }
            boolean longEnough = text.skip(Tokens::isInCredentials, start, start + SHORTEST_CREDENTIALS)
                    == start + SHORTEST_CREDENTIALS;
            return longEnough || text.hasValueAt(start) ? text.hide(start, endOfCredentials(text, start)) : cue;
        });
        cues.add("basic", (text, cue) -> text.has("basic ", cue) ? hideBasic(text, cue + "basic ".length()) : cue);
    }

    private static boolean isInCredentials(int c) {
        return Ascii.isInKey(c) || Ascii.isAnyOf("~+/=", c);
    }

    /** For what follows a scheme such as Bearer. It is the start itself in a sentence such as "Bearer token is missing". */
    static int endOfCredentials(ScannedText text, int start) {
        int logged = text.endOfValueAt(start);
        int judged = logged > start
                ? Math.min(logged, start + Secrecy.JUDGED)
                : ValueEnds.ofWord(text, start, Math.min(text.end(), start + Secrecy.JUDGED));
        if (text.isConstant(start, judged) || Shapes.isStandIn(text, start, judged)) {
            return start;
        }
        if (logged > start) {
            return logged;
        }
        boolean goesOn = text.at(judged) == ' ' && Ascii.isLetter(text.at(judged + 1));
        boolean prose =
                Shapes.isWord(text, start, judged) && (goesOn || text.has("auth", start) || text.has("token", start));
        // A challenge has pairs, as in Bearer error="invalid_token".
        return prose || Shapes.startsPair(text, start) ? start : ValueEnds.ofWord(text, start, text.end());
    }

    /** "Basic" is a common word, so what follows must be the Base64 of a name, a colon and a password. */
    private static int hideBasic(ScannedText text, int start) {
        int end = text.skip(c -> BASE64.indexOf(c) >= 0, start, text.end());
        int bits = 0;
        boolean hasColon = false;
        for (int i = 0; i < end - start; i++) {
            bits = bits << 6 | BASE64.indexOf(text.at(start + i));
            // Each character but the first of four completes a byte.
            int decoded = i % 4 == 0 ? ' ' : (bits >> (6 - i % 4 * 2)) & 0xFF;
            if (decoded < ' ' || (decoded > '~' && !hasColon)) {
                return start;
            }
            hasColon |= decoded == ':';
        }
        return hasColon ? text.hide(start, text.skip(c -> c == '=', end, end + 2)) : start;
    }

    static void addJwt(Cues<Rule> cues) {
        cues.add("eyJ", (text, cue) -> {
            if (!text.hasExactly("eyJ", cue) || !startsToken(text, cue)) {
                return cue;
            }
            // Without a second part it is only JSON in Base64, such as a cursor.
            int header = text.skip(Tokens::isBase64Url, cue, text.end());
            boolean hasParts = text.at(header) == '.'
                    && (isBase64Url(text.at(header + 1))
                            || (text.at(header + 1) == '.' && isBase64Url(text.at(header + 2))));
            return hasParts ? text.hide(cue, endOfToken(text, header)) : header;
        });
    }

    /** An escape such as %20 or \n may stand before it. */
    private static boolean startsToken(ScannedText text, int at) {
        return !isAlphanumeric(text.at(at - 1)) || text.at(at - 3) == '%' || text.at(at - 2) == '\\';
    }

    private static boolean isBase64Url(int c) {
        return isAlphanumeric(c) || c == '-' || c == '_';
    }

    /** Without the full stop of a sentence. */
    private static int endOfToken(ScannedText text, int from) {
        return text.skipBack(c -> c == '.', text.skip(Ascii::isInKey, from, text.end()), from);
    }

    static void addProviders(Cues<Rule> cues) {
        for (String prefix : Shapes.words(PREFIXES)) {
            cues.add(prefix, new Prefixed(prefix, false));
        }
        for (String prefix : Shapes.words(COMMON_PREFIXES)) {
            cues.add(prefix, new Prefixed(prefix, true));
        }
        Rule aws = (text, cue) -> {
            int end = cue + "AKIA".length() + SHORTEST_TOKEN;
            boolean found = (text.hasExactly("AKIA", cue) || text.hasExactly("ASIA", cue))
                    && startsToken(text, cue)
                    && text.skip(c -> Ascii.isUpper(c) || Ascii.isDigit(c), cue, end) == end
                    && !isAlphanumeric(text.at(end));
            return found ? text.hide(cue, end) : cue;
        };
        cues.add("AKIA", aws);
        cues.add("ASIA", aws);
        cues.add(SLACK_HOOK, (text, cue) -> {
            int start = cue + SLACK_HOOK.length();
            return text.hasExactly(SLACK_HOOK, cue)
                    ? text.hide(start, text.skip(c -> isAlphanumeric(c) || c == '/', start, text.end()))
                    : cue;
        });
    }

    private record Prefixed(String prefix, boolean common) implements Rule {
        @Override
        public int apply(ScannedText text, int cue) {
            if (!text.hasExactly(prefix, cue) || !startsToken(text, cue)) {
                return cue;
            }
            int start = cue + prefix.length();
            int judged = text.skip(Ascii::isInKey, start, start + Secrecy.JUDGED);
            boolean found = common
                    ? judged - start >= SHORTEST_COMMON && hasRandomPart(text, start, judged)
                    : judged - start >= SHORTEST_TOKEN;
            return found ? text.hide(cue, endOfToken(text, start)) : cue;
        }

        /** Unlike the short parts of a pod's name, or of a UUID. */
        private static boolean hasRandomPart(ScannedText text, int from, int to) {
            int start = from;
            while (start < to) {
                int end = text.skip(Ascii::isAlphanumeric, start, to);
                if (end - start >= SHORTEST_TOKEN && Shapes.isRandom(text, start, end)) {
                    return true;
                }
                start = end + 1;
            }
            return false;
        }
    }

    static void addPrivateKey(Cues<Rule> cues) {
        cues.add("BEGIN", (text, cue) -> {
            int label = text.hasExactly(PEM, cue - 5) ? text.indexOf("PRIVATE KEY", cue, cue + LONGEST_LABEL) : -1;
            int dashes = label < 0 ? -1 : text.indexOf("-----", label, label + LONGEST_LABEL);
            if (dashes < 0) {
                return cue;
            }
            int start = text.skip(c -> c <= ' ', dashes + 5, dashes + 8);
            int end = endOfPemBody(text, start);
            // A sentence may name the header alone, as in "expected -----BEGIN PRIVATE KEY----- but found".
            boolean hasKey = text.hasExactly("-----END", end)
                    || Shapes.isRandom(text, start, text.skip(c -> c > ' ', start, end))
                    || text.hasExactly("Proc-Type", start);
            return hasKey ? text.hide(start, text.skipBack(c -> c <= ' ', end, start)) : cue;
        });
    }

    /** Up to the next line of dashes, or to the first character that a key cannot have. */
    private static int endOfPemBody(ScannedText text, int start) {
        int end = start;
        while (end < text.end()
                && !text.hasExactly("-----", end)
                && (text.at(end) <= ' ' || Ascii.isInKey(text.at(end)) || Ascii.isAnyOf("+/=\\:,", text.at(end)))) {
            end++;
        }
        return end;
    }

    /** For a block of any kind, with both its lines of dashes. */
    static int endOfPem(ScannedText text, int start) {
        int dashes = text.indexOf("-----", start + PEM.length(), start + 2 * LONGEST_LABEL);
        int end = endOfPemBody(text, dashes < 0 ? start + PEM.length() : dashes + 5);
        int last = text.hasExactly("-----END", end) ? text.indexOf("-----", end + 5, end + 2 * LONGEST_LABEL) : -1;
        return last < 0 ? end : last + 5;
    }
}
