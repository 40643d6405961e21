package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.scope.HeldOptions;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the appenders of one configuration, and knows which of them the root gets without {@code root.appenders}. */
final class AppenderAssembler {
    private static final String CONSOLE = "console";
    private static final int MOST_HINTED = 100;
    private static final Set<String> FILE_TYPES = Set.of("file", "dailyfile", "rollingfile");

    /** These make an alert of each event that they take. */
    private static final Set<String> ALERTING_TYPES = Set.of("mail", "mailevent");

    private final Components components;

    private final Map<String, Section> made = new HashMap<>();
    private final Map<String, ConfiguredAppender> appenders = new LinkedHashMap<>();

    // Holds the names of faulty appenders too, so that naming one is not a second mistake.
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, String> byRelaxedName = new HashMap<>();
    private final Set<String> fallbacks = new HashSet<>();
    private final Set<String> inherited = new HashSet<>();
    private final Set<String> builtIn = new LinkedHashSet<>();
    private final Set<String> declaredConsoles = new HashSet<>();

    private FileDelivery files = new FileDelivery(null, null, Map.of());

    AppenderAssembler(Components components) {
        this.components = components;
    }

    /** Keeps a running pipeline's appenders, which declarations of the same name replace. */
    void inherit(Map<String, ConfiguredAppender> running, Set<String> removed, Section declared) {
        removed.stream()
                .filter(name -> !running.containsKey(name))
                .forEach(name -> declared.reject(
                        "there is no appender '" + name + "' to remove" + Spelling.hint(name, running.keySet())));
        appenders.putAll(running);
        appenders.keySet().removeAll(removed);
        appenders.keySet().forEach(this::declare);
        inherited.addAll(names);
    }

    /** A declaration with a type replaces the built-in appender of that name; one without adjusts it. */
    void read(Section declared, Section defaults, FileDelivery files) {
        this.files = files;
        Map<String, Section> sections = AppenderKeys.split(declared, components);
        sections.forEach((name, section) -> {
            if (Components.builtInTypeOf(section).equals(CONSOLE)) {
                declaredConsoles.add(name);
            }
        });
        Section usualForFiles = defaults.child("declared-file");
        sections.replaceAll((name, section) -> isFileWithoutLayout(section) ? section.and(usualForFiles) : section);
        defaults.child("appenders").entries(item -> 1).forEach((name, usual) -> {
            builtIn.add(name);
            Section own = sections.remove(name);
            boolean replaced = own != null && (Components.typeOf(own) != null || own.isSet("bean"));
            make(name, own == null ? usual : replaced ? own : own.and(usual));
        });
        sections.forEach(this::make);
        checkFallbacks(declared);
    }

    private static boolean isFileWithoutLayout(Section appender) {
        return FILE_TYPES.contains(Components.builtInTypeOf(appender)) && !appender.isSet("layout");
    }

    /** An appender whose chain of fallbacks is wrong is taken out, so that nothing later follows that chain. */
    private void checkFallbacks(Section declared) {
        for (ConfiguredAppender configured : List.copyOf(appenders.values())) {
            String name = configured.fallback();
            Section key = made.containsKey(configured.name())
                    ? made.get(configured.name()).child("fallback")
                    : declared;
            if (name != null && !names.contains(name)) {
                key.reject("no appender '" + name + "' is declared to be the fallback of '" + configured.name() + "'"
                        + hint(name));
            } else if (configured
                    .withFallbacks(appenders)
                    .skip(1)
                    .limit(appenders.size())
                    .anyMatch(configured::equals)) {
                key.reject("leads back to '" + configured.name() + "'");
                appenders.remove(configured.name());
            }
        }
    }

    /** The appenders that another one names as its {@code fallback}. */
    Set<String> fallbacks() {
        return fallbacks;
    }

    private void declare(String name) {
        names.add(name);
        byRelaxedName.putIfAbsent(Spelling.relaxed(name), name);
    }

