package io.plop;

/** Describes a configuration in Java, for {@link Plop#configure(Configurator)}. */
@FunctionalInterface
public interface Configurator {

    void configure(ConfigBuilder config);
}
