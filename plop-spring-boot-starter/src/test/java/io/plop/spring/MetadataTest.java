package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** What an IDE offers must be what Plop accepts. */
class MetadataTest extends KeysRig {

    static Stream<Arguments> kinds() {
        return Stream.of(
                Arguments.of("plop.appenders.*.type", "plop.appenders.a: {%s}", AppenderProperties.class),
                Arguments.of(
                        "plop.appenders.*.layout.type",
                        "plop.appenders.a: {type: console, layout: {%s}}",
                        LayoutProperties.class),
                Arguments.of(
                        "plop.appenders.*.layout.members[*].type",
                        "plop.appenders.a: {type: console, layout: {type: json, members: [{%s}]}}",
                        MemberProperties.class),
                Arguments.of("plop.appenders.*.filters[*].type", "plop.root.filters: [{%s}]", FilterProperties.class));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyTypeIsHintedAndEveryOptionIsAProperty(String hint, String yaml, Class<?> properties) throws IOException {
        List<String> types = types(yaml);

        assertThat(metadata()
                        .get("hints")
                        .valueStream()
                        .filter(each -> each.get("name").asString().equals(hint))
                        .flatMap(each -> each.get("values").findValuesAsString("value").stream()))
                .containsExactlyInAnyOrderElementsOf(types);
        assertThat(keysOf(properties)).containsExactlyInAnyOrderElementsOf(optionsOfAllTypes(yaml));
    }

    @Test
    void theTopLevelKeysAreDescribed() throws IOException {
        JsonNode properties = metadata().get("properties");

        assertThat(keysOf(PlopProperties.class))
                .containsExactlyInAnyOrderElementsOf(choices("plop." + STRANGER + ": 1"));
        assertThat(properties.findValuesAsString("name"))
                .contains("plop.threshold", "plop.root.level", "plop.appenders", "plop.loggers");
        assertThat(properties.valueStream()).allMatch(each -> each.has("description"));
    }
}
