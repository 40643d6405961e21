package io.plop.spring.internal.system;

import io.plop.internal.appender.remote.Framework;
import io.plop.internal.appender.remote.Tls;
import io.plop.internal.config.SectionOptions;
import io.plop.internal.support.text.Spelling;
import io.plop.spring.internal.beans.NamedBeans;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.ssl.JksSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PemSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.core.env.ConfigurableEnvironment;

/** Lends remote appenders the application's beans, SSL bundles and mail settings. */
record BootFramework(ConfigurableEnvironment environment, NamedBeans beans) implements Framework {

    @Override
    public <T> Optional<Lent<T>> bean(SectionOptions options, String option, String name, Class<T> type) {
        return Optional.of(beans.borrow(options, option, name, type));
    }

    /** From the properties, because logging starts long before the {@code SslBundles} bean exists. */
    @Override
    public Tls.Material sslBundle(String name) {
        SslProperties.Bundles all = Binder.get(environment)
                .bindOrCreate("spring.ssl", SslProperties.class)
                .getBundle();
        PemSslBundleProperties pem = all.getPem().get(name);
        JksSslBundleProperties jks = all.getJks().get(name);
        SslBundle bundle =
                pem != null ? PropertiesSslBundle.get(pem) : jks != null ? PropertiesSslBundle.get(jks) : null;
        if (bundle == null) {
            List<String> names = Stream.concat(all.getPem().keySet().stream(), all.getJks().keySet().stream())
                    .toList();
            throw new IllegalArgumentException("is not a bundle under spring.ssl.bundle" + Spelling.hint(name, names));
        }
        return new Tls.Material(
                bundle.createSslContext(),
                listOf(bundle.getOptions().getEnabledProtocols()),
                listOf(bundle.getOptions().getCiphers()));
    }

    private static List<String> listOf(String @Nullable [] items) {
        return items == null ? List.of() : List.of(items);
    }

    @Override
    public Map<String, String> settings(String prefix) {
        return Binder.get(environment)
                .bind(prefix, Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of);
    }
}
