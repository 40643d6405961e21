package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import io.plop.testing.Programs;
import io.plop.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.Optional;

/** A server of the machine's own MySQL or MariaDB, on loopback, with its data in a given folder. */
final class MySqlServer {
    private final int port = Receiver.freePort();
    private final Path programs;
    private final Path folder;
    private Process process;

    MySqlServer(Path programs, Path folder) throws IOException, InterruptedException {
        this.programs = programs;
        this.folder = folder;
        // Latin-1 is what many an older server has.
        Files.writeString(folder.resolve("init.sql"), """
                FLUSH PRIVILEGES;
                CREATE DATABASE IF NOT EXISTS logs CHARACTER SET latin1;
                CREATE USER IF NOT EXISTS postgres@'127.0.0.1' IDENTIFIED BY 'hunter2';
                GRANT ALL ON *.* TO postgres@'127.0.0.1';
                """);
        List<String> command = isMariaDb()
                ? command(programs.resolveSibling("bin/mariadb-install-db"))
                : command(programs.resolve("mysqld"), "--initialize-insecure");
        ChildJvm ended = ChildJvm.run(folder, command);
        assertThat(ended.exitCode()).as("%s: %s", command, ended).isZero();
    }

    static Optional<Path> installed() {
        return Programs.folderWith("mysqld");
    }

    boolean isMariaDb() {
        return Files.exists(programs.resolve("mariadbd"));
    }

    /** For the server's own driver. */
    String url() {
        return "jdbc:" + (isMariaDb() ? "mariadb" : "mysql") + "://127.0.0.1:" + port
                + "/logs?useSSL=false&allowPublicKeyRetrieval=true";
    }

    private List<String> command(Path program, String... arguments) {
        List<String> command = Programs.unprivileged(
                program,
                "--no-defaults",
                "--basedir=" + programs.getParent(),
                "--datadir=" + folder.resolve("data"),
                "--innodb-buffer-pool-size=32M",
                "--innodb-flush-log-at-trx-commit=2");
        command.addAll(List.of(arguments));
        return command;
    }

    void start() throws IOException {
        List<String> command = command(
                programs.resolve("mysqld"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--init-file=" + folder.resolve("init.sql"),
                "--default-time-zone=-07:00",
                "--max-allowed-packet=512K",
                "--skip-name-resolve",
                "--skip-log-bin",
                "--performance-schema=OFF",
                "--loose-mysqlx=OFF");
        process = Programs.serve(
                new ProcessBuilder(command),
                folder.resolve("server.log"),
                () -> DriverManager.getConnection(url(), "postgres", "hunter2").close());
    }

    void stop() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }
}
