package io.plop.internal.support.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CuesTest {
    private static final List<String> WORDS = List.of("password", "pin", "://", "sk-", "id", "clé", "密码", "ya29.");

    private final Cues<String> cues = new Cues<>();

    CuesTest() {
        WORDS.forEach(word -> cues.add(new String(word.getBytes(UTF_8), ISO_8859_1), word));
        cues.addDigitGroups("digits");
    }

    @Test
    void missesNoWordAtAnyPlaceOfAnyText() {
        List<String> sought = new ArrayList<>(WORDS);
        sought.addAll(List.of("PassWord", "PIN", "pas_sword", "pas sword", "1-1111", "9 0000"));
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            String before = noise(random);
            String text = before + sought.get(round % sought.size()) + noise(random);
            byte[] bytes = text.getBytes(UTF_8);
            int place = before.getBytes(UTF_8).length;

            int found = cues.next(bytes, random.nextInt(place + 1), place + 1);
            while (found < place) {
                found = cues.next(bytes, found + 1, place + 1);
            }
            assertThat(found).as(text).isEqualTo(place);
            assertThat(cues.occurIn(text)).as(text).isTrue();
        }
    }

    @Test
    void passesOverOrdinaryText() {
        String text = "The parcel left the depot on 2025-03-14, at a price of 12.50 EUR";

        for (String each : List.of(text, text.toUpperCase(Locale.ROOT))) {
            assertThat(cues.next(each.getBytes(UTF_8), 0, each.length())).isEqualTo(each.length());
            assertThat(cues.occurIn(each)).isFalse();
        }
    }

    private static String noise(Random random) {
        String alphabet = "apsXi1 -:/\né密";
        StringBuilder noise = new StringBuilder();
        random.ints(random.nextInt(20), 0, alphabet.length()).forEach(i -> noise.append(alphabet.charAt(i)));
        return noise.toString();
    }
}
