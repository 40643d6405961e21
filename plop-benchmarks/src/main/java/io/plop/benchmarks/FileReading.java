package io.plop.benchmarks;

import java.io.IOException;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;

/** How long a new JVM takes to read a Logback file and write its first line, alone and as the start of a Boot application. */
public final class FileReading {
    private static final String FILE = "usual-logback.xml";
    private static final String BOOT = "boot";
    private static final int STARTS = 10;

    private FileReading() {}

    static void measure(Results results) throws IOException {
        for (int i = 0; i < STARTS * 2; i++) {
            Library library = (i + i / 2) % 2 == 0 ? Library.PLOP : Library.LOGBACK;
            start(library, "alone", results, "Reading a Logback file, without Spring");
            start(library, BOOT, results, "Reading it under Boot", "Boot's start up to the first line, with that file");
        }
    }

    private static void start(Library library, String way, Results results, String... titles) throws IOException {
        try (Lane lane = new Lane(library.title, library, FileReading.class, List.of(way))) {
            double[] answer = lane.turn();
            for (int i = 0; i < titles.length; i++) {
                results.row(new Results.Case(titles[i], "ms"), library.title, library)
                        .samples()
                        .add(answer[i]);
            }
            lane.checkLines("logs/app.log", "first line", 1);
        }
    }

    /** Answers a turn with the milliseconds up to the first line, and under Boot first with those of its logging listener. */
    public static void main(String[] args) throws IOException {
        int unused = System.in.read();
        long start = System.nanoTime();
        if (!args[0].equals(BOOT)) {
            System.setProperty("logback.configurationFile", FILE);
            finish("", start);
        }
        System.setProperty("logging.config", "classpath:" + FILE);
        SpringApplication application = new SpringApplication(FileReading.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        // Plop's own listener comes just after Boot's.
        Stopwatch before = new Stopwatch(LoggingApplicationListener.DEFAULT_ORDER - 1);
        Stopwatch after = new Stopwatch(LoggingApplicationListener.DEFAULT_ORDER + 2);
        application.addListeners(before, after);
        application.addInitializers(context -> finish((after.at - before.at) / 1e6 + " ", start));
        application.run("--spring.config.name=none", "--spring.main.banner-mode=off");
    }

    private static void finish(String earlier, long start) {
        LoggerFactory.getLogger(FileReading.class).info("first line");
        System.err.println(Lane.ANSWER + earlier + (System.nanoTime() - start) / 1e6);
        Runtime.getRuntime().halt(0);
    }

    /** Notes when the event on which Boot configures logging comes by. */
    private static final class Stopwatch implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {
        private final int order;
        private long at;

        Stopwatch(int order) {
            this.order = order;
        }

        @Override
        public int getOrder() {
            return order;
        }

        @Override
        public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
            at = System.nanoTime();
        }
    }
}
