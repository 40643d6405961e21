package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.TestContextManager;

/** Drives Spring's test framework as JUnit would for two test classes whose contexts stay cached. */
class CachedContextsTest extends BootRig {

    @SpringBootTest(
            classes = Bare.class,
            webEnvironment = SpringBootTest.WebEnvironment.NONE,
            properties = {"logging.pattern.console=first:%m%n", "logging.level.a=debug"})
    static class First {}

    @SpringBootTest(
            classes = Bare.class,
            webEnvironment = SpringBootTest.WebEnvironment.NONE,
            properties = "plop.appenders.console.layout.pattern=second:%m%n")
    static class Second {}

    @Test
    void eachTestClassLogsAsItsOwnContextSays() throws Exception {
        TestContextManager first = new TestContextManager(First.class);
        TestContextManager second = new TestContextManager(Second.class);
        try {
            first.prepareTestInstance(new First());
            second.prepareTestInstance(new Second());
            log("a").debug("event hidden");
            log("a").info("event 1");
            first.prepareTestInstance(new First());
            log("a").debug("event 2");
            first.getTestContext().markApplicationContextDirty(null);
            log("a").info("event 3");
        } finally {
            first.getTestContext().markApplicationContextDirty(null);
            second.getTestContext().markApplicationContextDirty(null);
        }

        assertThat(output.getOut().lines().filter(line -> line.contains("event")))
                .containsExactly("second:event 1", "first:event 2", "second:event 3");
    }
}
