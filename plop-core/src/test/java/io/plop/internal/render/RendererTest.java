package io.plop.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Renderer;
import io.plop.testing.Rig;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RendererTest extends Rig {
    interface Named {}

    static class Fruit implements Named {}

    static class Apple extends Fruit {}

    static final class Braeburn extends Apple {}

    static final class Pet implements Named {}

    static final class Person {
        String firstName = "John";
        Object other;
    }

    @Test
    void theNearestSuperclassWinsThenInterfaces() {
        configure(config -> config.renderer(Named.class, it -> "named")
                .renderer(Fruit.class, it -> "fruit")
                .renderer(Apple.class, it -> "apple")
                .renderer(CharSequence.class, it -> "text"));
        log.info("{} {} {} {} {}", new Braeburn(), new Fruit(), new Pet(), new Apple[] {new Apple()}, "string");
        log.info(new Braeburn());

        assertThat(out()).isEqualTo("INFO - apple fruit named [apple] string\nINFO - apple\n");
    }

    @Test
    void theDefaultRendererServesMessagesButNotArguments() {
        configure(config -> config.defaultRenderer(value -> "<" + value + ">"));
        log.info(List.of(1));
        log.info("{}", List.of(1));

        assertThat(out()).isEqualTo("INFO - <[1]>\nINFO - [1]\n");
    }

    @Test
    void anObjectWithoutToStringHasItsFieldsListed() {
        Person person = new Person();
        person.other = Arrays.asList("a\nERROR - forged", person, null);
        log.info(person);
        log.info(LocalDate.of(2024, 7, 4));

        assertThat(out()).isEqualTo("""
                INFO - Person Object
                (
                    [firstName] => John
                    [other] => Array
                        (
                            [0] => a
                \tERROR - forged
                            [1] => Person Object *RECURSION*
                            [2] => null
                        )

                )
                INFO - 2024-07-04
                """);
    }

    @Test
    void theListingIsBounded() {
        Person wide = new Person();
        wide.firstName = "x".repeat(1_000_000);
        wide.other = Collections.nCopies(Integer.MAX_VALUE, 1);
        Person deep = new Person();
        for (int i = 0; i < 100_000; i++) {
            Person outer = new Person();
            outer.other = deep;
            deep = outer;
        }
        log.info(wide);
        assertThat(out()).hasSizeLessThan(20_000).contains("xxx...\n", "            ...\n");
        log.info(deep);
        assertThat(out()).hasSizeLessThan(20_000).contains("Person Object ...");
    }

    public static final class AppleRenderer implements Renderer<Apple> {
        @Override
        public String render(Apple apple) {
            return "an apple";
        }
    }

    @Test
    void aRendererIsConfiguredByClassAndMustFitIt() {
        String rendering = "\nplop.renderers[0].rendering-class=io.plop.internal.render.RendererTest.AppleRenderer";
        configure("plop.renderers[0].rendered-class=io.plop.internal.render.RendererTest$Braeburn" + rendering);
        log.info(new Braeburn());

        assertThat(out()).isEqualTo("INFO - an apple\n");
        assertThat(mistakes("plop.renderers[0].rendered-class=io.plop.internal.render.RendererTest$Pet" + rendering))
                .singleElement()
                .asString()
                .contains("cannot render a io.plop.internal.render.RendererTest$Pet");
    }
}
