package io.plop.objects;

import io.plop.Sensitive;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import lombok.AllArgsConstructor;
import lombok.Data;
import lombok.Getter;
import lombok.ToString;
import lombok.Value;
import org.springframework.core.style.ToStringCreator;

/** Classes with each common kind of {@code toString}. The first few hold anything, and the others a secret. */
final class Shapes {
    private Shapes() {}

    record Pair(Object left, Object right) {}

    record Numbers(int count, long total, double share, float rate, char grade, boolean open, short few, byte bits) {}

    @Data
    @AllArgsConstructor
    static class Bean {
        private Object first;
        private List<Object> others;
    }

    @Value
    static class Frozen {
        Map<String, Object> entries;
        Object[] items;
    }

    /** As IntelliJ writes it. */
    @AllArgsConstructor
    static class Concatenated {
        private final String name;
        private final Object content;

        @Override
        public String toString() {
            return "Concatenated{" + "name='" + name + '\'' + ", content=" + content + '}';
        }
    }

    @AllArgsConstructor
    static class Created {
        private final Object content;

        @Override
        public String toString() {
            return new ToStringCreator(this).append("content", content).toString();
        }
    }

    /** Its text is made where Plop does not look. */
    @AllArgsConstructor
    static class Delegating {
        private final Object content;

        @Override
        public String toString() {
            return describe(this);
        }
    }

    private static String describe(Delegating value) {
        return "<" + value.content + ">";
    }

    record Login(String user, String password) {}

    record Card(int month, @Sensitive String number) {}

    @Getter
    @ToString
    @AllArgsConstructor
    static class Client {
        private final String id;
        private final String clientSecret;
    }

    @ToString(callSuper = true)
    static class Partner extends Client {
        private final Object note;

        Partner(String secret, Object note) {
            super("partner", secret);
            this.note = note;
        }
    }

    @ToString(includeFieldNames = false)
    @AllArgsConstructor
    static class Unlabelled {
        private final String accessToken;
        private final int age;
    }

    @AllArgsConstructor
    static class Joined {
        private final String apiKey;
        private final Object owner;

        @Override
        public String toString() {
            return new StringJoiner(", ", "Joined[", "]")
                    .add("apiKey='" + apiKey + "'")
                    .add("owner=" + owner)
                    .toString();
        }
    }

    @Data
    @AllArgsConstructor
    static class Patient {
        private String ward;

        @Sensitive
        private String diagnosis;
    }

    static class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @Sensitive
        final String pin;

        Refused(String pin) {
            super("refused " + pin);
            this.pin = pin;
        }
    }
}
