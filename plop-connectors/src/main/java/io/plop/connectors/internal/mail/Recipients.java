package io.plop.connectors.internal.mail;

import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.status.Status;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The option {@code to}: fixed addresses, and patterns that take addresses from the event. */
final class Recipients {
    /** The part of a record that has what the patterns gave, one line for each. */
    private static final String PART = "to";

    private final List<InternetAddress> fixed;
    private final List<Layout> patterns;
    private final Status status;

    /** @param compiler null if an item with a percent sign is an address like any other */
    Recipients(RemoteOptions setup, @Nullable Function<String, Layout> compiler) {
        status = setup.status();
        List<String> items = new ArrayList<>(setup.options().list("to", String.class));
        if (items.isEmpty()) {
            items.add(setup.options().require("to", String.class));
        }
        patterns = compiler == null
                ? List.of()
                : items.stream()
                        .filter(item -> item.contains("%"))
                        .map(compiler)
                        .toList();
        items.removeIf(item -> compiler != null && item.contains("%"));
        fixed = option(setup, "to", String.join(", ", items));
    }

    /** The addresses in the text of an option. A wrong one is that option's mistake. */
    static List<InternetAddress> option(RemoteOptions setup, String name, String text) {
        try {
            return parse(text);
        } catch (AddressException | UnsupportedEncodingException wrong) {
            setup.options().reject(name, "is not a mail address: " + wrong.getMessage());
            return List.of();
        }
    }

    private static List<InternetAddress> parse(String text) throws AddressException, UnsupportedEncodingException {
        List<InternetAddress> addresses = List.of(InternetAddress.parse(text, true));
        for (InternetAddress each : addresses) {
            each.validate();
            // Encodes a name that is not ASCII.
            each.setPersonal(each.getPersonal(), "UTF-8");
        }
        return addresses;
    }

    /** Whether the next event may have none of this one's. */
    boolean allDependOnEvent() {
        return fixed.isEmpty();
    }

    void describe(Event event, RemoteRecord parts) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Layout pattern : patterns) {
            StringBuilder text = new StringBuilder();
            pattern.format(event, text);
            lines.add(MailAppender.oneLine(text.toString()));
        }
        if (!patterns.isEmpty()) {
            parts.put(PART, String.join("\n", lines));
        }
    }

    static boolean areSame(RemoteRecord one, RemoteRecord other) {
        return one.text(PART).equals(other.text(PART));
    }

    /** A pattern that gave no address is reported, and the other recipients still get the mail. */
    InternetAddress[] of(RemoteRecord record) {
        Set<InternetAddress> all = new LinkedHashSet<>(fixed);
        for (String line : record.text(PART).lines().toList()) {
            try {
                all.addAll(parse(line));
            } catch (AddressException | UnsupportedEncodingException wrong) {
                status.report("a pattern in 'to' gave something that is not a mail address", wrong);
            }
        }
        return all.toArray(InternetAddress[]::new);
    }
}
