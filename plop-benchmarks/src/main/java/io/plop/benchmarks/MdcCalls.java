package io.plop.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.slf4j.MDC;

/** A service's calls, with more in the MDC than the two entries that each load has. */
final class MdcCalls {
    private static final int CALLS_OF_REQUEST = 4;

    private MdcCalls() {}

    /** Each request is of the next of 20 tenants. */
    static Calls changingTenant() {
        List<String> tenants =
                IntStream.range(0, 20).mapToObj(i -> "tenant-" + i).toList();
        return requests("tenant", tenants);
    }

    /** With 50 entries, of which the request's id changes. */
    static Calls fiftyEntries() {
        List<String> values =
                List.of("eu-west-1", "checkout", "2.14.", "10.42.7.", "/api/v2/hotels/", "Mozilla/5.0 build ");
        for (int i = 0; i < 48; i++) {
            MDC.put("context.field" + i, values.get(i % values.size()) + i);
        }
        return requests(
                "requestId", IntStream.range(0, 1000).mapToObj(i -> "r-" + i).toList());
    }

    private static Calls requests(String key, List<String> values) {
        Calls service = new ServiceCalls();
        return (log, i) -> {
            if (i % CALLS_OF_REQUEST == 0) {
                MDC.put(key, values.get(i / CALLS_OF_REQUEST % values.size()));
            }
            service.log(log, i);
        };
    }
}
