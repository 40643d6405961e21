package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.config.Section;
import io.plop.internal.config.Setting;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Literal;
import io.plop.internal.support.text.Passwords;
import io.plop.internal.support.text.SecretKeys;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The keys below {@code plop.masking}, and what they make of a name or a text. */
public final class Masker {
    /** Stands for text that could not be checked. */
    public static final String WITHHELD = "[withheld: masking failed]";

    private static final String ALGORITHM = "HmacSHA256";
    private static final int SHORTEST_SECRET = 16;
    private static final int HASH_BYTES = 8;
    private static final Pattern HASH = Pattern.compile("\\[#[0-9a-f]{16}]");
    private static final Pattern PARAMETER = Pattern.compile("(?<=^|[?&])([^?&=]*+)=([^&]*+)");

    private final Stated stated;
    private final SecretKeys keys;
    private final List<TextRule> rules;
    private final boolean hasRules;
    private final @Nullable SecretKeySpec hashKey;
    private final Status status;

    /** What is to stand for a part of a text. */
    public record Replacement(int start, int end, String mask) {}

    /** The options as they were stated, each of which an update may replace. */
    private record Stated(boolean usualKeys, List<String> keys, List<Preset> presets, List<TextRule> patterns) {}

    private Masker(Stated stated, @Nullable SecretKeySpec hashKey, Status status) {
        this.stated = stated;
        this.keys = new SecretKeys(
                Stream.concat(stated.usualKeys() ? SecretKeys.USUAL.stream() : Stream.empty(), stated.keys().stream())
                        .toList());
        this.rules = Stream.concat(
                        stated.presets().stream().map(preset -> preset.rule(keys)), stated.patterns().stream())
                .toList();
        this.hasRules = !rules.isEmpty();
        this.hashKey = hashKey;
        this.status = status;
    }

    private Masker(Masker base, TextRule more) {
        this.stated = base.stated;
        this.keys = base.keys;
        this.rules = Stream.concat(base.rules.stream(), Stream.of(more)).toList();
        this.hasRules = true;
        this.hashKey = base.hashKey;
        this.status = base.status;
    }

    public static Masker usual(Status status) {
        return new Masker(new Stated(true, List.of(), List.of(), List.of()), null, status);
    }

    /** This one with the options that the section states. */
    public Masker with(Section masking) {
        boolean usualKeys = masking.child("default-keys").as(Boolean.class).orElse(stated.usualKeys());
        List<String> keys = new ArrayList<>(masking.has("keys") ? List.of() : stated.keys());
        for (Section key : masking.child("keys").list()) {
            key.as(String.class).ifPresent(name -> {
                if (SecretKeys.letters(name).isEmpty() || name.contains("*")) {
                    key.reject("must be a name, which then matches as the last words of a key");
                } else {
                    keys.add(name);
                }
            });
        }
        List<Preset> presets = new ArrayList<>(masking.has("presets") ? List.of() : stated.presets());
        List<TextRule> rules = new ArrayList<>(masking.has("patterns") ? List.of() : stated.patterns());
        masking.child("presets")
                .list()
                .forEach(preset -> preset.as(Preset.class).ifPresent(presets::add));
        // A single pattern is not split at its commas.
        Section patterns = masking.child("patterns");
        Setting single = patterns.value();
        for (Section each : single != null
                        && single.value() instanceof String
                        && patterns.items().size() == 1
                ? List.of(patterns)
                : patterns.list()) {
            try {
                each.as(String.class)
                        .filter(text -> !text.isEmpty())
                        .ifPresent(text -> rules.add(TextRule.of(Pattern.compile(text))));
            } catch (PatternSyntaxException wrong) {
                each.reject("is not a regular expression: " + wrong.getDescription() + " at character "
                        + (wrong.getIndex() + 1));
            }
        }
        Section secret = masking.child("hash-secret");
        byte[] hashKey = secret.as(String.class).orElse("").getBytes(UTF_8);
        if (hashKey.length > 0 && hashKey.length < SHORTEST_SECRET) {
            secret.reject(
                    "must have at least " + SHORTEST_SECRET + " characters, or the masked values could be guessed");
        }
        masking.finish("masking");
        return new Masker(
                new Stated(usualKeys, keys, presets, rules),
                secret.isEmpty() ? this.hashKey : hashKey.length == 0 ? null : new SecretKeySpec(hashKey, ALGORITHM),
                status);
    }

