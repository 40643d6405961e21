package io.plop.internal.render.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordReaderTest extends Rig {
    private record Every(int count, long cents, double rate, boolean paid, char mark, String text, List<Every> more) {}

    private record Login(String user, String password, int token, Object note) {}

    private static final class Printing implements RecordReader.Visitor {
        final StringBuilder out = new StringBuilder();

        @Override
        public void number(FieldPlan field, long value, Object record) {
            out.append(field.name() + " is the number " + value + ";");
        }

        @Override
        public void object(FieldPlan field, Object value, Object record) {
            out.append(field.name() + " is " + value + ";");
        }
    }

    @Test
    void theHandleReadsWhatReflectionReads() {
        Every record = new Every(-1, Long.MAX_VALUE, 0.5, true, 'x', null, List.of());
        RecordReader reader = new RecordReader(ClassPlan.of(record).fields(), true);

        for (int i = 0; i < RecordReader.USES_TO_COMPILE + 200; i++) {
            assertThat(reader.isCompiled()).isEqualTo(i >= RecordReader.USES_TO_COMPILE);
            Printing printing = new Printing();
            reader.read(record, printing);

            assertThat(printing.out)
                    .hasToString("count is the number -1;cents is the number 9223372036854775807;rate is 0.5;"
                            + "paid is true;mark is x;text is null;more is [];");
        }
    }

    @Test
    void aRecordThatIsLoggedOftenStillFollowsTheMaskingOfTheMoment() {
        Login login = new Login("ann", "hunter2", 42, Map.of("secret", "s"));
        pattern("%m");
        for (int i = 0; i < RecordReader.USES_TO_COMPILE + 200; i++) {
            log.info("{}", login);
            assertThat(out()).isEqualTo("Login[user=ann, password=******, token=******, note={secret=******}]");
        }

        configure("""
                plop.masking.default-keys=false
                plop.masking.keys=user
                plop.appenders.a.type=console
                plop.appenders.a.layout.pattern=%m
                """);
        log.info("{}", login);

        assertThat(out()).isEqualTo("Login[user=******, password=hunter2, token=42, note={secret=s}]");
    }
}
