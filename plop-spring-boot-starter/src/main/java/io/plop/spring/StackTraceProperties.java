package io.plop.spring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that shorten a layout's stack traces. */
public final class StackTraceProperties {

    /** Whether the root cause comes first. False by default. */
    private @Nullable Boolean rootFirst;

    /** Most frames for each throwable. No limit by default. */
    private @Nullable Integer maxDepth;

    /** Most characters of the whole trace. No limit by default. */
    private @Nullable Integer maxLength;

    /** Regular expressions for the class.method of frames to leave out. */
    private final List<String> exclude = new ArrayList<>();

    /** Regular expressions for the class.method of a frame after which a throwable's frames end. */
    private final List<String> truncateAfter = new ArrayList<>();

    /** Length that class names are abbreviated to; 0 drops the package. Whole names by default. */
    private @Nullable Integer classNameLength;

    /** Whether frames that the enclosing throwable has too are left out. True by default. */
    private @Nullable Boolean omitCommonFrames;

    /** Whether each throwable is preceded by a hash of its class and frames. False by default. */
    private @Nullable Boolean inlineHash;

    /** Text that ends each line of the trace. The platform's line separator by default. */
    private @Nullable String lineSeparator;

    /** Whether frames name their jar and its version. As the layout or the conversion word says by default. */
    private @Nullable Boolean packagingData;

    public @Nullable Boolean getRootFirst() {
        return rootFirst;
    }

    public void setRootFirst(@Nullable Boolean rootFirst) {
        this.rootFirst = rootFirst;
    }

    public @Nullable Integer getMaxDepth() {
        return maxDepth;
    }

    public void setMaxDepth(@Nullable Integer maxDepth) {
        this.maxDepth = maxDepth;
    }

    public @Nullable Integer getMaxLength() {
        return maxLength;
    }

    public void setMaxLength(@Nullable Integer maxLength) {
        this.maxLength = maxLength;
    }

    public List<String> getExclude() {
        return exclude;
    }

    public List<String> getTruncateAfter() {
        return truncateAfter;
    }

    public @Nullable Integer getClassNameLength() {
        return classNameLength;
    }

    public void setClassNameLength(@Nullable Integer classNameLength) {
        this.classNameLength = classNameLength;
    }

    public @Nullable Boolean getOmitCommonFrames() {
        return omitCommonFrames;
    }

    public void setOmitCommonFrames(@Nullable Boolean omitCommonFrames) {
        this.omitCommonFrames = omitCommonFrames;
    }

    public @Nullable Boolean getInlineHash() {
        return inlineHash;
    }

    public void setInlineHash(@Nullable Boolean inlineHash) {
        this.inlineHash = inlineHash;
    }

    public @Nullable String getLineSeparator() {
        return lineSeparator;
    }

    public void setLineSeparator(@Nullable String lineSeparator) {
        this.lineSeparator = lineSeparator;
    }

    public @Nullable Boolean getPackagingData() {
        return packagingData;
    }

    public void setPackagingData(@Nullable Boolean packagingData) {
        this.packagingData = packagingData;
    }
}
