package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.config.Setting;
import io.plop.internal.config.Settings;
import io.plop.internal.delivery.Queues;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes the appenders of one configuration, and knows which of them the root gets unasked. */
final class AppenderAssembler {
    private static final String CONSOLE = "console";

    private final Components components;
    private final Queues queues;
    private final Status status;
    private final Map<String, Section> made = new HashMap<>();
    private final Map<String, ConfiguredAppender> outlets = new LinkedHashMap<>();

    // Holds the names of faulty appenders too, so that naming one is not a second mistake.
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<String> fallbacks = new HashSet<>();
    private final Set<String> inherited = new HashSet<>();
    private final Set<String> builtIn = new LinkedHashSet<>();
    private final Set<String> declaredConsoles = new HashSet<>();

    AppenderAssembler(Components components, Queues queues, Status status) {
        this.queues = queues;
        this.components = components;
        this.status = status;
    }

    /** Keeps a running pipeline's appenders, which declarations of the same name replace. */
    void inherit(Map<String, ConfiguredAppender> running, Set<String> removed, Section declared) {
        removed.stream()
                .filter(name -> !running.containsKey(name))
                .forEach(name -> declared.reject(
                        "there is no appender '" + name + "' to remove" + Spelling.hint(name, running.keySet())));
        outlets.putAll(running);
        outlets.keySet().removeAll(removed);
        names.addAll(outlets.keySet());
        inherited.addAll(names);
    }

    /** A declaration with a type replaces the built-in appender of that name; one without adjusts it. */
    void read(Section declared, Section builtIns) {
        Map<String, Section> sections = declared.entries(item -> 1);
        sections.forEach((name, section) -> {
            Setting type = Components.typeOf(section);
            if (type != null && type.text().strip().equalsIgnoreCase(CONSOLE)) {
                declaredConsoles.add(name);
            }
        });
        builtIns.entries(item -> 1).forEach((name, defaults) -> {
            builtIn.add(name);
            Section own = sections.remove(name);
            boolean replaced = own != null && (Components.typeOf(own) != null || own.has("bean"));
            make(name, own == null ? defaults : replaced ? own : own.and(defaults));
        });
        sections.forEach(this::make);
        checkFallbacks(declared);
    }

    /** An appender whose chain of fallbacks is wrong is taken out, so that nothing later follows that chain. */
    private void checkFallbacks(Section declared) {
        for (ConfiguredAppender outlet : List.copyOf(outlets.values())) {
            String name = outlet.fallbackName().orElse(null);
            Section key =
                    made.containsKey(outlet.name()) ? made.get(outlet.name()).child("fallback") : declared;
            if (name != null && !names.contains(name)) {
                key.reject("no appender '" + name + "' is declared to be the fallback of '" + outlet.name() + "'"
                        + Spelling.hint(name, names));
            } else if (outlet.withFallbacks(outlets)
                    .skip(1)
                    .limit(outlets.size())
                    .anyMatch(outlet::equals)) {
                key.reject("leads back to '" + outlet.name() + "'");
                outlets.remove(outlet.name());
            }
        }
    }

    /** The appenders that are some other's fallback. */
    Set<String> fallbacks() {
        return fallbacks;
    }

    private void make(String name, Section section) {
        names.add(name);
        int lateBefore = components.lateCount();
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
        DeliveryKeys keys = new DeliveryKeys(section);
        components.make(Appender.class, section).ifPresent(appender -> {
            boolean held = components.lateCount() > lateBefore;
            ConfiguredAppender.Way way = new ConfiguredAppender.Way(
                    Components.typeName(section),
                    threshold,
                    section.child("threshold").source(),
                    filters,
                    keys.maxEventSize(),
                    keys.deliveryFor(name, appender, queues),
                    fallback,
                    held);
            outlets.put(name, new ConfiguredAppender(name, appender, way, status));
            made.put(name, section);
        });
    }

    Map<String, ConfiguredAppender> outlets() {
        return outlets;
    }

    /** Refuses appenders that some logger names and that have a path in common. */
    void checkPaths(LoggerTree tree, Section plop) {
        List<ConfiguredAppender> used = outlets.values().stream()
                .filter(outlet -> fallbacks.contains(outlet.name())
                        || tree.rules().values().stream()
                                .anyMatch(rule -> rule.appenders().contains(outlet.name())))
                .toList();
        PathClashes.find(used, (name, reason) -> made.getOrDefault(name, plop).reject(reason));
    }

    /** The appenders that a list names, each once. */
    List<String> resolve(Section list) {
        Set<String> resolved = new LinkedHashSet<>();
        for (Section item : list.list()) {
            item.as(String.class).map(String::strip).ifPresent(name -> {
                Optional<String> known = names.contains(name)
                        ? Optional.of(name)
                        : names.stream()
                                .filter(each -> Spelling.distance(each, name) == 0)
                                .findFirst();
                known.ifPresentOrElse(
                        resolved::add,
                        () -> item.reject("no appender of this name is declared" + Spelling.hint(name, names)));
            });
            item.finish("an appender's name");
        }
        return List.copyOf(resolved);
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
            make(name, new Settings().set("type", CONSOLE).read());
            root.add(name);
        }
        return root;
    }
}
