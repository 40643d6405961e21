package io.plop.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sample shop with Plop's closing events, and on Logback with Tomcat's access log: requests a second, and bytes. */
public final class RequestRace {
    private static final int WARM_UP = 30;
    private static final int TIMED = 21;
    private static final int WITH_FAILURES = 10;
    private static final Pattern ORDER_OF_FAILURE = Pattern.compile("/payments 502 in .* order=\"(\\d+)\"");
    private static final List<String> LABELS =
            List.of("Logback, access log", "Plop, log: all", "Plop, in a file apart", "Plop, sample: 0.1");

    private RequestRace() {}

    public static void main(String[] args) throws IOException {
        String accessLog = "--server.tomcat.accesslog.";
        try (Lane logback = open(
                        Library.LOGBACK,
                        accessLog + "enabled=true",
                        accessLog + "rotate=false",
                        "--server.tomcat.basedir=.");
                Lane all = open(Library.PLOP, "--plop.requests.log=all");
                Lane apart = open(
                        Library.PLOP,
                        "--plop.requests.log=all",
                        "--plop.loggers[io.plop.requests].appenders=access",
                        "--plop.loggers[io.plop.requests].additivity=false",
                        "--plop.appenders.access.type=file",
                        "--plop.appenders.access.file=logs/access_log.log",
                        "--plop.appenders.access.delivery=journaled");
                Lane sampled = open(Library.PLOP, "--plop.requests.sample=0.1")) {
            List<Lane> shops = List.of(logback, all, apart, sampled);
            double[] rates = requestsASecond(shops);
            double[] bytes = new double[shops.size()];
            for (int i = 0; i < shops.size(); i++) {
                bytes[i] = bytesARequest(shops.get(i));
                System.out.printf(
                        Locale.ROOT,
                        "%-22s %6.0f requests/s (%.2f) %6.0f bytes a request (%.2f)%n",
                        LABELS.get(i),
                        rates[i],
                        rates[i] / rates[0],
                        bytes[i],
                        bytes[i] / bytes[0]);
            }
            checkFailuresAreWhole(sampled);
        }
    }

    private static Lane open(Library library, String... properties) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(library.name(), "shop-plain"));
        arguments.addAll(List.of(properties));
        return new Lane(library.name(), library, Shop.class, arguments);
    }

    /** Each shop's median. They take turns, and each lap begins with the next one. */
    private static double[] requestsASecond(List<Lane> shops) throws IOException {
        double[][] rates = new double[shops.size()][TIMED];
        for (int lap = 0; lap < WARM_UP + TIMED; lap++) {
            for (int turn = 0; turn < shops.size(); turn++) {
                int shop = (lap + turn) % shops.size();
                long nanos = ShopRace.pay((int) shops.get(shop).turn()[1], lap * ShopRace.REQUESTS, order -> false);
                if (lap >= WARM_UP) {
                    rates[shop][lap - WARM_UP] = ShopRace.REQUESTS * 1e9 / nanos;
                }
            }
        }
        return Stream.of(rates)
                .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[TIMED / 2])
                .toArray();
    }

    private static double bytesARequest(Lane shop) throws IOException {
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
