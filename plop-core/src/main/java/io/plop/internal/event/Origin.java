package io.plop.internal.event;

import io.plop.internal.text.Buffer;
import io.plop.internal.text.LineBreaks;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The thread and the code that an event came from. The code can be found only while the log call is in progress. */
public final class Origin {
    private String threadName = "";
    private long threadId;

    private final Buffer threadNameText = new Buffer(0);
    private @Nullable String encodedName;
    private boolean threadNameIsClean;

    private @Nullable String boundary;
    private @Nullable Thread callInProgress;
    private @Nullable StackTraceElement caller;

    @SuppressWarnings("deprecation") // Thread.threadId() came after Java 17.
    void beginCall(@Nullable String boundary) {
        this.boundary = boundary;
        this.callInProgress = Thread.currentThread();
        this.threadName = callInProgress.getName();
        this.threadId = callInProgress.getId();
    }

    void endCall() {
        callInProgress = null;
    }

    void set(String threadName, long threadId, @Nullable StackTraceElement caller) {
        this.threadName = threadName;
        this.threadId = threadId;
        this.caller = caller;
    }

    void copyFrom(Origin other) {
        set(other.threadName, other.threadId, other.caller);
        boundary = other.boundary;
        callInProgress = other.callInProgress;
    }

    void clear() {
        caller = null;
        callInProgress = null;
    }

    String threadName() {
        return threadName;
    }

    public long threadId() {
        return threadId;
    }

    /** Writes the thread's name. A pooled event mostly serves one thread, so it keeps the encoded name. */
    @SuppressWarnings("ReferenceEquality") // A thread gives the same string until it is renamed.
    public void writeThreadName(LineBreaks lineBreaks, Buffer out) {
        if (threadName != encodedName) {
            encodedName = threadName;
            threadNameText.reset();
            threadNameIsClean = LineBreaks.INDENT.leavesAlone(threadNameText.append(threadName));
        }
        int start = out.length();
        out.append(threadNameText);
        if (!threadNameIsClean) {
            lineBreaks.guard(out, start);
        }
    }

    @Nullable
    StackTraceElement caller() {
        if (caller == null && Thread.currentThread().equals(callInProgress)) {
            StackWalker.StackFrame frame = Callers.find(boundary);
            caller = frame == null ? null : frame.toStackTraceElement();
        }
        return caller;
    }

    /** The caller and the frames below it; only the caller once the call is over. */
    public List<StackTraceElement> callers(int most) {
        if (Thread.currentThread().equals(callInProgress)) {
            return Callers.stack(boundary, most).stream()
                    .map(StackWalker.StackFrame::toStackTraceElement)
                    .toList();
        }
        return Stream.ofNullable(caller).limit(most).toList();
    }

    /** The method of that class from which the call was made, if it was. */
    public @Nullable String callingMethodOf(String className) {
        if (Thread.currentThread().equals(callInProgress)) {
            return Callers.methodOf(className);
        }
        return caller != null && caller.getClassName().equals(className)
                ? CallSite.of(className, caller.getMethodName()).method()
                : null;
    }

    /** Whether the application called that class of another logging API. */
    public boolean cameThrough(String bridge) {
        return bridge.equals(boundary);
    }
}
