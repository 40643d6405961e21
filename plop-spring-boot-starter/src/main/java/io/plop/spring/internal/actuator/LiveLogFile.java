package io.plop.spring.internal.actuator;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.logging.LogFileWebEndpoint;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;

/** Boot's logfile endpoint looks its file up once. This one does so for each request, as a dated file's name changes. */
final class LiveLogFile implements BeanPostProcessor {
    private final Environment environment;

    LiveLogFile(Environment environment) {
        this.environment = environment;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return bean.getClass() == LogFileWebEndpoint.class
                ? new Endpoint((LogFileWebEndpoint) bean, environment)
                : bean;
    }

    static final class Endpoint extends LogFileWebEndpoint {
        private final LogFileWebEndpoint boots;
        private final Environment environment;
        private final @Nullable String first;

        Endpoint(LogFileWebEndpoint boots, Environment environment) {
            super(null, null);
            this.boots = boots;
            this.environment = environment;
            this.first = file();
        }

        private @Nullable String file() {
            return environment.getProperty("management.endpoint.logfile.external-file");
        }

        @Override
        @ReadOperation(produces = "text/plain; charset=UTF-8")
        public @Nullable Resource logFile() {
            String now = file();
            return (now == null || now.equals(first) ? boots : new LogFileWebEndpoint(null, new File(now))).logFile();
        }
    }
}
