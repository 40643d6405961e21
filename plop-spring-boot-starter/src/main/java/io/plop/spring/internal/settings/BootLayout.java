package io.plop.spring.internal.settings;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.pattern.PatternLayout;
import io.plop.internal.pattern.PatternStyle;
import java.util.Optional;

/** The {@code spring-boot} layout: Boot's default line, in its console form on a console and else in its file form. */
public final class BootLayout {
    private static final String DATE = "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}";
    private static final String APPLICATION = "--- %esb(){APPLICATION_NAME}%esb{APPLICATION_GROUP}";
    private static final String CONSOLE = "%clr(" + DATE + "){faint} %clr(%5p){} %clr(%pid){magenta} %clr("
            + APPLICATION + "[%15.15t] ){faint}%clr(%-40.40logger{39}){cyan} %clr(:){faint} %m%n%wEx";
    private static final String FILE = DATE + " %5p %pid " + APPLICATION + "[%t] %-40.40logger{39} : %m%n%wEx";

    private BootLayout() {}

    public static Layout from(Options options, Surroundings surroundings) {
        Optional<String> own = options.find("pattern", String.class);
        return PatternLayout.of(
                own.orElse(FILE), own.orElse(CONSOLE), PatternStyle.from(options, "", surroundings), options);
    }
}
