package io.plop.internal.spi.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;

/** Facts about this process that layouts print. */
public final class ProcessInfo {
    public static final long PID = ProcessHandle.current().pid();

    private ProcessInfo() {}

    /** The main class or jar, without its package or folder. */
    public static String name() {
        String main = System.getProperty("sun.java.command", "").split(" ", 2)[0];
        int start =
                main.endsWith(".jar") ? Math.max(main.lastIndexOf('/'), main.lastIndexOf('\\')) : main.lastIndexOf('.');
        return main.isEmpty() ? "-" : main.substring(start + 1);
    }

    /** The machine's name, found without a name look-up, which can take seconds. */
    public static String host() {
        try (BufferedReader kernel = new BufferedReader(new FileReader("/proc/sys/kernel/hostname", UTF_8))) {
            return Objects.requireNonNullElse(kernel.readLine(), "localhost");
        } catch (IOException notLinux) {
            Map<String, String> variables = System.getenv();
            return variables.getOrDefault("HOSTNAME", variables.getOrDefault("COMPUTERNAME", "localhost"));
        }
    }
}
