package io.plop.internal.plugin.logback;

import io.plop.internal.spi.text.FileNameWord;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Translates the rolling and triggering policies of one {@code RollingFileAppender}. */
record RollingPolicies(Element appender, Keys keys) {
    private static final String USUAL_SIZE = "10MB";
    private static final String XZ_LIBRARY = "/org/tukaani/xz/XZOutputStream.class";
    private static final int WIDEST_WINDOW = 20;
    private static final Set<String> BY_SIZE_AND_TIME =
            Set.of("SizeAndTimeBasedFNATP", "SizeAndTimeBasedFileNamingAndTriggeringPolicy");

    /** Sets the keys for rolling, and returns the archives' pattern. It is empty if the file cannot roll, which is reported. */
    Optional<Element> translate(boolean hasFile) {
        // A policy that goes by time is both kinds, and may stand in either element.
        Optional<Element> trigger = appender.child("triggeringPolicy");
        Optional<Element> found = appender.child("rollingPolicy")
                .or(() -> trigger.filter(each -> each.type().endsWith("RollingPolicy")));
        if (found.isEmpty()) {
            appender.warn("has no <rollingPolicy>, so it does not roll; add one");
            trigger.ifPresent(Element::ignore);
            return Optional.empty();
        }
        Element policy = found.get();
        Optional<Element> ownTrigger = trigger.filter(each -> !each.equals(policy));
        String pattern = policy.text("fileNamePattern").orElse("");
        boolean isWindow = policy.type().equals("FixedWindowRollingPolicy");
        boolean usable = isWindow
                ? hasFile && FileNameWord.hasCount(pattern) && !FileNameWord.hasDate(pattern)
                : FileNameWord.hasDate(pattern);
        if (!isWindow && !policy.type().matches("(SizeAnd)?TimeBasedRollingPolicy|")) {
            policy.refuseClass();
            usable = false;
        } else if (!usable) {
            policy.passOver("is left out, so the file does not roll; it needs "
                    + (isWindow
                            ? "a <file>, and a <fileNamePattern> with %i and no date"
                            : "a <fileNamePattern> with %d"));
        }
        if (!usable) {
            ownTrigger.ifPresent(Element::ignore);
            return Optional.empty();
        }
        if (isWindow) {
            window(policy, ownTrigger);
        } else {
            byTime(policy, ownTrigger);
        }
        return policy.child("fileNamePattern").map(RollingPolicies::archive);
    }

    private static Element archive(Element pattern) {
        if (pattern.text().endsWith(".xz") && RollingPolicies.class.getResource(XZ_LIBRARY) != null) {
            pattern.refuse("Plop compresses only to .gz and .zip");
        } else if (pattern.text().endsWith(".xz")) {
            pattern.warn(
                    "Plop has no xz, so the archives end in .gz, as under Logback without its xz library; write .gz");
        }
        return pattern.rewritten(text -> withOnePrimaryDate(text).replaceFirst("\\.xz$", ".gz"));
    }

    /** To Logback the first date without {@code aux} sets the period, and to Plop the finest. */
    private static String withOnePrimaryDate(String pattern) {
        AtomicInteger primaries = new AtomicInteger();
        return FileNameWord.replaceAll(pattern, word -> {
            String options = word.options().isBlank() ? "yyyy-MM-dd" : word.options();
            boolean stays =
                    !word.isDate() || options.matches("(?i).*,\\s*aux\\b.*") || primaries.getAndIncrement() == 0;
            return stays ? word.text() : "%d{" + options + ", aux}";
        });
    }

