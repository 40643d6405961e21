package io.plop.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** The machine's own servers. */
public final class Programs {
    private Programs() {}

    /** The folder on the {@code PATH} that has all of those programs. */
    public static Optional<Path> folderWith(String... programs) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(Path::of)
                .filter(folder -> Stream.of(programs).map(folder::resolve).allMatch(Files::isExecutable))
                .findFirst();
    }

    /** Servers do not run as root, which a container's only user often is. */
    public static List<String> unprivileged(Path program, String... arguments) {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("unshare", "--user"));
        }
        command.add(program.toString());
        command.addAll(List.of(arguments));
        return command;
    }

    /** Starts a server that ends with this JVM, and waits until the check passes. */
    public static Process serve(ProcessBuilder server, Path log, ThrowingRunnable check) throws IOException {
        Process process =
                server.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Awaitility.await()
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(200))
                .atMost(Duration.ofMinutes(3))
                .ignoreExceptions()
                .failFast(() ->
                        assertThat(process.isAlive()).as(Files.readString(log)).isTrue())
                .untilAsserted(check);
        return process;
    }
}
