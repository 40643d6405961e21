package io.plop.internal.appender.remote.http;

import io.plop.internal.layout.json.JsonReader;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the bulk API answered for one document. */
record BulkItem(int status, String type, String reason) {
    /** Leaves only that in the answer, which would else be as long as the request. */
    static final String FILTER = "filter_path=errors,items.*.status,items.*.error.type,items.*.error.reason";

    /** Errors that blame the index, although some have the status of a wrong document. */
    private static final Pattern OF_THE_INDEX = Pattern.compile(
            "(index_closed|index_not_found|invalid_index_name|cluster_block|validation)_exception"
                    + "|illegal_argument_exception: (no write index|pipeline with id|.* this action would add|Validation Failed).*");

    private static final BulkItem CREATED = new BulkItem(201, "", "");

    /** Empty if the text is no answer of that API. */
    static List<BulkItem> allIn(String answer, int documents) {
        try {
            Object all = JsonReader.read(answer);
            if (member(all, "errors") instanceof Boolean errors && !errors) {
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
        return new BulkItem(
                member(item, "status") instanceof Integer status ? status : 0,
                Objects.toString(member(error, "type"), ""),
                Objects.toString(member(error, "reason"), ""));
    }

    private static @Nullable Object member(@Nullable Object object, String name) {
        return object instanceof Map<?, ?> members ? members.get(name) : null;
    }

    /** A conflict means that an earlier attempt has stored it under this id. */
    boolean isStored() {
        return status / 100 == 2 || status == 409;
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
        return (status == 400 || status == 413) && !blamesIndex();
    }

    boolean isTemporary() {
        return status == 429 || status == 408 || status > 501;
    }

    @Override
    public String toString() {
        return status + " " + type + ": " + reason;
    }
}
