package io.plop.spring.parity;

import io.plop.Logger;
import io.plop.spring.PlopAutoConfiguration;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Configuration;

/** Uses an injected logger beside SLF4J's. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration(PlopAutoConfiguration.class)
class InjectingApp {

    InjectingApp(Logger injected) {
        MDC.put("user", "ann");
        injected.notice("injected");
        LoggerFactory.getLogger("slf4j").atInfo().addKeyValue("n", 1).log("outer {}", new Object() {
            @Override
            public String toString() {
                LoggerFactory.getLogger("slf4j").info("inner");
                return "value";
            }
        });
        MDC.clear();
    }

    public static void main(String[] args) {
        new SpringApplicationBuilder(InjectingApp.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false)
                .run(args)
                .close();
    }
}
