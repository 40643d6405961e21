package io.plop.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sample shop with Plop's closing events, and on Logback with Tomcat's access log: requests a second, and bytes. */
public final class RequestRace {
    private static final int WARM_UP = 120;
    private static final int TIMED = 81;
    private static final int WITH_FAILURES = 10;
    private static final Pattern ORDER_OF_FAILURE = Pattern.compile("/payments 502 in .* order=\"(\\d+)\"");

    private enum Setup {
        ALL("--plop.requests.log=all"),
        APART(
                "--plop.requests.log=all",
                "--plop.loggers[io.plop.requests].appenders=access",
                "--plop.loggers[io.plop.requests].additivity=false",
                "--plop.appenders.access.type=file",
                "--plop.appenders.access.file=logs/access_log.log",
                "--plop.appenders.access.delivery=journaled"),
        ALL_QUEUED("--plop.requests.log=all", "--plop.delivery=journaled", "--plop.appenders.console.delivery=queued"),
        SAMPLED("--plop.requests.sample=0.1"),
        SAMPLED_ALL("--plop.requests.sample=0.1", "--plop.requests.log=all");

        private final String properties;

        Setup(String... properties) {
            this.properties = String.join(" ", properties);
        }
    }

    private RequestRace() {}

    /** Takes the names of the setups to race, or none for all. */
    public static void main(String[] args) throws IOException {
        for (Setup setup : Setup.values()) {
            if (args.length == 0 || List.of(args).contains(setup.name())) {
                race(setup);
            }
        }
    }

    /** Only two shops run at a time, and they are equally old, so that neither pays for what a third still compiles. */
    private static void race(Setup setup) throws IOException {
        try (Lane logback = open(
                        Library.LOGBACK,
                        "--server.tomcat.accesslog.enabled=true",
                        "--server.tomcat.accesslog.rotate=false",
                        "--server.tomcat.basedir=.");
                Lane plop = open(Library.PLOP, setup.properties.split(" "))) {
            if (setup.properties.contains("sample")) {
                printBytes(setup, plop, logback);
                checkFailuresAreWhole(plop);
            } else {
                double[] speeds = speedsAgainst(logback, plop);
                System.out.printf(
                        Locale.ROOT,
                        "%s: %.2f of Logback's requests a second (quartiles %.2f and %.2f)%n",
                        setup,
                        speeds[TIMED / 2],
                        speeds[TIMED / 4],
                        speeds[3 * TIMED / 4]);
                printBytes(setup, plop, logback);
            }
        }
    }

    private static Lane open(Library library, String... properties) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(library.name(), "shop-plain"));
        arguments.addAll(List.of(properties));
        return new Lane(library.name(), library, Shop.class, arguments);
    }

    /** Plop's speed as a share of Logback's in each lap, sorted. They take turns, and each begins every other lap. */
    private static double[] speedsAgainst(Lane logback, Lane plop) throws IOException {
        List<Lane> shops = List.of(logback, plop);
        double[] speeds = new double[WARM_UP + TIMED];
        for (int lap = 0; lap < speeds.length; lap++) {
            double[] nanos = new double[2];
            for (int turn = 0; turn < 2; turn++) {
                int shop = (lap + turn) % 2;
                nanos[shop] = ShopRace.pay((int) shops.get(shop).turn()[1], lap * ShopRace.REQUESTS, order -> false);
            }
            speeds[lap] = nanos[0] / nanos[1];
        }
        return Arrays.stream(speeds).skip(WARM_UP).sorted().toArray();
    }

    private static void printBytes(Setup setup, Lane plop, Lane logback) throws IOException {
        System.out.printf(
                Locale.ROOT,
                "%s: %.0f bytes a request against %.0f%n",
                setup,
                bytesARequest(plop),
                bytesARequest(logback));
    }

    private static double bytesARequest(Lane shop) throws IOException {
        // Its answer says that it has started.
        shop.turn();
        long before = size(shop);
        for (int lap = WARM_UP + TIMED; lap < WARM_UP + TIMED + WITH_FAILURES; lap++) {
            ShopRace.pay((int) shop.turn()[1], lap * ShopRace.REQUESTS, order -> order % 100 == 0);
        }
        return (size(shop) - before) / (double) (WITH_FAILURES * ShopRace.REQUESTS);
    }

    /** Of the log file and the access log, whose buffer may hold a few kilobytes more. */
    private static long size(Lane shop) {
        return shop.file("logs/shop.log").toFile().length()
                + shop.file("logs/access_log.log").toFile().length();
    }

    private static void checkFailuresAreWhole(Lane shop) throws IOException {
        String log = Files.readString(shop.file("logs/shop.log"));
        int whole = 0;
        for (Matcher failure = ORDER_OF_FAILURE.matcher(log); failure.find(); ) {
            String order = failure.group(1);
            if (log.contains("Paying Payment[order=" + order + ",")
                    && log.contains("answer for order " + order + " ")) {
                whole++;
            }
        }
        System.out.println(
                whole + " of " + WITH_FAILURES * ShopRace.REQUESTS / 100 + " failed requests are whole when sampled");
    }
}
