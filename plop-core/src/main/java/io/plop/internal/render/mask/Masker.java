package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.config.Section;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.status.Threads;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Columns;
import io.plop.internal.support.secret.CardNumbers;
import io.plop.internal.support.secret.Passwords;
import io.plop.internal.support.secret.Preset;
import io.plop.internal.support.secret.ScannedText;
import io.plop.internal.support.secret.Scanner;
import io.plop.internal.support.secret.Secrecy;
import io.plop.internal.support.secret.SecretNames;
import io.plop.internal.support.secret.Spans;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** One configuration's names, scanner and patterns, and what stands for a secret that they find. */
public final class Masker {
    /** Stands for text that could not be checked. */
    public static final String WITHHELD = "[withheld: masking failed]";

    private static final String ALGORITHM = "HmacSHA256";
    private static final int HASH_BYTES = 8;
    private static final Pattern HASH = Pattern.compile("\\[#[0-9a-f]{16}]");
    private static final Pattern PARAMETER = Pattern.compile("(?<=^|[?&])([^?&=]*+)=([^&]*+)");

    /** The scanner reads bytes, so a string needs room to be encoded in. Threads take it by their ids. */
    private static final AtomicReferenceArray<@Nullable Room> ROOMS = new AtomicReferenceArray<>(64);

    private final MaskingOptions options;
    private final SecretNames names;
    private final Scanner scanner;
    private final List<TextRule> patterns;
    private final boolean hasPatterns;
    private final Status status;

    private record Room(Buffer bytes, ScannedText text) {}

    private Masker(MaskingOptions options, SecretNames names, Scanner scanner, List<TextRule> patterns, Status status) {
        this.options = options;
        this.names = names;
        this.scanner = scanner;
        this.patterns = patterns;
        this.hasPatterns = !patterns.isEmpty();
        this.status = status;
    }

    private static Masker of(MaskingOptions options, Status status) {
        boolean usualNames = options.defaultKeys() && options.keys().isEmpty();
        SecretNames names = usualNames ? SecretNames.USUAL : new SecretNames(options.defaultKeys(), options.keys());
        Set<Preset> presets = options.defaultPresets() ? EnumSet.allOf(Preset.class) : EnumSet.noneOf(Preset.class);
        presets.addAll(options.presets());
        // Whoever asks for card numbers by name wants those too that nothing around them gives away.
        List<TextRule> patterns = new ArrayList<>(options.patterns());
        if (options.presets().contains(Preset.CARD_NUMBER)) {
            patterns.add(CardNumbers::markAll);
        }
        return new Masker(
                options,
                names,
                usualNames && options.defaultPresets() ? Scanner.USUAL : new Scanner(names, presets),
                patterns,
                status);
    }

    public static Masker usual(Status status) {
        return of(MaskingOptions.DEFAULT, status);
    }

    /** For what has been masked already. */
    public static Masker none(Status status) {
        return of(MaskingOptions.NONE, status);
    }

    /** This one with the options that the section states. */
    public Masker with(Section masking) {
        return of(options.with(masking), status);
    }

    /** This one, which also hides those secrets in any text. */
    public Masker plus(FoundSecrets secrets) {
        List<TextRule> more = Stream.concat(patterns.stream(), Stream.<TextRule>of(secrets::mark))
                .toList();
        return new Masker(options, names, scanner, more, status);
    }

    public SecretNames names() {
        return names;
    }

    public Scanner scanner() {
        return scanner;
    }

    public Status status() {
        return status;
    }

    /** Whether any value may be secret by its text, even a number. */
    public boolean hasPatterns() {
        return hasPatterns;
    }

    /** Whether a text that this one has masked needs no look by the other. */
    @SuppressWarnings("ReferenceEquality")
    public boolean hidesAsMuchAs(Masker other) {
        return this == other || (scanner == other.scanner && patterns.containsAll(other.patterns));
    }

    public Secrecy secrecyOf(String key) {
        return applicable(names.secrecyOf(key));
    }

    Secrecy applicable(Secrecy named) {
        return named == Secrecy.CARD && !scanner.findsCards() ? Secrecy.NONE : named;
    }

    /** Whether the value is secret as a whole, under that key. */
    public boolean hides(String key, @Nullable Object value) {
        return Walker.isSecret(secrecyOf(key), value);
    }

