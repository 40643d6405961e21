package io.plop.spring.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertiesPropertySource;
import org.springframework.core.env.StandardEnvironment;

/**
 * The system properties as one application would see them if it were alone in the JVM. Boot exports an application's
 * {@code logging.*} keys as variables such as {@code LOG_PATH}, which the next application would take for the user's.
 */
final class ExportedVariables extends PropertiesPropertySource {
    private static final String SOURCE = StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME;

    private final Map<String, String> own = new ConcurrentHashMap<>();

    private ExportedVariables() {
        super(SOURCE, System.getProperties());
    }

    /** Takes the place of the system properties among these sources, if they are there. */
    static ExportedVariables in(MutablePropertySources sources) {
        ExportedVariables variables = new ExportedVariables();
        if (sources.get(SOURCE) instanceof PropertiesPropertySource standard
                && standard.getSource().equals(variables.getSource())) {
            sources.replace(SOURCE, variables);
        }
        return variables;
    }

    /** The file as Boot worked it out before exporting it. Its keys may well use {@code LOG_PATH} themselves. */
    static Optional<LogFile> logFile(ConfigurableEnvironment environment) {
        MutablePropertySources sources = new MutablePropertySources(environment.getPropertySources());
        if (sources.get(SOURCE) instanceof ExportedVariables exported) {
            Map<String, String> earlier = in(sources).own;
            earlier.putAll(exported.own);
            earlier.keySet().removeIf(name -> name.equals("LOG_FILE") || name.equals("LOG_PATH"));
        }
        return Optional.ofNullable(LogFile.get(ConfigurationPropertySources.createPropertyResolver(sources)));
    }

    /** The system property as the user has set it. */
    static @Nullable String given(String name) {
        String value = System.getProperty(name);
        String replaced = value == null ? null : System.getProperty(mark(name, value));
        return replaced == null ? value : replaced.isEmpty() ? null : replaced;
    }

    /**
     * The system property that says that a value is an export, and holds the user's value that it replaced. Nothing
     * else is shared with the Plop of another class loader.
     */
    private static String mark(String name, String value) {
        return "io.plop.exported." + name + "." + Integer.toHexString(value.hashCode());
    }

    /** As with Boot, a system property that is set already keeps its value. */
    void export(String name, String value) {
        if (given(name) == null) {
            own.put(name, value);
        }
        if (System.getProperty(name) == null) {
            System.setProperty(mark(name, value), "");
            System.getProperties().putIfAbsent(name, value);
        }
    }

    /** Boot itself is about to export the file, over whatever is set. */
    void expect(LogFile file) {
        Properties exported = new Properties();
        file.applyTo(exported);
        for (String name : exported.stringPropertyNames()) {
            String value = exported.getProperty(name, "");
            System.setProperty(mark(name, value), Objects.requireNonNullElse(given(name), ""));
            own.put(name, value);
        }
    }

    @Override
    public @Nullable Object getProperty(String name) {
        Object value = super.getProperty(name);
        if (value instanceof String text && mayBeExported(name) && System.getProperty(mark(name, text)) != null) {
            return own.containsKey(name) ? own.get(name) : given(name);
        }
        return value;
    }

    @Override
    public boolean containsProperty(String name) {
        return getProperty(name) != null;
    }

    @Override
    public String[] getPropertyNames() {
        List<String> names = new ArrayList<>();
        for (Object key : getSource().keySet()) {
            if (key instanceof String name && (!mayBeExported(name) || containsProperty(name))) {
                names.add(name);
            }
        }
        return names.toArray(new String[0]);
    }

    /** Boot asks for all names at each key that it looks up, and nearly all have a dot, which no variable has. */
    private static boolean mayBeExported(String name) {
        return name.indexOf('.') < 0;
    }
}
