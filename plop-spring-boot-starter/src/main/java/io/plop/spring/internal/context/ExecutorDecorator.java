package io.plop.spring.internal.context;

import io.plop.LogScope;
import io.plop.internal.spi.backend.Backend;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ConcurrentTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.util.ReflectionUtils;

/**
 * Has every executor bean carry the context to its tasks. A {@code TaskDecorator} bean would reach only the executors
 * that Boot builds, and on Boot 3 would switch off the application's own.
 */
public final class ExecutorDecorator implements BeanPostProcessor {
    /** Each has a setter for its decorator and no getter, so the field is read. */
    public static final List<Class<?>> EXECUTORS = List.of(
            ThreadPoolTaskExecutor.class,
            SimpleAsyncTaskExecutor.class,
            ConcurrentTaskExecutor.class,
            TaskExecutorAdapter.class);

    public static final String FIELD = "taskDecorator";

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        // A recurring task would keep for ever the context of whatever scheduled it.
        if (!(bean instanceof Executor)
                || bean instanceof TaskScheduler
                || hasOwnQueue(bean)
                || EXECUTORS.stream().noneMatch(type -> type.isInstance(bean))) {
            return bean;
        }
        try {
            TaskDecorator own = (TaskDecorator) new DirectFieldAccessor(bean).getPropertyValue(FIELD);
            // Outermost, so that what the application's decorator leaves on the thread is cleared too.
            TaskDecorator both = task -> LogScope.wrap(own == null ? task : own.decorate(task));
            if (bean instanceof ThreadPoolTaskExecutor executor) {
                executor.setTaskDecorator(both);
            } else if (bean instanceof SimpleAsyncTaskExecutor executor) {
                executor.setTaskDecorator(both);
            } else if (bean instanceof ConcurrentTaskExecutor executor) {
                executor.setTaskDecorator(both);
            } else {
                ((TaskExecutorAdapter) bean).setTaskDecorator(both);
            }
        } catch (RuntimeException closed) {
            Backend.status().report("the logging context will not follow tasks to the executor '" + name + "'", closed);
        }
        return bean;
    }

    /** Such a queue may look at its tasks, as one with priorities does, and a wrapper would hide them. */
    private static boolean hasOwnQueue(Object bean) {
        if (bean instanceof ConcurrentTaskExecutor adapter
                && adapter.getConcurrentExecutor() instanceof ThreadPoolExecutor pool) {
            return pool.getQueue() instanceof PriorityBlockingQueue<?>;
        }
        Method factory = bean instanceof ThreadPoolTaskExecutor
                ? ReflectionUtils.findMethod(bean.getClass(), "createQueue", int.class)
                : null;
        return factory != null && factory.getDeclaringClass() != ThreadPoolTaskExecutor.class;
    }
}
