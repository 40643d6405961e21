package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import io.plop.testing.Programs;
import io.plop.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A server of the machine's own PostgreSQL, on loopback, with its data in a given folder. */
final class PostgresServer {
    final int port = Receiver.freePort();

    private final Path programs;
    private final Path folder;

    PostgresServer(Path programs, Path folder) throws IOException, InterruptedException {
        this.programs = programs;
        this.folder = folder;
        run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
        Files.writeString(folder.resolve("data/postgresql.auto.conf"), """
                port = %d
                listen_addresses = 'localhost'
                unix_socket_directories = ''
                fsync = off
                """.formatted(port));
    }

    /** The folder on the {@code PATH} that has the server's programs. */
    static Optional<Path> installed() {
        return Programs.folderWith("pg_ctl", "postgres");
    }

    void start() throws IOException, InterruptedException {
        run("pg_ctl", "start", "--wait", "--log=" + folder.resolve("server.log"));
    }

    void stop() throws IOException, InterruptedException {
        run("pg_ctl", "stop", "--wait", "--mode=fast");
    }

    private void run(String program, String... arguments) throws IOException, InterruptedException {
        List<String> command = Programs.unprivileged(programs.resolve(program), "--pgdata=" + folder.resolve("data"));
        command.addAll(List.of(arguments));
        ChildJvm ended = ChildJvm.run(folder, command);
        assertThat(ended.exitCode()).as("%s: %s", command, ended).isZero();
    }
}
