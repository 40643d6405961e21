package io.plop.sample;

import io.plop.Logger;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

@Component
class Stock {
    private static final int LOW = 3;

    private final Logger log;
    private final Map<String, Integer> counts = new TreeMap<>(Map.of("kettle", 5, "mug", 40, "teapot", 2));

    Stock(Logger log) {
        this.log = log;
    }

    @EventListener(ApplicationReadyEvent.class)
    synchronized void open() {
        log.notice("The shop is open with {}", counts);
        counts.forEach(this::warnIfLow);
    }

    /** Returns whether there were enough. */
    synchronized boolean take(String item, int quantity) {
        int left = counts.getOrDefault(item, 0) - quantity;
        if (left < 0) {
            return false;
        }
        counts.put(item, left);
        log.debug("{} x {} taken, {} left", quantity, item, left);
        warnIfLow(item, left);
        return true;
    }

    private void warnIfLow(String item, int left) {
        if (left < LOW) {
            log.warn("Only {} x {} left", left, item);
        }
    }
}
