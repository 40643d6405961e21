package io.plop.internal.spi.plugin;

import io.plop.Plugin;

/**
 * A plug-in in Plop's own jar. It is a service of its own, so that its types win over those of an application's {@link
 * Plugin}, and so that a merged jar which keeps only one service file of each name still has them.
 */
public interface BundledPlugin extends Plugin {}
