package io.plop.spring.internal.system;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Gives a cached test context its own logging configuration back whenever a test uses it. */
public final class ReusedTestContexts implements TestExecutionListener {

    @Override
    public void prepareTestInstance(TestContext test) {
        activate(test);
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        activate(test);
    }

    private static void activate(TestContext test) {
        if (test.hasApplicationContext()
                && test.getApplicationContext() instanceof ConfigurableApplicationContext context) {
            Applications.activate(context);
        }
    }
}
