package io.plop.internal.delivery.journal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecordAgeTest {
    private static final long MILLISECOND = 1_000_000;

    @Test
    void whatAnEarlierRunLeftIsNeverFresh() {
        RecordAge age = new RecordAge(160, 0);

        assertThat(age.areFresh(0, 160, 0)).isFalse();
        assertThat(age.areFresh(144, 320, 0)).isFalse();
        assertThat(age.areFresh(160, 320, MILLISECOND)).isTrue();
    }

    @Test
    void recordsAgeWhileTheirDestinationIsDown() {
        RecordAge age = new RecordAge(0, 0);

        assertThat(age.areFresh(0, 160, MILLISECOND)).isTrue();
        assertThat(age.areFresh(0, 320, 200 * MILLISECOND)).isFalse();
        assertThat(age.areFresh(160, 320, 201 * MILLISECOND)).isFalse();
        assertThat(age.areFresh(320, 480, 202 * MILLISECOND)).isTrue();
    }
}
