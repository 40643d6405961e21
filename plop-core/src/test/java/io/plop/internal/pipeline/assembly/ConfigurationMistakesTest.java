package io.plop.internal.pipeline.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import io.plop.Event;
import io.plop.Layout;
import io.plop.Options;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationMistakesTest extends Rig {

    @Test
    void allMistakesComeAtOnceWithKeyValuePlaceAndSpelling() {
        assertThat(mistakes("""
                plop.appenders.app.type=file
                plop.appenders.app.flie=app.log
                plop.appenders.app.append=maybe
                plop.appenders.out.type=consol
                plop.root.appenders=ap, out
                plop.loggers.com.acme.levle=debug
                plop.treshold=info
                """))
                .containsExactly(
                        "plop.appenders.app.append = 'maybe' (plop.properties:3): is neither true nor false",
                        "plop.appenders.app.flie = 'app.log' (plop.properties:2): the 'file' appender has no key 'flie'; did you mean 'file'?",
                        "plop.appenders.out.type = 'consol' (plop.properties:4): is not a type of appender; did you mean 'console'?",
                        "plop.root.appenders = 'ap' (plop.properties:5): no appender of this name is declared; did you mean 'app'?",
                        "plop.loggers.com.acme.levle = 'debug' (plop.properties:6): logger 'com.acme' has no key 'levle'; did you mean 'level'?",
                        "plop.treshold = 'info' (plop.properties:7): plop has no key 'treshold'; did you mean 'threshold'?");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            appenders.a.type=file => the 'file' appender needs 'file'
            appenders.a.file=x => the appender needs 'type'
            appenders.a.tpye=console => did you mean 'type'?
            appenders.a=console & appenders.a.file=x => the 'console' appender has no key 'file'
            appenders.a=discard & appenders.a.layout=simple => the 'discard' appender has no key 'layout'
            appenders.a=console & appenders.a.pasword=hunter2 => pasword = '******'
            appenders.a=console & appenders.a.target=stder => did you mean 'stderr'?
            appenders.a=console & appenders.a.charset=UTF-16 => byte-order mark
            appenders.a=console & appenders.a.layout.date-format=bbb & appenders.a.layout.pattern=%d => is not a date format
            appenders.a=console & appenders.a.filters.type=deny-all => is a list
            appenders.a=file & appenders.a.file=${folder} => is a directory
            appenders.a=file & appenders.a.file=${folder}/plop.properties/a.log => is not a directory
            appenders.a=file & appenders.a.file.name=a.log => 'file' takes a value
            appenders.a=file & appenders.a.file=${logs}/a.log => ${logs} is not set
            appenders.a=file & appenders.a.file=C:\\temp\\new => has a control character
            appenders.a=console & appenders.a.target=C:\\logs => '\\l' is not an escape
            appenders.a=com.acme.Missing => is not a class on the class path
            appenders=console => takes keys below it
            root.level=true => YAML reads on and yes as true
            root.additivity=false => the root logger has no key 'additivity'
            loggers.com.acme.aditivity=false => did you mean 'additivity'?
            loggers.com.acme.additive=false => has no key 'additive'
            loggers.com.acme.appender=out => did you mean 'appenders'?
            root.filters[0]=level-range & root.filters[0].min=error & root.filters[0].max=info => is below min
            renderers[0].rendered-class=java.util.List => a renderer needs 'rendering-class'
            """)
    void isOneMistake(String keys, String why) {
        assertThat(mistakes("plop." + keys.replace(" & ", "\nplop.")))
                .singleElement()
                .asString()
                .contains(why);
    }

    private static boolean initialised;

    static final class Trap {
        static {
            initialised = true;
        }

        private Trap() {}
    }

    @Test
    void aClassOfTheWrongKindIsNeverInitialised() {
        assertThat(mistakes("plop.appenders.a.type=" + Trap.class.getName()))
                .singleElement()
                .asString()
                .endsWith("does not implement io.plop.Appender");
        assertThat(initialised).isFalse();
    }

    @Test
    void packagesThatLookLikeKeysAreLoggers() {
        configure("""
                plop.loggers.org.apache.catalina.filters=error
                plop.loggers.org.springframework.web.filter=error
                plop.loggers[com.game.level]=error
                plop.loggers[org.apache.catalina.core.ContainerBase.[Tomcat]].level=error
                """);

        assertThat(List.of(
                        "org.apache.catalina.filters",
                        "org.springframework.web.filter",
                        "com.game.level",
                        "org.apache.catalina.core.ContainerBase.[Tomcat].[localhost]"))
                .noneMatch(name -> engine.logger(name).isWarnEnabled());
        assertThat(engine.logger("com.game").isWarnEnabled()).isTrue();
    }

    public static final class Prefixing implements Appender {
        private final String prefix;
        private final Layout layout;

        public Prefixing(Options options) {
            prefix = options.get("pause", Duration.class, Duration.ZERO) + " " + options.size("room", 1) + " "
                    + options.list("ports", Integer.class) + " ";
            layout = options.require("layout", Layout.class);
        }

        @Override
        public void append(Event event) throws IOException {
            StringBuilder line = new StringBuilder(prefix);
            layout.format(event, line);
            System.out.print(line);
        }
    }

    @Test
    void aUsersClassGetsOptionsAndChecksAsTheBuiltInOnesDo() {
        String declaration =
                "plop.appenders.a.type=" + Prefixing.class.getName() + "\nplop.appenders.a.layout=simple\n";
        configure(declaration + "plop.appenders.a.pause=2m\nplop.appenders.a.room=1.5 kb\nplop.appenders.a.ports=1, 2");
        log.info("hello");

        assertThat(out()).isEqualTo("PT2M 1536 [1, 2] INFO - hello\n");
        assertThat(mistakes(declaration + "plop.appenders.a.paus=2m"))
                .singleElement()
                .asString()
                .endsWith("did you mean 'pause'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF"})
    void aFileReadsTheSameHoweverItWasSaved(String mark) {
        String text =
                "# comment\r\n; another\r\nplop.appenders.a.TYPE = Console  \r\nplop.appenders.a.layout.pattern: é \\\r\n  %m ${none:!}\r\n";
        configure(write("saved.properties", (mark + text).getBytes(StandardCharsets.UTF_8)));
        log.info("hello");

        assertThat(out()).isEqualTo("é hello !");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"${folder}/a.log\"", "'${folder}/a.log'", "${folder}/a.log  # the main log"})
    void quotesOrACommentDoNotBecomePartOfAPath(String path) {
        assertThat(mistakes("plop.appenders.a.type=file\nplop.appenders.a.file = " + path))
                .singleElement()
                .asString()
                .contains("(plop.properties:2): quotes, and a comment after the value, would become part of the path");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            plop.loggers.com.*.web=info => matches no logger
            plop.loggers[0].level=debug => has no name
            plop.appenders[0].type=console => has no name
            """)
    void anEntryThatNoNameCanMatchIsRefused(String line, String why) {
        assertThat(mistakes(line)).singleElement().asString().contains(why);
    }

    @Test
    void aMissingOrHugeFileIsRefused() {
        assertThat(mistakes(() -> configure(folder.resolve("none.properties"))))
                .containsExactly("none.properties: does not exist");
        assertThat(mistakes("#".repeat(1024 * 1024 + 1)))
                .singleElement()
                .asString()
                .contains("larger than 1 MB");
    }

    @Test
    void valuesThatAreEasyToMisread() {
        configure("""
                plop.appenders.error.type=console
                plop.appenders.error.layout.pattern=${a:${b:%m %d{yyyy}}}\\\s
                plop.loggers.com.appenders=\u00A0error
                plop.loggers.com.additivity=false
                plop.root.appenders=${none:}
                """);
        log.info("own");
        engine.logger("other").info("root");

        assertThat(out()).isEqualTo("own 2024 INFO - root\n");
    }

    @Test
    void mixedEncodingsAreRefusedWithTheLine() {
        byte[] mixed = {'#', (byte) 0xC3, (byte) 0xA9, '\n', '#', (byte) 0xE9};

        assertThat(mistakes(() -> configure(write("f", mixed))))
                .singleElement()
                .asString()
                .startsWith("f:2: is not UTF-8");
    }
}