    private void window(Element policy, Optional<Element> trigger) {
        int min = policy.number("minIndex").orElse(1);
        long wanted = policy.number("maxIndex").orElse(7);
        long max = Math.max(min, Math.min(wanted, (long) min + WIDEST_WINDOW));
        if (max != wanted) {
            policy.warn(
                    "keeps the archives from " + min + " to " + max + ", as Logback does; set <maxIndex> to " + max);
        }
        keys.set("min-index", min, policy).set("max-backups", max - min + 1, policy);
        if (trigger.isEmpty()) {
            appender.warn("has no <triggeringPolicy>, so it rolls at " + USUAL_SIZE + "; add one");
        }
        trigger.ifPresent(this::sizeTrigger);
    }

    private void sizeTrigger(Element trigger) {
        if (!trigger.type().equals("SizeBasedTriggeringPolicy")) {
            trigger.refuseClass();
        }
        maxFileSize(trigger);
    }

    private void byTime(Element policy, Optional<Element> trigger) {
        Optional<Element> nested = policy.child("timeBasedFileNamingAndTriggeringPolicy");
        if (policy.type().equals("SizeAndTimeBasedRollingPolicy")) {
            nested.ifPresent(Element::ignore);
            maxFileSize(policy);
        } else if (nested.filter(each -> !each.type().equals("DefaultTimeBasedFileNamingAndTriggeringPolicy"))
                .isPresent()) {
            if (!BY_SIZE_AND_TIME.contains(nested.get().type())) {
                nested.get().refuseClass();
            }
            maxFileSize(nested.get());
        } else if (!policy.type().equals("TimeBasedRollingPolicy")
                && policy.text("maxFileSize").isPresent()) {
            maxFileSize(policy);
        }
        if (keys.get("max-file-size").isEmpty()) {
            policy.child("maxFileSize")
                    .ifPresent(size ->
                            size.passOver("is left out, as it is under Logback; use SizeAndTimeBasedRollingPolicy"));
        }
        trigger.ifPresent(stray -> strayTrigger(stray, policy));
        retention(policy);
    }

    /** Logback keeps the later of the two. If that is the trigger, it never rolls, and loses all events beyond the size. */
    private void strayTrigger(Element trigger, Element policy) {
        List<Element> order = appender.children();
        if (order.indexOf(trigger) < order.indexOf(policy)
                || keys.get("max-file-size").isPresent()) {
            trigger.passOver("is left out, as the <rollingPolicy> says when to roll; remove it");
        } else if (!trigger.type().equals("SizeBasedTriggeringPolicy")) {
            trigger.refuseClass();
        } else {
            trigger.warn(
                    "the file rolls both at this size and by its date, where Logback did neither; use SizeAndTimeBasedRollingPolicy");
            sizeTrigger(trigger);
        }
    }

    private void maxFileSize(Element owner) {
        owner.ignore("checkIncrement");
        keys.set("max-file-size", USUAL_SIZE, owner).set("size-check", "before-write", owner);
        size(owner, "maxFileSize").ifPresent(size -> keys.set("max-file-size", size.text(), size));
    }

    /** Empty for none. Logback allows a plural, as in {@code 10 MBs}. */
    private static Optional<Element> size(Element owner, String name) {
        return owner.child(name)
                .filter(size -> !size.text().matches("(0+\\s*[a-zA-Z]{0,3})?"))
                .map(size -> size.rewritten(text -> text.replaceFirst("(?i)(?<=[kmg]b)s$", "")));
    }

    private void retention(Element policy) {
        boolean cleans = policy.flag("cleanHistoryOnStart", false);
        keys.set("prune-on-start", cleans, policy.child("cleanHistoryOnStart").orElse(policy));
        Optional<Element> cap = size(policy, "totalSizeCap");
        if (policy.number("maxHistory").orElse(0) > 0) {
            keys.copy(policy, "maxHistory", "max-history").set("pruning", "logback", policy);
            cap.ifPresent(size -> keys.set("total-size-cap", size.text(), size));
        } else if (cap.isPresent()) {
            policy.child("totalSizeCap")
                    .orElseThrow()
                    .passOver("is left out, as it is under Logback; add a <maxHistory>");
        }
    }
}