    /** Among very many names, the search for each wrong one would take long, and their list would help nobody. */
    private String hint(String name) {
        return names.size() > MOST_HINTED ? "" : Spelling.hint(name, names);
    }

    private void make(String name, Section section) {
        declare(name);
        int deferredBefore = components.deferredCount();
        Level threshold = section.child("threshold").as(Level.class).orElse(Level.ALL);
        List<NamedFilter> filters = NamedFilter.makeAll(components, section.child("filters"));
        String fallback = section.child("fallback")
                .as(String.class)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .orElse(null);
        if (fallback != null) {
            fallbacks.add(fallback);
        }
        boolean required = section.child("required").as(Boolean.class).orElse(false);
        HeldOptions held = heldOptions(section, required);
        DeliveryKeys keys = new DeliveryKeys(section);
        components.make(Appender.class, section).ifPresent(appender -> {
            appenders.put(
                    name,
                    new ConfiguredAppender(
                            name,
                            Components.typeName(section),
                            appender,
                            threshold,
                            section.child("threshold").source(),
                            filters,
                            keys.maxEventSize(),
                            keys.deliveryFor(appender, files),
                            fallback,
                            required,
                            held,
                            components.deferredCount() > deferredBefore));
            made.put(name, section);
        });
    }

    private static HeldOptions heldOptions(Section appender, boolean required) {
        String type = Components.builtInTypeOf(appender);
        boolean sampled = appender.child("sampled").as(Boolean.class).orElse(!required);
        if (sampled && required) {
            appender.child("sampled").reject("cannot be true for a required appender, which gets every event");
        }
        return new HeldOptions(
                sampled, appender.child("strict-levels").as(Boolean.class).orElse(ALERTING_TYPES.contains(type)));
    }

    Map<String, ConfiguredAppender> appenders() {
        return Collections.unmodifiableMap(appenders);
    }

    /** Refuses appenders that some logger names and that have a path in common. */
    void checkPaths(LoggerTree tree, Section plop) {
        Set<String> named = new HashSet<>(fallbacks);
        tree.configs().values().forEach(config -> named.addAll(config.appenders()));
        List<ConfiguredAppender> used = appenders.values().stream()
                .filter(configured -> named.contains(configured.name()))
                .toList();
        PathClashes.find(used, (name, reason) -> made.getOrDefault(name, plop).reject(reason));
    }

    /** The appenders that a list names, each once. */
    List<String> resolve(Section list) {
        Set<String> resolved = new LinkedHashSet<>();
        for (Section item : list.list()) {
            Setting setting = item.value();
            if (setting != null) {
                String name = setting.text().strip();
                String known = names.contains(name) ? name : byRelaxedName.get(Spelling.relaxed(name));
                if (known != null) {
                    resolved.add(known);
                } else {
                    item.rejectUnused(setting, "no appender of this name is declared" + hint(name));
                }
            }
            item.finish("an appender's name");
        }
        return List.copyOf(resolved);
    }

    /** The appenders that are declared here, and that no logger names. */
    List<String> declaredButNot(Set<String> named) {
        return names.stream()
                .filter(name -> !named.contains(name) && !builtIn.contains(name))
                .toList();
    }

    /**
     * The built-in appenders, and the new ones that no logger names.
     *
     * @param needsOne whether to make a console if there are none, so that no event is lost
     */
    List<String> forRoot(Set<String> named, boolean needsOne) {
        List<String> root = new ArrayList<>(names);
        root.removeIf(name -> inherited.contains(name) || (named.contains(name) && !builtIn.contains(name)));
        if (builtIn.contains(CONSOLE)
                && !declaredConsoles.contains(CONSOLE)
                && !Collections.disjoint(root, declaredConsoles)) {
            root.remove(CONSOLE);
        }
        if (root.isEmpty() && needsOne) {
            String name = names.contains(CONSOLE) ? "root-console" : CONSOLE;
            make(name, Section.of(new Settings().set("type", CONSOLE)));
            root.add(name);
        }
        return root;
    }
}
