package io.plop.internal.config;

import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.settings.Precedence;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.settings.Values;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings at and below one key. It remembers what was asked of it, to report the rest as unknown. */
public final class Section {
    private static final int MOST_IN_ONE_VALUE = 10_000;

    private final String key;
    private final List<String> path;
    private final @Nullable String ownName;
    private final List<Item> items;
    private final Reading reading;
    private final KnownKeys known = new KnownKeys();

    /** A setting, and the part of its path that lies below the section. */
    public record Item(Setting setting, List<String> rest) {

        Item skip(int segments) {
            return new Item(setting, rest.subList(segments, rest.size()));
        }

        /** How many leading segments spell the name, or 0. In {@code MAX_FILE_SIZE} it takes three. */
        int spells(String name) {
            String wanted = Spelling.relaxed(name);
            StringBuilder spelled = new StringBuilder();
            for (int i = 0; i < rest.size() && spelled.length() < wanted.length(); i++) {
                if (wanted.contentEquals(spelled.append(Spelling.relaxed(rest.get(i))))) {
                    return i + 1;
                }
            }
            return 0;
        }
    }

    /** Begins one reading of the settings, at the key {@code plop}. */
    public static Section of(Settings settings) {
        List<Item> items =
                settings.all().stream().map(each -> new Item(each, each.path())).toList();
        return new Section("plop", List.of(), null, items, new Reading(settings));
    }

    private Section(String key, List<String> path, @Nullable String ownName, List<Item> items, Reading reading) {
        this.key = key;
        this.path = path;
        this.ownName = ownName;
        this.items = items;
        this.reading = reading;
    }

    public boolean isEmpty() {
        return items.isEmpty();
    }

    /** Whether nothing at or below its key has a value, as when all of it is commented out. */
    public boolean isBlank() {
        return items.stream().allMatch(item -> item.setting().isBlank());
    }

    public List<Item> items() {
        return items;
    }

    /** The section for a known key, in any relaxed spelling. */
    public Section child(String name) {
        known.add(name);
        List<Item> below = new ArrayList<>();
        for (Item item : items) {
            int segments = item.spells(name);
            if (segments > 0) {
                below.add(item.skip(segments));
            }
        }
        return new Section(key + "." + name, pathTo(name), null, below, reading);
    }

    private List<String> pathTo(String name) {
        return Stream.concat(path.stream(), Stream.of(name)).toList();
    }

    /** Whether the key is there, even if it is blank. This does not make it a known one. */
    public boolean has(String name) {
        return items.stream().anyMatch(item -> item.spells(name) > 0);
    }

    /** Whether the key, or one below it, has a value. This does not make it a known one. */
    public boolean isSet(String name) {
        return items.stream().anyMatch(item -> !item.setting().isBlank() && item.spells(name) > 0);
    }

    /** This section's and another's settings as one. */
    public Section and(Section other) {
        return with(Stream.concat(items.stream(), other.items.stream()).toList());
    }

    /** The winning value of the section's own key: from the strongest source, and there the last. Null if it is unset. */
    public @Nullable Setting value() {
        return winner(setting -> setting.isBlank() || setting.isEmptyList());
    }

    /** As {@link #value}, with the caller's rule for which values are blank. */
    @Nullable
    Setting winner(Predicate<Setting> isBlank) {
        List<Setting> own = new ArrayList<>();
        for (Item item : items) {
            if (item.rest().isEmpty()) {
                reading.markRead(item.setting());
                own.add(item.setting());
            }
        }
        return Precedence.winner(own, isBlank);
    }

    private List<Setting> settings() {
        return items.stream().map(Item::setting).toList();
    }

    /** The value as {@code type}; empty if it is not set, or is wrong, which is then recorded. */
    public <T> Optional<T> as(Class<T> type) {
        return as(type, value -> Values.convert(value, type));
    }

    /** The value as a number of bytes. */
    public Optional<Long> asSize() {
        return as(Long.class, Values::toSize);
    }

    /** The conversion says what is wrong in an {@code IllegalArgumentException}. */
    public <T> Optional<T> as(Class<T> type, Function<Object, T> conversion) {
        // For a text, " " and "[]" are values, and only "" is blank.
        Setting setting = type == String.class
                ? winner(each -> each.value().equals("") || each.value().equals(List.of()))
                : value();
        if (setting == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(conversion.apply(setting.value()));
        } catch (IllegalArgumentException wrong) {
            reject(setting, String.valueOf(wrong.getMessage()));
            return Optional.empty();
        }
    }

    /** The items of a list or of a comma-separated value. As in Spring, the strongest source gives the whole list. */
    public List<Section> list() {
        int best = Precedence.rankOfList(settings());
        List<Section> list = new ArrayList<>();
        Map<Integer, List<Item>> indexed = new TreeMap<>();
        for (Item item : items) {
            if (item.setting().rank() != best) {
                reading.markRead(item.setting());
            } else if (item.rest().isEmpty()) {
                list.clear();
                list.addAll(commaSeparated(item.setting()));
            } else if (Setting.isIndex(item.rest().get(0))) {
                indexed.computeIfAbsent(Integer.valueOf(item.rest().get(0)), index -> new ArrayList<>())
                        .add(item.skip(1));
            } else if (!item.setting().isBlank()) {
                reject(item.setting(), key + " is a list: start each item with '- ' in YAML, or number it with [0]");
            }
        }
        indexed.forEach((index, below) ->
                list.add(new Section(key + "[" + index + "]", pathTo(index.toString()), null, below, reading)));
        return list;
    }

    /** The items of a list of sections, less those that are left blank. */
    public List<Section> filledItems() {
        return list().stream().filter(item -> !item.isBlank()).toList();
    }

