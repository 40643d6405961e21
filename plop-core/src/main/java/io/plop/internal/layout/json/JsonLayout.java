package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.spi.text.Buffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object an event. Which names it has depends only on the event's keys and on which optional members apply, so
 * nesting, selecting and renaming are done once for each such shape.
 */
final class JsonLayout extends ByteLayout {
    private static final int PLANS = 1024;

    private final List<Member> members;
    private final KeySource[] sources;
    private final int presences;
    private final EventWriter record;
    private final AtomicReferenceArray<@Nullable CompiledObject> plans = new AtomicReferenceArray<>(PLANS);

    /** Most events have the shape of the one before. It is only a hint, so threads may race for it. */
    private @Nullable CompiledObject latest;

    /** {@code framing} makes the writer of a record from that of its object. */
    JsonLayout(List<Member> members, UnaryOperator<EventWriter> framing) {
        this.members = members;
        this.sources = all(members)
                .flatMap(member -> Stream.ofNullable(member.entries()))
                .flatMap(entries -> entries.sources().stream())
                .distinct()
                .toArray(KeySource[]::new);
        this.presences = all(members)
                .mapToInt(member -> member.present().bit())
                .reduce(MemberCondition.ALWAYS.bit(), (bits, bit) -> bits | bit);
        this.record = framing.apply((event, out) -> planFor(event).write(event, out));
    }

    private static Stream<Member> all(List<Member> members) {
        return members.stream().flatMap(member -> Stream.concat(Stream.of(member), all(member.children())));
    }

    @Override
    public boolean isJson() {
        return true;
    }

    @Override
    protected void encode(LogEvent event, Buffer out) {
        record.write(event, out);
    }

    private CompiledObject planFor(LogEvent event) {
        int condition = MemberCondition.of(event, presences);
        CompiledObject plan = latest;
        if (plan == null || !plan.fits(event, condition)) {
            plan = lookUp(event, condition);
            latest = plan;
        }
        return plan;
    }

    /** A shape has two slots, so that two frequent ones do not keep pushing each other out. */
    private CompiledObject lookUp(LogEvent event, int condition) {
        int slot = CompiledObject.hash(sources, event, condition) & (PLANS - 1);
        CompiledObject first = plans.get(slot);
        if (first != null && first.fits(event, condition)) {
            return first;
        }
        CompiledObject second = plans.get(slot ^ 1);
        if (second != null && second.fits(event, condition)) {
            return second;
        }
        CompiledObject plan = new CompiledObject(members, sources, event, condition);
        if (first != null) {
            plans.set(slot ^ 1, first);
        }
        plans.set(slot, plan);
        return plan;
    }
}
