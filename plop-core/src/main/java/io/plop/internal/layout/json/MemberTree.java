package io.plop.internal.layout.json;

import io.plop.internal.layout.EventWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds nested objects from values and their paths. Adding one takes the same time however many there are. */
final class MemberTree {
    private final List<Member> members;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<Integer, MemberTree> opened = new HashMap<>();

    /** How often each name has clashed. */
    private final Map<String, Integer> clashes = new HashMap<>();

    MemberTree(List<Member> members) {
        this.members = new ArrayList<>(members);
        for (int i = 0; i < members.size(); i++) {
            places.putIfAbsent(members.get(i).name(), i);
        }
    }

    /**
     * Adds a value, in the objects that the path names. If its name is taken, it is renamed.
     *
     * @param reserved whether the value's own name is kept for an object that may be added later
     */
    void add(List<String> path, EventWriter value, boolean reserved) {
        String given = path.get(0);
        if (path.size() == 1) {
            put(Member.raw(given, value).with(freeName(reserved ? given + "_" : given), List.of()));
            return;
        }
        String name = Json.unique(given, candidate -> !places.containsKey(candidate) || isObject(candidate));
        if (!places.containsKey(name)) {
            put(Member.object(given).with(name, List.of()));
        }
        opened.computeIfAbsent(
                        places.get(name), at -> new MemberTree(members.get(at).children()))
                .add(path.subList(1, path.size()), value, reserved);
    }

    private boolean isObject(String name) {
        return members.get(places.getOrDefault(name, 0)).value() == null;
    }

    private String freeName(String wanted) {
        int clash = clashes.getOrDefault(wanted, 0);
        while (places.containsKey(Json.alternative(wanted, clash))) {
            clashes.put(wanted, ++clash);
        }
        return Json.alternative(wanted, clash);
    }

    private void put(Member member) {
        places.put(member.name(), members.size());
        members.add(member);
    }

    List<Member> members() {
        List<Member> all = new ArrayList<>(members);
        opened.forEach((at, tree) -> all.set(at, all.get(at).with(all.get(at).name(), tree.members())));
        return all;
    }
}
