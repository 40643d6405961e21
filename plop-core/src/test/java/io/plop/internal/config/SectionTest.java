package io.plop.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectionTest {
    private final Settings settings = new Settings();

    private void set(String key, String value, int rank) {
        settings.add(new Setting(Setting.split(key), value, "plop." + key, null, rank, false));
    }

    private static List<String> errors(Section section) {
        section.finish("the test");
        try {
            section.throwIfMistaken();
            return List.of();
        } catch (ConfigurationException refusal) {
            return refusal.mistakes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-file-size", "maxFileSize", "max_file_size", "MAX.FILE.SIZE"})
    void findsAKeyInAnyRelaxedSpelling(String key) {
        Section plop = Section.of(settings.set(key, "2KB"));

        assertThat(plop.child("max-file-size").asSize()).contains(2048L);
        assertThat(errors(plop)).isEmpty();
    }

    @Test
    void theStrongestSourceWinsAndThereTheLastValue() {
        set("a", "first", 0);
        set("a", "last", 0);
        set("a", "weaker", 1);
        Section plop = Section.of(settings);

        assertThat(plop.child("a").as(String.class)).contains("last");
        assertThat(errors(plop)).isEmpty();
    }

    @Test
    void theStrongestSourceGivesAWholeListInTheOrderOfItsIndexes() {
        set("a[10]", "z", 0);
        set("a[2]", "y", 0);
        set("a[3]", "weaker", 1);
        set("b", " p, q,", 0);
        Section plop = Section.of(settings);

        assertThat(plop.child("a").list())
                .map(item -> item.as(String.class).orElseThrow())
                .containsExactly("y", "z");
        assertThat(plop.child("b").list())
                .map(item -> item.as(String.class).orElseThrow())
                .containsExactly("p", "q");
        assertThat(errors(plop)).isEmpty();
    }

    @Test
    void anEnvironmentVariableFindsTheTrueSpellingOfAName() {
        settings.add(new Setting(List.of("my", "file", "size"), "2", "PLOP_MY_FILE_SIZE", null, 0, true));
        set("myFile.size", "1", 1);

        Map<String, Section> entries = Section.of(settings).entries(item -> 1);

        assertThat(entries).containsOnlyKeys("myFile");
        assertThat(entries.get("myFile").child("size").as(Integer.class)).contains(2);
    }

    @Test
    void gathersEveryErrorWithItsKeyAndAHint() {
        Section plop =
                Section.of(settings.set("count", "many").set("colur", "red").set("name.first", "x"));

        assertThat(plop.child("count").as(Integer.class)).isEmpty();
        assertThat(plop.child("colour").as(String.class)).isEmpty();
        assertThat(plop.child("name").as(String.class)).isEmpty();
        plop.missing("file");

        assertThat(errors(plop))
                .satisfiesExactly(
                        error -> assertThat(error).startsWith("plop.count = 'many': "),
                        error -> assertThat(error).contains("has no key 'colur'", "'colour'"),
                        error -> assertThat(error).contains("'name' takes a value, not keys below it"),
                        error -> assertThat(error).contains("the test needs 'file'"));
    }

    @Test
    void aMisspeltKeyThatIsNeededIsOneError() {
        Section plop = Section.of(settings.set("fiel", "a.log"));

        assertThat(plop.child("file").isEmpty()).isTrue();
        plop.missing("file");

        assertThat(errors(plop)).singleElement().asString().contains("has no key 'fiel'");
    }

    @Test
    void lookingForAKeyDoesNotCountAsReadingIt() {
        Section plop = Section.of(settings.set("a", "1"));

        assertThat(plop.has("a")).isTrue();
        assertThat(errors(plop)).singleElement().asString().contains("has no key 'a'");
    }
}
