package io.plop.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.plop.ConfigurationException;
import io.plop.Plop;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

/** Outside the packages of the module, so that a child with Plop on its module path finds the main class. */
class ConfigSourcesTest extends Rig {

    public static final class BothFormats {
        private BothFormats() {}

        public static void main(String[] arguments) {
            Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
            for (String file : List.of("one.xml", "two.xml")) {
                Plop.configure(Path.of(file));
                Plop.getLogger("shop").info(file);
            }
        }
    }

    private static String locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSourcesAreFoundWhateverTheContextLoaderSees(boolean asModule)
            throws IOException, InterruptedException, URISyntaxException {
        Files.writeString(folder.resolve("one.xml"), """
                <configuration>
                  <appender name="a" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%m%n</pattern></encoder></appender>
                  <root><appender-ref ref="a"/></root>
                </configuration>""");
        Files.writeString(folder.resolve("two.xml"), """
                <configuration><appender name="a" class="LoggerAppenderEcho"/><root><appender_ref ref="a"/></root></configuration>""");
        String plop = locationOf(Plop.class) + File.pathSeparator + locationOf(Logger.class);
        String main = locationOf(BothFormats.class);
        List<String> command = new ArrayList<>(List.of(ChildJvm.java(), "-XX:TieredStopAtLevel=1"));
        command.addAll(
                asModule
                        ? List.of("-p", plop, "--add-modules", "io.plop", "-cp", main)
                        : List.of("-cp", plop + File.pathSeparator + main));
        command.add(BothFormats.class.getName());

        assertThat(ChildJvm.run(folder, command)).isEqualTo(new ChildJvm(0, "one.xml\nINFO - two.xml\n", ""));
    }

    private static List<Problem> problems(Runnable configuring) {
        return Problems.of(catchThrowableOfType(ConfigurationException.class, configuring::run)
                        .mistakes())
                .all();
    }

    @Test
    void aRefusalCarriesItsProblemsAsData() {
        String file = folder.resolve("plop.properties").toString();

        assertThat(problems(() -> configure("plop.appenders.a.type=file\nplop.root.level=inf\nplop.colour=on")))
                .extracting(Problem::kind, Problem::key, Problem::origin)
                .containsExactly(
                        tuple(Problem.Kind.INVALID, List.of("appenders", "a"), file + ":1"),
                        tuple(Problem.Kind.INVALID, List.of("root", "level"), file + ":2"),
                        tuple(Problem.Kind.UNUSED, List.of("colour"), file + ":3"));
        assertThat(problems(() -> configure("<configuration>")))
                .extracting(Problem::kind)
                .containsExactly(Problem.Kind.UNREADABLE);
    }
}
