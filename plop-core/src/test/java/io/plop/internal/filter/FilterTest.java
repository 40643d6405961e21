package io.plop.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Options;
import io.plop.testing.Rig;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

class FilterTest extends Rig {

    private String passed(String... filters) {
        StringBuilder properties =
                new StringBuilder("plop.appenders.a.type=console\nplop.appenders.a.layout.pattern=%m;\n");
        for (int i = 0; i < filters.length; i++) {
            for (String option : ("type=" + filters[i]).split(" ", -1)) {
                properties.append("plop.appenders.a.filters[" + i + "]." + option + "\n");
            }
        }
        configure(properties.toString());
        log.debug("debug");
        log.info("in{}", "fö");
        log.warn("warn");
        log.error("error");
        return out();
    }

    @Test
    void acceptAndDenyEndTheChain() {
        assertThat(passed("deny-all")).isEmpty();
        assertThat(passed("level-match level=info", "deny-all")).isEqualTo("infö;");
        assertThat(passed("level-match level=info accept-on-match=false")).isEqualTo("debug;warn;error;");
        assertThat(passed("string-match text=nfö", "deny-all")).isEqualTo("infö;");
        assertThat(passed("string-match text=r accept-on-match=no")).isEqualTo("debug;infö;");
    }

    @Test
    void aRangeDeniesWhatLiesOutside() {
        assertThat(passed("level-range min=info max=warn", "deny-all")).isEqualTo("infö;warn;");
        assertThat(passed("level-range min=warn")).isEqualTo("warn;error;");
        assertThat(passed(
                        "level-range max=warn accept-on-match=false", "string-match text=debug accept-on-match=false"))
                .isEqualTo("infö;warn;");
    }

    @Test
    void aLoggersDenialStopsTheClimbButNotWhatCameBefore() {
        configure(config -> config.appender("root", "console", it -> it.pattern("root:%m "))
                .appender("shop", "console", it -> it.pattern("shop:%m "))
                .logger("com.acme.Shop", it -> it.appenders("shop"))
                .logger("com", it -> it.filter("string-match", Map.of("text", "secret", "accept-on-match", false))));
        log.info("secret");
        log.info("open");

        assertThat(out()).isEqualTo("shop:secret shop:open root:open ");
    }

    @Test
    void aFilterThatThrowsLosesNothing() {
        configure(config -> config.root(root -> root.filter(event -> {
            throw new IllegalStateException("bug");
        })));
        log.info("kept");

        assertThat(out()).isEqualTo("INFO - kept\n");
        assertThat(err()).contains("failed and was passed over: java.lang.IllegalStateException: bug");
    }

    @Test
    void levelNameAndNotPassOrDeny() {
        assertThat(passed("level level=warn")).isEqualTo("warn;error;");
        assertThat(passed("level level=warn", "deny-all")).isEmpty();
        assertThat(passed("name name=com.acme")).isEqualTo("debug;infö;warn;error;");
        assertThat(passed("name name=com.ac")).isEmpty();
        assertThat(passed("not filter.type=level filter.level=warn")).isEqualTo("debug;infö;");
        assertThat(passed("not filter.type=string-match filter.text=r")).isEqualTo("debug;infö;");
        assertThat(passed("not filter.type=not filter.filter.type=string-match filter.filter.text=r"))
                .isEqualTo("warn;error;");
    }

    @Test
    void markersAndTheMdcAreMatched() {
        MDC.put("user", "ann");
        assertThat(passed("mdc key=user accept-on-match=false")).isEmpty();
        assertThat(passed("mdc key=user value=bob", "deny-all")).isEmpty();
        assertThat(passed("mdc key=user value=ann", "deny-all")).contains("debug");
        assertThat(passed("marker marker=AUDIT", "deny-all")).isEmpty();
        log.info(MarkerFactory.getMarker("AUDIT"), "marked");
        assertThat(out()).isEqualTo("marked;");
    }

    @Test
    void everyLoggerIsBelowTheRoot() {
        configure("plop.root.filters[0].type=name\nplop.root.filters[0].name=root");
        log.info("1");
        assertThat(out()).isEqualTo("INFO - 1\n");
    }

    public static final class Sampling implements Filter {
        private final String said;

        public Sampling(Options options) {
            said = options.get("share", double.class, 1.0) + " " + options.require("seed", int.class);
        }

        @Override
        public Decision decide(Event event) {
            return event.message().equals(said) ? Decision.ACCEPT : Decision.DENY;
        }
    }

    @Test
    void ownOptionsMayBePrimitivesAndFractions() {
        String filter = "plop.root.filters[0].";
        String type = filter + "type=" + Sampling.class.getName() + "\n";
        configure(type + filter + "share=0.25\n" + filter + "seed=7");
        log.info("0.25 7");
        assertThat(out()).isEqualTo("INFO - 0.25 7\n");
        assertThat(mistakes(type + filter + "share=NaN"))
                .hasSize(2)
                .anyMatch(mistake -> mistake.endsWith("is not a number such as 0.25"));
    }
}
