package io.plop.internal.layout.json;

import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.support.text.Buffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object on one line. Which names it has depends only on the event's context keys and on which optional
 * members apply, so nesting, selecting and renaming are done once for each such shape.
 */
final class JsonLayout extends ByteLayout {
    private static final int PLANS = 256;
    private static final int DEEPEST_KEY = 32;

    private final List<Member> before;
    private final List<Member> after;
    private final int presences;
    private final MemberSelection selection;
    private final boolean nestsAtDots;
    private final @Nullable UnaryOperator<String> contextName;
    private final AtomicReferenceArray<@Nullable CompiledObject> plans = new AtomicReferenceArray<>(PLANS);

    /** {@code contextName} gives the member's name for a context key, from the configured prefix and that key. */
    JsonLayout(List<Member> format, Options options, boolean nestsAtDots, BinaryOperator<String> contextName) {
        this.nestsAtDots = nestsAtDots;
        this.selection = new MemberSelection(options);
        String prefix = options.get("context-prefix", String.class, "");
        this.contextName =
                options.get("context-include", Boolean.class, true) ? key -> contextName.apply(prefix, key) : null;

        List<Member> all = new ArrayList<>(format.stream()
                .filter(member -> member.equals(Member.CONTEXT) || !member.isEmpty())
                .toList());
        options.map("add")
                .forEach((name, text) -> Member.insert(all, pathOf(name), (event, out) -> Json.writeString(text, out)));
        int contextAt = all.indexOf(Member.CONTEXT);
        Set<String> taken = new HashSet<>();
        this.before = selection.apply(all.subList(0, contextAt), "", taken);
        this.after = selection.apply(all.subList(contextAt + 1, all.size()), "", taken);
        this.presences = Stream.concat(before.stream(), after.stream())
                .mapToInt(member -> member.present().bit())
                .reduce(0, (bits, bit) -> bits | bit);
    }

    private List<String> pathOf(String name) {
        return nestsAtDots ? List.of(name.split("\\.", DEEPEST_KEY)) : List.of(name);
    }

    @Override
    protected void encode(LogEvent event, Buffer out) {
        int presence = MemberCondition.of(event, presences);
        int hash = presence;
        for (int i = 0, size = event.contextSize(); i < size; i++) {
            hash = hash * 31 + event.contextKey(i).hashCode();
        }
        int slot = (hash ^ hash >>> 16) & (PLANS - 1);
        CompiledObject plan = plans.get(slot);
        if (plan == null || !plan.fits(event, presence)) {
            plan = new CompiledObject(membersFor(event, presence), event, presence);
            plans.set(slot, plan);
        }
        plan.write(event, out);
    }

    private static Stream<Member> present(List<Member> members, int presence) {
        return members.stream().filter(member -> (member.present().bit() & presence) != 0);
    }

    /** The format's own names come first in right, so it is always a context key that gives way. */
    private List<Member> membersFor(LogEvent event, int presence) {
        List<Member> members = new ArrayList<>(present(before, presence).toList());
        List<Member> last = present(after, presence).toList();
        if (contextName != null) {
            List<Member> context = new ArrayList<>();
            for (int i = 0; i < event.contextSize(); i++) {
                int index = i;
                Member.insert(
                        context,
                        pathOf(contextName.apply(event.contextKey(i))),
                        (each, out) -> Json.writeValue(each.contextValue(index), each.renderers(), out));
            }
            Set<String> taken = Stream.concat(members.stream(), last.stream())
                    .map(Member::name)
                    .collect(Collectors.toCollection(HashSet::new));
            members.addAll(selection.apply(context, "", taken));
        }
        members.addAll(last);
        return members;
    }
}