    /** This one, which also hides the section's keys and patterns. What a Logback file hides must not be replaced. */
    public Masker plus(Section masking) {
        Stated more = usual(status).with(masking).stated;
        List<String> names =
                Stream.concat(stated.keys().stream(), more.keys().stream()).toList();
        List<TextRule> patterns = Stream.concat(stated.patterns().stream(), more.patterns().stream())
                .toList();
        return new Masker(new Stated(stated.usualKeys(), names, stated.presets(), patterns), hashKey, status);
    }

    /** This one, which also hides those secrets in any text. */
    public Masker plus(FoundSecrets secrets) {
        return new Masker(this, (text, argumentEnd, secret) -> secrets.mark(text.toString(), secret));
    }

    public boolean hidesKey(String key) {
        return keys.test(key);
    }

    /** The bytes of a key that keeps coming and names no secret. Null says nothing about the key. */
    public @Nullable Literal encodedIfHarmless(String key) {
        return keys.encodedIfHarmless(key);
    }

    /** Whether the field has a secret's name. */
    public boolean hides(FieldPlan field) {
        return field.isNamed(keys);
    }

    SecretKeys keys() {
        return keys;
    }

    public Status status() {
        return status;
    }

    /** For a map's key, which may be anything. */
    public boolean hidesEntry(@Nullable Object key) {
        return key instanceof Enum<?> constant
                ? hidesKey(constant.name())
                : key instanceof CharSequence text && hidesKey(text.toString());
    }

    public boolean hasPatterns() {
        return hasRules;
    }

    /** What stands for a secret, whose text is asked for only if it is hashed. */
    public String mask(Supplier<String> secret) {
        if (hashKey == null) {
            return Passwords.HIDDEN;
        }
        try {
            String text = secret.get();
            // What an enricher has read, or was logged before the configuration, has been masked once already.
            if (text.equals(Passwords.HIDDEN) || HASH.matcher(text).matches()) {
                return text;
            }
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(hashKey);
            return "[#" + HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)), 0, HASH_BYTES) + "]";
        } catch (GeneralSecurityException | RuntimeException failure) {
            status.report("could not hash a masked value", failure);
            return Passwords.HIDDEN;
        }
    }

    /**
     * Every rule sees the original text, so that none hides a match from another. In order, and without overlaps.
     *
     * @param argumentEnd gives the end of the log call's argument that starts at an index, or else that index
     */
    public List<Replacement> find(String text, IntUnaryOperator argumentEnd) {
        BitSet secret = new BitSet();
        try {
            rules.forEach(rule -> rule.mark(new MeteredText(text), argumentEnd, secret));
        } catch (RuntimeException | StackOverflowError failure) {
            status.report("withheld a text that plop.masking.patterns could not be checked against", failure);
            return List.of(new Replacement(0, text.length(), WITHHELD));
        }
        return replacements(text, secret);
    }

    List<Replacement> replacements(String text, BitSet secret) {
        List<Replacement> found = new ArrayList<>();
        for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(secret.nextClearBit(start))) {
            String part = text.substring(start, secret.nextClearBit(start));
            found.add(new Replacement(start, start + part.length(), mask(() -> part)));
        }
        return found;
    }

    /** The text with the patterns applied: the same object if none matches. */
    public String text(String text) {
        return hasRules ? apply(find(text, start -> start), text) : text;
    }

    /** The same object if there is nothing to replace. */
    public static String apply(List<Replacement> found, String text) {
        if (found.isEmpty()) {
            return text;
        }
        StringBuilder masked = new StringBuilder();
        int copied = 0;
        for (Replacement each : found) {
            masked.append(text, copied, Math.max(copied, each.start())).append(each.mask());
            copied = Math.max(copied, each.end());
        }
        return masked.append(text, copied, text.length()).toString();
    }

    /** Alternating keys and values: the same array if none is secret. */
    public String[] entries(String[] entries) {
        String[] masked = entries;
        for (int i = 0; i < entries.length; i += 2) {
            String value = entries[i + 1];
            String shown = hidesKey(entries[i]) ? mask(() -> value) : text(value);
            if (!shown.equals(value)) {
                masked = masked == entries ? entries.clone() : masked;
                masked[i + 1] = shown;
            }
        }
        return masked;
    }

    /** A URL or a query string without the values of its secret parameters. */
    public String query(String url) {
        return PARAMETER
                .matcher(url)
                .replaceAll(pair -> Matcher.quoteReplacement(
                        hidesKey(pair.group(1)) ? pair.group(1) + "=" + mask(() -> pair.group(2)) : pair.group()));
    }
}
