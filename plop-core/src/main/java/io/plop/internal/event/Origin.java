package io.plop.internal.event;

import io.plop.internal.spi.status.Threads;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The thread and the code that an event came from. The code can be found only while the log call is in progress. */
public final class Origin {
    private String threadName = "";
    private long threadId;

    /** What stands before the id in place of a thread's empty name. They are joined late, to allocate nothing. */
    private @Nullable String nameless;

    private final Buffer threadNameText = new Buffer(0);
    private @Nullable String encodedName;
    private long encodedId;
    private boolean threadNameIsClean;

    private @Nullable String boundary;
    private boolean inCall;
    private boolean callerWanted;
    private StackWalker.@Nullable StackFrame ahead;
    private @Nullable StackTraceElement caller;

    @SuppressWarnings("ReferenceEquality") // It only spares a store.
    void beginCall(@Nullable String boundary) {
        if (this.boundary != boundary) {
            this.boundary = boundary;
        }
        this.inCall = true;
        this.threadId = Threads.currentId();
        Thread thread = Thread.currentThread();
        String name = thread.getName();
        if (threadName != name) {
            threadName = name;
        }
        nameless = name.isEmpty() ? kindOf(thread) : null;
    }

    /** Java 17 has no {@code isVirtual()}. */
    private static String kindOf(Thread thread) {
        return thread.getClass().getName().equals("java.lang.VirtualThread") ? "virtual-" : "unnamed-";
    }

    private boolean isInCall() {
        return inCall && threadId == Threads.currentId();
    }

    /** Spares {@link #caller()} its walk. An event whose caller nobody asks for during the call still has none. */
    public void foundAhead(StackWalker.@Nullable StackFrame frame) {
        ahead = frame;
    }

    /** Whether anything has asked for the caller. */
    public boolean wasCallerWanted() {
        return callerWanted;
    }

    void endCall() {
        inCall = false;
    }

    void set(String threadName, long threadId, @Nullable StackTraceElement caller) {
        this.threadName = threadName;
        this.threadId = threadId;
        this.caller = caller;
        nameless = null;
    }

    void copyFrom(Origin other) {
        set(other.threadName, other.threadId, other.caller);
        nameless = other.nameless;
        boundary = other.boundary;
        inCall = other.inCall;
    }

    void clear() {
        caller = null;
        ahead = null;
        inCall = false;
        callerWanted = false;
    }

    String threadName() {
        return nameless == null ? threadName : nameless + threadId;
    }

    public String givenThreadName() {
        return threadName;
    }

    public long threadId() {
        return threadId;
    }

    /** The thread's name, encoded. A pooled event mostly serves one thread, so it keeps that. */
    @SuppressWarnings("ReferenceEquality") // A thread gives the same string until it is renamed.
    public Buffer threadNameText() {
        String name = nameless == null ? threadName : nameless;
        long id = nameless == null ? 0 : threadId;
        if (name != encodedName || id != encodedId) {
            // The text is no thread's until it is whole, as the stack may end on the way.
            encodedName = null;
            threadNameText.reset();
            threadNameText.append(name);
            if (nameless != null) {
                threadNameText.appendNumber(id);
            }
            threadNameIsClean = LineBreaks.INDENT.leavesAlone(threadNameText);
            encodedId = id;
            encodedName = name;
        }
        return threadNameText;
    }

    public void writeThreadName(LineBreaks lineBreaks, Buffer out) {
        int start = out.length();
        out.append(threadNameText());
        if (!threadNameIsClean) {
            lineBreaks.guard(out, start);
        }
    }

    @Nullable
    StackTraceElement caller() {
        callerWanted = true;
        if (caller == null && isInCall()) {
            StackWalker.StackFrame frame = ahead == null ? Callers.find(boundary) : ahead;
            caller = frame == null ? null : frame.toStackTraceElement();
        }
        return caller;
    }

    /** The caller and the frames below it; only the caller once the call is over. */
    public List<StackTraceElement> callers(int most) {
        if (isInCall()) {
            return Callers.stack(boundary, most).stream()
                    .map(StackWalker.StackFrame::toStackTraceElement)
                    .toList();
        }
        return Stream.ofNullable(caller).limit(most).toList();
    }

    /** The method of that class from which the call was made, if it was. */
    public @Nullable String callingMethodOf(String className) {
        if (isInCall()) {
            return Callers.methodOf(className);
        }
        return caller != null && caller.getClassName().equals(className)
                ? CallSite.of(className, caller.getMethodName()).method()
                : null;
    }

    /** Whether the application called that class of another logging API. */
    public boolean cameThrough(String bridge) {
        return Callers.ANY_BRIDGE.equals(boundary)
                ? isInCall() && Callers.cameThrough(bridge)
                : bridge.equals(boundary);
    }
}
