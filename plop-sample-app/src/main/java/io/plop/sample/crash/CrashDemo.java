package io.plop.sample.crash;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.FileSystemUtils;

/** Kills an application while it logs, starts it again, and counts the lines in its log. */
public final class CrashDemo {
    private static final int KILL_AFTER = 200_000;
    private static final Pattern ORDER = Pattern.compile("Order (\\d+) placed$");

    /** Of the calls that had returned, how many were in the file after the kill, and after the next start. */
    record Outcome(int logged, int afterKill, int afterRestart, int duplicates) {
        int lost() {
            return logged - afterRestart;
        }
    }

    private CrashDemo() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (String delivery : List.of("queued", "journaled")) {
            Path folder = Path.of("logs", "crash-" + delivery);
            FileSystemUtils.deleteRecursively(folder);
            System.out.printf("plop.delivery=%s%n", delivery);
            Outcome outcome = crash(delivery, Files.createDirectories(folder));
            System.out.printf("  Log calls before kill -9:  %,9d%n", outcome.logged());
            System.out.printf("  Lines after the kill:      %,9d%n", outcome.afterKill());
            System.out.printf(
                    "  Lines after the restart:   %,9d  (%,d lost, %,d twice)%n",
                    outcome.afterRestart(), outcome.lost(), outcome.duplicates());
        }
        System.out.println("The logs are in " + Path.of("logs").toAbsolutePath());
    }

    static Outcome crash(String delivery, Path folder) throws IOException, InterruptedException {
        CallCounter calls = new CallCounter(folder);
        Process application = start(delivery, 10 * KILL_AFTER, folder);
        try {
            while (calls.get() < KILL_AFTER) {
                if (application.waitFor(1, TimeUnit.MILLISECONDS)) {
                    throw new IOException("The application ended before it could be killed");
                }
            }
        } finally {
            application.toHandle().destroyForcibly();
            application.waitFor();
        }
        int logged = calls.get();
        int afterKill = orders(folder, logged).size();

        Process again = start(delivery, 0, folder);
        again.getOutputStream().close();
        if (again.waitFor() != 0) {
            throw new IOException("The application did not start again");
        }
        List<Integer> orders = orders(folder, logged);
        int distinct = (int) orders.stream().distinct().count();
        return new Outcome(logged, afterKill, distinct, orders.size() - distinct);
    }

    private static Process start(String delivery, int orders, Path folder) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OrderLogger.class.getName(),
                        delivery,
                        String.valueOf(orders))
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** The call that the kill interrupted may have left its line too. It is not counted. */
    private static List<Integer> orders(Path folder, int last) throws IOException {
        return Files.readAllLines(folder.resolve("orders.log")).stream()
                .map(ORDER::matcher)
                .filter(Matcher::find)
                .map(found -> Integer.valueOf(found.group(1)))
                .filter(order -> order <= last)
                .toList();
    }
}
