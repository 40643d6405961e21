package io.plop.internal.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaPatternParserTest {
    private final List<String> errors = new ArrayList<>();

    private String java(String pattern) {
        return shown(JavaPatternParser.java(pattern, "red"::equals, error -> errors.add(error.getMessage())));
    }

    private String logback(String pattern) {
        return shown(JavaPatternParser.logback(pattern, error -> errors.add(error.getMessage())));
    }

    /** Text in quotes, and a word as {@code <width name(content)[options]>}. */
    private static String shown(List<PatternNode> nodes) {
        StringBuilder out = new StringBuilder();
        for (PatternNode node : nodes) {
            if (node instanceof PatternNode.Word word) {
                out.append('<').append(word.width()).append(word.name());
                out.append(word.content() == null ? "" : "(" + shown(word.content()) + ")");
                out.append(word.options().isEmpty() ? "" : "[" + String.join("|", word.options()) + "]")
                        .append('>');
            } else {
                out.append('"').append(((PatternNode.Text) node).text()).append('"');
            }
        }
        return out.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            a%-5.10level b => "a"<-5.10level>" b"
            %d{HH:mm, UTC} => <d[HH:mm|UTC]>
            %x{'a,}', "b"} => <x[a,}|b]>
            %red(%m!){1} => <red(<m>"!")[1]>
            %10(%a %red(%b)) => <10(<a>" "<red(<b>)>)>
            100\\% \\(%m\\_x => "100% ("<m>"x"
            """)
    void bothDialectsRead(String pattern, String nodes) {
        assertThat(java(pattern)).isEqualTo(nodes);
        assertThat(logback(pattern)).isEqualTo(nodes);
        assertThat(errors).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            %m(%L) => <m>"("<L>")" => <m(<L>)>
            a) %m => "a) "<m> => "a"
            %red(a)%m => <red("a")><m> => <red("a")>"%m"
            %d{'T'HH} => <d['T'HH]> => <d[T|HH]>
            """)
    void theDialectsDiffer(String pattern, String inJava, String inLogback) {
        assertThat(java(pattern)).isEqualTo(inJava);
        assertThat(logback(pattern)).isEqualTo(inLogback);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            ab% => at character 3, a conversion word must follow
            a\\q => at character 2, a backslash must be followed
            a%red(b => at character 2, the ( is never closed
            %d{HH => at character 3, the { is never closed
            %d{'HH} => at character 4, the quote is never closed
            """)
    void saysWhereAPatternIsMalformedAndReadsOn(String pattern, String error) {
        assertThat(java(pattern + " %m")).contains("<m>");
        assertThat(errors).singleElement().asString().startsWith(error);
    }

    @Test
    void nestingIsBounded() {
        java("%(".repeat(10_000));

        assertThat(errors.get(0)).contains("nested more than 32 deep");
    }
}
