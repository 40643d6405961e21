package io.plop.connectors.internal.kafka;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import javax.security.auth.spi.LoginModule;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.metrics.MetricsReporter;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the steps of the producer's constructor that properties can fail. Making one would not do: it asks the
 * name service, and starts a thread that connects.
 */
final class ProducerCheck {
    private ProducerCheck() {}

    /**
     * Throws what the client would.
     *
     * @param hasLogin false if the JVM's JAAS configuration is yet to be set
     */
    static void run(Map<String, Object> properties, boolean hasLogin) throws Exception {
        try {
            new CrossChecked(properties).values();
        } catch (CrossChecked.Passed expected) {
            AbstractConfig config = new AbstractConfig(ProducerConfig.configDef(), properties, false);
            checkSizes(config);
            checkPlugIns(config);
            checkChannel(config, hasLogin);
        }
    }

    /** Stops once the properties have been compared, as the client would go on to log them all. */
    private static final class CrossChecked extends ProducerConfig {
        private static final class Passed extends RuntimeException {
            private static final long serialVersionUID = 1L;
        }

        CrossChecked(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        protected Map<String, Object> postProcessParsedConfig(Map<String, Object> parsed) {
            super.postProcessParsedConfig(parsed);
            throw new Passed();
        }
    }

    private static void checkSizes(AbstractConfig config) {
        long least = config.getLong("linger.ms") + config.getInt("request.timeout.ms");
        if (config.originals().containsKey("delivery.timeout.ms") && config.getInt("delivery.timeout.ms") < least) {
            throw new ConfigException(
                    "delivery.timeout.ms must be at least linger.ms and request.timeout.ms together, which is "
                            + least);
        }
        if (config.getInt("batch.size") > config.getLong("buffer.memory")) {
            throw new ConfigException("buffer.memory must be at least batch.size");
        }
    }

    private static void checkPlugIns(AbstractConfig config) throws ClassNotFoundException {
        requireKind(config.getClass("partitioner.class"), Partitioner.class);
        for (String name : config.getList("interceptor.classes")) {
            requireKind(load(name), ProducerInterceptor.class);
        }
        for (String name : config.getList("metric.reporters")) {
            requireKind(load(name), MetricsReporter.class);
        }
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Utils.getContextOrKafkaClassLoader());
    }

    private static void requireKind(@Nullable Class<?> given, Class<?> kind) {
        if (given != null && !kind.isAssignableFrom(given)) {
            throw new ConfigException(given.getName() + " is no " + kind.getSimpleName());
        }
    }

    /** Reads the stores and logs in, unless that needs a server. */
    private static void checkChannel(AbstractConfig config, boolean hasLogin) throws Exception {
        if (config.getString("security.protocol").toUpperCase(Locale.ROOT).startsWith("SASL")) {
            if (!hasLogin) {
                return;
            }
            List<AppConfigurationEntry> logins =
                    JaasContext.loadClientContext(config.values()).configurationEntries();
            String mechanism = config.getString("sasl.mechanism");
            if (mechanism.equals("GSSAPI")
                    && config.getString("sasl.kerberos.service.name") == null
                    && JaasContext.configEntryOption(logins, "serviceName", null) == null) {
                throw new ConfigException("sasl.mechanism is GSSAPI, which needs sasl.kerberos.service.name");
            }
            for (AppConfigurationEntry login : logins) {
                requireKind(load(login.getLoginModuleName()), LoginModule.class);
            }
            if (!mechanism.matches("PLAIN|SCRAM.*")) {
                return;
            }
        }
        buildChannel(config);
    }

    /** By reflection, as the class of the last parameter has moved between releases. */
    private static void buildChannel(AbstractConfig config) throws Exception {
        for (Method method : ClientUtils.class.getMethods()) {
            if (method.getName().equals("createChannelBuilder") && method.getParameterCount() == 3) {
                Object context = method.getParameterTypes()[2].getConstructor().newInstance();
                try {
                    ((AutoCloseable) method.invoke(null, config, Time.SYSTEM, context)).close();
                } catch (InvocationTargetException failure) {
                    throw failure.getCause() instanceof Exception cause ? cause : failure;
                }
            }
        }
    }
}
