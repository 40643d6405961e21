package io.plop.internal.layout.json;

import io.plop.internal.layout.EventWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A value, with the names of the objects around it and then its own. */
record NestedValue(List<String> path, EventWriter value) {
    /**
     * The members that hold these values, in a time that grows only with their number. A value whose name is taken is
     * renamed. With {@code event} and {@code event.action}, in either order, the object gets the name.
     */
    static List<Member> toMembers(List<NestedValue> values) {
        Map<String, List<NestedValue>> objects = new HashMap<>();
        for (NestedValue each : values) {
            if (each.path.size() > 1) {
                objects.computeIfAbsent(each.name(0), name -> new ArrayList<>())
                        .add(new NestedValue(each.path.subList(1, each.path.size()), each.value));
            }
        }
        Set<String> taken = new HashSet<>(objects.keySet());
        Map<String, Integer> clashes = new HashMap<>();
        List<Member> members = new ArrayList<>();
        for (NestedValue each : values) {
            String name = each.name(0);
            if (each.path.size() == 1) {
                while (!taken.add(name)) {
                    name = each.name(clashes.merge(each.name(0), 1, Integer::sum));
                }
                members.add(Member.raw(each.path.get(0), each.value).with(name, List.of()));
            } else if (objects.containsKey(name)) {
                members.add(Member.container(name, toMembers(objects.remove(name)), false));
            }
        }
        return members;
    }

    private String name(int clashes) {
        return Json.alternative(path.get(0), clashes);
    }
}
