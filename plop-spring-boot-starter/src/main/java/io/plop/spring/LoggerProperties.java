package io.plop.spring;

import io.plop.Level;
import java.util.List;

/**
 * The keys of one logger.
 *
 * @param level Lowest level that is logged. The nearest ancestor's by default.
 * @param appenders Names of the appenders that get the events of this logger and its descendants.
 * @param additivity Whether events also go on to the ancestors' appenders. True by default.
 * @param filters Filters, asked in order.
 */
public record LoggerProperties(
        Level level, List<String> appenders, Boolean additivity, List<FilterProperties> filters) {}
