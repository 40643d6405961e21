package io.plop.spring.hosts;

import io.plop.Logger;
import io.plop.spring.PlopAutoConfiguration;
import jakarta.servlet.ServletContext;
import java.util.List;
import org.slf4j.MDC;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.servlet.support.SpringBootServletInitializer;

/** The application in the WAR. */
public final class Shop extends SpringBootServletInitializer {

    @Override
    protected SpringApplicationBuilder configure(SpringApplicationBuilder builder) {
        setRegisterErrorPageFilter(false);
        return builder.sources(Till.class);
    }

    @ImportAutoConfiguration(PlopAutoConfiguration.class)
    static final class Till implements AutoCloseable {
        private final Logger log;

        Till(Logger log, ServletContext container) {
            this.log = log;
            MDC.put("left", "behind");
            log.info("open with {}", List.of(1), new IllegalStateException("a trace"));
            java.util.logging.Logger.getLogger("shop").info("through JUL");
            if (container.getContextPath().equals("/broken")) {
                throw new IllegalStateException("no licence");
            }
        }

        @Override
        public void close() {
            log.info("closed");
        }
    }
}
