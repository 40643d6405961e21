package io.plop.internal.plugin.http;

import io.plop.internal.spi.text.JsonReader;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the bulk API answered for one document. */
record BulkItem(int status, String type, String reason, boolean isInFailureStore) {
    /** Leaves only that in the answer, which would else be as long as the request. */
    static final String FILTER = "filter_path=errors,items.*.status,items.*.error.type,items.*.error.reason"
            + ",items.*.error.caused_by.reason,items.*.failure_store";

    /** Errors that blame the index, although some have the status of a wrong document. */
    private static final Pattern OF_THE_INDEX = Pattern.compile(
            "(index_closed|index_not_found|invalid_index_name|cluster_block|validation)_exception"
                    + "|illegal_argument_exception: (no write index|pipeline with id|.* this action would add|Validation Failed).*");

    private static final Pattern OF_THE_ID =
            Pattern.compile("_id must be unset|invalid id \\[.* mode|Document ID is not supported");

    private static final BulkItem CREATED = new BulkItem(201, "", "", false);

    /** Empty if the text is no answer of that API. */
    static List<BulkItem> allIn(String answer, int documents) {
        try {
            Object all = JsonReader.read(answer);
            if (member(all, "errors") instanceof Boolean errors && !errors && !answer.contains("failure_store")) {
                return Collections.nCopies(documents, CREATED);
            }
            return member(all, "items") instanceof List<?> items
                    ? items.stream().map(item -> of(member(item, "create"))).toList()
                    : List.of();
        } catch (JsonReader.Malformed other) {
            return List.of();
        }
    }

    private static BulkItem of(@Nullable Object item) {
        Object error = member(item, "error");
        String reason = Objects.toString(member(error, "reason"), "");
        String cause = Objects.toString(member(member(error, "caused_by"), "reason"), "");
        return new BulkItem(
                member(item, "status") instanceof Integer status ? status : 0,
                Objects.toString(member(error, "type"), ""),
                reason.contains(cause) ? reason : reason + ": " + cause,
                "used".equals(member(item, "failure_store")));
    }

    private static @Nullable Object member(@Nullable Object object, String name) {
        return object instanceof Map<?, ?> members ? members.get(name) : null;
    }

    /** With Plop's id, a conflict means that an earlier attempt has stored it. */
    boolean isStored(boolean hasOwnId) {
        return (status / 100 == 2 && !isInFailureStore) || (status == 409 && hasOwnId);
    }

    /** Whether the index makes its ids itself, as one for a time series does. */
    boolean refusesId() {
        return OF_THE_ID.matcher(reason).find();
    }

    /** Whether the index takes no document at all. A block for a disk that is full has the status 429, and passes. */
    boolean blamesIndex() {
        return status != 429
                && status < 500
                && (OF_THE_INDEX.matcher(type).matches()
                        || OF_THE_INDEX.matcher(type + ": " + reason).matches());
    }

    /** Such as a field whose type differs from the mapping's. */
    boolean blamesDocument() {
        return isInFailureStore
                || ((status == 400 || status == 409 || status == 413) && !blamesIndex() && !refusesId());
    }

    @Override
    public String toString() {
        return isInFailureStore ? "it is in the failure store" : status + " " + type + ": " + reason;
    }
}
