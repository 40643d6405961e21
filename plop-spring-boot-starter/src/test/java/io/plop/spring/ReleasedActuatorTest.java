package io.plop.spring;

import io.plop.Appender;
import io.plop.spring.compatibility.Release;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.ObjectName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Scripts, dashboards and alerts that were written for a release still find what they read. */
class ReleasedActuatorTest extends WebRig {
    /** Fields with prose, a path or a time. As with numbers, only their JSON type is held. */
    private static final Set<String> VARYING = Set.of("setBy", "because", "error", "file", "until", "description");

    private final Set<String> today = new TreeSet<>();

    @Configuration
    @EnableAutoConfiguration
    static class Web {
        @Bean
        Appender fragile() {
            return event -> {
                throw new IOException("disk full");
            };
        }
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void itsOperationsFieldsAndMetricsAreKept(Release release) throws Exception {
        serve(WebApplicationType.SERVLET, Web.class, """
                spring.jmx.enabled: true
                management:
                  endpoints: {web.exposure.include: "*", jmx: {exposure.include: plop, domain: released}}
                  endpoint.health.show-details: always
                plop:
                  metrics.logback-events: true
                  debug-on-error.loggers: [shop.web]
                  debug-for: [{key: user, values: [alice], loggers: [shop.web]}]
                  root.appenders: [console]
                  loggers:
                    shop: {level: info, appenders: [kept, errors], filters: [{type: level, level: debug}]}
                    pager: {appenders: [fragile], additivity: false}
                    shop.quiet: error
                  appenders:
                    kept: {type: file, file: "${folder}/kept.log", delivery: journaled, layout: simple}
                    errors: {type: discard, delivery: queued, threshold: warn, filters: [deny-all], fallback: spare}
                    spare: {type: discard}
                    idle: {type: discard}
                    fragile: {type: bean}
                """);
        log("pager").error("lost");

        note("POST", "plop/shop.db", "{'level': 'debug'}");
        note("POST", "plop/shop.mail", "{'level': 'trace', 'duration': '1h', 'key': 'user', 'value': 'bob'}");
        note("POST", "plop/shop.web", "{'level': 'loud'}");
        for (String path : List.of("", "/shop.Cart", "/shop.web?level=debug", "/pager?level=error", "/a?level=off")) {
            note("GET", "plop" + path, "");
        }
        note("DELETE", "plop/shop.db", "");
        note("GET", "health/plop", "");
        for (JsonNode name : json("actuator/metrics").get("names")) {
            if (name.asString().matches("(plop|logback)\\..*")) {
                note("GET", "metrics/" + name.asString(), "");
            }
        }
        noteJmx();
        // These levels are Boot's, and change with it.
        today.removeIf(line -> line.contains("/loggers/org."));

        release.assertKept("actuator.txt", today);
    }

    private void note(String method, String path, String json) throws Exception {
        HttpResponse<String> response = call(method, "actuator/" + path, json.replace('\'', '"'));
        String request = method + " " + path + ": ";
        today.add(request + "status " + response.statusCode());
        if (response.statusCode() == 200) {
            note(request, "", JsonMapper.shared().readTree(response.body()));
        }
    }

    /** An item of a list goes by its name where it has one, as a script would pick it. */
    private void note(String path, String field, JsonNode node) {
        if (node.isObject()) {
            node.properties().forEach(each -> note(path + "/" + each.getKey(), each.getKey(), each.getValue()));
        } else if (node.isArray()) {
            today.add(path + " is an array");
            node.forEach(item -> note(
                    path + "[" + item.path("name").asString(item.path("tag").asString("")) + "]", field, item));
        } else if (node.isNumber() || VARYING.contains(field)) {
            today.add(path + " is a " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        } else if (!node.isNull()) {
            today.add(path + " = " + node);
        }
    }

    /** JMX shows the names of the endpoint's methods and their parameters. */
    private void noteJmx() throws Exception {
        for (MBeanOperationInfo operation : ManagementFactory.getPlatformMBeanServer()
                .getMBeanInfo(new ObjectName("released:type=Endpoint,name=Plop"))
                .getOperations()) {
            today.add("JMX: " + operation.getName()
                    + Stream.of(operation.getSignature())
                            .map(MBeanParameterInfo::getName)
                            .toList());
        }
    }
}