    private List<Section> commaSeparated(Setting setting) {
        reading.markRead(setting);
        if (setting.isEmptyList()) {
            return List.of();
        }
        Stream<?> values = setting.value() instanceof String text
                ? Arrays.stream(text.split(",")).map(String::strip).filter(part -> !part.isEmpty())
                : setting.value() instanceof Collection<?> many ? many.stream() : Stream.of(setting.value());
        List<?> listed = values.limit(MOST_IN_ONE_VALUE + 1).toList();
        if (listed.size() > MOST_IN_ONE_VALUE) {
            reject(setting, "has more than " + MOST_IN_ONE_VALUE + " items");
            return List.of();
        }
        return listed.stream()
                .map(value -> with(List.of(new Item(setting.withValue(value), List.of()))))
                .toList();
    }

    /**
     * The sections under names that the user chose.
     *
     * @param nameLength how many leading segments of an item are the name
     */
    public Map<String, Section> entries(ToIntFunction<Item> nameLength) {
        Map<String, List<Item>> byName = new LinkedHashMap<>();
        // An environment variable has lost its name's case and dots, so it comes last and takes an earlier spelling.
        List<Item> named = items.stream()
                .filter(item -> !item.rest().isEmpty())
                .sorted(Comparator.comparing(item -> item.setting().fromEnvironment()))
                .toList();
        for (Item item : named) {
            int length = nameLength.applyAsInt(item);
            String name = String.join(".", item.rest().subList(0, length));
            if (item.setting().fromEnvironment()) {
                for (String known : byName.keySet()) {
                    if (item.spells(known) >= length) {
                        length = item.spells(known);
                        name = known;
                    }
                }
            }
            byName.computeIfAbsent(name, each -> new ArrayList<>()).add(item.skip(length));
        }
        Map<String, Section> entries = new LinkedHashMap<>();
        byName.forEach(
                (name, below) -> entries.put(name, new Section(key + "." + name, pathTo(name), name, below, reading)));
        return entries;
    }

    /** The same section with other items in the place of its own. */
    Section with(List<Item> others) {
        return new Section(key, path, ownName, others, reading);
    }

    /** Records a mistake in the section's own value, or else in the section as a whole. */
    public void reject(String reason) {
        Setting own = value();
        String origin = own != null
                ? own.origin()
                : items.isEmpty() ? null : items.get(0).setting().origin();
        reading.add(new Problem(Problem.Kind.INVALID, path, origin, describe() + ": " + reason));
    }

    String describe() {
        Setting setting = value();
        String origin = items.isEmpty() ? null : items.get(0).setting().origin();
        return setting != null ? setting.describe() : key + (origin == null ? "" : " (" + origin + ")");
    }

    /** Where the section is set: its key, and the file and line where known. It shows no value. */
    public String source() {
        Setting own = value();
        Setting first = own != null
                ? own
                : settings().stream()
                        .min(Comparator.comparingInt(Setting::rank))
                        .orElse(null);
        if (first != null && first.isDefault() && first.origin() == null) {
            return "the default";
        }
        String name = own != null ? own.key() : key;
        return first == null || first.origin() == null ? name : name + " (" + first.origin() + ")";
    }

    Optional<String> ownName() {
        return Optional.ofNullable(ownName);
    }

    public void reject(Setting setting, String reason) {
        reject(Problem.Kind.INVALID, setting, reason);
    }

    private void reject(Problem.Kind kind, Setting setting, String reason) {
        reading.markRead(setting);
        reading.add(new Problem(kind, setting.path(), setting.origin(), setting.describe() + ": " + reason));
    }

    /** Notes that the section is allowed, but is hardly what was meant. */
    public void warn(String reason) {
        reading.warn(describe() + ": " + reason);
    }

    public void warn(Setting setting, String reason) {
        reading.warn(setting.describe() + ": " + reason);
    }

    /** The warnings of the reading that this section is part of. */
    public List<String> warnings() {
        return reading.warnings();
    }

    /** Records that a setting has no use, which is a mistake unless {@link Settings#ignoreIfUnused} has named it. */
    public void rejectUnused(Setting setting, String reason) {
        if (reading.isIgnoredIfUnused(setting)) {
            reading.markRead(setting);
            reading.warn(setting.describe() + " is passed over: " + reason);
        } else {
            reject(Problem.Kind.UNUSED, setting, reason);
        }
    }

    /** Notes that a needed key is absent. {@link #finish} reports it, unless it finds the key misspelt. */
    public void missing(String name) {
        known.addMissing(name);
    }

    /** Lets the matching settings pass although nothing reads them. */
    public void ignore(Predicate<Item> which) {
        items.stream().filter(which).forEach(item -> reading.markRead(item.setting()));
    }

    /** Lets every unread setting pass, unless it looks like a misspelling of a {@linkplain #missing missing} key. */
    void ignoreUnknownKeys() {
        ignore(item -> !known.isMisspeltMissingKey(item));
    }

    /** Reports the keys that were set but not read, and those that are needed but not set. */
    public void finish(String what) {
        known.check(this, what, reading);
    }

    int mistakeCount() {
        return reading.count() + known.missingCount();
    }

    /** Ends the reading that this section is part of. */
    public void throwIfMistaken() {
        reading.throwIfAny();
    }

    /** Settings that all others override, as part of the same reading. */
    public Section defaults(Settings weakest) {
        List<Item> ranked = weakest.all().stream()
                .map(each -> new Item(each.withRank(Setting.DEFAULT_RANK), each.path()))
                .toList();
        return with(ranked);
    }

    /** Whether the item lies at or below a key that was asked for. */
    public boolean knows(Item item) {
        return known.keyOf(item).isPresent();
    }
}
