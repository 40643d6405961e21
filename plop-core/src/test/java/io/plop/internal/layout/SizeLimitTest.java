package io.plop.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Event;
import io.plop.Logger;
import io.plop.NDC;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class SizeLimitTest extends Rig {
    private static final String MARK = "...[truncated]";

    private static Collection<Object> endless() {
        return new AbstractCollection<>() {
            @Override
            public Iterator<Object> iterator() {
                return Stream.<Object>generate(() -> "item").iterator();
            }

            @Override
            public int size() {
                return Integer.MAX_VALUE;
            }
        };
    }

    @Test
    void byDefaultAnEventIsCutJustUnderOneMegabyteAndKeepsItsTrace() {
        appender("console");
        log.error("big {}", "é".repeat(2 << 20), new IllegalStateException("why"));

        String record = out();
        assertThat(record.getBytes(UTF_8).length).isBetween((1 << 20) - 512, 1 << 20);
        assertThat(record.replaceAll("é+", "é"))
                .startsWith("ERROR - big é" + MARK + "\njava.lang.IllegalStateException: why\n\tat ");
    }

    @Test
    void anEventOfExactlyTheLimitIsWhole() {
        configure(config -> config.maxEventSize(1024).appender("a", "console", it -> it.pattern("%m")));
        log.info("x".repeat(1024));
        assertThat(out()).isEqualTo("x".repeat(1024));
        log.info("x".repeat(1025));
        assertThat(out()).endsWith("x" + MARK).hasSizeLessThanOrEqualTo(1024);
    }

    @Test
    void anAppendersOwnLimitMayBeLowerOrHigher() {
        List<Event> events = new ArrayList<>();
        configure(config -> config.maxEventSize(2048)
                .appender("usual", "file", it -> set(it, "file=~usual"))
                .appender("high", "file", it -> set(it, "file=~high", "max-event-size=1MB"))
                .appender("low", events::add, it -> set(it, "max-event-size=1KB")));
        log.info("x".repeat(5000));

        assertThat(read("usual")).hasSizeBetween(1800, 2048);
        assertThat(read("high")).hasSize(5008);
        assertThat(events.get(0).message()).hasSize(1024).endsWith(MARK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simple", "pattern", "percent", "ecs", "logstash", "gelf", "xml", "html"})
    void whicheverPartIsHugeTheRecordFitsAndStaysValid(String layout) throws Exception {
        Random random = new Random(3);
        List<String> pieces = List.of("a", "😀", "é", "\"", "\\", "\n", "\u0001", "<", "]]>", "€");
        configure(config -> config.maxEventSize(2048).appender("a", "console", it -> it.layout(layout, Map.of())));
        out();
        for (int round = 0; round < 200; round++) {
            String huge = random.ints(2100 + random.nextInt(3000), 0, 1 + random.nextInt(pieces.size()))
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            int part = round % 7;
            MDC.put("id", part == 0 ? huge : "r-1");
            Exception failure =
                    new IllegalStateException(part == 1 ? huge : "why", new IOException(part == 2 ? huge : "cause"));
            var event =
                    log.atError().setCause(failure).addKeyValue(part == 3 ? huge : "key", part == 4 ? endless() : 1);
            for (int i = 0; part == 5 && i < 500; i++) {
                event = event.addKeyValue("key" + i, i);
            }
            event.log("said {}", part == 6 ? huge : "little");

            String record = out();
            assertThat(record.getBytes(UTF_8).length).as("round " + round).isLessThanOrEqualTo(2048);
            assertThat(record)
                    .contains(MARK, "said ", "IllegalStateException")
                    .doesNotContain("\uFFFD", "\nsaid")
                    .endsWith("\n");
            if (layout.matches("ecs|logstash|gelf")) {
                assertThat(StrictJson.parse(record).isObject()).isTrue();
            } else if (layout.equals("xml")) {
                DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(record.getBytes(UTF_8)));
            }
        }
        assertThat(err()).isEmpty();
    }

    @Test
    void aCutValueStillCannotForgeALine() {
        configure(config -> config.maxEventSize(1024).appender("a", "console", it -> {}));
        log.info("said {}", "\nERROR - forged".repeat(500));

        assertThat(out().lines().skip(1)).isNotEmpty().allMatch(line -> line.startsWith("\t"));
    }

    @Test
    void aLayoutThatNeverEndsIsCutToo() {
        configure(config -> config.maxEventSize(1024)
                .appender(
                        "a",
                        "console",
                        it -> it.layout((event, out) -> {
                            for (Object item : endless()) {
                                out.append(item.toString());
                            }
                        })));
        log.info("m");

        assertThat(out()).hasSizeLessThanOrEqualTo(1024).endsWith(MARK + "\n");
    }

    @Test
    void collectionsPrintAsTheJdkPrintsThem() {
        List<Object> list =
                new ArrayList<>(Arrays.asList(1, null, Set.of("a"), new TreeMap<>(Map.of("k", List.of())), new int[0]));
        list.add(list);
        Map<Object, Object> map = new LinkedHashMap<>(Map.of("list", list));
        map.put("self", map);
        pattern("%m");
        log.info("is {} {}", map, list);

        assertThat(out()).isEqualTo("is " + map + " " + list);
    }

    static final class Huge {
        private Huge() {}

        public static void main(String[] args) {
            Plop.configure(config -> Stream.of("simple", "ecs", "xml", "html", "percent")
                    .forEach(layout -> config.appender(
                            layout, "file", it -> it.set("file", layout).layout(layout, Map.of()))));
            Logger log = Plop.getLogger("a");
            String huge = "\n".repeat(24 << 20);
            Map<Object, Object> endlessMap = new AbstractMap<>() {
                @Override
                public Set<Entry<Object, Object>> entrySet() {
                    return new AbstractSet<>() {
                        @Override
                        public Iterator<Entry<Object, Object>> iterator() {
                            return Stream.iterate(0, i -> i + 1)
                                    .map(i -> Map.<Object, Object>entry(i, i))
                                    .iterator();
                        }

                        @Override
                        public int size() {
                            return Integer.MAX_VALUE;
                        }
                    };
                }
            };
            log.info("string {}", huge);
            log.info(huge);
            log.info("many {}", Collections.nCopies(1000, huge));
            log.info("endless {}", Collections.unmodifiableCollection(Collections.synchronizedCollection(endless())));
            log.info(List.of(endless()));
            log.info("map {}", endlessMap);
            log.info("named {0}", endlessMap);
            log.info("array {}", new long[1 << 19]);
            log.atInfo().addKeyValue("a", huge).addKeyValue("b", endless()).log("pairs");
            log.info("thrown", new IllegalStateException(huge, new IOException(huge)));
            MDC.put("id", huge);
            NDC.push(huge);
            NDC.push(huge);
            log.info("context");
        }
    }

    @Tag("slow")
    @Test
    void hugeArgumentsAndEndlessCollectionsFitASmallHeap() throws Exception {
        assertThat(ChildJvm.run(folder, Huge.class, "-Xmx64m")).isEqualTo(new ChildJvm(0, "", ""));
        assertThat(read("ecs").lines())
                .hasSize(11)
                .allMatch(line -> line.length() < 1 << 20
                        && line.contains(MARK)
                        && StrictJson.parse(line).isObject());
    }
}
