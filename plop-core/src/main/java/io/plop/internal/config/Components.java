package io.plop.internal.config;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.host.DeferredComponent;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes appenders, layouts, filters and renderers from their sections. */
public final class Components {
    private final TypeRegistry registry;
    private final Object shared;
    private int deferredCount;

    /** {@code shared} is what Plop's own components need besides their options. */
    public Components(TypeRegistry registry, Object shared) {
        this.shared = shared;
        this.registry = registry;
    }

    Object shared() {
        return shared;
    }

    /** How many components that are not ready have been made so far. */
    public int deferredCount() {
        return deferredCount;
    }

    /** The section's type: its {@code type} key, or its own value as in {@code layout: simple}. */
    public static @Nullable Setting typeOf(Section section) {
        return Stream.of(section.child("type").value(), section.value())
                .filter(Objects::nonNull)
                .min(Comparator.comparingInt(Setting::rank))
                .orElse(null);
    }

    /** The type in its relaxed spelling, to compare with a built-in one. It is empty if none is named. */
    public static String builtInTypeOf(Section section) {
        Setting type = typeOf(section);
        return type != null && type.value() instanceof String text ? Spelling.relaxed(text.strip()) : "";
    }

    /** The type as the user would name it. */
    public static String typeName(Section section) {
        Setting type = typeOf(section);
        Object value = type == null ? "bean" : type.value();
        return value instanceof String text ? text.strip() : value.getClass().getName();
    }

    /** A pattern from a stronger source replaces a weaker one's layout, unless that one takes a pattern. */
    private static @Nullable Setting layoutTypeOf(Section section) {
        Setting type = typeOf(section);
        if (type == null || type.text().matches("(?i)pattern|spring-boot|.*\\..*")) {
            return type;
        }
        return section.items().stream()
                .filter(item -> item.spells("pattern") > 0 && item.setting().rank() < type.rank())
                .filter(item -> !item.setting().isBlank())
                .findFirst()
                .map(item -> item.setting().withValue("pattern"))
                .orElse(type);
    }

    /** Makes the component and finishes its section; empty if that went wrong, which is then recorded. */
    public <T> Optional<T> make(Class<T> kind, Section section) {
        return make(kind, section, null);
    }

    /** @param usualType for a section that neither names nor implies one */
    <T> Optional<T> make(Class<T> kind, Section section, @Nullable String usualType) {
        String kindName = TypeRegistry.nameOf(kind);
        Setting type = kind == Layout.class ? layoutTypeOf(section) : typeOf(section);
        if (type != null && kind.isInstance(type.value())) {
            section.finish("a ready-made " + kindName);
            return Optional.of(noteIfLate(kind.cast(type.value())));
        }
        String typeName = type != null ? type.text().strip() : impliedType(kind, section, usualType);
        if (typeName == null) {
            section.missing("type");
            return giveUp(section, kindName);
        }
        Function<Options, ?> factory;
        try {
            factory = registry.factory(kind, typeName);
        } catch (IllegalArgumentException | ServiceConfigurationError unknown) {
            String reason = String.valueOf(unknown.getMessage());
            if (type == null) {
                section.reject("'" + typeName + "' " + reason);
            } else {
                section.reject(type, reason);
            }
            return giveUp(section, kindName);
        }
        int mistakesBefore = section.mistakeCount();
        try {
            T made = noteIfLate(kind.cast(Objects.requireNonNull(factory.apply(new OptionsView(section, this)))));
            if (type != null) {
                excuseOverriddenType(section, type);
            }
            section.finish("the '" + typeName + "' " + kindName);
            return Optional.of(made);
        } catch (RuntimeException | LinkageError failure) {
            // After a wrong option the factory got a stand-in value, which may be what made it throw.
            if (section.mistakeCount() == mistakesBefore) {
                section.reject("the '" + typeName + "' " + kindName + " could not be made: "
                        + Status.describe(Objects.requireNonNullElse(failure.getCause(), failure)));
            }
            return giveUp(section, kindName);
        }
    }

    public <T> List<T> makeAll(Class<T> kind, Section list) {
        return list.filledItems().stream()
                .flatMap(each -> make(kind, each).stream())
                .toList();
    }

    private <T> T noteIfLate(T component) {
        if (component instanceof DeferredComponent late && !late.isReady()) {
            deferredCount++;
        }
        return component;
    }

    private static @Nullable String impliedType(Class<?> kind, Section section, @Nullable String usualType) {
        if (section.isSet("bean")) {
            return "bean";
        }
        return kind == Layout.class && section.has("pattern") ? "pattern" : usualType;
    }

    /** When a profile changes the type, the keys that weaker sources gave the old type are no mistake. */
    private static void excuseOverriddenType(Section section, Setting type) {
        boolean weakerSourceAgrees = section.child("type").items().stream()
                .map(Section.Item::setting)
                .anyMatch(other -> other.rank() > type.rank() && other.text().equalsIgnoreCase(type.text()));
        boolean weakerSourceHasType = section.items().stream()
                .filter(item -> item.setting().rank() > type.rank())
                .anyMatch(item -> item.spells("type") > 0 || item.spells("pattern") > 0 || item.spells("bean") > 0);
        if (weakerSourceHasType && !weakerSourceAgrees) {
            section.ignore(item -> item.setting().rank() > type.rank());
        }
    }

    /** Without a type its options cannot be judged, but a layout below it still can. */
    private <T> Optional<T> giveUp(Section section, String kindName) {
        if (section.isSet("layout")) {
            make(Layout.class, section.child("layout"));
        }
        section.ignoreUnknownKeys();
        section.finish("the " + kindName);
        return Optional.empty();
    }

    /** Whether a plugin or a class gives that kind of component such a type. */
    public boolean isType(Class<?> kind, String type) {
        try {
            Object unused = registry.factory(kind, type);
            return true;
        } catch (IllegalArgumentException | ServiceConfigurationError unknown) {
            return false;
        }
    }

    /** The class that the section names. */
    public Optional<Class<?>> classOf(Section section) {
        return section.as(
                        Object.class,
                        name -> name instanceof Class<?>
                                ? name
                                : registry.load(name.toString().strip(), Object.class))
                .map(type -> (Class<?>) type);
    }
}
