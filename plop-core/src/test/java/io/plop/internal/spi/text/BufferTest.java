package io.plop.internal.spi.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BufferTest {
    private final Buffer buffer = new Buffer(0);

    @Test
    void encodesAsTheJdkDoesWholeOrInPieces() {
        Random random = new Random(1);
        int[] edges = {0, 'a', 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x10ffff};
        for (int round = 0; round < 500; round++) {
            int[] codePoints = random.ints(random.nextInt(40), 0, edges.length)
                    .map(i -> edges[i])
                    .toArray();
            String text = new String(codePoints, 0, codePoints.length);
            int split = random.nextInt(text.length() + 1);

            assertThat(new Buffer(0).append(text).copy(0)).isEqualTo(text.getBytes(UTF_8));
            assertThat(new Buffer(round).append(text).copy(0)).isEqualTo(text.getBytes(UTF_8));
            Buffer inPieces = new Buffer(0).append(text, 0, split).append(text, split, text.length());
            assertThat(inPieces.copy(0)).isEqualTo(text.getBytes(UTF_8));
            assertThat(Columns.codePoints(inPieces, 0)).isEqualTo(codePoints.length);
            assertThat(Columns.utf16Length(inPieces, 0)).isEqualTo(text.length());
        }
    }

    @Test
    void encodesTheWidestCharactersAtEveryLengthAndWithAnyRoomLeft() {
        for (int length = 0; length < 40; length++) {
            String text = "語".repeat(length);
            for (int capacity = 0; capacity < 130; capacity++) {
                assertThat(new Buffer(capacity).append(text)).hasToString(text);
            }
        }
    }

    @Test
    void findsWhatIsNotPrintableAsciiAtEveryPlaceOfALongText() {
        Buffer out = new Buffer();
        for (String odd : new String[] {"", "\n", "\u007f", "é", "\u0141", "\u0085", "😀"}) {
            for (int before = 0; before < 2 * AsciiRun.LONGEST + 20; before++) {
                String text = "a".repeat(before) + odd + "b".repeat(before % 30);
                out.reset();

                assertThat(out.append(text)).hasToString(text);
                assertThat(out.isPrintable()).isEqualTo(odd.chars().noneMatch(Character::isISOControl));
            }
        }
    }

    @Test
    void aLoneSurrogateBecomesTheReplacementCharacter() {
        assertThat(buffer.append("\ud83da\ude00\ud83d")).hasToString("\ufffda\ufffd\ufffd");
    }

    @ParameterizedTest
    @ValueSource(
            longs = {0, 9, 10, 999, 1000, -1, 2147483647, 2147483648L, 99999999999L, Long.MAX_VALUE, Long.MIN_VALUE})
    void printsNumbers(long number) {
        assertThat(buffer.appendNumber(number)).hasToString(Long.toString(number));
    }

    @Test
    void padsDigitsWithZerosAndKeepsTheLast() {
        assertThat(buffer.appendDigits(7, 3).append(' ').appendDigits(2026, 2)).hasToString("007 26");
    }

    @Test
    void keepsWhatFitsOfATextBeyondItsLimit() {
        buffer.limitTo(4);

        assertThatThrownBy(() -> buffer.append("abcdef")).isInstanceOf(Buffer.Overflow.class);
        assertThat(buffer).hasToString("abcd");
    }

    @Test
    void cutsBetweenCodePoints() {
        buffer.append("é".repeat(40)).cutTo(Truncation.MARK.length() + 5);

        assertThat(buffer).hasToString("éé" + Truncation.MARK);
    }

    @Test
    void skipsWithoutSplittingAPair() {
        buffer.append("a😀b");

        assertThat(Columns.skipCodePoints(buffer, 0, 2)).isEqualTo(5);
        assertThat(Columns.skipUtf16(buffer, 0, 2)).isEqualTo(1);
        assertThat(Columns.skipUtf16(buffer, 0, 3)).isEqualTo(5);
    }

    @Test
    void insertsAndDeletes() {
        buffer.append("abcd").insert(1, '.', 3);
        buffer.delete(4, 6);

        assertThat(buffer).hasToString("a...d");
    }

    @Test
    void endsALineOnceAlsoAheadOfAColourCode() {
        LineEnds.ensure(buffer.append("a\n\033[0m"), 0);
        assertThat(buffer).hasToString("a\n\033[0m");

        assertThat(LineEnds.strip(buffer, 0)).isTrue();
        LineEnds.ensure(buffer, 0);
        assertThat(buffer).hasToString("a\033[0m" + System.lineSeparator());
    }

    @Test
    void letsGoOfAHugeArray() {
        buffer.append("x".repeat(1 << 20)).reset();

        assertThat(buffer.length()).isZero();
        assertThat(buffer.array().length).isLessThan(1 << 16);
    }

    @Test
    void printsEveryCountOfDigitsAndUuids() {
        Random random = new Random(2);
        for (long power = 1; power > 0 && power <= Long.MAX_VALUE / 10; power *= 10) {
            assertThat(new Buffer(0).appendNumber(power * 10 - 1).appendNumber(power * 10))
                    .hasToString((power * 10 - 1) + "" + (power * 10));
        }
        for (int round = 0; round < 500; round++) {
            long number = random.nextLong() >> random.nextInt(64);
            UUID id = new UUID(random.nextLong(), number);

            assertThat(new Buffer(0).appendNumber(number).appendUuid(id.getMostSignificantBits(), number))
                    .hasToString(number + "" + id);
        }
    }

    @Test
    void aLiteralIsWrittenWholeAtEveryLengthAndWithAnyRoomLeft() {
        for (int length = 0; length < 40; length++) {
            String text = "aü語0123456789abcdefghijklmnopqrstuvwxyzABCD".substring(0, length);
            for (int capacity = 0; capacity < 60; capacity++) {
                Buffer out = new Buffer(capacity)
                        .append("<")
                        .append(Literal.of(text))
                        .append(">");

                assertThat(out).hasToString("<" + text + ">");
                assertThat(out.isPrintable()).isTrue();
            }
        }
        assertThat(buffer.append(Literal.of("a\n")).append(Literal.of("b")).isPrintable())
                .isFalse();
    }

    @Test
    void knowsOfEveryCharacterWhetherItIsPrintable() {
        for (int c = 0; c <= Character.MAX_VALUE; c++) {
            boolean printable = !Character.isISOControl(c) && c != 0x2028 && c != 0x2029;
            String text = "ü" + (char) c + "語";

            // With room it takes the quick way, and without it the careful one.
            assertThat(new Buffer(128).append(text).isPrintable())
                    .as("U+%04X", c)
                    .isEqualTo(printable);
            assertThat(new Buffer(0).append(text).isPrintable()).as("U+%04X", c).isEqualTo(printable);
            assertThat(new Buffer(128).append(text).copy(0))
                    .isEqualTo(new Buffer(0).append(text).copy(0));
        }
        assertThat(buffer.append(new byte[] {'a'}).isPrintable()).isFalse();
    }
}
