package io.plop.objects;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** An application without beans, whose logger {@code shop} writes {@code app.log}. */
final class Application {
    static ConfigurableApplicationContext start(Path folder, String pattern, List<String> properties) {
        Stream<String> own = Stream.of(
                "plop.loggers.shop.additivity=false",
                "plop.appenders.app.type=file",
                "plop.appenders.app.file=" + folder.resolve("app.log"),
                "plop.appenders.app.layout.pattern=" + pattern);
        boolean namesAppenders = properties.stream().anyMatch(each -> each.startsWith("plop.loggers.shop.appenders"));
        return new SpringApplicationBuilder(Application.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false)
                .registerShutdownHook(false)
                .run(Stream.of(
                                own,
                                properties.stream(),
                                Stream.ofNullable(namesAppenders ? null : "plop.loggers.shop.appenders=app"))
                        .flatMap(each -> each.map("--"::concat))
                        .toArray(String[]::new));
    }
}
