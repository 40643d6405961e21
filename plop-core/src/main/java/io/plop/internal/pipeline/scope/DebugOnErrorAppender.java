package io.plop.internal.pipeline.scope;

import io.plop.Appender;
import java.util.List;

/**
 * An add-on's appender that gets the DEBUG events and the closing event of failed work, also where the configuration
 * asks for none. No other appender then gets them.
 */
public interface DebugOnErrorAppender extends Appender {
    List<String> debugLoggers();
}
