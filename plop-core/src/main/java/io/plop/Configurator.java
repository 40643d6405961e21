package io.plop;

/** Describes a configuration in Java, for {@link Plop#configure(Configurator)}. */
@FunctionalInterface
public interface Configurator {

    /** Makes the declarations. They take effect together, after this has returned. */
    void configure(ConfigBuilder config);
}
