package io.plop.internal.spi.settings;

import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which source has the say where several set one key. */
public final class Precedence {
    private Precedence() {}

    /**
     * The setting from the strongest source, and there the last. A blank in a profile unsets the same {@code plop.*} key
     * of a weaker source, but not a {@linkplain Setting#isDefault default}.
     *
     * @param isBlank which values count as blank
     */
    public static @Nullable Setting winner(List<Setting> candidates, Predicate<Setting> isBlank) {
        List<Setting> strongestFirst = new ArrayList<>(candidates);
        Collections.reverse(strongestFirst);
        strongestFirst.sort(Comparator.comparingInt(Setting::rank));
        Set<String> unset = new HashSet<>();
        for (Setting setting : strongestFirst) {
            String key = Spelling.relaxed(String.join(".", setting.path()));
            if (isBlank.test(setting)) {
                unset.add(key);
            } else if (setting.isDefault() || !unset.contains(key)) {
                return setting;
            }
        }
        return null;
    }

    /** The rank of the one source that gives a whole list: the strongest, or the defaults if the strongest is blank. */
    public static int rankOfList(List<Setting> items) {
        int strongest = items.stream().mapToInt(Setting::rank).min().orElse(0);
        boolean blank = items.stream().allMatch(item -> item.rank() > strongest || item.isBlank());
        return blank && items.stream().anyMatch(Setting::isDefault) ? Setting.DEFAULT_RANK : strongest;
    }
}