    /** What stands for a secret, whose text is asked for only if it is hashed. */
    public String mask(Supplier<String> secret) {
        if (options.hashSecret().isEmpty()) {
            return Passwords.HIDDEN;
        }
        try {
            String text = secret.get();
            // What an enricher has read, or was logged before the configuration, has been masked once already.
            if (text.equals(Passwords.HIDDEN) || HASH.matcher(text).matches()) {
                return text;
            }
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(options.hashSecret().getBytes(UTF_8), ALGORITHM));
            return "[#" + HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)), 0, HASH_BYTES) + "]";
        } catch (GeneralSecurityException | RuntimeException failure) {
            status.report("could not hash a masked value", failure);
            return Passwords.HIDDEN;
        }
    }

    /** False if no secret, nor the name of one, can start in the text. */
    public boolean mayFindIn(String text) {
        return hasPatterns || scanner.mayFindIn(text);
    }

    /** The text without what the scanner and the patterns find: the same object if they find nothing. */
    public String text(String text) {
        return text(text, null);
    }

    /** The same, which adds what it hides to the list. */
    public String text(String text, @Nullable List<HiddenValue> hidden) {
        return mayFindIn(text) ? hide(scanner, patterns, text, hidden) : text;
    }

    /** For a value's text, which the scanner has read already. */
    public String byPatterns(String text) {
        return hasPatterns ? hide(null, patterns, text, null) : text;
    }

    String hide(Scanner other, String text) {
        return hide(other, List.of(), text, null);
    }

    String hide(TextRule rule, String text) {
        return hide(null, List.of(rule), text, null);
    }

    private String hide(
            @Nullable Scanner first, List<TextRule> rules, String text, @Nullable List<HiddenValue> hidden) {
        int slot = (int) Threads.currentId() & (ROOMS.length() - 1);
        Room spare = ROOMS.getAndSet(slot, null);
        Room room = spare != null ? spare : new Room(new Buffer(), new ScannedText());
        Buffer bytes = room.bytes().append(text);
        ScannedText scanned = room.text().over(bytes.array(), 0, bytes.length());
        if (first != null) {
            first.scan(scanned, 0, bytes.length());
        }
        String shown = text;
        if (!rules.isEmpty() && !addMatches(rules, text, bytes, 0, scanned.secrets())) {
            shown = WITHHELD;
        } else if (scanned.secrets().size() > 0) {
            replace(scanned.secrets(), bytes, new Spans(), hidden);
            shown = bytes.toString();
        }
        bytes.reset();
        scanned.release();
        ROOMS.lazySet(slot, room);
        return shown.equals(text) ? text : shown;
    }

    /** Adds what the patterns find from {@code start} on. False if they could not tell, so that it is to be withheld. */
    public boolean addMatches(Buffer text, int start, Spans secrets) {
        return addMatches(
                patterns, new String(text.array(), start, text.length() - start, UTF_8), text, start, secrets);
    }

    /** Every rule sees the original text, so that none hides a match from another. */
    private boolean addMatches(List<TextRule> rules, String text, Buffer encoded, int offset, Spans secrets) {
        BitSet secret = new BitSet();
        try {
            rules.forEach(rule -> rule.mark(text, secret));
        } catch (RuntimeException | StackOverflowError failure) {
            status.report("withheld a text that plop.masking.patterns could not be checked against", failure);
            return false;
        }
        int chars = 0;
        int bytes = offset;
        for (int first = secret.nextSetBit(0); first >= 0; first = secret.nextSetBit(chars)) {
            // A character of two chars is hidden whole.
            int start = Character.isLowSurrogate(text.charAt(first)) && first > chars ? first - 1 : first;
            int end = secret.nextClearBit(first);
            end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
            int from = Columns.skipUtf16(encoded, bytes, start - chars);
            bytes = Columns.skipUtf16(encoded, from, end - start);
            chars = end;
            secrets.add(from, bytes);
        }
        return true;
    }

    /**
     * Puts a mask in the place of each secret in the buffer.
     *
     * @param values parts of the buffer, in order, which are moved along
     * @param hidden gets the secrets, unless it is null
     */
    public void replace(Spans secrets, Buffer text, Spans values, @Nullable List<HiddenValue> hidden) {
        secrets.merge();
        int first = secrets.start(0);
        int length = text.length();
        byte[] old = text.copy(first);
        text.truncate(first);
        int bound = 0;
        int copied = first;
        for (int i = 0; i <= secrets.size(); i++) {
            int start = i < secrets.size() ? secrets.start(i) : length;
            int end = i < secrets.size() ? secrets.end(i) : length;
            int shift = text.length() - copied;
            int maskStart = text.append(old, copied - first, start - first).length();
            if (i < secrets.size()) {
                String secret = new String(old, start - first, end - start, UTF_8);
                String mask =
                        JsonInText.inPlaceOf(secret, mask(() -> secret), text, end == length ? ' ' : old[end - first]);
                if (hidden != null) {
                    HiddenValue.add(hidden, text, mask, secret);
                }
                text.append(mask);
            }
            // A value that began or ended inside the secret now takes in all of the mask.
            for (; bound < 2 * values.size() && values.bound(bound) <= end; bound++) {
                int at = values.bound(bound);
                values.setBound(
                        bound, at <= start ? at + shift : bound % 2 == 0 && at < end ? maskStart : text.length());
            }
            copied = end;
        }
    }

    /** Alternating keys and values: the same array if none is secret. */
    public String[] entries(String[] entries) {
        String[] masked = entries;
        for (int i = 0; i < entries.length; i += 2) {
            String value = entries[i + 1];
            String shown = hides(entries[i], value) ? mask(() -> value) : text(value);
            if (!shown.equals(value)) {
                masked = masked == entries ? entries.clone() : masked;
                masked[i + 1] = shown;
            }
        }
        return masked;
    }

    /** A URL or a query string without the values of its secret parameters, even if the scanner is off. */
    public String query(String url) {
        return PARAMETER
                .matcher(url)
                .replaceAll(pair -> Matcher.quoteReplacement(
                        hides(pair.group(1), pair.group(2))
                                ? pair.group(1) + "=" + mask(() -> pair.group(2))
                                : pair.group()));
    }
}
