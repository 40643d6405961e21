package io.plop.parity;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.ClassicConstants;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** {@code FileAppender}, alone and inside {@code SiftingAppender}. */
class XmlSiftingTest extends RollingRig {
    private static final String BY_WHO =
            "<discriminator><key>who</key><defaultValue>nobody</defaultValue></discriminator>";

    private static String plain(String inside) {
        return appender(inside).replace("rolling.RollingFileAppender", "FileAppender");
    }

    private static String sifting(String options, String appender) {
        return "<appender name='A' class='ch.qos.logback.classic.sift.SiftingAppender'>" + options + "<sift>"
                + appender.replace("name='A'", "name='A-${who}'") + "</sift></appender>";
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "append=false", "append=false prudent=true", "immediateFlush=false bufferSize=1 kb"})
    void aPlainFile(String options) throws Exception {
        assertThat(compareFiles(plain("file=~app.log " + options), "+app.log 1 2"))
                .hasSize(1);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<timeout>10 minutes</timeout><maxAppenderCount>1</maxAppenderCount>"})
    void aFileForEachValue(String options) throws Exception {
        String xml = sifting(BY_WHO + options, plain("file=~${who}/${who}.log").replace("%m;", "${who}-%m;"));

        assertThat(compareFiles(xml, "1 who:ann 2 who:bob-1.x 3 who:ann 4"))
                .containsExactly(
                        "ann/ann.log=ann-2;ann-4;", "bob-1.x/bob-1.x.log=bob-1.x-3;", "nobody/nobody.log=nobody-1;");
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"file=~${who}.log ", ""})
    void eachValueRollsAndIsPruned(String file) throws Exception {
        String xml = sifting(
                BY_WHO,
                appender(file + bySizeAndTime("fileNamePattern=~${who}.%d.%i.log.gz maxFileSize=4 maxHistory=1")));

        assertThat(compareFiles(xml, "who:a 1 who:b 2 @2024-07-05 who:a 3 4 5 who:b 6 @2024-07-06 who:a 7 who:b 8"))
                .hasSize(5);
        assertThat(notes).isEmpty();
    }

    @Test
    void behindAnAsyncAppender() throws Exception {
        String xml = sifting(BY_WHO, plain("file=~${who}.log")).replace("name='A'", "name='B'")
                + "<appender name='A' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='B'/></appender>";

        assertThat(compareFiles(xml, "1 who:a 2 who:b 3 who:a 4"))
                .containsExactly("a.log=2;4;", "b.log=3;", "nobody.log=1;");
        assertThat(read("export.yml")).contains("delivery: queued");
    }

    @Test
    void thereIsNoLimitToTheValues() throws Exception {
        String story =
                IntStream.range(0, 1030).mapToObj(i -> "who:v" + i + " 1").collect(joining(" "));

        assertThat(compareFiles(sifting(BY_WHO, plain("file=~${who}.log")), story))
                .hasSize(1030);
    }

    @Test
    void aValueMayLookLikeAnArchiveOrEndInADot() throws Exception {
        String xml = sifting(BY_WHO, appender("file=~${who}.log " + byTime("fileNamePattern=~${who}-%d.log")));

        assertThat(compareFiles(xml, "who:import-2024-07-01 1 who:Inc. 2 who:a;b 3"))
                .hasSize(3);
    }

    @Test
    void aKeyThatIsMaskedStillTellsTheFilesApart() throws Exception {
        String xml = sifting(BY_WHO, plain("file=~${who}.log").replace("%m;", "%X{other}%m;"));

        assertThat(compare(xml.replaceAll("\\bwho\\b", "sessionId") + root("INFO", "A"), loggers -> {
                    for (String session : List.of("9F2C41D7A0B3E865", "77AC0E19B45D23F0")) {
                        MDC.put("sessionId", session);
                        loggers.getLogger("a").info(ClassicConstants.FINALIZE_SESSION_MARKER, "bye");
                    }
                    MDC.clear();
                }))
                .containsKeys("9F2C41D7A0B3E865.log", "77AC0E19B45D23F0.log");
    }

    @Test
    void aDiscriminatorWithoutADefaultIsLeftOutAsUnderLogback() throws Exception {
        underPlop(
                sifting("<discriminator><key>who</key></discriminator>", plain("file=~${who}.log"))
                        + plain("file=~b.log").replace("'A'", "'B'")
                        + root("INFO", "A", "B"),
                loggers -> {},
                notes);

        assertThat(notes).anyMatch(note -> note.contains("a <key> and a <defaultValue>"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class='ch.qos.logback.classic.net.SyslogAppender'><syslogHost>localhost</syslogHost><facility>${who}</facility>",
                "class='ch.qos.logback.classic.net.SMTPAppender'><smtpHost>localhost</smtpHost><to>a@example.com</to><from>b@example.com</from>"
            })
    void whatNeedsAnAppenderForEachValueIsRefused(String inner) {
        String xml = sifting(BY_WHO, "<appender name='A' " + inner + "</appender>");

        assertThatThrownBy(() -> underPlop(xml + root("INFO", "A"), loggers -> {}, notes))
                .hasMessageContaining("logback-classic");
    }

    @Test
    void byTheContextsName() throws Exception {
        String discriminator =
                "<discriminator class='ch.qos.logback.classic.sift.ContextBasedDiscriminator'><defaultValue>x</defaultValue></discriminator>";
        String xml = sifting(discriminator, plain("file=~${contextName}.log")).replace("-${who}", "-inner");

        assertThat(compareFiles(xml, "1")).containsExactly("default.log=1;");
        assertThat(notes).isEmpty();
    }

    @Test
    void archivesThatWouldCollideGetTheValue() throws Exception {
        String xml = sifting(BY_WHO, appender("file=~${who}.log " + byTime("fileNamePattern=~old/app.%d.log")));

        assertThat(plopsFiles(xml, "who:a 1 who:b 2 @2024-07-05 3 who:a 4"))
                .containsExactly("a.log=4;", "b.log=3;", "old/a-app.2024-07-04.log=1;", "old/b-app.2024-07-04.log=2;");
        assertThat(notes).singleElement().asString().contains("lacks the discriminator's variable");
    }
}
