package io.plop.spring;

import java.util.List;

/**
 * The keys that shorten a layout's stack traces.
 *
 * @param rootFirst Whether the root cause comes first. False by default.
 * @param maxDepth Most frames for each throwable. No limit by default.
 * @param maxLength Most characters of the whole trace. No limit by default.
 * @param exclude Regular expressions for the class.method of frames to leave out.
 * @param truncateAfter Regular expressions for the class.method of a frame after which a throwable's frames end.
 * @param classNameLength Length that class names are abbreviated to; 0 drops the package. Whole names by default.
 * @param omitCommonFrames Whether frames that the enclosing throwable has too are left out. True by default.
 * @param inlineHash Whether each throwable is preceded by a hash of its class and frames. False by default.
 * @param lineSeparator Text that ends each line of the trace. The platform's line separator by default.
 * @param packagingData Whether frames name their jar and its version. As the layout or the conversion word says by
 *     default.
 */
public record StackTraceProperties(
        Boolean rootFirst,
        Integer maxDepth,
        Integer maxLength,
        List<String> exclude,
        List<String> truncateAfter,
        Integer classNameLength,
        Boolean omitCommonFrames,
        Boolean inlineHash,
        String lineSeparator,
        Boolean packagingData) {}
