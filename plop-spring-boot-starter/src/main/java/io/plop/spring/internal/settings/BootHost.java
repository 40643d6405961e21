package io.plop.spring.internal.settings;

import io.plop.Layout;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.text.Spelling;
import io.plop.spring.internal.structured.JsonCustomizers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ansi.AnsiColor;
import org.springframework.boot.ansi.AnsiOutput;
import org.springframework.boot.autoconfigure.ssl.JksSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PemSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/** What Boot's environment knows that layouts and remote appenders ask for. */
public class BootHost implements Host {
    private static final boolean HAS_SERVLETS = Stream.of(
                    "jakarta.servlet.http.HttpServletRequest",
                    "org.springframework.web.context.request.RequestContextHolder")
            .allMatch(name -> ClassUtils.isPresent(name, BootHost.class.getClassLoader()));

    /** They came with Boot 3.5. */
    private static final boolean HAS_TRACE_PRINTERS =
            ClassUtils.isPresent("org.springframework.boot.logging.StackTracePrinter", BootHost.class.getClassLoader());

    private final ConfigurableEnvironment environment;
    private final boolean terminalDetected;

    public BootHost(ConfigurableEnvironment environment) {
        this.environment = environment;
        this.terminalDetected = !AnsiOutput.encode(AnsiColor.RED).isEmpty();
    }

    /** Boot exports the application's name as a system property too, but only for the first one in a JVM. */
    @Override
    public @Nullable String property(String name) {
        return switch (name) {
            case "APPLICATION_NAME" -> ifIncluded("name");
            case "APPLICATION_GROUP" -> ifIncluded("group");
            default -> environment.getProperty(name);
        };
    }

    private @Nullable String ifIncluded(String what) {
        return environment.getProperty("logging.include-application-" + what, Boolean.class, true)
                ? environment.getProperty("spring.application." + what)
                : null;
    }

    @Override
    public String applicationName() {
        return environment.getProperty("spring.application.name", "");
    }

    @Override
    public String applicationVersion() {
        return environment.getProperty("spring.application.version", "");
    }

    @Override
    public Optional<Function<Throwable, String>> jsonTracePrinter() {
        return HAS_TRACE_PRINTERS ? BootTracePrinter.from(environment) : Optional.empty();
    }

    @Override
    public Layout customizedJson(Layout json) {
        return JsonCustomizers.applyTo(json, environment, loader());
    }

    @Override
    public Map<String, ?> request(RequestPart part) {
        return HAS_SERVLETS ? ServletRequests.current(part) : Map.of();
    }

    /** Boot's output capture turns colours off for the length of a test. */
    @Override
    public boolean wantsColors() {
        AnsiOutput.Enabled enabled = AnsiOutput.getEnabled();
        return enabled == AnsiOutput.Enabled.ALWAYS || (enabled == AnsiOutput.Enabled.DETECT && terminalDetected);
    }

    /** From the properties, because logging starts long before the {@code SslBundles} bean exists. */
    @Override
    public TlsMaterial sslBundle(String name) {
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
        return new TlsMaterial(
                bundle.createSslContext(),
                List.of(bundle.getManagers().getKeyManagers()),
                List.of(bundle.getManagers().getTrustManagers()),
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
