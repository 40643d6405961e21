package io.plop.internal.pipeline.scope;

/**
 * What one appender wants of the events that scopes hold.
 *
 * @param sampled false if it gets the events of every request, as they are logged
 * @param strictLevels whether its threshold and level filters also stop released events that no other appender takes
 */
public record HeldOptions(boolean sampled, boolean strictLevels) {}
